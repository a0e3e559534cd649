import { ConditionalOnRedis, RedisClient } from '@vernal/autoconfigure-cache';
import { applicationKeyPrefix } from '@vernal/autoconfigure-cache/spi';
import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  Environment,
  FactoriesLoader,
} from '@vernal/core';
import { RedisLockStore } from './locks/redis-lock-store.js';
import { TaskLockStore } from './locks/task-lock-store.js';

@AutoConfiguration({ after: ['RedisAutoConfiguration', 'DatabaseTaskLockAutoConfiguration'] })
@ConditionalOnProperty('boot.task.scheduling.lock.store', { havingValue: 'redis', matchIfMissing: true })
export class RedisTaskLockAutoConfiguration {
  @Bean()
  @ConditionalOnRedis()
  @ConditionalOnMissingBean()
  redisTaskLockStore(redis: RedisClient, environment: Environment, factories: FactoriesLoader): TaskLockStore {
    return new RedisLockStore(redis, `${applicationKeyPrefix(environment, factories)}lock:`);
  }
}
