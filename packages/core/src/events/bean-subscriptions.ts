import { annotatedMembers, membersOf } from '../annotations/annotations.js';
import { callMethod, type Class } from '../annotations/class.js';
import { Order, orderOf } from '../annotations/order.js';
import { parametersOf } from '../annotations/parameters.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { hasType } from '../beans/bean-selector.js';
import { resolveType, usableType } from '../annotations/type.js';
import { VernalError } from '../errors/vernal-error.js';
import { ApplicationListener, type EventDispatcher, EventListener } from './listeners.js';
import { type Subscription, subscriptionOf } from './multicaster.js';

export function isListener(definition: BeanDefinition): boolean {
  const { beanClass } = definition;
  return (
    hasType(definition, ApplicationListener) ||
    (!!beanClass && membersOf(beanClass).some(({ annotations }) => annotations.has(EventListener)))
  );
}

/** What a bean listens to. A lazy bean is created by the first event that it may want. */
export function subscriptionsOf(definition: BeanDefinition, factory: BeanFactory): Subscription[] {
  const using = <T>(bean: BeanDefinition, use: (instance: T) => unknown): unknown =>
    factory.isReady(bean) ? use(factory.get(bean) as T) : factory.getAsync(bean).then((instance) => use(instance as T));
  const { beanClass } = definition;
  const orderOfBean = (): number =>
    definition.order ?? orderOf(factory.isReady(definition) ? factory.get(definition) : undefined);

  const methods = (beanClass ? annotatedMembers(beanClass, EventListener) : []).map((member): Subscription => {
    const { name, owner, annotations, attributes, isStatic } = member;
    const { condition } = attributes;
    const stated = attributes.events.map(resolveType) as Class[];
    const types =
      stated.length > 0
        ? stated
        : [
            usableType(parametersOf(owner, member)[0]?.type) ??
              unknownEvent(`${owner.name}.${String(name)}`, String(annotations.place)),
          ];
    const dispatcher = attributes.dispatcher && factory.selector.require({ type: resolveType(attributes.dispatcher) });
    const call = (event: object): unknown =>
      isStatic ? callMethod(owner, name, [event]) : using(definition, (bean) => callMethod(bean, name, [event]));
    return {
      order: annotations.get(Order)?.value ?? orderOfBean(),
      accepts: (event) => types.some((type) => event instanceof type) && (condition?.(event) ?? true),
      deliver: dispatcher
        ? (event) => using<EventDispatcher>(dispatcher, (each) => each.dispatch(() => call(event), event, annotations))
        : call,
    };
  });
  if (!hasType(definition, ApplicationListener)) return methods;

  const deliver = (event: object): unknown =>
    using<ApplicationListener>(definition, (listener) =>
      subscriptionOf(listener).accepts(event) ? listener.onApplicationEvent(event) : undefined,
    );
  // Only an instance can say what it hears, and outside of its scope there is none.
  const scope = factory.registry.scopeNamed(definition.scope);
  return [...methods, { order: orderOfBean(), accepts: () => !scope || scope.current() !== undefined, deliver }];
}

function unknownEvent(label: string, place: string): never {
  throw new VernalError({
    code: 'TYPE_ERASED',
    description: `The class of the events that ${label} listens to is unknown.`,
    action: "Give it a parameter whose type is a class, imported without 'type'; or write @EventListener(TheEvent).",
    place,
  });
}
