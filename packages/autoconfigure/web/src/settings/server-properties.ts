import { ConfigurationProperties, dataSize, duration } from '@vernal/core';
import { springOnly, tlsSchema } from '@vernal/core/spi';
import * as z from 'zod';
import { above0, flag, group, timer } from './fields.js';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

const compression = group(
  'Compression of responses.',
  {
    enabled: flag(false, 'Whether responses are compressed.'),
    mimeTypes: z
      .array(z.string())
      .default([
        'text/html',
        'text/xml',
        'text/plain',
        'text/css',
        'text/javascript',
        'application/javascript',
        'application/json',
        'application/xml',
      ])
      .describe('The media types that are compressed.'),
    minResponseSize: dataSize('2KB').describe('The smallest response that is compressed.'),
  },
  ['excluded-user-agents'],
);

const encoding = group(
  'Character encoding.',
  {
    charset: z
      .string()
      .refine(isCharset, 'expected a charset such as UTF-8, ISO-8859-1 or GBK')
      .default('UTF-8')
      .describe('The charset of a request body that names none.'),
    force: flag(false, 'The default of force-request and force-response.'),
    forceRequest: z.boolean().optional().describe('Whether the charset overrules the one that a request names.'),
    forceResponse: z.boolean().optional().describe('Whether text responses are in the charset, and not in UTF-8.'),
  },
  ['enabled', 'mapping'],
);

const session = group(
  'Sessions.',
  {
    timeout: above0(duration('30m', { unit: 's' })).describe('How long an unused session lasts.'),
    maxMemory: above0(dataSize('32MB')).describe('The size of the memory store. The least used sessions leave first.'),
    cookie: group('The session cookie.', {
      name: z.string().regex(TOKEN, 'expected a cookie name').default('SESSION').describe('The name of the cookie.'),
      path: z.string().optional().describe('The path of the cookie. It is the context path by default.'),
      domain: z.string().optional().describe('The domain of the cookie.'),
      httpOnly: flag(true, 'Whether the cookie is hidden from scripts.'),
      secure: z.boolean().optional().describe('Whether the cookie needs HTTPS. By default, if the request came by it.'),
      sameSite: z.enum(['lax', 'strict', 'none']).default('lax').describe('The SameSite attribute of the cookie.'),
      maxAge: duration(undefined, { unit: 's' })
        .optional()
        .describe('How long the browser keeps the cookie. By default, until it closes.'),
    }),
  },
  ['persistent', 'store-dir', 'tracking-modes'],
);

const contextPath = z
  .string()
  .regex(/^(\/[^/?#%;\s]+)*\/?$/, 'expected a path that starts with a slash, such as /shop')
  .transform((path) => path.replace(/\/$/, ''))
  .prefault('');

/** The settings under `server`. */
export class ServerProperties extends ConfigurationProperties(
  'server',
  springOnly(
    z.object({
      port: z.int().min(-1).max(65_535).default(8080).describe('The port. 0 picks a free one, and -1 opens none.'),
      address: z.string().optional().describe('The address to listen on. All of them by default.'),
      shutdown: z
        .enum(['graceful', 'immediate'])
        .default('graceful')
        .describe('Whether a shutdown waits for the requests in flight.'),
      streamShutdownTimeout: timer('3s').describe('How long a shutdown waits for an NDJSON or event stream to end.'),
      maxHttpRequestHeaderSize: above0(dataSize('8KB')).describe('The most that the headers of a request may hold.'),
      maxHttpRequestBodySize: above0(dataSize('1MB')).describe('The most that a body may hold, uploads apart.'),
      connectionTimeout: timer('60s').describe('How long a client may take to send its headers. 0 is no limit.'),
      requestTimeout: timer('5m').describe('How long a client may take to send a whole request. 0 is no limit.'),
      keepAliveTimeout: timer('72s').describe('How long an idle connection stays open. 0 is no limit.'),
      forwardHeadersStrategy: z
        .enum(['none', 'native', 'framework'])
        .default('none')
        .describe('With native or framework, Forwarded and X-Forwarded-* headers from a trusted proxy are believed.'),
      trustedProxies: z
        .array(z.string())
        .default(['loopback', 'linklocal', 'uniquelocal'])
        .describe('The addresses, CIDR ranges or named ranges whose forwarded headers are believed.'),
      ssl: tlsSchema.describe('TLS.'),
      compression,
      http2: group('HTTP/2.', { enabled: flag(false, 'Whether HTTP/2 is served beside HTTP/1.1.') }),
      accesslog: group('The access log.', { enabled: flag(false, 'Whether each request is logged by vernal.access.') }),
      requestId: group('Request ids.', {
        enabled: flag(false, 'Whether each request has an id, in its response and on its log lines.'),
        header: z
          .string()
          .regex(TOKEN, 'expected a header name')
          .default('X-Request-Id')
          .describe('The header that carries the id, in and out.'),
      }),
      error: group(
        'Error pages.',
        { whitelabel: group('The built-in page.', { enabled: flag(true, 'Whether browsers get the built-in page.') }) },
        [
          'path',
          'include-message',
          'include-stacktrace',
          'include-exception',
          'include-binding-errors',
          'include-path',
        ],
      ),
      servlet: group(
        'The application within the server.',
        { contextPath: contextPath.describe('The path below which everything is served.'), encoding, session },
        ['application-display-name', 'context-parameters', 'jsp', 'register-default-servlet'],
      ),
    }),
    ['tomcat', 'jetty', 'undertow', 'netty', 'reactive', 'mime-mappings', 'server-header'],
  ),
) {}

function isCharset(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}
