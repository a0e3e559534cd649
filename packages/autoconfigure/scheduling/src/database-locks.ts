import { DatabaseSchema, SqlClient } from '@vernal/autoconfigure-datasource';
import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
} from '@vernal/core';
import { DatabaseLockStore } from './locks/database-lock-store.js';
import { TaskLockStore } from './locks/task-lock-store.js';
import { TaskSchedulingProperties } from './scheduling/properties.js';

@AutoConfiguration({ after: 'DataSourceAutoConfiguration' })
@ConditionalOnProperty('boot.task.scheduling.lock.store', { havingValue: 'database', matchIfMissing: true })
@ConditionalOnBean(DatabaseSchema)
@EnableConfigurationProperties(TaskSchedulingProperties)
export class DatabaseTaskLockAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  databaseTaskLockStore(client: SqlClient, schema: DatabaseSchema, { lock }: TaskSchedulingProperties): TaskLockStore {
    return new DatabaseLockStore(client, schema, lock.table);
  }
}
