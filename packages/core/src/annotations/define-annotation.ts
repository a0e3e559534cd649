import { didYouMean } from '../errors/nearest-name.js';
import { Place, placeOfError } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import {
  type AnnotationDefinition,
  type AnnotationTarget,
  type AnnotationType,
  AnnotationUse,
} from './annotation-use.js';
import type { AttributeOptions, Attributes } from './attribute.js';
import { isPlainObject } from './class.js';
import { createDecorator, type Decorator, isStandardContext, standardDecoratorError } from './decorator.js';

export interface AnnotationOptions<A extends Attributes, Value> {
  /** The name in messages, without the `@`. */
  readonly name: string;
  readonly targets: readonly AnnotationTarget[];
  readonly attributes?: A;
  /** The attribute that may be given first and without its name: `@Table('users')`. */
  readonly value?: Value;
  /** Whether a subclass has it too. */
  readonly inherited?: boolean;
  readonly repeatable?: boolean;
  /** Whether it has an effect only in a bean. A scanned class that has it and is none is then warned of. */
  readonly needsBean?: boolean;
  /** Annotations that everything with this one also has: `[Component()]`. */
  readonly meta?: readonly Pick<Decorator, 'use'>[];
}

type OptionsArgument<Options> = {} extends Options ? [options?: Options] : [options: Options];

type CallWithValue<A extends Attributes, Value> = Value extends keyof A
  ? ((value: A[Value]['types']['input'], ...rest: OptionsArgument<AttributeOptions<Omit<A, Value>>>) => Decorator) &
      (A[Value]['kind'] extends 'list' ? (...values: A[Value]['types']['input'][]) => Decorator : unknown)
  : unknown;

/** Call it to get a decorator; pass it to `annotationsOf(...)` to read it. */
export type Annotation<A extends Attributes = Attributes, Value = undefined> = AnnotationType<A> &
  ((...options: OptionsArgument<AttributeOptions<A>>) => Decorator) &
  CallWithValue<A, Value>;

/** Defines an annotation. Its decorator only records; whoever reads it gives it meaning. */
export function defineAnnotation<
  A extends Attributes = Record<never, never>,
  const Value extends (keyof A & string) | undefined = undefined,
>(options: AnnotationOptions<A, Value>): Annotation<A, Value> {
  const definition: AnnotationDefinition = {
    name: options.name,
    targets: options.targets,
    attributes: options.attributes ?? {},
    inherited: options.inherited ?? false,
    repeatable: options.repeatable ?? false,
    needsBean: options.needsBean ?? false,
    meta: options.meta?.map(({ use }) => use) ?? [],
  };
  checkAliases(definition);

  function annotation(...args: unknown[]): Decorator {
    const place = new Place(annotation);
    if (isStandardContext(args[1])) throw standardDecoratorError(definition.name, String(place));
    if (isCalledAsDecorator(args, place)) throw missingParenthesesError(definition, args, annotation);
    return createDecorator(new AnnotationUse(definition, readArguments(definition, options.value, args, place), place));
  }
  Object.defineProperty(annotation, 'name', { value: options.name });
  return Object.assign(annotation, { definition }) as unknown as Annotation<A, Value>;
}

function readArguments(
  { name, attributes }: AnnotationDefinition,
  valueName: string | undefined,
  args: readonly unknown[],
  place: Place,
): Record<string, unknown> {
  const refuse = (problem: string, action: string): VernalError =>
    new VernalError({
      code: 'ANNOTATION_ATTRIBUTE',
      description: `@${name} ${problem}.`,
      action,
      place: String(place),
    });
  const names = Object.keys(attributes);
  const known = (): string => (names.length > 0 ? `Its attributes are: ${names.join(', ')}.` : 'It takes none.');

  const last = args.at(-1);
  const given = isPlainObject(last) ? { ...last } : {};
  const hasOptionsSlot = isPlainObject(last) || (args.length === 2 && last === undefined && !isList(valueName));
  const values = hasOptionsSlot ? args.slice(0, -1) : args;
  if (values.length > 0) {
    if (valueName === undefined || (values.length > 1 && !isList(valueName))) {
      throw refuse('was given an argument that it does not take', `Name each attribute in one object. ${known()}`);
    }
    given[valueName] = isList(valueName) ? values.flat() : values[0];
  }

  for (const key of Object.keys(given)) {
    if (!names.includes(key)) throw refuse(`has no attribute '${key}'`, didYouMean(key, names) + known());
  }
  for (const key of names) {
    const value = given[key];
    const isMissing = value === undefined && attributes[key]?.kind === 'required';
    if (isMissing && !(key in given)) throw refuse(`needs the attribute '${key}'`, `Write @${name}({ ${key}: … }).`);
    if (isMissing || (Array.isArray(value) && value.includes(undefined))) {
      throw refuse(
        `was given undefined for '${key}'`,
        'If that is an imported class, two files import each other and it is not loaded yet. Move what they share to a third file.',
      );
    }
  }
  return given;

  function isList(key: string | undefined): boolean {
    return key !== undefined && attributes[key]?.kind === 'list';
  }
}

// The helpers through which reflect-metadata and the compilers apply a class decorator.
const DECORATE_HELPER = /^(DecorateConstructor|_+(ts_)?decorate(Class)?\d*)$/;

function isCalledAsDecorator(args: readonly unknown[], place: Place): boolean {
  const [target, member, detail] = args;
  // Only the caller tells `@Import class A` from `@Import(A)`.
  if (args.length === 1) return typeof target === 'function' && DECORATE_HELPER.test(place.functionName);
  const isOwner = typeof target === 'function' || (typeof target === 'object' && !Array.isArray(target));
  const isMember = typeof member === 'string' || typeof member === 'symbol';
  return args.length === 3 && isOwner && (typeof detail === 'number' || (isMember && typeof detail !== 'string'));
}

function missingParenthesesError(
  { name }: AnnotationDefinition,
  [target, member]: readonly unknown[],
  annotation: Function,
): VernalError {
  const caller = new Error();
  Error.captureStackTrace(caller, annotation);
  const owner = (typeof target === 'function' ? target : (target as object).constructor).name;
  return new VernalError({
    code: 'ANNOTATION_NOT_CALLED',
    description: `@${name} on ${typeof member === 'string' ? `${owner}.${member}` : owner} has no parentheses.`,
    action: `Write @${name}().`,
    place: placeOfError(caller),
  });
}

function checkAliases({ name, attributes, meta }: AnnotationDefinition): void {
  for (const [key, { aliases }] of Object.entries(attributes)) {
    for (const alias of aliases) {
      if (meta.some((use) => [use, ...use.meta].some(({ definition }) => definition === alias.definition))) continue;
      const target = (alias.definition as AnnotationDefinition).name;
      throw new VernalError({
        code: 'ANNOTATION_ALIAS',
        description: `The attribute '${key}' of @${name} is an alias for one of @${target}, which is not among its meta-annotations.`,
        action: `Add ${target}() to the meta list of @${name}.`,
      });
    }
  }
}
