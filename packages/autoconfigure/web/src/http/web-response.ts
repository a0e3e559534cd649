import { AsyncResource } from 'node:async_hooks';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { Readable } from 'node:stream';
import { serialize as serializeCookie } from 'cookie';
import { maxAgeOf } from './duration.js';
import { jsonOf } from './json.js';
import { PROBLEM_TYPE, withUtf8 } from './media-type.js';
import type { ProblemDetail } from './problem.js';

/** The headers that describe one connection, and not the message. */
export const HOP_BY_HOP = [
  'connection',
  'http2-settings',
  'keep-alive',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

export interface CookieOptions {
  readonly path?: string | undefined;
  readonly domain?: string | undefined;
  /** Seconds, or a text such as `30d`. 0 removes the cookie. */
  readonly maxAge?: number | string | undefined;
  readonly httpOnly?: boolean;
  readonly secure?: boolean;
  readonly sameSite?: 'lax' | 'strict' | 'none';
}

/** A response that is ready to send, as filters and interceptors see it. */
export class WebResponse {
  /** By their names in lower case. `setHeader` sees to that, and checks the value. */
  readonly headers: Record<string, string | string[]> = {};

  constructor(
    public status: number,
    headers?: Readonly<Record<string, string | readonly string[]>>,
    public body?: string | Uint8Array | Readable | undefined,
  ) {
    if (!isStatus(status))
      throw new RangeError(`${status} is no status of a response: use a whole number from 200 to 599.`);
    if (headers) for (const [name, value] of Object.entries(headers)) this.setHeader(name, value);
  }

  header(name: string): string | undefined {
    return this.headers[name.toLowerCase()]?.toString();
  }

  /** Throws if the value could end the header, as one with a line break would. */
  setHeader(name: string, value: string | readonly string[]): this {
    validateHeaderName(name);
    for (const each of [value].flat()) validateHeaderValue(name, each);
    this.headers[name.toLowerCase()] = typeof value === 'object' ? [...value] : String(value);
    return this;
  }

  appendHeader(name: string, value: string): this {
    const values = [this.headers[name.toLowerCase()] ?? [], value].flat();
    return this.setHeader(name, name.toLowerCase() === 'set-cookie' ? values : values.join(', '));
  }

  /** Sets a cookie, which is `HttpOnly` and `SameSite=Lax` for the whole site unless the options say otherwise. */
  setCookie(name: string, value: string, options: CookieOptions = {}): this {
    const { path = '/', httpOnly = true, sameSite = 'lax', domain, secure } = options;
    const maxAge = options.maxAge === undefined ? undefined : maxAgeOf(options.maxAge, `the cookie ${name}`);
    const cookie = serializeCookie(name, value, { path, domain, maxAge, httpOnly, secure, sameSite });
    return this.appendHeader('set-cookie', cookie);
  }

  /** @internal Calls the listener once the body has been handed over, which for a stream is when it closes. */
  whenSent(listener: () => void): this {
    if (this.body instanceof Readable && !this.body.closed) this.body.once('close', AsyncResource.bind(listener));
    else listener();
    return this;
  }

  /** @internal */
  discardBody(): void {
    if (this.body instanceof Readable) this.body.destroy();
    this.body = undefined;
  }
}

export function isStatus(status: number): boolean {
  return Number.isInteger(status) && status >= 200 && status <= 599;
}

/** For a content type that needs no check. */
export function typedResponse(status: number, contentType: string, body: WebResponse['body']): WebResponse {
  const response = new WebResponse(status, undefined, body);
  response.headers['content-type'] = contentType;
  return response;
}

export function problemResponse(problem: ProblemDetail): WebResponse {
  return typedResponse(problem.status, withUtf8(PROBLEM_TYPE), jsonOf(problem));
}

export function htmlResponse(status: number, page: string | Uint8Array): WebResponse {
  return typedResponse(status, 'text/html; charset=utf-8', page);
}
