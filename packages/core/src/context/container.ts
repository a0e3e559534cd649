import type { Class } from '../annotations/class.js';
import { MethodAdvisor } from '../aop/advisor.js';
import { Aspect } from '../aop/aspect.js';
import { Weaver } from '../aop/weaver.js';
import { type BeanDefinition, SINGLETON } from '../beans/bean-definition.js';
import { BeanFactory } from '../beans/bean-factory.js';
import { hasType } from '../beans/bean-selector.js';
import { destroyBean, destroyMethodsOf } from '../beans/bean-store.js';
import { BeanPostProcessor } from '../beans/post-processors.js';
import { FaultList } from '../beans/fault-list.js';
import { runPlanChecks } from '../beans/plan-check.js';
import type { LoadedConfiguration } from '../config/load-environment.js';
import { beanMethodEnhancer } from '../configuration/bean-methods.js';
import { absenceExplainer } from '../configuration/conditions/absence.js';
import { ConditionsReport } from '../configuration/conditions/report.js';
import type { ApplicationType } from '../configuration/definition-context.js';
import { DefinitionReader, type Source } from '../configuration/definition-reader.js';
import { PassedOver } from '../configuration/scan/passed-over.js';
import { collectFaults, VernalError } from '../errors/vernal-error.js';
import { isListener, subscriptionsOf } from '../events/bean-subscriptions.js';
import { ApplicationListener } from '../events/listeners.js';
import { Multicaster } from '../events/multicaster.js';
import type { FactoriesLoader } from '../factories/factories-loader.js';
import { getLogger } from '../logging/logger.js';
import { ApplicationAvailability, AvailabilityChangeEvent } from './availability.js';
import { defineMessageSource } from './default-message-source.js';
import { orderedBeans, postProcessDefinitions } from './definition-post-processing.js';
import { logKeyFindings } from './key-findings.js';
import { Lifecycles, SmartLifecycle } from './lifecycle.js';
import { ShutdownWaits } from './shutdown-waits.js';
import type { ApplicationStartup } from './startup.js';

const log = getLogger('vernal.context');

export interface ContainerSettings extends LoadedConfiguration {
  readonly factories: FactoriesLoader;
  readonly applicationType: ApplicationType;
  readonly startup: ApplicationStartup;
  readonly parent: Container | undefined;
  readonly isScannable: (type: Class) => boolean;
  readonly isLazy: boolean;
  readonly isStrict: boolean;
  readonly shutdownTimeout: number;
  readonly slowBeanInterval: number;
}

/** The life of one context: define, plan, create, close. */
export class Container {
  readonly factory: BeanFactory;
  readonly events: Multicaster;
  readonly conditions = new ConditionsReport();
  readonly availability = new ApplicationAvailability();
  readonly waits: ShutdownWaits;
  /** What has to close before this context's beans do, such as its children; and what is to be told afterwards. */
  readonly beforeClose = new Set<() => Promise<void>>();
  readonly afterClose = new Set<() => void>();
  /** What a look-up throws once the context is closed, where there is more to say than that. */
  unusable: VernalError | undefined;
  readonly #faults = new FaultList();
  readonly #passedOver = new PassedOver();
  readonly #lifecycles: Lifecycles;
  readonly #unsubscribe = new Map<BeanDefinition, () => void>();
  #hasSubscribed = false;
  #weaver: Weaver | undefined;
  #creating: Promise<void> | undefined;
  #closing: Promise<void> | undefined;
  #state: 'defining' | 'creating' | 'active' | 'closed' = 'defining';

  constructor(readonly settings: ContainerSettings) {
    const { environment, parent } = settings;
    if (parent?.isClosing) throw closedError('No child can be started');
    this.factory = new BeanFactory(environment, parent?.factory);
    this.factory.registry.report = this.#faults.add;
    this.factory.selector.explainAbsence = absenceExplainer(this.conditions);
    this.factory.builder.enhancers.push(beanMethodEnhancer(this.factory));
    // A child's availability is its own, and says nothing of its parent's.
    this.events = new Multicaster(
      parent && {
        publishEvent: async (event) =>
          event instanceof AvailabilityChangeEvent ? undefined : parent.events.publishEvent(event),
      },
    );
    this.events.hold();
    this.waits = new ShutdownWaits(settings.shutdownTimeout);
    this.#lifecycles = new Lifecycles(this.factory);
  }

  get state(): 'defining' | 'creating' | 'active' | 'closed' {
    return this.#state;
  }

  get isClosing(): boolean {
    return this.#closing !== undefined;
  }

  async define(sources: readonly Source[]): Promise<void> {
    const { registry } = this.factory;
    const { environment, resources, formats, factories, applicationType, isScannable } = this.settings;
    const context = {
      registry,
      environment,
      resources,
      formats,
      factories,
      applicationType,
      isScannable,
      conditions: this.conditions,
      passedOver: this.#passedOver,
      packageNames: new Map(),
    };
    await new DefinitionReader(context).read(sources);
    defineMessageSource(this.factory, this.settings, this.settings.parent?.factory);
  }

  /** Resolves every injection point and binds every properties class, and throws all that is wrong at once. */
  async plan(): Promise<void> {
    const { registry, planner, builder } = this.factory;
    const { environment, resources, factories, isStrict } = this.settings;
    const faults = this.#faults;
    await postProcessDefinitions(this.factory, faults);
    registry.report = undefined;

    planner.plan(registry.definitions, faults);
    for (const definition of registry.definitions.filter(isListener))
      collectFaults(faults.add, () => subscriptionsOf(definition, this.factory));
    this.#weaver = collectFaults(faults.add, () => new Weaver(this.factory));
    if (this.#weaver) builder.enhancers.push(this.#weaver.weave);
    runPlanChecks({ registry, environment, resources, installation: factories.installation }, faults);
    if (isStrict) for (const fault of environment.audit().unknown) faults.add(fault);
    logKeyFindings(environment, resources, isStrict);
    this.#passedOver.warn(registry.definitions, this.conditions);
    faults.throwIfAny();
  }

  /** Creates the singletons, lets events flow, and starts the life-cycle beans. */
  async create(): Promise<void> {
    this.checkNotClosing();
    this.#state = 'creating';
    const startedAt = performance.now();
    // Not unref'd: without it, a promise that never settles would end the process without a word.
    const watch = setInterval(
      () =>
        log.warn(
          `Still waiting for ${this.#running()} after ${Math.round((performance.now() - startedAt) / 1000)} s. If that never ends, an init or @Bean method may be awaiting a bean which needs it, or the context's close.`,
        ),
      this.settings.slowBeanInterval,
    );
    this.afterClose.add(() => clearInterval(watch));
    await (this.#creating = this.#createAll().finally(() => clearInterval(watch)));
    this.checkNotClosing();
    this.#state = 'active';
  }

  /** Adds a bean to a context that is past its plan, or replaces one. A faulty one changes nothing. */
  addLate(definition: BeanDefinition): void {
    const { registry, planner } = this.factory;
    checkCanComeLate(definition);
    const replaced = registry.get(definition.name);
    registry.register(definition);
    try {
      planner.get(definition);
    } catch (error) {
      registry.remove(definition.name);
      if (replaced && registry.owns(replaced)) registry.register(replaced);
      throw error;
    }
    if (replaced) {
      planner.forget(
        (plan) =>
          !this.factory.singletons.instances.has(plan.definition) &&
          [...plan.needs, ...plan.references].includes(replaced),
      );
      this.#unsubscribe.get(replaced)?.();
    }
    if (this.#hasSubscribed) this.#subscribe(definition);
  }

  close(): Promise<void> {
    // Deferred by a tick, so that a listener which calls close() again finds it under way.
    return (this.#closing ??= Promise.resolve().then(() => this.#close()));
  }

  checkNotClosing(): void {
    if (this.#closing) throw closedError('The start cannot go on');
  }

  async #createAll(): Promise<void> {
    const { factory, settings } = this;
    const { registry, builder, singletons } = factory;
    registry.surveyedTypes.add(BeanPostProcessor);
    builder.postProcessors = [
      ...(await orderedBeans<BeanPostProcessor>(factory, registry.ownOfType(BeanPostProcessor))).values(),
    ];
    await this.#weaver?.createOwners();
    // A bean that does not say its type may be a runner or a listener, which only creating it can tell.
    // A listener's order and events are known only from its instance.
    const isLazy = (each: BeanDefinition): boolean =>
      each.lazy ?? (settings.isLazy && each.types.length > 0 && !hasType(each, ApplicationListener));
    await factory.getAll(registry.definitions.filter((each) => each.scope === SINGLETON && !isLazy(each)));
    for (const { definition, startedAt, duration } of singletons.created)
      settings.startup.record({ kind: 'bean', name: definition.name, startedAt, duration });

    this.checkNotClosing();

    this.#hasSubscribed = true;
    for (const definition of registry.definitions) this.#subscribe(definition);
    // A lazy bean from a factory may turn out to be of a subclass that listens to more.
    builder.enhancers.push((_, definition) => definition.recipe.kind === 'factory' && this.#subscribe(definition));
    await this.events.release();
    await this.#lifecycles.start(() => this.checkNotClosing());
  }

  #subscribe(definition: BeanDefinition): void {
    this.#unsubscribe.get(definition)?.();
    if (isListener(definition))
      this.#unsubscribe.set(definition, this.events.subscribe(...subscriptionsOf(definition, this.factory)));
  }

  async #close(): Promise<void> {
    const halt = (): Promise<void> =>
      this.factory.halt((definition) => closedError(`The bean '${definition.name}' cannot be created`));
    const wait = this.waits.phase();
    if (this.#state !== 'active')
      await wait(
        () => this.#running(),
        () => Promise.allSettled([halt(), this.#creating]),
      );
    if (this.availability.readiness === 'ACCEPTING_TRAFFIC') {
      await wait(
        () => 'the listeners of the readiness change',
        () => this.events.broadcast(new AvailabilityChangeEvent('REFUSING_TRAFFIC')),
      );
    }
    for (const step of [...this.beforeClose].reverse()) await step();
    await this.#lifecycles.stop(this.waits);

    const destroy = this.waits.phase();
    if (this.#state === 'active') await destroy(() => this.#running(), halt);
    await this.#destroySingletons(destroy);
    this.#state = 'closed';
    for (const step of this.afterClose) step();
    // A bean that outlasted the deadline is still destroyed, should it ever become ready.
    void halt().then(() => this.#destroySingletons(this.waits.phase()));
  }

  async #destroySingletons(wait: ReturnType<ShutdownWaits['phase']>): Promise<void> {
    for (const bean of this.factory.takeForDestruction()) {
      this.#unsubscribe.get(bean.definition)?.();
      if (destroyMethodsOf(bean).length > 0)
        await wait(
          () => `the bean '${bean.definition.name}' to be destroyed`,
          () => destroyBean(bean),
        );
    }
  }

  #running(): string {
    const names = [...this.factory.builder.running].map(({ name }) => `'${name}'`);
    return names.length > 0
      ? `the bean${names.length > 1 ? 's' : ''} ${names.join(', ')} to become ready`
      : 'the listeners of an event';
  }
}

// The start has already looked for these, and would not look again.
function checkCanComeLate(definition: BeanDefinition): void {
  const role = [BeanPostProcessor, MethodAdvisor, SmartLifecycle].find((type) => hasType(definition, type))?.name;
  if (!role && !definition.annotations.has(Aspect)) return;
  throw new VernalError({
    code: 'BEAN_REGISTERED_LATE',
    description: `The bean ${definition.describe()} is a${role ? ` ${role}` : 'n aspect'}, which has no effect once the context has started.`,
    action: 'Register it in an initializer.',
  });
}

export function closedError(consequence: string): VernalError {
  return new VernalError({
    code: 'CONTEXT_CLOSED',
    description: `${consequence}, since the context has been closed.`,
    action: "Finish such work before close(), or in a SmartLifecycle's stop().",
  });
}
