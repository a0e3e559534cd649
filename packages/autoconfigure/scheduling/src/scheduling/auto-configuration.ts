import {
  ApplicationContext,
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Inject,
} from '@vernal/core';
import { TaskLockStore } from '../locks/task-lock-store.js';
import { TaskSchedulingProperties } from './properties.js';
import { ScheduledMethods } from './scheduled-methods.js';
import { TaskScheduler } from './task-scheduler.js';

@AutoConfiguration()
@EnableConfigurationProperties(TaskSchedulingProperties)
export class TaskSchedulingAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  taskScheduler(
    { enabled, lock }: TaskSchedulingProperties,
    @Inject(TaskLockStore, { optional: true }) lockStore: TaskLockStore | undefined,
  ): TaskScheduler {
    return new TaskScheduler({ enabled, lockStore, lease: lock.lease });
  }

  @Bean()
  scheduledMethods(context: ApplicationContext, scheduler: TaskScheduler): ScheduledMethods {
    return new ScheduledMethods(context, scheduler);
  }
}
