import { Component, ConditionalOnBean, ConditionalOnMissingBean, InjectAll, Lazy } from '@vernal/core';
import { type Cache, CacheManager, ConditionalOnRedis, RedisClient } from '@vernal/autoconfigure-cache';
import { DeleteOperation, Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { EndpointRequestError, type OperationRequest } from '../endpoint/operation.js';
import { type Health, HealthIndicator } from '../health/health-indicator.js';
import { MeterRegistry } from '../metrics/meter-registry.js';
import { ConditionalOnMetrics } from '../metrics/metrics-auto-configuration.js';

type Managers = ReadonlyMap<string, CacheManager>;

interface ManagedCache {
  readonly cache: Cache;
  readonly cacheManager: string;
  readonly target: string;
}

function cachesOf(managers: Managers): ManagedCache[] {
  return [...managers].flatMap(([cacheManager, manager]) =>
    manager.cacheNames.map((name) => ({ cache: manager.getCache(name), cacheManager, target: manager.provider.name })),
  );
}

/** `redis`, in an application that uses it. */
@Component()
@ConditionalOnRedis()
@ConditionalOnBean(RedisClient)
@ConditionalOnMissingBean({ name: 'redisHealthIndicator' })
export class RedisHealthIndicator extends HealthIndicator {
  constructor(private readonly redis: RedisClient) {
    super();
  }

  async health(): Promise<Health> {
    await this.redis.ping();
    // A managed server may forbid INFO, and is healthy all the same.
    const server = await this.redis.info('server').catch(() => '');
    return { status: 'UP', details: { version: /^redis_version:(\S+)/m.exec(server)?.[1] ?? 'unknown' } };
  }
}

@Component()
@Lazy(false)
@ConditionalOnMetrics()
export class CacheMetrics {
  constructor(meters: MeterRegistry, @InjectAll(CacheManager, { as: 'map' }) managers: Managers) {
    const readings = () =>
      cachesOf(managers).map(({ cache, cacheManager }) => ({
        labels: { cache: cache.name, cache_manager: cacheManager },
        ...cache.statistics,
      }));
    const labelNames = ['cache', 'cache_manager'] as const;
    meters.counter('cache.gets', {
      help: 'The look-ups, by whether they found a value.',
      labelNames: [...labelNames, 'result'],
      read: () =>
        readings().flatMap(({ labels, hits, misses }) => [
          [{ ...labels, result: 'hit' }, hits] as const,
          [{ ...labels, result: 'miss' }, misses] as const,
        ]),
    });
    for (const statistic of ['puts', 'evictions'] as const) {
      meters.counter(`cache.${statistic}`, {
        help: `The ${statistic} of this process.`,
        labelNames,
        read: () => readings().map((each) => [each.labels, each[statistic]] as const),
      });
    }
  }
}

/** `/actuator/caches`: lists the caches, and clears them. */
@Endpoint('caches')
export class CachesEndpoint {
  constructor(@InjectAll(CacheManager, { as: 'map' }) private readonly managers: Managers) {}

  @ReadOperation()
  all(): object {
    const describe = ({ cacheNames, provider }: CacheManager): object => ({
      caches: new Map(cacheNames.map((name) => [name, { target: provider.name }])),
    });
    return { cacheManagers: new Map([...this.managers].map(([name, manager]) => [name, describe(manager)])) };
  }

  @ReadOperation('/{cache}')
  one(request: OperationRequest<'cache'>): object {
    const { cache, cacheManager, target } = this.#find(request);
    return { name: cache.name, cacheManager, target };
  }

  @DeleteOperation()
  async clearAll(): Promise<void> {
    for (const { cache } of cachesOf(this.managers)) await cache.clear();
  }

  @DeleteOperation('/{cache}')
  async clear(request: OperationRequest<'cache'>): Promise<void> {
    await this.#find(request).cache.clear();
  }

  #find({ selectors, query }: OperationRequest<'cache'>): ManagedCache {
    const [found, another] = cachesOf(this.managers).filter(
      ({ cache, cacheManager }) =>
        cache.name === selectors.cache && cacheManager === (query.get('cacheManager') ?? cacheManager),
    );
    if (!found) throw new EndpointRequestError(404, `There is no cache '${selectors.cache}'.`);
    if (another)
      throw new EndpointRequestError(
        400,
        `Several managers have this cache. Add ?cacheManager=${found.cacheManager}, or another.`,
      );
    return found;
  }
}
