import { collectFaults } from '../errors/vernal-error.js';
import { type BeanDefinition, NONE, PROTOTYPE, SINGLETON } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { InjectionPoint, MemberInjection } from './dependency.js';
import { FaultList } from './fault-list.js';
import { components, cycleIn } from './graph.js';
import { memberInjections } from './injection-points.js';
import { joinLinks, type Links, NO_LINKS } from './links.js';
import { reportIdleMembers } from './member-faults.js';
import { captiveFault, cycleFault, unknownScopeFault } from './plan-faults.js';
import { propertyInjections } from './property-injections.js';
import { constant, type Suppliers, type Supply } from './supply.js';
import { resolveType } from '../annotations/type.js';

/** How one bean will be made: every dependency resolved, and nothing constructed. */
export interface BeanPlan extends Links {
  readonly definition: BeanDefinition;
  readonly dependsOn: readonly Supply[];
  readonly parameters: readonly Supply[];
  readonly members: readonly { readonly injection: MemberInjection; readonly supplies: readonly Supply[] }[];
  /** The beans of an allowed cycle, this one among them, in an order in which they can be constructed. */
  group: readonly BeanPlan[] | undefined;
}

export function planOf({
  definition,
  dependsOn,
  parameters,
  members,
}: Omit<BeanPlan, keyof Links | 'group'>): BeanPlan {
  const supplies = dependsOn.concat(parameters, ...members.map((member) => member.supplies));
  const { needs, references, keeps } = joinLinks(supplies);
  return { definition, dependsOn, parameters, members, needs, references, keeps, group: undefined };
}

/** Plans beans, and finds every fault that can be found without running their code. */
export class Planner {
  allowsCycles = false;
  readonly #plans = new Map<BeanDefinition, BeanPlan>();

  constructor(
    private readonly registry: BeanRegistry,
    private readonly suppliers: Suppliers,
  ) {}

  /** The plan of a bean, made now if need be. */
  get(definition: BeanDefinition): BeanPlan {
    if (!this.#plans.has(definition)) {
      const faults = new FaultList();
      const added = this.plan([definition], faults);
      try {
        faults.throwIfAny();
      } catch (error) {
        this.forget((plan) => added.has(plan.definition));
        throw error;
      }
    }
    return this.#plans.get(definition)!;
  }

  /** Plans these beans and all that they need, and gives the ones that had no plan yet. */
  plan(definitions: readonly BeanDefinition[], faults: FaultList): ReadonlySet<BeanDefinition> {
    const isNew = (definition: BeanDefinition): boolean =>
      !this.#plans.has(definition) && this.registry.owns(definition);
    const added = new Set(definitions.filter(isNew));
    for (const definition of added) {
      const plan = this.#planBean(definition, faults);
      this.#plans.set(definition, plan);
      for (const need of plan.needs) if (isNew(need)) added.add(need);
    }
    // What was planned earlier cannot need what is new, so it is on none of the new cycles.
    const needsOf = (definition: BeanDefinition): readonly BeanDefinition[] =>
      added.has(definition) ? this.linksOf(definition).needs : NONE;
    for (const component of components(added, needsOf)) {
      const cycle = cycleIn(component, needsOf);
      if (cycle) this.#resolveCycle(component, cycle, faults);
    }
    for (const definition of added) this.#checkScope(definition, faults);
    return added;
  }

  /** Drops plans that no longer hold. They are made again on demand. */
  forget(isStale: (plan: BeanPlan) => boolean): void {
    for (const [definition, plan] of this.#plans) if (isStale(plan)) this.#plans.delete(definition);
  }

  /** The beans that a planned bean needs or refers to. */
  linksOf(definition: BeanDefinition): Links {
    return this.#plans.get(definition) ?? NO_LINKS;
  }

  #planBean(definition: BeanDefinition, faults: FaultList): BeanPlan {
    const supply = (point: InjectionPoint): Supply =>
      collectFaults(
        (fault) => faults.add(fault, point),
        () => this.suppliers.resolve(point, definition),
      ) ?? constant(undefined);
    if (definition.beanClass) reportIdleMembers(definition.beanClass, faults.add);
    return planOf({
      definition,
      dependsOn: dependsOnPoints(definition).map(supply),
      parameters: definition.recipe.points().map(supply),
      members: injectionsOf(definition).map((injection) => ({ injection, supplies: injection.points.map(supply) })),
    });
  }

  // Singletons can be constructed first and injected afterwards, as long as no cycle runs through constructors alone.
  #resolveCycle(component: readonly BeanDefinition[], cycle: readonly BeanDefinition[], faults: FaultList): void {
    const members = new Set(component);
    const constructorNeeds = (definition: BeanDefinition): BeanDefinition[] => {
      const { dependsOn, parameters } = this.#plans.get(definition)!;
      return [...dependsOn, ...parameters].flatMap(({ needs }) => needs).filter((each) => members.has(each));
    };
    const order = components(component, constructorNeeds);
    const unbreakable = order.map((each) => cycleIn(each, constructorNeeds)).find(Boolean);
    const couldBeAllowed = !unbreakable && component.every(isSingleton);
    if (!couldBeAllowed || !this.allowsCycles) return faults.add(cycleFault(unbreakable ?? cycle, couldBeAllowed));
    const group = order.flat().map((definition) => this.#plans.get(definition)!);
    for (const plan of group) plan.group = group;
  }

  #checkScope(definition: BeanDefinition, faults: FaultList): void {
    const { registry } = this;
    if (hasCustomScope(definition) && !registry.scopeNamed(definition.scope)) {
      faults.add(unknownScopeFault(definition, [SINGLETON, PROTOTYPE, ...registry.scopeNames]));
    }
    const { needs, keeps } = this.linksOf(definition);
    if (definition.scope !== SINGLETON || (needs.every(isSingleton) && keeps.length === 0)) return;
    // A prototype lives as long as its holder, and so does what the prototype holds.
    const held = new Set([definition]);
    for (const holder of held) {
      const plan = this.#plans.get(holder);
      for (const each of plan ? [...plan.needs, ...plan.keeps] : []) {
        if (each.scope === PROTOTYPE) held.add(each);
        else if (hasCustomScope(each) && registry.scopeNamed(each.scope)) faults.add(captiveFault(definition, each));
      }
    }
  }
}

function isSingleton({ scope }: BeanDefinition): boolean {
  return scope === SINGLETON;
}

function hasCustomScope({ scope }: BeanDefinition): boolean {
  return scope !== SINGLETON && scope !== PROTOTYPE;
}

function dependsOnPoints({ dependsOn, name, place }: BeanDefinition): InjectionPoint[] {
  return dependsOn.map((each) => ({
    dependency: typeof each === 'string' ? { kind: 'bean', name: each } : { kind: 'bean', type: resolveType(each) },
    label: () => `@DependsOn of '${name}'`,
    place,
  }));
}

function injectionsOf(definition: BeanDefinition): MemberInjection[] {
  const { recipe, beanClass } = definition;
  if (recipe.kind === 'instance' || recipe.kind === 'product') return [];
  return (beanClass ? memberInjections(beanClass) : []).concat(propertyInjections(definition));
}
