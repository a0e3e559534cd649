import type { Annotations } from '../annotations/annotations.js';
import { attribute } from '../annotations/attribute.js';
import type { Class } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { ExtensionPoint } from '../beans/extension-point.js';
import type { TypeReference } from '../annotations/type.js';

/** Tells listeners that something happened. Any instance of a class can be an event. */
export abstract class ApplicationEventPublisher {
  /** Calls the listeners in order, awaiting each. A listener's failure rejects, and later listeners are not called. */
  abstract publishEvent(event: object): Promise<void>;
}

/** What `boot.factories` and an `Application` take as a listener: any object of this shape. */
export interface EventHandler<E extends object = object> {
  /** The class of the events that it hears; all of them if there is none. */
  readonly eventType?: Class<E> | undefined;
  onApplicationEvent(event: E): unknown;
}

/** A bean that hears events. `@EventListener` does the same for a single method. */
export abstract class ApplicationListener<E extends object = object> extends ExtensionPoint implements EventHandler<E> {
  /** The class of the events that it hears; `Object` for all. */
  abstract readonly eventType: Class<E>;
  abstract onApplicationEvent(event: E): unknown;
}

/** Decides when a listener method runs, such as after a commit. It is a bean that `@EventListener({ dispatcher })` names. */
export interface EventDispatcher {
  /** @param annotations Those of the listener method. */
  dispatch(deliver: () => unknown, event: object, annotations: Annotations): unknown;
}

/** Calls the method with each event of the classes given, or of its parameter's class. */
export const EventListener = defineAnnotation({
  name: 'EventListener',
  targets: ['method'],
  needsBean: true,
  attributes: {
    events: attribute.list<TypeReference<object>>(),
    // oxlint-disable-next-line typescript/no-explicit-any -- a decorator cannot see the type of the method's parameter
    condition: attribute.optional<(event: any) => boolean>(),
    dispatcher: attribute.optional<TypeReference<EventDispatcher>>(),
  },
  value: 'events',
});
