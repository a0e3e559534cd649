import type { BeanDefinition } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { BeanQuery } from './dependency.js';
import type { Type } from '../annotations/type.js';
import { ambiguous, missing, wrongType } from './selection-faults.js';

/** Says why a bean that might have matched is not there, one line for each. */
export type AbsenceExplainer = (query: BeanQuery) => readonly string[];

/** Chooses the definitions that answer a query. */
export class BeanSelector {
  explainAbsence: AbsenceExplainer = () => [];

  constructor(private readonly registry: BeanRegistry) {}

  /** Every match. A bean is never among its own dependencies. */
  all({ type, name, qualifiers = [] }: BeanQuery, asker?: BeanDefinition): BeanDefinition[] {
    const named = name === undefined ? undefined : [this.registry.get(name) ?? []].flat();
    const pool = named ?? (type ? this.registry.ofType(type) : qualifiers.length > 0 ? this.registry.reachable : []);
    return pool.filter(
      (each) =>
        each !== asker && qualifiers.every((label) => answersTo(each, label) || each.qualifiers.includes(label)),
    );
  }

  /** The best matches: the nearest context's, then the primary, then any but a fallback, then the one named like the hint. */
  best(query: BeanQuery, asker?: BeanDefinition): BeanDefinition[] {
    const hinted = query.hintFirst && query.name === undefined ? this.registry.get(query.hint?.() ?? '') : undefined;
    let matches = hinted ? [hinted] : this.all(query, asker);
    if (matches.length === 0 && asker) matches = this.all(query);
    if (matches.length < 2) return matches;
    const preferences = [
      (each: BeanDefinition): boolean => this.registry.owns(each),
      (each: BeanDefinition): boolean => each.primary,
      (each: BeanDefinition): boolean => !each.fallback,
      (each: BeanDefinition): boolean => !each.primary && answersTo(each, query.hint?.()),
    ];
    for (const prefers of preferences) {
      if (matches.length > 1 && matches.some(prefers)) matches = matches.filter(prefers);
    }
    return matches;
  }

  /** The one match, or `undefined`. Several are an error. */
  find(query: BeanQuery, asker?: BeanDefinition): BeanDefinition | undefined {
    const matches = this.best(query, asker);
    const [match] = matches;
    if (matches.length > 1) throw ambiguous(query, matches);
    if (match && query.type && match.types.length > 0 && !hasType(match, query.type))
      throw wrongType(match, query.type);
    return match;
  }

  require(query: BeanQuery, asker?: BeanDefinition): BeanDefinition {
    const match = this.find(query, asker);
    if (!match) throw missing(query, this.registry, this.explainAbsence(query));
    return match;
  }
}

function answersTo({ name, aliases }: BeanDefinition, wanted: string | undefined): boolean {
  return wanted !== undefined && (name === wanted || aliases.includes(wanted));
}

export function hasType(definition: Pick<BeanDefinition, 'types'>, type: Type): boolean {
  return definition.types.some((each) => each === type || Object.prototype.isPrototypeOf.call(type, each));
}
