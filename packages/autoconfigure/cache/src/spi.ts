// For a store of your own, and for starters that build on the Redis client.

export type { Eventual } from './caches/eventual.js';
export { textOfKey } from './caches/keys.js';
export {
  type CacheLimits,
  CacheProvider,
  type CacheStore,
  type Claim,
  Entry,
  type Key,
  type Reservation,
} from './caches/store.js';
export { type CacheTransaction, CacheTransactions } from './caches/transactions.js';
export { applicationKeyPrefix } from './redis/redis-auto-configuration.js';
export { MemoryCacheProvider } from './stores/memory-store.js';
