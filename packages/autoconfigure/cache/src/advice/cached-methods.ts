// What can be found wrong with the annotated methods before any bean exists.
import type { Annotations, Fault } from '@vernal/core';
import { type BeanRegistry, declaredTypeOf, membersOf, returnsPromise } from '@vernal/core/spi';
import { unknownCacheFault } from '../caches/cache-manager.js';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';

export interface CachedMethod {
  /** `Class.method`. */
  readonly label: string;
  readonly annotations: Annotations;
  readonly isAsync: boolean;
  readonly isStatic: boolean;
}

export function usesCache(annotations: Annotations): boolean {
  return annotations.has(Cacheable) || annotations.has(CachePut) || annotations.has(CacheEvict);
}

export function cachedMethodsIn(registry: BeanRegistry): CachedMethod[] {
  const types = new Set(registry.definitions.flatMap(({ beanClass }) => beanClass ?? []));
  return [...types].flatMap((type) =>
    membersOf(type)
      .filter(({ annotations }) => usesCache(annotations))
      .map((member) => ({
        label: `${type.name}.${String(member.name)}`,
        annotations: member.annotations,
        isStatic: member.isStatic,
        isAsync: returnsPromise(Reflect.get(type.prototype as object, member.name), declaredTypeOf(member).type),
      })),
  );
}

function usesOn({ annotations }: CachedMethod): { readonly cacheNames: readonly string[] }[] {
  return [...annotations.all(Cacheable), ...annotations.all(CachePut), ...annotations.all(CacheEvict)];
}

export function cacheNamesOn(method: CachedMethod): string[] {
  return [...new Set(usesOn(method).flatMap(({ cacheNames }) => cacheNames))];
}

/** @param allowedNames The only caches that there are, if the application has fixed them. */
export function* annotationFaults(method: CachedMethod, allowedNames: readonly string[] | undefined): Generator<Fault> {
  const { label, annotations, isStatic } = method;
  const place = annotations.place?.toString();
  const invalid = (problem: string, action: string): Fault => ({
    code: 'CACHE_ANNOTATION_INVALID',
    description: `A caching annotation on ${label} ${problem}.`,
    action,
    place,
  });

  if (isStatic) yield invalid('has no effect, since the method is static', 'Make it an instance method.');
  for (const use of usesOn(method)) {
    if (use.cacheNames.length === 0 || use.cacheNames.some((name) => typeof name !== 'string' || name === ''))
      yield invalid('names no cache', "Name one, as in @Cacheable('books').");
    for (const name of ['key', 'condition', 'unless', 'resultKey']) {
      if (!['undefined', 'function'].includes(typeof Reflect.get(use, name)))
        yield invalid(`has a ${name} that is not a function`, "Write a function: (id: number) => id stands for '#id'.");
    }
  }
  if (annotations.all(CacheEvict).some(({ key, allEntries }) => key && allEntries))
    yield invalid('has both key and allEntries', 'Keep one of them.');
  if (annotations.all(CachePut).some(({ key, resultKey }) => key && resultKey))
    yield invalid('has both key and resultKey', 'Keep one of them.');
  for (const name of cacheNamesOn(method)) {
    if (allowedNames && !allowedNames.includes(name)) yield { ...unknownCacheFault(name, allowedNames), place };
  }
}

export function synchronousMethodFault(
  { label, annotations }: Pick<CachedMethod, 'label' | 'annotations'>,
  store: string,
): Fault {
  return {
    code: 'CACHE_METHOD_SYNCHRONOUS',
    description: `${label} is synchronous, and cannot wait for its cache, which is in ${store}.`,
    action: 'Make the method async, or declare that it returns a Promise. Or set boot.cache.type=memory.',
    place: annotations.place?.toString(),
  };
}
