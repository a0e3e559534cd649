import type { Environment } from '../config/environment.js';
import { VernalError } from '../errors/vernal-error.js';
import type { BeanAccess } from './bean-access.js';
import { BeanBuilder } from './bean-builder.js';
import { type BeanDefinition, PROTOTYPE, SINGLETON } from './bean-definition.js';
import { BeanRegistry } from './bean-registry.js';
import { BeanSelector } from './bean-selector.js';
import { BeanStore, type CreatedBean } from './bean-store.js';
import { components } from './graph.js';
import { isPending, Pending, run, settled, type Steps } from './pending.js';
import { cycleFault } from './plan-faults.js';
import { type BeanPlan, planOf, Planner } from './planner.js';
import { Suppliers } from './supply.js';

/** A bean whose dependencies are being gathered. */
interface Frame {
  readonly plan: BeanPlan;
  readonly store: BeanStore | undefined;
  readonly needs: readonly BeanDefinition[];
  readonly values: unknown[];
  readonly given: readonly unknown[] | undefined;
}

/** Creates beans by their plans, and keeps them. Beans that do not need each other wait at the same time. */
export class BeanFactory implements BeanAccess {
  readonly registry: BeanRegistry;
  readonly selector: BeanSelector;
  readonly planner: Planner;
  readonly builder: BeanBuilder;
  readonly singletons = new BeanStore();
  readonly #entered = new Set<BeanDefinition>();
  readonly #inFlight = new Set<Promise<unknown>>();
  #refusal: ((definition: BeanDefinition) => Error) | undefined;

  constructor(
    environment: Environment,
    private readonly parent?: BeanFactory,
  ) {
    this.registry = new BeanRegistry(parent?.registry);
    this.selector = new BeanSelector(this.registry);
    this.planner = new Planner(this.registry, new Suppliers(this.registry, environment, this));
    this.builder = new BeanBuilder(this.registry);
  }

  get(definition: BeanDefinition, given?: readonly unknown[]): unknown {
    const bean = this.#obtain(definition, given);
    if (!(bean instanceof Pending)) return bean;
    throw new VernalError({
      code: 'BEAN_NOT_READY',
      description: `The bean ${definition.describe()} is wanted at once, but it or something that it needs is created asynchronously.`,
      action: 'Take it as a parameter, which waits for it, or use getBeanAsync() or ObjectProvider.getAsync().',
    });
  }

  async getAsync(definition: BeanDefinition, given?: readonly unknown[]): Promise<unknown> {
    const [bean] = await this.getAll([definition], given);
    return bean;
  }

  async getAll(definitions: readonly BeanDefinition[], given?: readonly unknown[]): Promise<readonly unknown[]> {
    const beans = run(settled(definitions.map((definition) => this.#obtain(definition, given))));
    if (!(beans instanceof Pending)) return beans as unknown[];
    await beans.done;
    return beans.value as unknown[];
  }

  /** Whether a singleton exists and is ready. */
  isReady(definition: BeanDefinition): boolean {
    const { instances } = this.singletons;
    return instances.has(definition) && !(instances.get(definition) instanceof Pending);
  }

  /** Lets no further bean begin, and resolves once those that have begun are done. */
  async halt(refusal: (definition: BeanDefinition) => Error): Promise<void> {
    this.#refusal = refusal;
    await Promise.allSettled(this.#inFlight);
  }

  /** Takes the singletons out for destruction: each before what it needs, and before what it refers to where it can be. */
  takeForDestruction(): CreatedBean[] {
    const created = new Map(this.singletons.created.splice(0).map((bean, rank) => [bean.definition, { bean, rank }]));
    const linksOf = (definition: BeanDefinition): BeanDefinition[] => {
      const { needs, references } = this.planner.linksOf(definition);
      return [...needs, ...references];
    };
    return components(created.keys(), linksOf)
      .flatMap((component) =>
        component.flatMap((definition) => created.get(definition) ?? []).sort((a, b) => a.rank - b.rank),
      )
      .map(({ bean }) => bean)
      .reverse();
  }

  /** The bean, or a `Pending` of it. The walk keeps its own stack, so a chain of any length fits. */
  #obtain(wanted: BeanDefinition, given?: readonly unknown[]): unknown {
    const stack: Frame[] = [];
    const result: unknown[] = [];
    try {
      this.#supply(wanted, result, stack, given?.length ? given : undefined);
      for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
        const need = frame.needs[frame.values.length];
        if (need) {
          this.#supply(need, frame.values, stack);
        } else {
          (stack.at(-2)?.values ?? result).push(this.#create(frame));
          this.#leave(stack.pop()!);
        }
      }
    } finally {
      for (const frame of stack) this.#leave(frame);
    }
    return result[0];
  }

  // Either the bean is at hand, or it gets a frame.
  #supply(definition: BeanDefinition, into: unknown[], stack: Frame[], given?: readonly unknown[]): void {
    if (this.parent && !this.registry.owns(definition)) return void into.push(this.parent.#obtain(definition, given));
    const store = this.#storeOf(definition);
    if (store?.instances.has(definition)) return void into.push(store.instances.get(definition));
    if (this.#refusal) throw this.#refusal(definition);
    if (this.#entered.has(definition)) {
      const entered = [...this.#entered];
      throw new VernalError(cycleFault(entered.slice(entered.indexOf(definition)), false));
    }

    const planned = this.planner.get(definition);
    const takesGiven = given && !store;
    const plan = takesGiven
      ? planOf({ ...planned, parameters: planned.parameters.slice(0, definition.recipe.ownerCount ?? 0) })
      : planned;
    const { group } = plan;
    const needs = group
      ? group.flatMap((each) => each.needs).filter((need) => !group.some((each) => each.definition === need))
      : plan.needs;
    if (store) for (const each of group ?? [plan]) this.#entered.add(each.definition);
    stack.push({ plan, store, needs, values: [], given: takesGiven ? given : undefined });
  }

  #leave({ plan }: Frame): void {
    for (const { definition } of plan.group ?? [plan]) this.#entered.delete(definition);
  }

  #create(frame: Frame): unknown {
    const { plan, store } = frame;
    const made = run(frame.values.some(isPending) ? this.#waitAndBuild(frame) : this.#build(frame, frame.values));
    if (made instanceof Pending) {
      const done: Promise<unknown> = made.done.catch(() => {}).then(() => this.#inFlight.delete(done));
      this.#inFlight.add(done);
    }
    if (!plan.group) return keep(store, plan.definition, made);
    for (const { definition } of plan.group) keep(store, definition, run(pick(made, definition)));
    return store?.instances.get(plan.definition);
  }

  *#waitAndBuild(frame: Frame): Steps {
    return yield* this.#build(frame, yield* settled(frame.values));
  }

  #build({ plan, store, given }: Frame, dependencies: readonly unknown[]): Steps {
    if (this.#refusal) throw this.#refusal(plan.definition);
    return plan.group
      ? this.builder.buildGroup(plan.group, dependencies, this.singletons)
      : this.builder.build(plan, dependencies, store, given);
  }

  #storeOf(definition: BeanDefinition): BeanStore | undefined {
    const { scope } = definition;
    if (scope === SINGLETON) return this.singletons;
    if (scope === PROTOTYPE) return undefined;
    const store = this.registry.scopeNamed(scope)?.current();
    if (store) return store;
    throw new VernalError({
      code: 'SCOPE_INACTIVE',
      description: `The bean ${definition.describe()} is used outside of its scope '${scope}'.`,
      action: `Use it only within a ${scope}: not in a constructor, an init method or a timer.`,
    });
  }
}

function* pick(group: unknown, definition: BeanDefinition): Steps {
  const [beans] = yield* settled([group]);
  return (beans as Map<BeanDefinition, unknown>).get(definition);
}

// Concurrent requests share the one `Pending`. A failure is not kept, so a lazy bean can be tried again.
function keep(store: BeanStore | undefined, definition: BeanDefinition, bean: unknown): unknown {
  store?.instances.set(definition, bean);
  if (store && bean instanceof Pending) {
    bean.done.then(
      () => store.instances.set(definition, bean.value),
      () => store.instances.delete(definition),
    );
  }
  return bean;
}
