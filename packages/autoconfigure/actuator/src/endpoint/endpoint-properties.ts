import { ConfigurationProperties, deprecated } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';

export const ACCESS_LEVELS = ['none', 'read-only', 'unrestricted'] as const;

export type Access = (typeof ACCESS_LEVELS)[number];

/** A path such as `/manage`, bound without its final slash. */
export const basePath = z
  .string()
  .regex(/^(\/[\w.~-]+)*\/?$/, "expected a path such as /manage, which starts with '/'")
  .transform((path) => path.replace(/\/$/, ''));

/** The settings that every endpoint has under `management.endpoint.ID`. */
export const accessSettings = {
  access: z.enum(ACCESS_LEVELS).optional().describe('Which of its operations exist: none, the reading ones, or all.'),
  enabled: deprecated(z.boolean(), 'management.endpoint.ID.access')
    .optional()
    .describe('The older form of access: false is none, and true is unrestricted.'),
};

/** Which endpoints are served, and where. */
export class EndpointsProperties extends ConfigurationProperties(
  'management.endpoints',
  springOnly(
    z.object({
      access: z
        .object({
          default: z.enum(ACCESS_LEVELS).optional().describe("An endpoint's access unless it has its own."),
          maxPermitted: z.enum(ACCESS_LEVELS).default('unrestricted').describe('The most that any endpoint allows.'),
        })
        .describe('Which operations exist.'),
      enabledByDefault: deprecated(z.boolean(), 'management.endpoints.access.default')
        .optional()
        .describe('The older form of access.default.'),
      web: springOnly(
        z.object({
          basePath: basePath.prefault('/actuator').describe('The path that the endpoints are under.'),
          pathMapping: z
            .record(z.string(), z.string().regex(/^\/?[\w.~-]+(\/[\w.~-]+)*$/, 'expected a path such as status'))
            .describe("Another path for an endpoint, by the endpoint's id."),
          exposure: z
            .object({
              include: z.array(z.string()).default(['health']).describe("The endpoints to serve, or '*' for all."),
              exclude: z.array(z.string()).default([]).describe('The endpoints not to serve, even if included.'),
            })
            .describe('Which endpoints are served.'),
          discovery: z
            .object({ enabled: z.boolean().default(true).describe('Whether the base path lists the endpoints.') })
            .describe('The list of endpoints.'),
        }),
        ['cors'],
      ).describe('How the endpoints are served.'),
    }),
    ['jmx', 'jackson', 'migrate-legacy-ids'],
  ),
) {}

/** The access to each endpoint, by its id. */
export class EndpointAccessProperties extends ConfigurationProperties(
  'management.endpoint',
  z
    .record(z.string(), springOnly(z.object(accessSettings), ['cache', 'roles']))
    .describe('The settings of an endpoint, by its id.'),
) {}
