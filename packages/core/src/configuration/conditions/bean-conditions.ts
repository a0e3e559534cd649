import type { AnnotationType } from '../../annotations/annotation-use.js';
import { attribute, type AttributeValues } from '../../annotations/attribute.js';
import type { BeanDefinition } from '../../beans/bean-definition.js';
import type { BeanRegistry } from '../../beans/bean-registry.js';
import { hasType } from '../../beans/bean-selector.js';
import { resolveType, type TypeReference } from '../../annotations/type.js';
import { VernalError } from '../../errors/vernal-error.js';
import { type ConditionContext, defineCondition, everyOutcome, match, noMatch } from './condition.js';

const attributes = {
  /** With no type, name or annotation, the type of the bean that is being decided. */
  type: attribute.list<TypeReference>(),
  name: attribute.list<string>(),
  annotation: attribute.list<AnnotationType>(),
  /** Types whose beans do not count. */
  ignored: attribute.list<TypeReference>(),
  search: attribute.default<'all' | 'current' | 'ancestors'>('all'),
};

interface Finding {
  readonly beans: readonly BeanDefinition[];
  readonly reason: string;
}

function survey(
  { registry, types: ownTypes }: ConditionContext,
  wanted: AttributeValues<typeof attributes>,
): Finding[] {
  const isImplicit = wanted.type.length + wanted.name.length + wanted.annotation.length === 0;
  const types = isImplicit ? ownTypes : wanted.type.map(resolveType);
  if (isImplicit && types.length === 0) {
    throw new VernalError({
      code: 'BEAN_TYPE_UNKNOWN',
      description: 'A bean condition names no bean, and the @Bean method that it is on does not say its type.',
      action: 'Give the method a class as its return type, or @Bean({ type }) if it is async or returns an interface.',
    });
  }
  for (const type of types) registry.surveyedTypes.add(type);

  const registries: BeanRegistry[] = [];
  for (let each: BeanRegistry | undefined = registry; each; each = each.parent) registries.push(each);
  const searched = { all: registries, current: registries.slice(0, 1), ancestors: registries.slice(1) }[wanted.search];
  const find = (what: string, pick: (registry: BeanRegistry) => readonly BeanDefinition[]): Finding => {
    const beans = [...new Set(searched.flatMap(pick))].filter(
      (bean) => !wanted.ignored.some((type) => hasType(bean, resolveType(type))),
    );
    return {
      beans,
      reason:
        beans.length === 0
          ? `there is no bean ${what}`
          : `found ${beans.map(({ name }) => `'${name}'`).join(', ')} ${what}`,
    };
  };
  return [
    ...types.map((type) => find(`of type ${type.name}`, (each) => each.ownOfType(type))),
    ...wanted.name.map((name) =>
      find(`named '${name}'`, (each) => [each.get(name) ?? []].flat().filter((bean) => each.owns(bean))),
    ),
    ...wanted.annotation.map((annotation) =>
      find(`with @${annotation.definition.name}`, (each) => each.withAnnotation(annotation)),
    ),
  ];
}

/** Holds if there is a bean for each type, name and annotation. */
export const ConditionalOnBean = defineCondition({
  name: 'ConditionalOnBean',
  attributes,
  value: 'type',
  matches: (context, wanted) =>
    everyOutcome(survey(context, wanted).map(({ beans, reason }) => ({ matched: beans.length > 0, reason }))),
});

/** Holds if there is no bean for any of them. It is how a default yields to the user's bean. */
export const ConditionalOnMissingBean = defineCondition({
  name: 'ConditionalOnMissingBean',
  attributes,
  value: 'type',
  matches: (context, wanted) =>
    everyOutcome(survey(context, wanted).map(({ beans, reason }) => ({ matched: beans.length === 0, reason }))),
});

/** Holds if injection would find exactly one: a lone bean, a lone primary one, or a lone one that is no fallback. */
export const ConditionalOnSingleCandidate = defineCondition({
  name: 'ConditionalOnSingleCandidate',
  attributes,
  value: 'type',
  matches: (context, wanted) =>
    everyOutcome(
      survey(context, wanted).map(({ beans, reason }) => {
        const preferred = [
          beans.filter(({ primary }) => primary),
          beans.filter(({ fallback }) => !fallback),
          beans,
        ].find(({ length }) => length > 0);
        if (preferred?.length === 1) return match(reason);
        return noMatch(preferred ? `${reason}, and no single one is primary` : reason);
      }),
    ),
});
