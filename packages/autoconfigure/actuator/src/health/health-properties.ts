import { ConfigurationProperties, dataSize, duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { show } from '../endpoint/disclosure.js';
import { accessSettings } from '../endpoint/endpoint-properties.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** The web server's port, or that of the endpoints. */
export type Port = 'server' | 'management';

const presentation = {
  showDetails: show.optional().describe("Who sees the indicators' details. Nobody does by default."),
  showComponents: show.optional().describe("Who sees each indicator's status. It follows show-details if not set."),
  status: z
    .object({
      order: z
        .array(z.string())
        .optional()
        .describe('The statuses, worst first. By default: DOWN, OUT_OF_SERVICE, UP, UNKNOWN.'),
      httpMapping: z
        .record(z.string(), z.int().min(200).max(599))
        .describe('The HTTP status of a health status. DOWN and OUT_OF_SERVICE are 503, and the others 200.'),
    })
    .describe('How statuses are combined and answered.'),
};

const group = springOnly(
  z.object({
    include: z.array(z.string()).optional().describe("The indicators in the group, or '*' for all."),
    exclude: z.array(z.string()).default([]).describe('The indicators that are left out.'),
    additionalPath: z
      .string()
      .regex(
        /^(server|management):\/?[\w.~-]+$/i,
        "expected 'server:' or 'management:' and one segment, as in server:/healthz",
      )
      .optional()
      .describe(
        "One more path for the group: server:/healthz on the web server's port, or management:/healthz on that of the endpoints.",
      ),
    ...presentation,
  }),
  ['roles'],
);

export type GroupSettings = z.output<typeof group>;

/** How health is checked and reported. */
export class HealthEndpointProperties extends ConfigurationProperties(
  'management.endpoint.health',
  springOnly(
    z.object({
      ...accessSettings,
      ...presentation,
      timeout: duration('2s')
        .refine((value) => value > 0 && value <= LONGEST_TIMER, 'expected a duration above 0 and under 24 days')
        .describe('How long an indicator may take before it counts as DOWN.'),
      group: z.record(z.string(), group).describe('Sets of indicators, each served under its name.'),
      validateGroupMembership: z
        .boolean()
        .default(true)
        .describe('Whether the start fails when a group names an indicator that does not exist.'),
      probes: z
        .object({
          enabled: z.boolean().default(true).describe('Whether the groups liveness and readiness exist.'),
          addAdditionalPaths: z
            .boolean()
            .default(false)
            .describe("Whether the probes are also /livez and /readyz on the web server's own port."),
          shutdownDelay: duration('0s')
            .refine((value) => value >= 0 && value <= LONGEST_TIMER, 'expected a duration from 0 to 24 days')
            .describe('How long requests are still served after readiness has dropped at shutdown.'),
        })
        .describe('The liveness and readiness probes.'),
    }),
    ['roles', 'cache', 'logging'],
  ),
) {}

const enabled = z.boolean().optional().describe('Whether the indicator is asked.');

/** Which indicators are asked, by name. */
export class HealthIndicatorProperties extends ConfigurationProperties(
  'management.health',
  z
    .record(z.string(), z.object({ enabled }))
    .describe("The settings of an indicator, by its name. 'defaults' stands for all that starters bring."),
) {}

/** The disk indicator. */
export class DiskSpaceProperties extends ConfigurationProperties(
  'management.health.diskspace',
  z.object({
    enabled,
    path: z.string().default('.').describe('A folder on the disk to watch.'),
    threshold: dataSize('10MB').describe('The free space below which the status is DOWN.'),
  }),
) {}
