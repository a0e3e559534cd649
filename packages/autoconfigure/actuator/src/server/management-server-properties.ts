import { ConfigurationProperties, type Environment } from '@vernal/core';
import { springOnly, tlsSchema } from '@vernal/core/spi';
import * as z from 'zod';
import { basePath } from '../endpoint/endpoint-properties.js';

/** A port of their own for the endpoints. */
export class ManagementServerProperties extends ConfigurationProperties(
  'management.server',
  springOnly(
    z.object({
      port: z
        .int()
        .min(-1)
        .max(65_535)
        .optional()
        .describe(
          "The port of the endpoints: 0 picks a free one, and -1 serves none. It is the web server's if not set.",
        ),
      address: z
        .string()
        .optional()
        .describe('The address that this port is bound to. It is server.address if not set.'),
      basePath: basePath.prefault('').describe('A prefix for every path on this port.'),
      ssl: tlsSchema.describe('TLS on this port. If none of it is set, server.ssl applies.'),
    }),
    ['add-application-context-header', 'tomcat', 'jetty', 'undertow'],
  ),
) {}

/** Whether the endpoints are left to the application's web server. Two ports of 0 are two ports. */
export function sharesWebServer({ port }: ManagementServerProperties, environment: Environment): boolean {
  return port === undefined || (port > 0 && port === Number(environment.getProperty('server.port', '8080')));
}
