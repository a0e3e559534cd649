import { type AdvisedMethod, Order, Pointcut, VernalError } from '@vernal/core';
import { Advises, type Method, MethodAdvisor } from '@vernal/core/spi';
import type { Cache } from '../caches/cache.js';
import { CacheManager } from '../caches/cache-manager.js';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';
import { usesCache, synchronousMethodFault } from './cached-methods.js';
import { evicting, putting, readingThrough, type Target } from './wrappers.js';

/** Outside a method's transaction, so that a hit takes no connection. */
export const CACHE_ADVICE_ORDER = -1000;
/** Inside a method's transaction, so that a put or an eviction shares the fate of that one, and not of its caller's. */
const CACHE_CHANGE_ADVICE_ORDER = 2_000_000;

type Wrapper<Options> = (cache: Cache, options: Options, target: Target) => Method;

const cachedMethods = new Pointcut(({ annotations }) => usesCache(annotations));

/** Gives the caching annotations their effect, except those that `CacheChangeAdvisor` takes. */
@Advises(cachedMethods)
@Order(CACHE_ADVICE_ORDER)
export class CacheAdvisor extends MethodAdvisor {
  constructor(private readonly caches: CacheManager) {
    super();
  }

  advise(method: AdvisedMethod, proceed: Method): Method {
    const { provider } = this.caches;
    const { annotations, isAsync } = method;
    // The plan has checked every class that it knows; this one came from a factory.
    if (!isAsync && !provider.isSynchronous)
      throw new VernalError(synchronousMethodFault({ label: labelOf(method), annotations }, provider.name));
    return wrapped(this.caches, method, proceed, 'outside');
  }
}

/** The puts and evictions that follow an async method. */
@Advises(cachedMethods)
@Order(CACHE_CHANGE_ADVICE_ORDER)
export class CacheChangeAdvisor extends MethodAdvisor {
  constructor(private readonly caches: CacheManager) {
    super();
  }

  advise(method: AdvisedMethod, proceed: Method): Method {
    return wrapped(this.caches, method, proceed, 'inside');
  }
}

function wrapped(caches: CacheManager, method: AdvisedMethod, proceed: Method, side: 'inside' | 'outside'): Method {
  const { annotations, isAsync } = method;
  const label = labelOf(method);
  let advised = proceed;
  const wrap = <O extends { cacheNames: readonly string[] }>(uses: readonly O[], wrapper: Wrapper<O>): void => {
    for (const options of uses.toReversed()) {
      for (const cacheName of options.cacheNames.toReversed()) {
        const cache = caches.getCache(cacheName);
        if (caches.provider.isEnabled) advised = wrapper(cache, options, { label, isAsync, proceed: advised });
      }
    }
  };
  // A synchronous method cannot wait for a commit, and beside @Cacheable the changes must follow a hit too.
  const sideOfChanges = isAsync && !annotations.has(Cacheable) ? 'inside' : 'outside';
  const evictions = annotations
    .all(CacheEvict)
    .filter(({ beforeInvocation }) => side === (beforeInvocation ? 'outside' : sideOfChanges));

  // From the inside out. An eviction comes before a put, so that a method can empty a cache and keep its own result.
  if (side === 'outside') wrap(annotations.all(Cacheable), readingThrough);
  wrap(evictions, evicting);
  if (side === sideOfChanges) wrap(annotations.all(CachePut), putting);
  return advised;
}

function labelOf({ type, name }: AdvisedMethod): string {
  return `${type?.name}.${name}`;
}
