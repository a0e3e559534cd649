import type { AnnotationUse } from '../../annotations/annotation-use.js';
import type { Annotations } from '../../annotations/annotations.js';
import { attribute, type Attributes, type AttributeValues } from '../../annotations/attribute.js';
import type { Decorator } from '../../annotations/decorator.js';
import { type Annotation, defineAnnotation } from '../../annotations/define-annotation.js';
import type { Type } from '../../annotations/type.js';
import type { DefinitionContext } from '../definition-context.js';
import type { ConditionOutcome } from './report.js';

/** A condition that reads `registry` is decided after the unconditional beans around it are defined. */
export interface ConditionContext extends Pick<
  DefinitionContext,
  'registry' | 'environment' | 'resources' | 'factories' | 'applicationType'
> {
  /** Those of the class or `@Bean` method that is being decided. */
  readonly annotations: Annotations;
  /** The types of the bean that is being decided. */
  readonly types: readonly Type[];
}

/** Decides whether a bean is defined, and says why. It may be asked more than once, so it must have no side effect. */
export type Condition = (context: ConditionContext, attributes: never) => ConditionOutcome | Promise<ConditionOutcome>;

export function match(reason: string): ConditionOutcome {
  return { matched: true, reason };
}

export function noMatch(reason: string): ConditionOutcome {
  return { matched: false, reason };
}

/** Defines a class or a `@Bean` method only if all of these conditions hold. */
export const Conditional = defineAnnotation({
  name: 'Conditional',
  targets: ['class', 'method'],
  attributes: { value: attribute.list<Condition>() },
  value: 'value',
  repeatable: true,
});

export interface ConditionOptions<A extends Attributes, Value> {
  readonly name: string;
  readonly attributes?: A;
  readonly value?: Value;
  readonly matches: (
    context: ConditionContext,
    attributes: AttributeValues<A>,
  ) => ConditionOutcome | Promise<ConditionOutcome>;
}

/** Defines a `@ConditionalOnX` annotation, whose attributes go to `matches`. */
export function defineCondition<
  A extends Attributes = Record<never, never>,
  const Value extends (keyof A & string) | undefined = undefined,
>({ matches, ...options }: ConditionOptions<A, Value>): Annotation<A, Value> {
  return defineAnnotation({ ...options, targets: ['class', 'method'], repeatable: true, meta: [Conditional(matches)] });
}

export interface NamedCondition {
  readonly name: string;
  decide(context: ConditionContext): Promise<ConditionOutcome>;
}

/** The conditions among some annotations, each with the attributes of the annotation that carries it. */
export function conditionsIn(uses: readonly AnnotationUse[]): NamedCondition[] {
  return uses
    .filter(({ definition }) => definition === Conditional.definition)
    .flatMap(({ carrier, values }) => (values.value as readonly Part[]).flatMap((part) => conditionsOf(part, carrier)));
}

/** A condition, or a condition annotation such as `ConditionalOnProperty('a')`. */
type Part = Condition | Decorator;

function conditionsOf(part: Part, carrier?: AnnotationUse): NamedCondition[] {
  if ('use' in part) return conditionsIn([part.use, ...part.use.meta]);
  const name = carrier ? `@${carrier.definition.name}` : part.name || '@Conditional';
  return [{ name, decide: async (context) => part(context, carrier?.values as never) }];
}

function combination(name: string, parts: readonly Part[], holds: (results: readonly boolean[]) => boolean): Condition {
  const condition: Condition = async (context) => {
    const outcomes = await Promise.all(
      parts.map((part) => Promise.all(conditionsOf(part).map((each) => each.decide(context)))),
    );
    const matched = holds(outcomes.map((each) => each.every((outcome) => outcome.matched)));
    return {
      matched,
      reason: outcomes
        .flat()
        .map(({ reason }) => reason)
        .join('; '),
    };
  };
  return Object.defineProperty(condition, 'name', { value: name });
}

export function allOf(...parts: Part[]): Condition {
  return combination('allOf', parts, (results) => !results.includes(false));
}

export function anyOf(...parts: Part[]): Condition {
  return combination('anyOf', parts, (results) => results.includes(true));
}

export function noneOf(...parts: Part[]): Condition {
  return combination('noneOf', parts, (results) => !results.includes(true));
}

/** Holds if every part does, with the reasons of the misses, or else of all. */
export function everyOutcome(outcomes: readonly ConditionOutcome[]): ConditionOutcome {
  const misses = outcomes.filter(({ matched }) => !matched);
  return {
    matched: misses.length === 0,
    reason: (misses.length > 0 ? misses : outcomes).map(({ reason }) => reason).join('; '),
  };
}
