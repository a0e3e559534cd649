import { type Fault, VernalError } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';
import { CrossOrigin } from '../controller/annotations.js';
import type { HandlerMethod } from '../controller/handler-methods.js';
import { maxAgeOf } from '../http/duration.js';
import type { Handler } from '../http/handler.js';
import { ResponseStatusError } from '../http/problem.js';
import type { WebRequest } from '../http/web-request.js';
import { WebResponse } from '../http/web-response.js';
import { pathMatcher } from '../routing/path-pattern.js';
import type { WebProperties } from '../settings/web-properties.js';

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
  /** How long a browser may keep the answer to a preflight: seconds, or a text such as `1h`. 30 minutes by default. */
  readonly maxAge?: number | string;
}

/** A bean that takes the place of `boot.web.cors`. A handler's `@CrossOrigin` still comes first. */
export abstract class CorsConfigurationSource extends ExtensionPoint {
  abstract corsConfigurationOf(request: WebRequest): CorsConfiguration | undefined;
}

/** What the server's CORS plugin is to tell the browser. */
export interface CorsGrant {
  readonly origin: string;
  readonly allowCredentials: boolean;
  readonly exposedHeaders: readonly string[];
  /** For a preflight. The headers that it asks for have been checked, and are allowed. */
  readonly preflight?: { readonly methods: readonly string[]; readonly maxAge: number };
}

export interface CorsDecision {
  /** There is none for the application's own origin, and for one that is refused. */
  readonly grant?: CorsGrant;
  /** Answers a preflight or a refused request, which must reach no hook, filter or handler. */
  readonly answer?: Handler;
}

type Lookup = (request: WebRequest) => CorsConfiguration | undefined;

export function corsOfProperties(cors: WebProperties['cors']): Lookup | undefined {
  if (cors.allowedOrigins.length + cors.allowedOriginPatterns.length === 0) return undefined;
  const applies = pathMatcher(cors.paths);
  const configuration = { ...cors, maxAge: cors.maxAge / 1000 };
  return ({ path }) => (applies(path) ? configuration : undefined);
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
    maxAge: uses.find((use) => use.maxAge !== undefined)?.maxAge,
  };
}

export function* corsFaults(
  cors: CorsConfiguration | undefined,
  owner: string,
  place?: HandlerMethod['place'],
): Iterable<Fault> {
  if (cors?.allowCredentials && cors.allowedOrigins?.includes('*')) {
    yield {
      code: 'WEB_CORS_INVALID',
      description: `Browsers refuse credentials from every origin, which ${owner} allows.`,
      action: 'List the origins, or use origin patterns.',
      place: place?.toString(),
    };
  }
  try {
    maxAgeOf(cors?.maxAge ?? 0, owner);
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    yield* error.faults.map((fault) => ({ ...fault, place: place?.toString() }));
  }
}

const SIMPLE_METHODS = ['GET', 'HEAD', 'POST'];

const OWN_ORIGIN: CorsDecision = {};

// A plugin alone would run the handler, and leave it to the browser to hide the reply.
const REFUSAL: CorsDecision = {
  answer() {
    throw new ResponseStatusError(403, 'The cross-origin request is not allowed.');
  },
};

/** The method that a preflight asks about, or `undefined` if the request is none. */
export function announcedMethodOf(request: WebRequest): string | undefined {
  const mayBePreflight = request.method === 'OPTIONS' && request.header('origin');
  return mayBePreflight ? request.header('access-control-request-method') : undefined;
}

export function decideCors(request: WebRequest, cors: CorsConfiguration): CorsDecision {
  const sender = request.header('origin');
  if (!sender || sender === request.origin) return OWN_ORIGIN;
  const { allowedMethods = SIMPLE_METHODS, allowedHeaders = ['*'], maxAge = '30m' } = cors;
  const { allowCredentials = false, exposedHeaders = [] } = cors;
  const announced = announcedMethodOf(request);
  const method = announced ?? request.method;
  const origin = allowedOriginOf(cors, sender);
  const allowsMethod = allows(allowedMethods, method) || (method === 'HEAD' && allows(allowedMethods, 'GET'));
  if (!origin || !allowsMethod) return REFUSAL;
  const grant = { origin, allowCredentials, exposedHeaders };
  if (!announced) return { grant };

  const asked = request.header('access-control-request-headers')?.split(',') ?? [];
  if (!asked.every((name) => !name.trim() || allows(allowedHeaders, name.trim()))) return REFUSAL;
  const methods = allowedMethods.includes('*') ? [method] : allowedMethods.map((each) => each.toUpperCase());
  return {
    grant: { ...grant, preflight: { methods, maxAge: maxAgeOf(maxAge, 'a CorsConfiguration') } },
    answer: () => new WebResponse(200, { vary: 'Access-Control-Request-Method' }),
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
