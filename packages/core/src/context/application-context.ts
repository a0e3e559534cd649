import type { AnnotationType } from '../annotations/annotation-use.js';
import type { ConcreteClass } from '../annotations/class.js';
import { HIGHEST_PRECEDENCE } from '../annotations/order.js';
import type { Type } from '../annotations/type.js';
import { inOrder, QueryProvider } from '../beans/bean-access.js';
import {
  type BeanDefinition,
  type BeanOptions,
  defineInstanceBean,
  type FactoryOptions,
} from '../beans/bean-definition.js';
import type { BeanRegistry } from '../beans/bean-registry.js';
import type { BeanQuery } from '../beans/dependency.js';
import type { ObjectProvider } from '../beans/object-provider.js';
import type { Environment } from '../config/environment.js';
import type { ConditionsReport } from '../configuration/conditions/report.js';
import type { ApplicationType } from '../configuration/definition-context.js';
import { Place } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import { ApplicationEventPublisher, type EventHandler } from '../events/listeners.js';
import { subscriptionOf } from '../events/multicaster.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { AvailabilityChangeEvent } from './availability.js';
import { closedError, type Container } from './container.js';
import { orderedBeans } from './definition-post-processing.js';
import type { ApplicationStartup } from './startup.js';

/** Published when a context that had started begins to close. Its beans still work. */
export class ContextClosedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** A running application's beans, environment and events. */
export class ApplicationContext implements AsyncDisposable {
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly applicationType: ApplicationType;
  readonly conditions: ConditionsReport;
  readonly startup: ApplicationStartup;
  /** The definitions of the beans. */
  readonly registry: BeanRegistry;
  readonly parent: ApplicationContext | undefined;
  readonly #container: Container;

  /** @internal */
  constructor(container: Container, parent: ApplicationContext | undefined) {
    const { environment, resources, applicationType, startup, factories } = container.settings;
    this.#container = container;
    this.parent = parent;
    this.environment = environment;
    this.resources = resources;
    this.applicationType = applicationType;
    this.startup = startup;
    this.conditions = container.conditions;
    this.registry = container.factory.registry;

    const { events, availability, waits } = container;
    const ownBeans = {
      applicationContext: this,
      environment,
      resourceLoader: resources,
      factoriesLoader: factories,
      conditionsReport: this.conditions,
      applicationStartup: startup,
      applicationAvailability: availability,
    };
    for (const [name, bean] of Object.entries(ownBeans)) this.registry.registerSingleton(name, bean).source = 'Vernal';
    this.registry.registerSingleton('applicationEventPublisher', events, { type: ApplicationEventPublisher }).source =
      'Vernal';
    events.subscribe({
      order: HIGHEST_PRECEDENCE - 1,
      accepts: (event) => event instanceof AvailabilityChangeEvent,
      deliver: (event) => availability.record(event as AvailabilityChangeEvent),
    });
    container.beforeClose.add(async () => {
      if (container.state === 'active')
        await waits.phase()(
          () => 'the listeners of ContextClosedEvent',
          () => events.broadcast(new ContextClosedEvent(this)),
        );
    });
    if (parent) {
      const close = (): Promise<void> => this.close();
      parent.#container.beforeClose.add(close);
      container.afterClose.add(() => parent.#container.beforeClose.delete(close));
    }
  }

  /** @internal */
  static containerOf(context: ApplicationContext): Container {
    return context.#container;
  }

  /** Whether it has started, and has not begun to close. */
  get isActive(): boolean {
    return this.#container.state === 'active' && !this.#container.isClosing;
  }

  /** The one bean of a type or a name. One that is lazy or a prototype, and also async, needs `getBeanAsync`. */
  getBean<T>(type: Type<T>): T;
  getBean<T = unknown>(name: string, type?: Type<T>): T;
  getBean(wanted: Type | string, type?: Type): unknown {
    return this.#provider(queryOf(wanted, type)).get();
  }

  getBeanAsync<T>(type: Type<T>): Promise<T>;
  getBeanAsync<T = unknown>(name: string, type?: Type<T>): Promise<T>;
  async getBeanAsync(wanted: Type | string, type?: Type): Promise<unknown> {
    return this.#provider(queryOf(wanted, type)).getAsync();
  }

  getBeanProvider<T>(type: Type<T>): ObjectProvider<T> {
    return this.#provider({ type });
  }

  /** This context's own beans of a type, by name and in order. */
  getBeansOfType<T>(type: Type<T>): Map<string, T> {
    return this.#beans(this.registry.ownOfType(type));
  }

  async getBeansOfTypeAsync<T>(type: Type<T>): Promise<Map<string, T>> {
    this.#checkUsable();
    return orderedBeans(this.#container.factory, this.registry.ownOfType(type));
  }

  /** This context's own beans that have an annotation on their class or `@Bean` method, by name and in order. */
  getBeansWithAnnotation(annotation: AnnotationType): Map<string, unknown> {
    return this.#beans(this.registry.withAnnotation(annotation));
  }

  /** Whether a bean of that name or type is defined, here or in a parent. */
  containsBean(wanted: Type | string): boolean {
    return this.#container.factory.selector.all(queryOf(wanted)).length > 0;
  }

  /** The names of the beans that a bean is given, as planned. It constructs nothing, and works after a dry run. */
  dependenciesOf(name: string): string[] {
    const { selector, planner } = this.#container.factory;
    const { needs, references } = planner.linksOf(selector.require({ name }));
    return [...new Set([...needs, ...references].map((each) => each.name))];
  }

  /**
   * Registers a class or a factory. On a running context the bean is checked now and created on first use; where
   * overriding is allowed it replaces its namesake, whose holders keep the old one.
   */
  registerBean(type: ConcreteClass, options?: BeanOptions): void;
  registerBean(options: FactoryOptions): void;
  registerBean(subject: ConcreteClass | FactoryOptions, options: BeanOptions = {}): void {
    // oxlint-disable-next-line typescript/unbound-method -- it only marks where the stack is cut
    this.#register(this.registry.define(subject, options, new Place(ApplicationContext.prototype.registerBean)));
  }

  /** Registers an object that exists already. The container neither initialises nor destroys it. */
  registerSingleton(name: string, instance: unknown, options: BeanOptions = {}): void {
    // oxlint-disable-next-line typescript/unbound-method -- it only marks where the stack is cut
    const place = new Place(ApplicationContext.prototype.registerSingleton);
    this.#register(defineInstanceBean(name, instance, options, place));
  }

  /** Calls the listeners in order, awaiting each. A listener's failure rejects. */
  publishEvent(event: object): Promise<void> {
    return this.#container.events.publishEvent(event);
  }

  /** Gives the function that removes the listener again. */
  addListener<E extends object>(listener: EventHandler<E>): () => void {
    return this.#container.events.subscribe(subscriptionOf(listener));
  }

  /** Closes the children, stops the life-cycle beans, and destroys the singletons. Every call gives the same promise. */
  close(): Promise<void> {
    return this.#container.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #register(definition: BeanDefinition): void {
    if (this.#container.state === 'closed') throw closedError('No bean can be registered');
    if (this.#container.state === 'defining') this.registry.register(definition);
    else this.#container.addLate(definition);
  }

  #provider<T>(query: BeanQuery): ObjectProvider<T> {
    this.#checkUsable(query);
    return new QueryProvider(this.#container.factory, query);
  }

  #beans<T>(definitions: readonly BeanDefinition[]): Map<string, T> {
    this.#checkUsable();
    return inOrder(definitions, (definition) => this.#container.factory.get(definition));
  }

  #checkUsable(query?: BeanQuery): void {
    const { state, factory, unusable } = this.#container;
    if (state === 'closed') throw unusable ?? closedError('No bean can be had');
    if (
      state !== 'defining' ||
      (query && factory.selector.all(query).every(({ recipe }) => recipe.kind === 'instance'))
    )
      return;
    throw new VernalError({
      code: 'CONTEXT_NOT_STARTED',
      description: 'A bean is asked for while the beans are still being defined.',
      action: 'Ask from ContextRefreshedEvent on, or inject the bean.',
    });
  }
}

function queryOf(wanted: Type | string, type?: Type): BeanQuery {
  return typeof wanted === 'string' ? { name: wanted, type } : { type: wanted };
}
