import { ConfigurationProperties, duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { DEFAULT_LEASE, LEASE_RANGE } from './schedule.js';

const lock = z.object({
  store: z
    .enum(['database', 'redis'])
    .optional()
    .describe('Where locks are kept. By default that is the database if there is one, and otherwise Redis.'),
  table: z
    .string()
    .regex(/^([a-z_]\w*\.)?[a-z_]\w*$/i, 'expected a name such as task_locks or jobs.task_locks')
    .default('vernal_task_locks')
    .describe('The table of the locks in the database. It is created if it does not exist.'),
  lease: duration(DEFAULT_LEASE)
    .refine((value) => value >= LEASE_RANGE.least && value <= LEASE_RANGE.most, `expected ${LEASE_RANGE.expected}`)
    .describe('How long a lock outlives a holder that has crashed. A live holder keeps renewing it.'),
});

export class TaskSchedulingProperties extends ConfigurationProperties(
  'boot.task.scheduling',
  springOnly(
    z.object({
      enabled: z.boolean().default(true).describe('Whether scheduled tasks run. They are checked and listed anyway.'),
      lock,
    }),
    ['pool', 'shutdown', 'simple', 'thread-name-prefix'],
  ),
) {}
