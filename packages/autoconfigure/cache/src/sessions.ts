import { createHash } from 'node:crypto';
import { ResponseStatusError } from '@vernal/autoconfigure-web';
import { SessionStore } from '@vernal/autoconfigure-web/spi';
import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
  Environment,
  FactoriesLoader,
} from '@vernal/core';
import { applicationKeyPrefix, RedisAutoConfiguration } from './redis/redis-auto-configuration.js';
import { RedisClient } from './redis/redis-client.js';
import { SessionProperties } from './session-properties.js';

/** Of the keys and the values alike; docs/cache.md describes them. */
const FORMAT = 'v1';

class RedisSessionStore extends SessionStore {
  constructor(
    private readonly redis: RedisClient,
    private readonly namespace: string,
  ) {
    super();
  }

  async get(id: string): Promise<string | undefined> {
    return (await replyTo(this.redis.get(this.#keyOf(id)))) ?? undefined;
  }

  async set(id: string, data: string, timeToLive: number): Promise<void> {
    await replyTo(this.redis.set(this.#keyOf(id), data, 'PX', Math.ceil(timeToLive)));
  }

  async touch(id: string, timeToLive: number): Promise<void> {
    await replyTo(this.redis.pexpire(this.#keyOf(id), Math.ceil(timeToLive)));
  }

  async delete(id: string): Promise<void> {
    await replyTo(this.redis.del(this.#keyOf(id)));
  }

  // The id is a credential, and keys show in listings, slow logs and backups.
  #keyOf(id: string): string {
    return `${this.namespace}:${FORMAT}:${createHash('sha256').update(id).digest('hex')}`;
  }
}

// Unlike a cache, a session has nothing to fall back on: an empty one would log its user out.
function replyTo<T>(command: Promise<T>): Promise<T> {
  return command.catch((cause: unknown) => {
    throw new ResponseStatusError(503, 'The session store is unavailable.', { cause });
  });
}

/** Keeps the web starter's sessions in Redis, so that every instance sees them. */
@AutoConfiguration({ after: RedisAutoConfiguration, before: 'WebAutoConfiguration' })
@EnableConfigurationProperties(SessionProperties)
export class RedisSessionAutoConfiguration {
  @Bean()
  @ConditionalOnProperty('boot.session.store-type', { havingValue: 'redis' })
  @ConditionalOnMissingBean()
  redisSessionStore(
    client: RedisClient,
    { redis }: SessionProperties,
    environment: Environment,
    factories: FactoriesLoader,
  ): SessionStore {
    return new RedisSessionStore(client, redis.namespace ?? `${applicationKeyPrefix(environment, factories)}session`);
  }
}
