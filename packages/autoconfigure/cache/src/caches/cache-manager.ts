import { type Fault, VernalError } from '@vernal/core';
import { didYouMean } from '@vernal/core/spi';
import { Cache } from './cache.js';
import type { CacheLimits, CacheProvider } from './store.js';
import { type CacheTransactions, NoTransactions } from './transactions.js';

export const DEFAULT_LIMITS: CacheLimits = { maxSize: 10_000, timeToLive: 0 };

export interface CacheManagerOptions {
  /** The only caches that there are. Without it a cache is made when it is first asked for. */
  readonly cacheNames?: readonly string[] | undefined;
  readonly limitsOf?: (cacheName: string) => CacheLimits;
  /** The bean of this type. Without it, changes do not wait for commits. */
  readonly transactions?: CacheTransactions | undefined;
}

/** The application's caches, by name. */
export class CacheManager {
  readonly #caches = new Map<string, Cache>();
  readonly #options: CacheManagerOptions;

  constructor(
    readonly provider: CacheProvider,
    options: CacheManagerOptions = {},
  ) {
    this.#options = options;
    for (const name of options.cacheNames ?? []) this.getCache(name);
  }

  /** The caches that exist so far. */
  get cacheNames(): string[] {
    return [...this.#caches.keys()];
  }

  getCache<Value = unknown>(name: string): Cache<Value> {
    let cache = this.#caches.get(name);
    if (!cache) {
      const { cacheNames, limitsOf, transactions = new NoTransactions() } = this.#options;
      if (cacheNames && !cacheNames.includes(name)) throw new VernalError(unknownCacheFault(name, cacheNames));
      const limits = limitsOf?.(name) ?? DEFAULT_LIMITS;
      cache = new Cache(name, limits, this.provider.createStore(name, limits), transactions);
      this.#caches.set(name, cache);
    }
    return cache as Cache<Value>;
  }
}

export function unknownCacheFault(name: string, known: readonly string[]): Fault {
  return {
    code: 'CACHE_UNKNOWN',
    description: `The cache '${name}' is not among those of boot.cache.cache-names: ${known.join(', ')}.`,
    action: `${didYouMean(name, known)}Use one of those, or add it to the list.`,
  };
}
