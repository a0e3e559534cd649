// Why a query has no one answer, and what to do about it.
import { annotationsOf } from '../annotations/annotations.js';
import { isPropertiesClass } from '../binding/configuration-properties.js';
import { didYouMean } from '../errors/nearest-name.js';
import { VernalError } from '../errors/vernal-error.js';
import { Component } from './bean-annotations.js';
import type { BeanDefinition } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { BeanQuery } from './dependency.js';
import { isPrimitiveType, type Type } from '../annotations/type.js';

const MOST_SUSPECTS = 5;

/** @param reasons What conditions and exclusions have to say about it. */
export function missing(query: BeanQuery, registry: BeanRegistry, reasons: readonly string[]): VernalError {
  const { type, qualifiers = [] } = query;
  const name = query.name ?? (type ? undefined : (qualifiers[0] ?? query.hint?.()));
  const all = registry.reachable;
  const sameType = type ? registry.ofType(type) : [];
  const namesakes = all.filter((each) => each.types.some((other) => other !== type && other.name === type?.name));
  const untyped = type && name === undefined ? all.filter(({ types }) => types.length === 0) : [];
  const notes = [
    ...reasons,
    ...sameType.map(
      (each) => `${each.describe()} has the type, but not the ${name === undefined ? 'qualifier' : 'name'}.`,
    ),
    ...namesakes.map((each) => `${each.describe()} has another type of that name. Is it declared or installed twice?`),
    ...untyped.slice(0, MOST_SUSPECTS).map((each) => `${each.describe()} does not say its type.`),
  ];
  // A name that is only derived from a class is near many others by chance.
  const typed = name ?? qualifiers[0];
  const near =
    typed === undefined
      ? ''
      : didYouMean(
          typed,
          all.flatMap((each) => [each.name, ...each.aliases, ...each.qualifiers]),
        );
  const ifUntyped =
    untyped.length > 0
      ? `If one of those is meant, write @Bean({ type: ${type?.name} }); the result of an async method or an inferred one is not recorded.\nOtherwise: `
      : '';
  return new VernalError({
    code: 'BEAN_MISSING',
    description: [`There is no bean ${describeQuery({ ...query, name })}.`, ...notes].join('\n  '),
    action:
      near +
      ifUntyped +
      (reasons.length > 0 ? 'Meet the condition above, or define the bean yourself.' : adviceFor(query)),
  });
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
  return [
    `Put @Component() on ${type.name}, or if it is abstract on a class that extends it, in a scanned folder. A class that only implements it needs @Component({ provides: ${type.name} }).`,
    'For a class of another package, return one from a @Bean method, or install its starter.',
    'If it may be absent, write @Inject({ optional: true }); a ? is not recorded.',
  ].join('\n');
}

export function ambiguous(query: BeanQuery, matches: readonly BeanDefinition[]): VernalError {
  const list = matches.map((each) => `\n  ${each.describe()}`).join('');
  return new VernalError({
    code: 'BEAN_AMBIGUOUS',
    description: `One bean ${describeQuery(query)} is wanted, and there are ${matches.length}:${list}`,
    action: matches.every(({ primary }) => primary)
      ? 'Keep @Primary() on one of them only.'
      : `Mark one @Primary(), choose one with @Qualifier('${matches[0]?.name}'), or take them all with @InjectAll().`,
  });
}

export function wrongType(match: BeanDefinition, wanted: Type): VernalError {
  return new VernalError({
    code: 'BEAN_WRONG_TYPE',
    description: `The bean ${match.describe()} is of type ${match.types.map(({ name }) => name).join(', ')}, and ${wanted.name} is wanted.`,
    action: `Ask for another bean, or make this one a ${wanted.name}: by extending it, or by naming it in 'provides' or 'type'.`,
  });
}
