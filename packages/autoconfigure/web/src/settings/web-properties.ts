import { ConfigurationProperties, dataSize, duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { canonicalLocale } from '../http/locale.js';
import { flag, group, timer, urlPath } from './fields.js';

const list = (...fallback: string[]): z.ZodDefault<z.ZodArray<z.ZodString>> => z.array(z.string()).default(fallback);

/** The settings under `boot.web`. */
export class WebProperties extends ConfigurationProperties(
  'boot.web',
  springOnly(
    z.object({
      locale: z
        .string()
        .refine((tag) => canonicalLocale(tag) !== undefined, 'expected a locale such as de or de-AT')
        .optional()
        .describe("The locale of a request that asks for none. It is the process's by default."),
      localeResolver: z
        .enum(['accept-header', 'fixed'])
        .default('accept-header')
        .describe('Whether Accept-Language chooses the locale.'),
      resources: group(
        'Static files.',
        {
          addMappings: flag(true, 'Whether static files are served.'),
          staticLocations: list('classpath:/static/', 'classpath:/public/').describe('The folders of static files.'),
          cache: group(
            'Caching of static files.',
            {
              period: duration('0s', { unit: 's' }).describe('How long a client may keep a file without asking again.'),
            },
            ['cachecontrol', 'use-last-modified'],
          ),
        },
        ['chain'],
      ),
      cors: group('Requests from other origins.', {
        paths: list('/**').describe('The path patterns that these settings apply to.'),
        allowedOrigins: list().describe('The origins that may call, or *. CORS is off without any.'),
        allowedOriginPatterns: list().describe('Origins with wildcards, such as https://*.example.com.'),
        allowedMethods: list('GET', 'HEAD', 'POST').describe('The methods that other origins may use, or *.'),
        allowedHeaders: list('*').describe('The headers that other origins may send.'),
        exposedHeaders: list().describe('The headers of a response that their scripts may read.'),
        allowCredentials: flag(false, 'Whether they may send cookies.'),
        maxAge: duration('30m', { unit: 's' }).describe('How long a browser may keep the answer to a preflight.'),
      }),
    }),
    ['error'],
  ),
) {}

/** The settings under `boot.mvc`. */
export class WebMvcProperties extends ConfigurationProperties(
  'boot.mvc',
  springOnly(
    z.object({
      staticPathPattern: z
        .string()
        .regex(/^(\/[^/*?{}]+)*\/\*\*$/, 'expected a path that ends with /**, such as /assets/**')
        .default('/**')
        .describe('The paths at which static files are served.'),
      async: group('Async handlers.', {
        requestTimeout: timer('0s').describe('How long an async handler may take before it is a 503. 0 is no limit.'),
      }),
    }),
    [
      'contentnegotiation',
      'converters',
      'format',
      'formcontent',
      'hiddenmethod',
      'log-request-details',
      'pathmatch',
      'problemdetails',
      'servlet',
      'throw-exception-if-no-handler-found',
      'view',
      'webjars-path-pattern',
    ],
  ),
) {}

const orUnlimited = (size: number): number => (size < 0 ? Infinity : size);

/** The settings under `boot.servlet.multipart`. */
export class MultipartProperties extends ConfigurationProperties(
  'boot.servlet.multipart',
  springOnly(
    z.object({
      enabled: flag(true, 'Whether uploads are accepted.'),
      maxFileSize: dataSize('1MB').transform(orUnlimited).describe('The most that one file may hold. -1 is no limit.'),
      maxRequestSize: dataSize('10MB').transform(orUnlimited).describe('The most that a whole upload may hold.'),
      maxParts: z.int().positive().default(1000).describe('The most files and fields that an upload may have.'),
    }),
    ['file-size-threshold', 'location', 'resolve-lazily', 'strict-servlet-compliance'],
  ),
) {}

/** The settings under `boot.eta`. */
export class EtaProperties extends ConfigurationProperties(
  'boot.eta',
  z.object({
    prefix: z.string().default('classpath:/templates/').describe("What comes before a view's name in its location."),
    suffix: z.string().default('.eta').describe("What comes after a view's name in its location."),
    cache: flag(true, 'Whether a template is compiled only once.'),
  }),
) {}

/** The settings under `boot.openapi`. */
export class OpenApiProperties extends ConfigurationProperties(
  'boot.openapi',
  z.object({
    enabled: flag(false, 'Whether the OpenAPI document and its reference page are served.'),
    path: urlPath('/v3/api-docs').describe('The path of the document.'),
    referencePath: urlPath('/docs').describe('The path of the reference page.'),
    title: z.string().optional().describe("The title of the API. It is the application's name by default."),
    version: z.string().optional().describe("The version of the API. It is the application's by default."),
    description: z.string().optional().describe('What the API is for.'),
  }),
) {}

/** The settings under `boot.http.clients`. */
export class HttpClientProperties extends ConfigurationProperties(
  'boot.http.clients',
  springOnly(
    z.object({
      readTimeout: timer('30s').describe('How long a call of a RestClient may take, reply included. 0 is no limit.'),
      redirects: z.enum(['follow', 'dont-follow']).default('follow').describe('Whether redirects are followed.'),
    }),
    ['connect-timeout', 'imperative', 'reactive', 'ssl'],
  ),
) {}
