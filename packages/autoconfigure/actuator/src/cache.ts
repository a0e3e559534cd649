import { AutoConfiguration, Import } from '@vernal/core';
import { CacheMetrics, CachesEndpoint, RedisHealthIndicator } from './integrations/caches.js';

/** The health of Redis, and the caches with their metrics. */
@AutoConfiguration({ after: ['CacheAutoConfiguration', 'RedisAutoConfiguration', 'MetricsAutoConfiguration'] })
@Import(RedisHealthIndicator, CacheMetrics, CachesEndpoint)
export class CacheActuatorAutoConfiguration {}
