import { AutoConfiguration, ConditionalOnBean, Import } from '@vernal/core';
import { DataSource } from '@vernal/autoconfigure-datasource';
import { DbHealthIndicator, MigrationsEndpoint, PoolMetrics } from './integrations/database.js';

/** The health of the databases, the metrics of their pools, and their migrations. */
@AutoConfiguration({ after: ['DataSourceAutoConfiguration', 'MetricsAutoConfiguration'] })
@ConditionalOnBean(DataSource)
@Import(DbHealthIndicator, PoolMetrics, MigrationsEndpoint)
export class DataSourceActuatorAutoConfiguration {}
