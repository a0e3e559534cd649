// The kinds of advice. Each keeps a synchronous method synchronous.
import type { Method } from '@vernal/core/spi';
import type { Cache } from '../caches/cache.js';
import { after, onFailure } from '../caches/eventual.js';
import { keyOfArguments, keyOfValue } from '../caches/keys.js';
import type { Loader } from '../caches/loader.js';
import type { Key } from '../caches/store.js';
import type { CacheableOptions, CacheEvictOptions, CachePutOptions } from './annotations.js';

export interface Target {
  readonly label: string;
  readonly isAsync: boolean;
  readonly proceed: Method;
}

export function readingThrough(cache: Cache, options: CacheableOptions, target: Target, loader: Loader): Method {
  const { key, condition, unless } = options;
  const { label, proceed } = target;
  const load = (id: Key, ...args: unknown[]): unknown =>
    cache.load(id, loader, { run: () => proceed(...args), unless: unless && ((result) => unless(result, ...args)) });

  // `args` is only ever spread or indexed here, so the engine need not allocate it for a hit.
  return (...args) => {
    try {
      if (condition && !condition(...args)) return proceed(...args);
      const id = key
        ? keyOfValue(key(...args), label)
        : args.length === 1
          ? keyOfValue(args[0], label)
          : keyOfArguments(label, ...args);
      const entry = cache.findAtOnce(id);
      if (entry) return loader.isAsync ? entry.promise : entry.value;
      return load(id, ...args);
    } catch (error) {
      return failWith(error, target);
    }
  };
}

export function putting(cache: Cache, { key, resultKey, condition, unless }: CachePutOptions, target: Target): Method {
  return guarded(target, condition, (args) => {
    // Taken first, since the method may change its arguments.
    const early = resultKey ? undefined : keyOf(key, args, target);
    return after(target.proceed(...args), (result) => {
      if (unless?.(result, ...args)) return result;
      const id = early ?? keyOfValue(resultKey?.(result, ...args), target.label);
      return after(cache.write(id, result), () => result);
    });
  });
}

export function evicting(cache: Cache, options: CacheEvictOptions, target: Target): Method {
  const { key, condition, allEntries, beforeInvocation } = options;
  return guarded(target, condition, (args) => {
    const id = allEntries ? undefined : keyOf(key, args, target);
    const run = (): unknown => target.proceed(...args);
    if (!beforeInvocation) return after(run(), (result) => after(cache.remove(id), () => result));
    if (!cache.isDeferring) return after(cache.remove(id), run);
    // The rollback that follows a failure would take the eviction with it.
    return after(cache.remove(id), () => onFailure(run, () => cache.removeAtOnce(id)));
  });
}

/** An eviction before the method's own look-up, and so outside the transaction that the method may begin. */
export function refreshing(cache: Cache, { key, condition, allEntries }: CacheEvictOptions, target: Target): Method {
  return guarded(target, condition, (args) => {
    const id = allEntries ? undefined : keyOf(key, args, target);
    const run = (): unknown => target.proceed(...args);
    // The method's own transaction may commit though its caller's rolls back.
    return after(cache.remove(id), () => (cache.isDeferring ? after(cache.removeAtOnce(id), run) : run()));
  });
}

function keyOf(key: CacheableOptions['key'], args: unknown[], { label }: Target): Key {
  return key ? keyOfValue(key(...args), label) : keyOfArguments(label, ...args);
}

function guarded(target: Target, condition: CacheableOptions['condition'], call: (args: unknown[]) => unknown): Method {
  return (...args) => {
    try {
      return condition && !condition(...args) ? target.proceed(...args) : call(args);
    } catch (error) {
      return failWith(error, target);
    }
  };
}

/** The callers of an async method expect a rejection, never a throw. */
function failWith(error: unknown, { isAsync }: Target): Promise<never> {
  if (isAsync) return Promise.reject(error);
  throw error;
}
