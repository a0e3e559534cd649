import { type AdvisedMethod, Order, Pointcut, VernalError } from '@vernal/core';
import { Advises, type Method, MethodAdvisor } from '@vernal/core/spi';
import type { Cache } from '../caches/cache.js';
import { CacheManager } from '../caches/cache-manager.js';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';
import { usesCache, synchronousMethodFault } from './cached-methods.js';
import { evicting, putting, readingThrough } from './wrappers.js';

/** Outside a method's transaction, so that a hit takes no connection and a write follows the commit. */
export const CACHE_ADVICE_ORDER = -1000;

/** Gives the caching annotations their effect. */
@Advises(new Pointcut(({ annotations }) => usesCache(annotations)))
@Order(CACHE_ADVICE_ORDER)
export class CacheAdvisor extends MethodAdvisor {
  readonly #caches: CacheManager;

  constructor(caches: CacheManager) {
    super();
    this.#caches = caches;
  }

  advise({ type, name, annotations, isAsync }: AdvisedMethod, proceed: Method): Method {
    const label = `${type?.name}.${name}`;
    const { provider } = this.#caches;
    // The plan has checked every class that it knows; this one came from a factory.
    if (!isAsync && !provider.isSynchronous)
      throw new VernalError(synchronousMethodFault({ label, annotations }, provider.name));

    let advised = proceed;
    const wrap = <O extends { cacheNames: readonly string[] }>(
      uses: readonly O[],
      wrapper: (cache: Cache, options: O, method: { label: string; isAsync: boolean; proceed: Method }) => Method,
    ): void => {
      for (const options of uses.toReversed()) {
        for (const cacheName of options.cacheNames.toReversed()) {
          const cache = this.#caches.getCache(cacheName);
          if (provider.isEnabled) advised = wrapper(cache, options, { label, isAsync, proceed: advised });
        }
      }
    };
    // From the inside out. An eviction comes before a put, so that a method can empty a cache and keep its own result.
    wrap(annotations.all(Cacheable), readingThrough);
    wrap(annotations.all(CacheEvict), evicting);
    wrap(annotations.all(CachePut), putting);
    return advised;
  }
}
