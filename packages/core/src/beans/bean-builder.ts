import { annotatedMembers, membersOf } from '../annotations/annotations.js';
import { callMethod, classOf, type MemberName } from '../annotations/class.js';
import { VernalError } from '../errors/vernal-error.js';
import { PostConstruct } from './bean-annotations.js';
import { type BeanDefinition, SINGLETON } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { BeanStore } from './bean-store.js';
import { creationFailure, replacedInCycle, undefinedBean } from './creation-faults.js';
import type { BeanPostProcessor } from './post-processors.js';
import { isInjected } from './injection-points.js';
import { awaited, completed, type Steps } from './pending.js';
import { missingMethodFault } from './plan-faults.js';
import type { BeanPlan } from './planner.js';
import { supertypesOf } from '../annotations/type.js';

/** Overrides methods on a bean that has just been injected. */
export type Enhancer = (bean: object, definition: BeanDefinition) => void;

type NextNeed = () => unknown;

/** The life cycle of a bean up to the moment at which it is ready, given its plan and its dependencies. */
export class BeanBuilder {
  readonly enhancers: Enhancer[] = [];
  postProcessors: readonly BeanPostProcessor[] = [];
  /** The beans whose own code is running or being awaited. */
  readonly running = new Set<BeanDefinition>();
  // A factory may hand out a bean that exists already, which must not be advised, initialised or destroyed twice.
  readonly #managed = new WeakSet<object>();

  constructor(private readonly registry: BeanRegistry) {}

  build(plan: BeanPlan, values: readonly unknown[], store: BeanStore | undefined, given?: readonly unknown[]): Steps {
    let index = 0;
    return this.#guard(
      plan,
      this.#bringUp(plan, () => values[index++], store, given),
    );
  }

  /** Builds the beans of an allowed cycle: all are constructed, then all injected, then all initialised. */
  *buildGroup(
    group: readonly BeanPlan[],
    outside: readonly unknown[],
    store: BeanStore,
  ): Steps<Map<BeanDefinition, unknown>> {
    const beans = new Map<BeanDefinition, unknown>(group.map(({ definition }) => [definition, undefined]));
    let position = 0;
    const parts = group.map((plan) => {
      const values = plan.needs.map((need) => (beans.has(need) ? undefined : outside[position++]));
      let index = -1;
      return { plan, next: (): unknown => beans.get(plan.needs[++index]!) ?? values[index] };
    });
    const startedAt = performance.now();
    for (const { plan, next } of parts)
      beans.set(plan.definition, yield* this.#guard(plan, this.#construct(plan, next)));
    for (const { plan, next } of parts) yield* this.#guard(plan, inject(plan, beans.get(plan.definition), next));
    for (const plan of group) {
      const early = beans.get(plan.definition);
      const ready = yield* this.#guard(plan, this.#initialise(plan.definition, early, store, startedAt));
      if (ready !== early) throw replacedInCycle(plan.definition);
    }
    return beans;
  }

  *#bringUp(plan: BeanPlan, next: NextNeed, store: BeanStore | undefined, given?: readonly unknown[]): Steps {
    const startedAt = performance.now();
    const bean =
      plan.definition.recipe.kind === 'class' ? make(plan, next, given) : yield* this.#construct(plan, next, given);
    if (this.#managed.has(bean as object) || plan.definition.recipe.kind === 'instance') return bean;
    if (plan.members.length > 0) yield* inject(plan, bean, next);
    return yield* this.#initialise(plan.definition, bean, store, startedAt);
  }

  *#construct(plan: BeanPlan, next: NextNeed, given?: readonly unknown[]): Steps {
    const { definition } = plan;
    const { recipe } = definition;
    const made = make(plan, next, given);
    if (recipe.kind === 'class' || recipe.kind === 'instance') return made;
    const bean = yield* awaited(made);
    if (bean === undefined || bean === null) throw undefinedBean(definition, bean);
    if (recipe.kind === 'factory' && !this.#managed.has(bean as object)) this.#checkActualClass(definition, bean);
    if (definition.scope === SINGLETON && !this.#managed.has(bean as object)) this.registry.refine(definition, bean);
    return bean;
  }

  *#initialise(definition: BeanDefinition, raw: unknown, store: BeanStore | undefined, startedAt: number): Steps {
    let bean = raw;
    if (typeof raw === 'object' && raw !== null) {
      this.#managed.add(raw);
      for (const enhance of this.enhancers) enhance(raw, definition);
    }
    if (definition.recipe.kind !== 'product') {
      for (const processor of this.postProcessors)
        bean = (yield* awaited(processor.postProcessBeforeInitialization?.(bean, definition.name))) ?? bean;
      for (const method of initMethodsOf(definition, bean)) yield* completed(callMethod(bean, method));
      store?.created.push({ definition, instance: raw, startedAt, duration: performance.now() - startedAt });
    }
    for (const processor of this.postProcessors)
      bean = (yield* awaited(processor.postProcessAfterInitialization?.(bean, definition.name))) ?? bean;
    return bean;
  }

  *#guard({ definition }: BeanPlan, steps: Steps): Steps {
    this.running.add(definition);
    try {
      return yield* steps;
    } catch (cause) {
      throw creationFailure(definition, cause);
    } finally {
      this.running.delete(definition);
    }
  }

  // The plan went by the declared type. If the actual class would have changed it, going on would be quietly wrong.
  #checkActualClass(definition: BeanDefinition, bean: unknown): void {
    const actual = classOf(bean);
    const { beanClass, types } = definition;
    if (!actual || actual === beanClass) return;
    const planned = new Set(beanClass ? membersOf(beanClass).map(({ name }) => name) : []);
    const unplanned = membersOf(actual).find((member) => isInjected(member) && !planned.has(member.name));
    const overlooked =
      types.length === 0 ? supertypesOf(actual).find((type) => this.registry.surveyedTypes.has(type)) : undefined;
    if (!unplanned && !overlooked) return;
    const consequence = unplanned
      ? `${String(unplanned.name)} could not be injected`
      : `it was overlooked when the beans of type ${overlooked?.name} were sought`;
    throw new VernalError({
      code: 'BEAN_TYPE_UNKNOWN',
      description: `The bean ${definition.describe()} is a ${actual.name} and does not say so, so ${consequence}.`,
      action: `Declare the return type ${actual.name}. For an async method write @Bean({ type: ${actual.name} }).`,
    });
  }
}

function make({ definition, dependsOn, parameters }: BeanPlan, next: NextNeed, given?: readonly unknown[]): unknown {
  for (const supply of dependsOn) supply.get(next);
  return definition.recipe.create(
    parameters.map((supply) => supply.get(next)),
    given,
  );
}

function* inject({ members }: BeanPlan, bean: unknown, next: NextNeed): Steps<void> {
  for (const { injection, supplies } of members) {
    yield* completed(
      injection.apply(
        bean as object,
        supplies.map((supply) => supply.get(next)),
      ),
    );
  }
}

function initMethodsOf(definition: BeanDefinition, bean: unknown): MemberName[] {
  const { initMethod, destroyMethod } = definition;
  const missing = [initMethod, destroyMethod].find(
    (name) => name && typeof Reflect.get(Object(bean) as object, name) !== 'function',
  );
  if (missing) throw new VernalError(missingMethodFault(definition, missing));
  const type = classOf(bean);
  const annotated = type ? annotatedMembers(type, PostConstruct).map(({ name }) => name) : [];
  return !initMethod || annotated.includes(initMethod) ? annotated : [...annotated, initMethod];
}
