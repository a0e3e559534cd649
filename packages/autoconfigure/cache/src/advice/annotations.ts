import { type AnnotationType, attribute, type AttributeValues, type Decorator, defineAnnotation } from '@vernal/core';

// A decorator's arguments are typed before its method is known, so an unannotated parameter has nothing to go by.
// oxlint-disable-next-line typescript/no-explicit-any
type AnyFunction = (...args: any[]) => unknown;

const common = {
  /** The caches that it applies to. */
  cacheNames: attribute.list<string>(),
  /** Makes the key from the method's arguments. By default the arguments are the key. */
  key: attribute.optional<AnyFunction>(),
  /** Given the arguments, says whether the annotation applies to this call. */
  condition: attribute.optional<AnyFunction>(),
};
const storing = {
  ...common,
  /** Given the result and then the arguments, says whether to keep the result out of the cache. */
  unless: attribute.optional<AnyFunction>(),
};
const putting = {
  ...storing,
  /** Makes the key from the result and then the arguments, as for a row whose id the database chose. */
  resultKey: attribute.optional<AnyFunction>(),
};
const evicting = {
  ...common,
  /** Empties the cache. */
  allEntries: attribute.default(false),
  /** Evicts before the method runs, and so also if it throws. */
  beforeInvocation: attribute.default(false),
};

export type CacheableOptions = AttributeValues<typeof storing>;
export type CachePutOptions = AttributeValues<typeof putting>;
export type CacheEvictOptions = AttributeValues<typeof evicting>;

/** The functions that suit a method. */
interface FunctionsFor<M extends AnyFunction> {
  key: (...args: Parameters<M>) => unknown;
  condition: (...args: Parameters<M>) => boolean;
  unless: (result: Awaited<ReturnType<M>>, ...args: Parameters<M>) => boolean;
  resultKey: (result: Awaited<ReturnType<M>>, ...args: Parameters<M>) => unknown;
}

/** Nothing if the given functions suit the method; otherwise a member that the compiler's error then names. */
type Mismatches<Given, M extends AnyFunction> = {
  [
    K in keyof Given & keyof FunctionsFor<M> as Given[K] extends FunctionsFor<M>[K] | undefined
      ? never
      : `${K} does not suit this method`
  ]: FunctionsFor<M>[K];
};

/** A decorator that compiles only on a method that its functions suit. */
export interface CacheDecorator<Given> extends Pick<Decorator, 'use'> {
  <M extends AnyFunction>(
    target: object,
    member: string,
    descriptor: TypedPropertyDescriptor<M> & NoInfer<Mismatches<Given, M>>,
  ): void;
}

type Names = string | readonly string[];
type NoOthers<Given, Options> = Given & Record<Exclude<keyof Given, keyof Options>, never>;
type Settings<A extends typeof common> = Partial<Omit<AttributeValues<A>, 'cacheNames'>>;

export interface CacheAnnotation<A extends typeof common> extends AnnotationType<A> {
  (cacheNames: Names): Decorator;
  <Given extends Settings<A>>(cacheNames: Names, options: NoOthers<Given, A>): CacheDecorator<Given>;
  <Given extends Settings<A> & { cacheNames: Names }>(options: NoOthers<Given, A>): CacheDecorator<Given>;
}

function defineCacheAnnotation<A extends typeof common>(name: string, attributes: A): CacheAnnotation<A> {
  const annotation = defineAnnotation({
    name,
    attributes,
    targets: ['method'],
    value: 'cacheNames',
    repeatable: true,
    needsBean: true,
  });
  return annotation as unknown as CacheAnnotation<A>;
}

/** Answers from the cache, and runs the method only on a miss. */
export const Cacheable = defineCacheAnnotation('Cacheable', storing);

/** Always runs the method, and stores its result. */
export const CachePut = defineCacheAnnotation('CachePut', putting);

/** Removes an entry, or all of them, once the method has succeeded. */
export const CacheEvict = defineCacheAnnotation('CacheEvict', evicting);
