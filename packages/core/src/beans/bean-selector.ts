import { annotationsOf } from '../annotations/annotations.js';
import { isPropertiesClass } from '../binding/configuration-properties.js';
import { didYouMean } from '../errors/nearest-name.js';
import { VernalError } from '../errors/vernal-error.js';
import { Component } from './bean-annotations.js';
import { type BeanDefinition, defaultBeanName } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { BeanQuery } from './dependency.js';
import { isPrimitiveType, supertypesOf, type Type } from '../annotations/type.js';

/** Says why a bean that might have matched is not there, one line for each. */
export type AbsenceExplainer = (query: BeanQuery) => readonly string[];

/** Chooses the definitions that answer a query. */
export class BeanSelector {
  explainAbsence: AbsenceExplainer = () => [];

  constructor(private readonly registry: BeanRegistry) {}

  /** Every match. A bean is never among its own dependencies. */
  all({ type, name, qualifiers = [] }: BeanQuery, asker?: BeanDefinition): BeanDefinition[] {
    const named = name === undefined ? undefined : [this.registry.get(name) ?? []].flat();
    const pool = named ?? (type ? this.registry.ofType(type) : qualifiers.length > 0 ? this.#everything() : []);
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
    if (!match) throw this.#missing(query);
    return match;
  }

  #everything(): BeanDefinition[] {
    const all: BeanDefinition[] = [];
    for (let each: BeanRegistry | undefined = this.registry; each; each = each.parent) all.push(...each.definitions);
    return all;
  }

  #missing(query: BeanQuery): VernalError {
    const { type, qualifiers = [] } = query;
    const name = query.name ?? (type ? undefined : (qualifiers[0] ?? query.hint?.()));
    const all = this.#everything();
    const sameType = type ? this.registry.ofType(type) : [];
    const namesakes = type
      ? all.filter((each) => each.types.some((other) => other !== type && other.name === type.name))
      : [];
    const untyped = type && name === undefined ? all.filter(({ types }) => types.length === 0) : [];
    const reasons = this.explainAbsence(query);
    const notes = [
      ...reasons,
      ...sameType.map(
        (each) => `${each.describe()} has the type, but not the ${name === undefined ? 'qualifier' : 'name'}.`,
      ),
      ...namesakes.map(
        (each) => `${each.describe()} has another type of that name. Is it declared or installed twice?`,
      ),
      ...untyped
        .slice(0, 5)
        .map(
          (each) =>
            `${each.describe()} does not say its type. If it is the one, give it a class as its return type, or @Bean({ type }).`,
        ),
    ];
    const near = didYouMean(
      name ?? qualifiers[0] ?? defaultBeanName(type ?? { name: '' }),
      all.flatMap((each) => [each.name, ...each.aliases, ...each.qualifiers]),
    );
    const advice = reasons.length > 0 ? 'Meet the condition above, or define the bean yourself.' : adviceFor(query);
    return new VernalError({
      code: 'BEAN_MISSING',
      description: [`There is no bean ${describeQuery({ ...query, name })}.`, ...notes].join('\n  '),
      action: (notes.length > 0 && name === undefined && qualifiers.length === 0 ? '' : near) + advice,
    });
  }
}

function answersTo({ name, aliases }: BeanDefinition, wanted: string | undefined): boolean {
  return wanted !== undefined && (name === wanted || aliases.includes(wanted));
}

export function hasType(definition: Pick<BeanDefinition, 'types'>, type: Type): boolean {
  return definition.types.some((each) => each === type || supertypesOf(each).includes(type));
}

function describeQuery({ type, name, qualifiers = [] }: BeanQuery): string {
  const labels = qualifiers.filter((label) => label !== name).map((label) => `with the qualifier '${label}'`);
  return [name !== undefined && `named '${name}'`, type && `of type ${type.name}`, ...labels].filter(Boolean).join(' ');
}

function adviceFor({ type, name }: BeanQuery): string {
  if (isPrimitiveType(type))
    return "For a setting, add @Value('${the.key}'). A bean of this type is injected by its name, or by @Qualifier.";
  if (!type || name !== undefined) return 'Define a bean of that name, or correct the name.';
  if (isPropertiesClass(type))
    return `Export ${type.name} from a scanned file, or add @EnableConfigurationProperties(${type.name}) to a configuration class.`;
  if (type === Map)
    return 'For all beans of a type by name, add @InjectAll(Type). Otherwise define it with a @Bean method.';
  if (typeof type !== 'function')
    return `Define one with @Bean({ type: ${type.name} }) or @Component({ provides: ${type.name} }).`;
  const annotations = annotationsOf(type);
  if (annotations.has(Component)) {
    return `${type.name} is a component (${String(annotations.place)}), and no scan takes it. Move its file below the main class's folder, or add @Import(${type.name}) or a @ComponentScan.`;
  }
  return `Put @Component() on ${type.name} or a class that extends it, in a scanned folder; or return one from a @Bean method. A class that only implements it needs @Component({ provides: ${type.name} }).\nIf it may be absent, write @Inject({ optional: true }); a ? is not recorded.`;
}

function ambiguous(query: BeanQuery, matches: readonly BeanDefinition[]): VernalError {
  const list = matches.map((each) => `\n  ${each.describe()}`).join('');
  return new VernalError({
    code: 'BEAN_AMBIGUOUS',
    description: `One bean ${describeQuery(query)} is wanted, and there are ${matches.length}:${list}`,
    action: matches.every(({ primary }) => primary)
      ? 'Keep @Primary() on one of them only.'
      : `Mark one @Primary(), choose one with @Qualifier('${matches[0]?.name}'), or take them all with @InjectAll().`,
  });
}

function wrongType(match: BeanDefinition, wanted: Type): VernalError {
  return new VernalError({
    code: 'BEAN_WRONG_TYPE',
    description: `The bean ${match.describe()} is of type ${match.types.map(({ name }) => name).join(', ')}, and ${wanted.name} is wanted.`,
    action: `Ask for another bean, or make this one a ${wanted.name}: by extending it, or by naming it in 'provides' or 'type'.`,
  });
}
