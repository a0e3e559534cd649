import { Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import { VernalError } from '@vernal/core';
import type { Schema } from '@vernal/core/spi';
import { after, type MaybePromise } from '../http/handler.js';
import { jsonOf } from '../http/json.js';
import { BYTES_TYPE, essenceOf, isJson, JSON_TYPE, negotiate, withUtf8 } from '../http/media-type.js';
import { isProblem, notAcceptable, ResponseStatusError } from '../http/problem.js';
import { escapeUrl, ModelAndView, Redirect, ResponseEntity } from '../http/results.js';
import { check } from '../http/schema-check.js';
import { encoderOf, otherCharsetOf } from '../http/text-encoder.js';
import type { WebRequest } from '../http/web-request.js';
import { problemResponse, typedResponse, WebResponse } from '../http/web-response.js';
import { fetchedResponse, itemsResponse, readableResponse } from './stream-results.js';

const JSON_OFFER = [JSON_TYPE];
// Spelt out: the servers look these up and check them for each response, which is slower for a string that was joined.
const JSON_UTF8 = 'application/json; charset=utf-8';
const TEXT_UTF8 = 'text/plain; charset=utf-8';

/** How one handler's results become responses. */
export interface ResultRules {
  readonly name: string;
  readonly status?: number | undefined;
  readonly produces?: readonly string[] | undefined;
  readonly schema?: Schema | undefined;
  /** Whether a string names a view. */
  readonly namesViews?: boolean;
  /** An error is answered whatever the client accepts, and may be answered with plain problem details. */
  readonly answersErrors?: boolean;
  readonly render: (view: ModelAndView, request: WebRequest) => Promise<WebResponse>;
}

export type ResultWriter = (result: unknown, request: WebRequest) => MaybePromise<WebResponse>;

export function resultWriter(rules: ResultRules): ResultWriter {
  const { status: usualStatus = 200, schema, namesViews, answersErrors, render } = rules;
  const offers = rules.produces?.filter((type) => !type.includes('*')) ?? [];
  const offered = (request: WebRequest): string | undefined =>
    offers.length > 1 ? negotiate(request.accept, offers) : offers[0];

  function write(result: unknown, request: WebRequest): MaybePromise<WebResponse> {
    if (typeof result === 'string' && namesViews) {
      const isRedirect = result.startsWith('redirect:');
      return write(isRedirect ? new Redirect(result.slice('redirect:'.length)) : new ModelAndView(result), request);
    }
    if (typeof result !== 'object' || result === null) return writeBody(result, request, usualStatus, offered(request));
    if ('then' in result && typeof result.then === 'function') {
      return Promise.resolve(result).then((resolved) => write(resolved, request));
    }
    if (isData(result)) return writeJson(result, request, usualStatus, offered(request));
    if (result instanceof ResponseEntity) return writeEntity(result, request);
    if (result instanceof WebResponse) return result;
    if (result instanceof Redirect) return redirectResponse(result, request);
    if (result instanceof ResponseStatusError) return statusErrorResponse(result, request);
    if (isFetchResponse(result)) return fetchedResponse(result, request);
    return writeBody(result, request, usualStatus, offered(request));
  }

  function writeEntity(
    { body, status = usualStatus, headers }: ResponseEntity,
    request: WebRequest,
  ): MaybePromise<WebResponse> {
    const head = headOf(status, headers, body);
    return after(writeBody(body, request, status, head.header('content-type') ?? offered(request)), (response) => {
      const contentType = response.headers['content-type'];
      // The server frames the body. A length that counts characters would cut it short.
      delete head.headers['transfer-encoding'];
      if (typeof body === 'string' || typeof response.body === 'string') delete head.headers['content-length'];
      Object.assign(response.headers, head.headers, contentType && { 'content-type': contentType });
      return response;
    });
  }

  function writeBody(
    body: unknown,
    request: WebRequest,
    status: number,
    type: string | undefined,
  ): MaybePromise<WebResponse> {
    if (body === undefined || body === null) return new WebResponse(status);
    if (typeof body === 'string')
      return type ? textResponse(status, type, body) : typedResponse(status, TEXT_UTF8, body);
    if (typeof body !== 'object') return writeJson(body, request, status, type);
    if (body instanceof Promise) return body.then((resolved) => writeBody(resolved, request, status, type));
    if (body instanceof ModelAndView)
      return render(new ModelAndView(body.view, body.model, body.status ?? status), request);
    if (ArrayBuffer.isView(body) || body instanceof ArrayBuffer) {
      const bytes = ArrayBuffer.isView(body)
        ? Buffer.from(body.buffer, body.byteOffset, body.byteLength)
        : Buffer.from(body);
      return typedResponse(status, type ?? BYTES_TYPE, bytes);
    }
    if (Symbol.asyncIterator in body) {
      const source = body instanceof ReadableStream ? Readable.fromWeb(body as WebStream) : body;
      return source instanceof Readable
        ? readableResponse(source, request, { status, type, conform })
        : itemsResponse(source as AsyncIterable<unknown>, request, { status, type, conform });
    }
    if (body instanceof Blob) return writeBody(body.stream(), request, status, type ?? (body.type || undefined));
    return writeJson(body, request, status, type);
  }

  function writeJson(
    body: unknown,
    request: WebRequest,
    status: number,
    type: string | undefined,
  ): MaybePromise<WebResponse> {
    if (type === undefined && !answersErrors && !acceptsJson(request.accept)) throw notAcceptable(JSON_OFFER);
    const contentType = type && (typeof body !== 'object' || isJson(essenceOf(type))) ? type : undefined;
    // The schema describes success; the body of a failure has a shape of its own.
    if (!schema || status >= 300) return jsonResponse(status, contentType, body);
    return after(conform(body), (value) => jsonResponse(status, contentType, value));
  }

  function conform(value: unknown): unknown {
    if (!schema) return value;
    return after(check(schema, value), (result) => {
      if (!result.issues) return result.value;
      const issues = result.issues.map(
        ({ path, message }) => `${path?.map(String).join('.') || 'the result'}: ${message}`,
      );
      throw new VernalError({
        code: 'WEB_RESPONSE_INVALID',
        description: `The result of ${rules.name} does not fit its @ResponseSchema. ${issues.join('; ')}`,
        action: 'Correct the result or the schema.',
      });
    });
  }

  if (!answersErrors) return write;
  return (result, request) =>
    after(result, (ready) =>
      isProblem(ready) ? problemResponse({ ...ready, status: rules.status ?? ready.status }) : write(ready, request),
    );
}

function headOf(status: number, headers: ResponseEntity['headers'], body: unknown): WebResponse {
  try {
    return new WebResponse(status, headers);
  } catch (error) {
    // Nothing will read it now, and an error that nothing hears would end the process.
    if (body instanceof Readable) body.on('error', () => {}).destroy();
    throw error;
  }
}

function isData(result: object): boolean {
  return Array.isArray(result) || (result.constructor === Object && !(Symbol.asyncIterator in result));
}

// Not instanceof: the first use of the global Response makes Node load all of fetch.
function isFetchResponse(result: object): result is Response {
  return (result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'Response';
}

function acceptsJson(accept: string | undefined): boolean {
  if (!accept || (accept.endsWith('*/*') && !accept.includes('q='))) return true;
  return negotiate(accept, JSON_OFFER) !== undefined || accept.includes('+json');
}

function jsonResponse(status: number, contentType: string | undefined, value: unknown): MaybePromise<WebResponse> {
  const text = jsonOf(listed(value));
  return contentType ? textResponse(status, contentType, text) : typedResponse(status, JSON_UTF8, text);
}

/** A text in the charset that its type names, or else in UTF-8. */
function textResponse(status: number, contentType: string, text: string): MaybePromise<WebResponse> {
  const charset = otherCharsetOf(contentType);
  if (!charset) return typedResponse(status, withUtf8(contentType), text);
  return encoderOf(charset).then((encode) => typedResponse(status, contentType, encode(text)));
}

// JSON.stringify would give {} for a Map, a Set or an iterator.
function listed(value: unknown): unknown {
  if (typeof value !== 'object' || !value || Array.isArray(value) || !(Symbol.iterator in value) || 'toJSON' in value)
    return value;
  return value instanceof Map ? Object.fromEntries(value) : [...(value as Iterable<unknown>)];
}

function redirectResponse({ location, status }: Redirect, { contextPath }: WebRequest): WebResponse {
  const isOwn = location.startsWith('/') && !location.startsWith('//');
  return new WebResponse(status, { location: escapeUrl(isOwn ? contextPath + location : location) });
}

export function instanceOf({ target }: WebRequest): string {
  return escapeUrl(target.split('?', 1)[0]!);
}

/** Adds the headers of an error to its response, which is its problem details unless one is given. */
export function statusErrorResponse(
  error: ResponseStatusError,
  request: WebRequest,
  response: WebResponse = problemResponse(error.toProblem(instanceOf(request))),
): WebResponse {
  for (const [name, value] of Object.entries(error.headers)) response.setHeader(name, value);
  return response;
}
