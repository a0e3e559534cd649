import { ConfigurationProperties } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';

export class SessionProperties extends ConfigurationProperties(
  'boot.session',
  z.object({
    storeType: z.enum(['memory', 'redis']).default('memory').describe('Where HTTP sessions are kept.'),
    redis: springOnly(
      z.object({
        namespace: z
          .string()
          .min(1)
          .optional()
          .describe("What the sessions' keys start with. By default the application's name and :session."),
      }),
      ['cleanup-cron', 'configure-action', 'flush-mode', 'repository-type', 'save-mode'],
    )
      .prefault({})
      .describe('Settings of the Redis session store.'),
  }),
) {}
