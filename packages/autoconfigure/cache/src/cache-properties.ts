import { ConfigurationProperties, duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { DEFAULT_LIMITS } from './caches/cache-manager.js';
import type { CacheLimits } from './caches/store.js';
import { deadline } from './redis/redis-properties.js';

// lru-cache reserves room for its most entries at once.
const maxSize = z.int().min(1).max(10_000_000);
const timeToLive = duration().refine((ms) => ms >= 0, 'expected a duration of 0 or more');

export class CacheProperties extends ConfigurationProperties(
  'boot.cache',
  springOnly(
    z.object({
      type: z
        .enum(['memory', 'redis', 'none', 'simple', 'caffeine'])
        .optional()
        .describe('Where entries are kept: redis if Redis has settings, else memory. simple and caffeine mean memory.'),
      cacheNames: z
        .array(z.string().min(1))
        .default([])
        .describe('The only caches that there are. By default any name makes one.'),
      maxSize: maxSize.default(DEFAULT_LIMITS.maxSize).describe('The most entries in each cache.'),
      timeToLive: timeToLive
        .default(DEFAULT_LIMITS.timeToLive)
        .describe('How long an entry lasts after it is written; 0 for no limit.'),
      caches: z
        .record(
          z.string(),
          z.object({
            maxSize: maxSize.optional().describe('The most entries in this cache.'),
            timeToLive: timeToLive.optional().describe('How long an entry of this cache lasts; 0 for no limit.'),
          }),
        )
        .default({})
        .describe('The settings of single caches, by name.'),
      redis: springOnly(
        z.object({
          keyPrefix: z
            .string()
            .optional()
            .describe("What every key starts with. By default the application's name and a colon."),
          timeToLive: timeToLive.optional().describe('Replaces boot.cache.time-to-live when the store is Redis.'),
          timeout: deadline('250ms').describe('How long a call waits for Redis before it goes to the method.'),
        }),
        ['cache-null-values', 'enable-statistics', 'use-key-prefix'],
      )
        .prefault({})
        .describe('Settings of the Redis store.'),
    }),
    ['caffeine', 'jcache', 'infinispan', 'couchbase'],
  ),
) {}

/** A variable's name has lost the case and the dashes of the cache's. */
export function relaxedName(name: string): string {
  return name.replace(/[-_.]/g, '').toLowerCase();
}

export function limitsOf(cacheName: string, properties: CacheProperties, store: string): CacheLimits {
  const own = Object.entries(properties.caches)
    .filter(([name]) => relaxedName(name) === relaxedName(cacheName))
    .map(([, settings]) => settings);
  const levels: Partial<CacheLimits>[] = [...own, store === 'redis' ? properties.redis : {}];
  const pick = (limit: keyof CacheLimits): number =>
    levels.find((level) => level[limit] !== undefined)?.[limit] ?? properties[limit];
  return { maxSize: pick('maxSize'), timeToLive: Math.ceil(pick('timeToLive')) };
}
