import {
  ApplicationContext,
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConfigurationProperties,
  EnableConfigurationProperties,
  InjectAll,
} from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { AsyncAdvisor } from './async.js';
import { ExecutorDrain } from './executor-drain.js';
import { TaskDecorator } from './task-decorator.js';
import { DEFAULT_QUEUE_CAPACITY, TaskExecutor } from './task-executor.js';

const pool = z
  .object({
    coreSize: z
      .int()
      .min(1)
      .optional()
      .describe('How many tasks run at once: 8 by default, or max-size if that is less.'),
    maxSize: z
      .int()
      .min(1)
      .optional()
      .describe('How many tasks may run at once while the queue is full. It is core-size by default.'),
    queueCapacity: z
      .int()
      .min(0)
      .default(DEFAULT_QUEUE_CAPACITY)
      .describe('How many tasks may wait. A further one is rejected.'),
  })
  .refine(({ coreSize = 1, maxSize = Infinity }) => maxSize >= coreSize, {
    path: ['maxSize'],
    message: 'expected at least core-size',
  });

export class TaskExecutionProperties extends ConfigurationProperties(
  'boot.task.execution',
  springOnly(z.object({ pool: springOnly(pool, ['allow-core-thread-timeout', 'keep-alive', 'shutdown']) }), [
    'mode',
    'propagate-context',
    'shutdown',
    'simple',
    'thread-name-prefix',
  ]),
) {}

@AutoConfiguration()
@EnableConfigurationProperties(TaskExecutionProperties)
export class TaskExecutionAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  applicationTaskExecutor(
    properties: TaskExecutionProperties,
    @InjectAll(TaskDecorator) decorators: TaskDecorator[],
  ): TaskExecutor {
    return new TaskExecutor({ ...properties.pool, decorators });
  }

  @Bean()
  executorDrain(@InjectAll(TaskExecutor) executors: TaskExecutor[]): ExecutorDrain {
    return new ExecutorDrain(executors);
  }

  @Bean()
  asyncAdvisor(context: ApplicationContext): AsyncAdvisor {
    return new AsyncAdvisor(context);
  }
}
