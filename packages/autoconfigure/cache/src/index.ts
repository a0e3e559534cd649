export { Cacheable, CacheEvict, CachePut } from './advice/annotations.js';
export { CacheAutoConfiguration } from './cache-auto-configuration.js';
export { CacheProperties } from './cache-properties.js';
export { CacheManager, type CacheManagerOptions } from './caches/cache-manager.js';
export { Cache, type CacheStatistics } from './caches/cache.js';
export { cacheKey } from './caches/keys.js';
export { ConditionalOnRedis, RedisAutoConfiguration } from './redis/redis-auto-configuration.js';
export { RedisClient } from './redis/redis-client.js';
export { RedisProperties } from './redis/redis-properties.js';
