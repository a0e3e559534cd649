import { AsyncResource } from 'node:async_hooks';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { Readable } from 'node:stream';
import { serialize as serializeCookie } from 'cookie';
import { PROBLEM_TYPE, withUtf8 } from './media-type.js';
import type { ProblemDetail } from './problem.js';

export interface CookieOptions {
  readonly path?: string | undefined;
  readonly domain?: string | undefined;
  /** In seconds. 0 removes the cookie. */
  readonly maxAge?: number | undefined;
  readonly httpOnly?: boolean;
  readonly secure?: boolean;
  readonly sameSite?: 'lax' | 'strict' | 'none';
}

/** A response that is ready to send, as filters and interceptors see it. */
export class WebResponse {
  /** @param headers By their names in lower case. `setHeader` sees to that, and checks the value. */
  constructor(
    public status: number,
    readonly headers: Record<string, string | string[]> = {},
    public body?: string | Uint8Array | Readable | undefined,
  ) {}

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
    const cookie = serializeCookie(name, value, { path: '/', httpOnly: true, sameSite: 'lax', ...options });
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

export function problemResponse(problem: ProblemDetail): WebResponse {
  return new WebResponse(problem.status, { 'content-type': withUtf8(PROBLEM_TYPE) }, JSON.stringify(problem));
}

export function htmlResponse(status: number, page: string): WebResponse {
  return new WebResponse(status, { 'content-type': 'text/html; charset=utf-8' }, page);
}
