// An operation as HTTP sees it, whichever server carries it.
import { STATUS_CODES } from 'node:http';
import { getLogger } from '@vernal/core';
import { maskSecrets } from '@vernal/core/spi';
import type { HttpMethod, Operation } from './discovery.js';
import { EndpointRequestError, EndpointResponse, type OperationRequest } from './operation.js';

const log = getLogger('vernal.actuator');

const SPRING_JSON = 'application/vnd.spring-boot.actuator.v3+json';
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

export interface Call {
  /** Where the server's paths begin, such as `http://shop:8080/api`. */
  readonly baseUrl: string;
  readonly selectors: Readonly<Record<string, string>>;
  readonly query: URLSearchParams;
  header(name: string): string | undefined;
  text(): Promise<string>;
}

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
}

export interface EndpointRoute {
  readonly method: HttpMethod;
  readonly path: string;
  readonly name: string;
  /** Never rejects. */
  handle(call: Call): Promise<Reply>;
}

/** Calls an operation, and turns whatever it gives or throws into a reply. */
export async function exchange(
  operation: Pick<Operation, 'method' | 'name' | 'body'>,
  call: Call,
  invoke: (request: OperationRequest<string>) => unknown,
): Promise<Reply> {
  try {
    const body = operation.method === 'POST' ? await readBody(call, operation.body) : undefined;
    const { selectors, query } = call;
    const result = await invoke({ selectors, query, body, header: (name) => call.header(name.toLowerCase()) });
    if (result != null)
      return replyOf(result instanceof EndpointResponse ? result : new EndpointResponse(result), call);
    return operation.method === 'GET' ? problem(404) : { status: 204, headers: {} };
  } catch (error) {
    if (error instanceof EndpointRequestError) return problem(error.status, error.detail);
    log.error(`${operation.name} failed.`, error);
    return problem(500);
  }
}

/** An RFC 9457 problem. */
export function problem(status: number, detail?: string): Reply {
  const body = JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail });
  return { status, headers: { 'content-type': 'application/problem+json' }, body };
}

async function readBody(call: Call, schema: Operation['body']): Promise<unknown> {
  const type = call.header('content-type');
  const text = await call.text();
  // A page on another site can make a browser post a form or nothing at all, but it cannot send this type.
  const isPlainTrigger = type === undefined && text === '' && call.header('origin') === undefined;
  if (!isPlainTrigger && !JSON_TYPE.test(type ?? ''))
    throw new EndpointRequestError(415, 'Send the body as application/json.');
  const json = parseJson(text);
  if (!schema) return json;
  const result = await schema.safeParseAsync(json);
  if (result.success) return result.data;
  throw new EndpointRequestError(
    400,
    result.error.issues.map(({ path, message }) => `${path.join('.') || 'The body'}: ${message}`).join('; '),
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim() || '{}');
  } catch {
    throw new EndpointRequestError(400, 'The body is not valid JSON.');
  }
}

function replyOf({ status, headers, body }: EndpointResponse, call: Call): Reply {
  if (body === undefined) return { status, headers };
  const jsonType = call.header('accept')?.includes(SPRING_JSON) ? SPRING_JSON : 'application/json';
  return {
    status,
    headers: {
      'content-type': typeof body === 'string' ? 'text/plain; charset=utf-8' : jsonType,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      ...headers,
    },
    body: typeof body === 'string' ? body : toJson(body),
  };
}

/** JSON, also of the values that `JSON.stringify` would refuse or leave empty. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => {
    if (typeof each === 'bigint' || each instanceof RegExp) return String(each);
    if (each instanceof Error) return maskSecrets(String(each));
    if (each instanceof Set) return [...each];
    return each instanceof Map ? Object.fromEntries(each) : each;
  });
}
