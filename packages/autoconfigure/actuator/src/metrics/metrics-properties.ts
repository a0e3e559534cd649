import { ConfigurationProperties, duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';

/** Which metrics are reported, and how. */
export class MetricsProperties extends ConfigurationProperties(
  'management.metrics',
  springOnly(
    z.object({
      tags: z
        .record(
          z.string().regex(/^[a-zA-Z][\w.-]*$/, 'expected a name of letters, digits, dots and dashes'),
          z.string(),
        )
        .describe('Labels for every metric, such as the name of the application.'),
      enable: z
        .record(z.string(), z.boolean())
        .describe("Whether the metrics whose names begin like this are reported. The longest match wins, then 'all'."),
      distribution: springOnly(
        z.object({
          slo: z
            .record(z.string(), z.array(duration()).min(1))
            .describe("The bounds of the buckets of the timers whose names begin like this, or of 'all'."),
        }),
        [
          'percentiles',
          'percentiles-histogram',
          'minimum-expected-value',
          'maximum-expected-value',
          'expiry',
          'buffer-length',
        ],
      ).describe('The histograms of timers.'),
    }),
    ['web', 'data', 'export', 'system', 'mongo', 'observations', 'use-global-registry'],
  ),
) {}
