import type { Schema } from '@vernal/core/spi';
import { millisecondsOf } from '../http/duration.js';
import { jsonOf } from '../http/json.js';
import { charsetOf, essenceOf, isJson, JSON_TYPE } from '../http/media-type.js';
import { check } from '../http/schema-check.js';
import { decodeBody } from '../http/text.js';
import { RestClientError } from './rest-client-error.js';
import { expandUrl, type UrlValues } from './url-template.js';

/** Sees each request and its reply. It may change either, answer by itself, or call `next` again with a clone. */
export type ClientInterceptor = (request: Request, next: (request: Request) => Promise<Response>) => Promise<Response>;

export interface ClientSettings {
  readonly baseUrl: string;
  readonly timeout: number;
  readonly followsRedirects: boolean;
  readonly headers: Readonly<Record<string, string>>;
  readonly interceptors: readonly ClientInterceptor[];
}

export interface CallOptions<T = unknown> extends UrlValues {
  readonly headers?: Readonly<Record<string, string>>;
  /** Sent as JSON, unless it is text, bytes, a stream, a `Blob`, `FormData` or `URLSearchParams`. */
  readonly body?: unknown;
  /** What the reply must fit. It gives the result its type. */
  readonly schema?: Schema<T>;
  /** Milliseconds, or a text such as `5s`. */
  readonly timeout?: number | string;
  readonly signal?: AbortSignal;
}

/** An HTTP client on `fetch`. A call gives the reply's JSON or text, and throws a `RestClientError` unless it is a 2xx. */
export class RestClient {
  readonly #settings: ClientSettings;
  readonly #send: (request: Request) => Promise<Response>;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
    this.#send = settings.interceptors.reduceRight<(request: Request) => Promise<Response>>(
      (next, interceptor) => (request) => interceptor(request, next),
      (request) => fetch(request),
    );
  }

  get<T = unknown>(path: string, options?: CallOptions<T>): Promise<T> {
    return this.request('GET', path, options);
  }

  post<T = unknown>(path: string, options?: CallOptions<T>): Promise<T> {
    return this.request('POST', path, options);
  }

  put<T = unknown>(path: string, options?: CallOptions<T>): Promise<T> {
    return this.request('PUT', path, options);
  }

  patch<T = unknown>(path: string, options?: CallOptions<T>): Promise<T> {
    return this.request('PATCH', path, options);
  }

  delete<T = unknown>(path: string, options?: CallOptions<T>): Promise<T> {
    return this.request('DELETE', path, options);
  }

  request<T = unknown>(method: string, path: string, options: CallOptions<T> = {}): Promise<T> {
    return this.#call(method, path, options, (response, what) => resultOf(response, what, options.schema));
  }

  /** The reply as it is, whatever its status. The timeout ends when its headers have come. */
  exchange(method: string, path: string, options: Omit<CallOptions, 'schema'> = {}): Promise<Response> {
    return this.#call(method, path, options, async (response) => response);
  }

  async #call<T>(
    method: string,
    path: string,
    options: CallOptions,
    read: (response: Response, what: string) => Promise<T>,
  ): Promise<T> {
    const { baseUrl, followsRedirects } = this.#settings;
    const { signal } = options;
    const timeout = millisecondsOf(options.timeout ?? this.#settings.timeout, 'ms', 'The timeout of a call');
    const url = expandUrl(baseUrl, path, options);
    // Without the query, which may hold secrets.
    const what = `${method} ${url.origin}${url.pathname}`;
    const deadline = new AbortController();
    const request = new Request(url, {
      method,
      ...this.#contentOf(options),
      duplex: 'half',
      redirect: followsRedirects ? 'follow' : 'manual',
      signal: signal ? AbortSignal.any([signal, deadline.signal]) : deadline.signal,
    });
    let timer: NodeJS.Timeout | undefined;
    // Raced as well as signalled: an interceptor may wait by itself, or send a request without the signal.
    const expiry = new Promise<never>((_, reject) => {
      // Node would fire a longer timer at once.
      if (timeout === 0 || timeout >= 2 ** 31) return;
      timer = setTimeout(() => {
        reject(timeoutError(what, timeout));
        deadline.abort();
      }, timeout);
    });
    try {
      return await Promise.race([this.#send(request).then((response) => read(response, what)), expiry]);
    } catch (error) {
      // fetch reports every failure of the network as a TypeError with a cause.
      throw error instanceof TypeError && error.cause instanceof Error ? unreachableError(what, error.cause) : error;
    } finally {
      clearTimeout(timer);
    }
  }

  #contentOf({ body, headers: own }: CallOptions): Pick<RequestInit, 'headers' | 'body'> {
    const headers = new Headers();
    for (const [name, value] of Object.entries({ ...this.#settings.headers, ...own })) headers.set(name, value);
    const isReady =
      body === undefined ||
      typeof body === 'string' ||
      ArrayBuffer.isView(body) ||
      Symbol.asyncIterator in Object(body) ||
      [ArrayBuffer, Blob, FormData, URLSearchParams].some((type) => body instanceof type);
    if (isReady) return { headers, body: body as RequestInit['body'] };
    if (!headers.has('content-type')) headers.set('content-type', JSON_TYPE);
    return { headers, body: jsonOf(body) };
  }
}

async function resultOf<T>(response: Response, what: string, schema: Schema<T> | undefined): Promise<T> {
  const { status, ok, headers } = response;
  const contentType = headers.get('content-type') ?? '';
  const bytes = Buffer.from(await response.arrayBuffer());
  const invalid = (problem: string): RestClientError =>
    new RestClientError(
      {
        code: 'REST_CLIENT_REPLY_INVALID',
        description: `The reply to ${what} ${problem}.`,
        action: "Compare the error's body with what the call expects. For bytes, use exchange().",
      },
      { status, body: bytes.toString() },
    );
  if (!ok) {
    const action = 'Catch the RestClientError and read its status and body, or use exchange().';
    throw new RestClientError(
      { code: 'REST_CLIENT_STATUS', description: `${what} was answered with status ${status}.`, action },
      { status, body: bytes.toString() },
    );
  }
  let value: unknown;
  try {
    const text = bytes.length > 0 ? decodeBody(bytes, charsetOf(contentType) ?? 'utf-8') : undefined;
    value = text && isJson(essenceOf(contentType)) ? JSON.parse(text) : text;
  } catch {
    throw invalid(`is not valid ${contentType || 'text'}`);
  }
  if (!schema) return value as T;
  const result = await check(schema, value);
  if (!result.issues) return result.value;
  const issues = result.issues.map(({ path, message }) => `${path?.map(String).join('.') || 'the body'}: ${message}`);
  throw invalid(`does not fit its schema: ${issues.join('; ')}`);
}

function timeoutError(what: string, timeout: number): RestClientError {
  return new RestClientError({
    code: 'REST_CLIENT_TIMEOUT',
    description: `${what} took longer than ${timeout} ms.`,
    action: "Check the server, or raise the call's timeout or boot.http.clients.read-timeout.",
  });
}

function unreachableError(what: string, cause: Error): RestClientError {
  return new RestClientError({
    code: 'REST_CLIENT_UNREACHABLE',
    description: `${what} failed: ${cause.message || (cause as NodeJS.ErrnoException).code}`,
    action: 'Check the address, and that the server is up.',
    cause,
  });
}
