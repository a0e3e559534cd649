import type { Fault } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';
import { CrossOrigin } from '../controller/annotations.js';
import type { HandlerMethod } from '../controller/handler-methods.js';
import { after } from '../http/handler.js';
import { ResponseStatusError } from '../http/problem.js';
import type { WebRequest } from '../http/web-request.js';
import { WebResponse } from '../http/web-response.js';
import { pathMatcher } from '../routing/path-pattern.js';
import type { WebProperties } from '../settings/web-properties.js';
import type { Recover, Stage } from './stage.js';

/** What other origins may do. In each list, `*` allows everything. */
export interface CorsConfiguration {
  readonly allowedOrigins?: readonly string[];
  /** Such as `https://*.example.com`. */
  readonly allowedOriginPatterns?: readonly string[];
  /** GET, HEAD and POST by default. */
  readonly allowedMethods?: readonly string[];
  /** All by default. */
  readonly allowedHeaders?: readonly string[];
  readonly exposedHeaders?: readonly string[];
  readonly allowCredentials?: boolean;
  /** In milliseconds. */
  readonly maxAge?: number;
}

/** A bean that takes the place of `boot.web.cors`. A handler's `@CrossOrigin` still comes first. */
export abstract class CorsConfigurationSource extends ExtensionPoint {
  abstract corsConfigurationOf(request: WebRequest): CorsConfiguration | undefined;
}

type Lookup = (request: WebRequest, method: string) => CorsConfiguration | undefined;

export function corsOfProperties(cors: WebProperties['cors']): Lookup | undefined {
  if (cors.allowedOrigins.length + cors.allowedOriginPatterns.length === 0) return undefined;
  const applies = pathMatcher(cors.paths);
  return ({ path }) => (applies(path) ? cors : undefined);
}

/** The `@CrossOrigin` of a method, added to that of its class. */
export function corsOfHandler({ classAnnotations, member, mapping }: HandlerMethod): CorsConfiguration | undefined {
  const uses = [member.annotations, classAnnotations].flatMap((each) => each.get(CrossOrigin) ?? []);
  if (uses.length === 0) return undefined;
  const all = (key: 'origins' | 'originPatterns' | 'methods' | 'allowedHeaders' | 'exposedHeaders'): string[] =>
    uses.flatMap((use) => use[key]);
  const firstFilled = (...lists: (readonly string[])[]): readonly string[] =>
    lists.find(({ length }) => length > 0) ?? [];
  return {
    allowedOrigins: firstFilled(all('origins'), all('originPatterns').length > 0 ? [] : ['*']),
    allowedOriginPatterns: all('originPatterns'),
    allowedMethods: firstFilled(all('methods'), mapping.methods, SIMPLE_METHODS),
    allowedHeaders: firstFilled(all('allowedHeaders'), ['*']),
    exposedHeaders: all('exposedHeaders'),
    allowCredentials: uses.find((use) => use.allowCredentials !== undefined)?.allowCredentials ?? false,
    maxAge: (uses.find((use) => use.maxAge !== undefined)?.maxAge ?? 1800) * 1000,
  };
}

export function corsFaults(
  cors: CorsConfiguration | undefined,
  owner: string,
  place?: HandlerMethod['place'],
): Fault[] {
  if (!cors?.allowCredentials || !cors.allowedOrigins?.includes('*')) return [];
  return [
    {
      code: 'WEB_CORS_INVALID',
      description: `${owner} allows credentials from every origin, which browsers refuse.`,
      action: 'List the origins, or use origin patterns.',
      place: place?.toString(),
    },
  ];
}

const SIMPLE_METHODS = ['GET', 'HEAD', 'POST'];

/** Answers preflights before any filter can ask them for credentials, and refuses what is not allowed with a 403. */
export function corsStage(lookup: Lookup, recover: Recover): Stage {
  return (next) => (request) => {
    const origin = request.header('origin');
    const announced =
      origin && request.method === 'OPTIONS' ? request.header('access-control-request-method') : undefined;
    const method = announced ?? request.method;
    const cors = lookup(request, method);
    if (!cors) return next(request);
    const finish = (response: WebResponse, headers: Record<string, string> = {}): WebResponse => {
      for (const [name, value] of Object.entries(headers))
        if (value) response.setHeader(`access-control-${name}`, value);
      const varies = announced ? 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers' : 'Origin';
      return response.appendHeader('vary', varies);
    };
    if (!origin || origin === request.origin) return after(next(request), finish);

    const { allowedMethods = SIMPLE_METHODS, allowedHeaders = ['*'], exposedHeaders = [], maxAge = 1_800_000 } = cors;
    const asked = (announced && request.header('access-control-request-headers')) || '';
    const allowedOrigin = allowedOriginOf(cors, origin);
    const allowsMethod = allows(allowedMethods, method) || (method === 'HEAD' && allows(allowedMethods, 'GET'));
    if (
      !allowedOrigin ||
      !allowsMethod ||
      !asked.split(',').every((name) => !name || allows(allowedHeaders, name.trim()))
    ) {
      return after(recover(new ResponseStatusError(403, 'The cross-origin request is not allowed.'), request), finish);
    }
    const granted = { 'allow-origin': allowedOrigin, 'allow-credentials': cors.allowCredentials ? 'true' : '' };
    if (!announced) {
      return after(next(request), (response) =>
        finish(response, { ...granted, 'expose-headers': exposedHeaders.join(', ') }),
      );
    }
    return finish(new WebResponse(200), {
      ...granted,
      'allow-methods': allowedMethods.includes('*') ? method : allowedMethods.join(', ').toUpperCase(),
      'allow-headers': asked,
      'max-age': String(Math.floor(maxAge / 1000)),
    });
  };
}

function allows(list: readonly string[], value: string): boolean {
  return list.some((each) => each === '*' || each.toLowerCase() === value.toLowerCase());
}

function allowedOriginOf(
  { allowedOrigins = [], allowedOriginPatterns = [] }: CorsConfiguration,
  origin: string,
): string | undefined {
  if (allowedOrigins.includes('*')) return '*';
  const fits = (pattern: string): boolean => {
    const source = pattern.replace(/:\[\*\]$|\*|[$()+.?[\\\]^{|}]/g, (part) =>
      part === '*' ? '[^/]*' : part.length > 1 ? '(:\\d+)?' : `\\${part}`,
    );
    return pattern === '*' || new RegExp(`^${source}$`, 'i').test(origin);
  };
  const listed = allowedOrigins.map((each) => each.replace(/\/$/, ''));
  return allows(listed, origin) || allowedOriginPatterns.some(fits) ? origin : undefined;
}
