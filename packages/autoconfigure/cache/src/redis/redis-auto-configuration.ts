import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  defineCondition,
  EnableConfigurationProperties,
  type Environment,
  type FactoriesLoader,
  Lazy,
  match,
  noMatch,
  ResourceLoader,
} from '@vernal/core';
import { connect } from './connect.js';
import { RedisClient } from './redis-client.js';
import { REDIS_KEYS, RedisProperties } from './redis-properties.js';

/** The first `boot.data.redis.*` key that has a value. `REDIS_URL` counts as one. */
export function redisSettingIn(environment: Environment): string | undefined {
  return REDIS_KEYS.find((key) => environment.getProperty(key)?.trim());
}

/** Holds if the application uses Redis: it has settings for it, asks for it, or defines its own client. */
export const ConditionalOnRedis = defineCondition({
  name: 'ConditionalOnRedis',
  matches: ({ environment, registry }) => {
    const key =
      redisSettingIn(environment) ??
      ['boot.cache.type', 'boot.session.store-type'].find(
        (each) => environment.getProperty(each)?.trim().toLowerCase() === 'redis',
      );
    if (key) return match(`${key} asks for Redis`);
    const own = registry.ofType(RedisClient).find(({ source }) => !source.includes(RedisAutoConfiguration.name));
    return own
      ? match(`the bean '${own.name}' is a Redis client`)
      : noMatch('boot.data.redis.* and REDIS_URL are not set');
  },
});

/** What the application's keys start with, so that applications can share a server. */
export function applicationKeyPrefix(environment: Environment, factories: FactoriesLoader): string {
  return `${environment.getProperty('boot.application.name') ?? factories.installation.application.name}:`;
}

@AutoConfiguration()
@EnableConfigurationProperties(RedisProperties)
export class RedisAutoConfiguration {
  @Bean({ type: RedisClient })
  @ConditionalOnMissingBean()
  @Lazy()
  redisClient(properties: RedisProperties, resources: ResourceLoader): Promise<RedisClient> {
    return connect(properties, resources);
  }
}
