import {
  AutoConfiguration,
  attribute,
  Bean,
  ConditionalOnMissingBean,
  defineCondition,
  EnableConfigurationProperties,
  Environment,
  FactoriesLoader,
  type Fault,
  getLogger,
  Inject,
} from '@vernal/core';
import { didYouMean, PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import * as z from 'zod';
import { CacheAdvisor, CacheChangeAdvisor } from './advice/cache-advisor.js';
import { annotationFaults, cachedMethodsIn, cacheNamesOn, synchronousMethodFault } from './advice/cached-methods.js';
import { CacheProperties, limitsOf, relaxedName } from './cache-properties.js';
import { CacheManager } from './caches/cache-manager.js';
import { CacheProvider } from './caches/store.js';
import { CacheTransactions } from './caches/transactions.js';
import { applicationKeyPrefix, RedisAutoConfiguration, redisSettingIn } from './redis/redis-auto-configuration.js';
import { RedisClient } from './redis/redis-client.js';
import { MemoryCacheProvider } from './stores/memory-store.js';
import { NoCacheProvider } from './stores/no-store.js';

const log = getLogger('vernal.cache');

type CacheType = 'memory' | 'redis' | 'none';

function chosenType(environment: Environment): { type: CacheType; reason: string } {
  const given = environment.getProperty('boot.cache.type')?.trim().toLowerCase();
  // A value that is no type is reported when the properties are bound.
  if (given)
    return { type: given === 'redis' || given === 'none' ? given : 'memory', reason: `boot.cache.type is '${given}'` };
  const key = redisSettingIn(environment);
  return key
    ? { type: 'redis', reason: `${key} is set` }
    : { type: 'memory', reason: 'boot.cache.type, boot.data.redis.* and REDIS_URL are not set' };
}

const ConditionalOnCacheType = defineCondition({
  name: 'ConditionalOnCacheType',
  attributes: { value: attribute.required<CacheType>() },
  value: 'value',
  matches: ({ environment }, { value }) => {
    const { type, reason } = chosenType(environment);
    return { matched: type === value, reason };
  },
});

function fixedNames(names: readonly string[]): readonly string[] | undefined {
  return names.length > 0 ? names : undefined;
}

@AutoConfiguration({ after: RedisAutoConfiguration })
@EnableConfigurationProperties(CacheProperties)
export class CacheAutoConfiguration {
  @Bean()
  @ConditionalOnCacheType('memory')
  @ConditionalOnMissingBean(CacheProvider, CacheManager)
  memoryCacheProvider(): CacheProvider {
    return new MemoryCacheProvider();
  }

  @Bean({ type: CacheProvider })
  @ConditionalOnCacheType('redis')
  @ConditionalOnMissingBean(CacheProvider, CacheManager)
  async redisCacheProvider(
    client: RedisClient,
    { redis }: CacheProperties,
    environment: Environment,
    factories: FactoriesLoader,
  ): Promise<CacheProvider> {
    const { RedisCacheProvider } = await import('./stores/redis-store.js');
    const keyPrefix = redis.keyPrefix ?? applicationKeyPrefix(environment, factories);
    return new RedisCacheProvider(client, { keyPrefix, timeout: redis.timeout });
  }

  @Bean()
  @ConditionalOnCacheType('none')
  @ConditionalOnMissingBean(CacheProvider, CacheManager)
  noCacheProvider(): CacheProvider {
    return new NoCacheProvider();
  }

  @Bean()
  @ConditionalOnMissingBean()
  cacheManager(
    provider: CacheProvider,
    properties: CacheProperties,
    @Inject(CacheTransactions, { optional: true }) transactions?: CacheTransactions,
  ): CacheManager {
    return new CacheManager(provider, {
      cacheNames: fixedNames(properties.cacheNames),
      limitsOf: (name) => limitsOf(name, properties, provider.name),
      transactions,
    });
  }

  @Bean()
  cacheAdvisor(caches: CacheManager): CacheAdvisor {
    return new CacheAdvisor(caches);
  }

  @Bean()
  cacheChangeAdvisor(caches: CacheManager): CacheChangeAdvisor {
    return new CacheChangeAdvisor(caches);
  }

  @PlanCheck()
  static *checkAnnotations({ registry, environment }: PlanCheckContext): Generator<Fault> {
    const methods = cachedMethodsIn(registry);
    const { cacheNames, caches } = environment.bind(CacheProperties.prefix, namesOnly);
    for (const method of methods) {
      yield* annotationFaults(method, fixedNames(cacheNames));
      if (registry.get('redisCacheProvider') && !method.isAsync && !method.isStatic)
        yield synchronousMethodFault(method, 'Redis');
    }
    warnOfSlips(Object.keys(caches), [...methods.flatMap(cacheNamesOn), ...cacheNames]);
  }
}

// Faults in the other settings must not keep these checks out of the report.
const namesOnly = z.object({
  cacheNames: z.array(z.string()).default([]),
  caches: z.record(z.string(), z.unknown()).default({}),
});

// Code may ask for any cache later, so only a near miss is evidence.
function warnOfSlips(configured: readonly string[], used: readonly string[]): void {
  for (const name of configured) {
    const hint = used.some((each) => relaxedName(each) === relaxedName(name)) ? '' : didYouMean(name, used);
    if (hint) log.warn(`boot.cache.caches has settings for '${name}', which no annotation uses. ${hint.trim()}`);
  }
}
