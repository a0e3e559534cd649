import { isUtf8 } from 'node:buffer';
import type { Readable } from 'node:stream';
import { parse as parseCookies } from 'cookie';
import type { Mapping } from './mapping.js';
import { essenceOf, FORM_TYPE, MULTIPART_TYPE } from './media-type.js';
import { parseMultipart, type UploadLimits } from './multipart.js';
import type { PendingWork } from './pending-work.js';
import { ResponseStatusError, unsupportedType } from './problem.js';
import { readBody, tooLarge } from './read-body.js';
import { decodePart } from './request-target.js';
import { decodeBody, parseForm, parseJson } from './text.js';
import type { WebResponse } from './web-response.js';

/** What the requests of one server share. */
export interface RequestSettings {
  readonly maxBodySize: number;
  /** `ofPart` is the charset that a part of an upload names for itself. */
  readonly charsetOf: (request: WebRequest, ofPart?: string) => string;
  readonly uploads: UploadLimits;
  readonly localeOf: (request: WebRequest) => string;
  readonly work: PendingWork;
  /** How long a stream may take to end, in milliseconds. */
  readonly streamGrace: number;
}

/** Who is at the other end. */
export interface Peer {
  readonly address: string | undefined;
  readonly protocol: 'http' | 'https';
  readonly host: string;
}

type BeforeSend = (response: WebResponse) => void | Promise<void>;

/** A request, the same on every server. Each part of it is worked out on first use. */
export abstract class WebRequest {
  /** The decoded path within the context path. Only `%2F` and `%25` stay escaped. */
  path = '';
  /** What a link to this application starts with, such as `/shop`. It is empty at the root. */
  contextPath = '';
  /** The mapping that takes this request, if any does. */
  mapping: Mapping | undefined;
  /** Set when `server.request-id.enabled` is on. */
  id: string | undefined;
  /** What was thrown while the request was handled. */
  error: unknown;
  /** @internal */
  settings!: RequestSettings;
  /** @internal */
  handler: ((request: WebRequest) => WebResponse | Promise<WebResponse>) | undefined;
  /** @internal */
  variableNames: readonly string[] | undefined;
  /** @internal As in the match of a regular expression, the first value is at 1. */
  variableValues: readonly (string | undefined)[] | undefined;
  /** @internal */
  sendHooks: BeforeSend[] | undefined;
  /** @internal */
  streams: Readable[] | undefined;
  /** @internal What a trusted proxy says. */
  forwarded: Peer | undefined;
  /** @internal Resolves when all that was given to `linger` so far has ended. */
  lingering: Promise<unknown> | undefined;
  #query: URLSearchParams | undefined;
  #bytes: Buffer | Promise<Buffer> | undefined;
  #form: Promise<FormData> | undefined;
  #attributes: Map<unknown, unknown> | undefined;
  #controller: AbortController | undefined;

  /** @param target The path and the query, as they were sent. */
  constructor(
    readonly method: string,
    readonly target: string,
  ) {}

  /** Fastify's request, or Hono's context. */
  abstract readonly native: unknown;
  /** The headers, by their names in lower case. */
  abstract readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** Such as `1.1` or `2.0`. A request that came by no connection has none. */
  abstract readonly httpVersion: string | undefined;
  protected abstract readonly peer: Peer;

  /** The whole body, if the server has read it already. */
  protected abstract readonly arrived: Buffer | undefined;

  /** The body as it arrives, with no limit on its size. It can be read once. */
  abstract stream(): Readable;

  /** Calls the listener if the client leaves, or has left, before the response is complete. */
  protected abstract onDisconnect(listener: () => void): void;

  header(name: string): string | undefined {
    const { headers } = this;
    return textOf(headers[name] ?? headers[name.toLowerCase()]);
  }

  cookie(name: string): string | undefined {
    return parseCookies(this.header('cookie') ?? '')[name];
  }

  get query(): URLSearchParams {
    const start = this.target.indexOf('?');
    return (this.#query ??= new URLSearchParams(start < 0 ? '' : this.target.slice(start)));
  }

  get pathVariables(): Readonly<Record<string, string>> {
    const { variableNames: names = [], variableValues: values = [] } = this;
    return Object.fromEntries(names.map((name, index) => [name, decodePart(values[index + 1] ?? '')]));
  }

  get remoteAddress(): string | undefined {
    return (this.forwarded ?? this.peer).address;
  }

  /** Such as `https://shop.example.com`. */
  get origin(): string {
    const { protocol, host } = this.forwarded ?? this.peer;
    return `${protocol}://${host}`;
  }

  /** A tag such as `de-AT`. */
  get locale(): string {
    return this.settings.localeOf(this);
  }

  /** A place for filters, interceptors and argument resolvers to leave things for each other. */
  get attributes(): Map<unknown, unknown> {
    return (this.#attributes ??= new Map());
  }

  /** Aborts when the client leaves, the handler times out, or a shutdown ends its stream. */
  get signal(): AbortSignal {
    return this.#abortController().signal;
  }

  /** The `Content-Type` without its parameters. */
  get mediaType(): string | undefined {
    const { contentType } = this;
    return contentType && essenceOf(contentType);
  }

  /** @internal This and `accept` are read for most requests, and a fixed name is quicker than one that is passed. */
  get contentType(): string | undefined {
    return textOf(this.headers['content-type']);
  }

  /** @internal */
  get accept(): string | undefined {
    return textOf(this.headers.accept);
  }

  /** The whole body. Unlike a stream it can be asked for again. */
  async bytes(): Promise<Buffer> {
    return this.body();
  }

  async text(): Promise<string> {
    return this.decode(await this.bytes());
  }

  async json(): Promise<unknown> {
    return parseJson(await this.text());
  }

  /** The fields and files of a form. Any other body is a 415. */
  formData(): Promise<FormData> {
    return (this.#form ??= this.#readForm());
  }

  /** Lets `hook` edit the response, whatever that turns out to be: the way to set a header or a cookie in passing. */
  beforeSend(hook: BeforeSend): void {
    (this.sendHooks ??= []).push(hook);
  }

  /** @internal Like `bytes`, without a promise for a body that has arrived. */
  body(): Buffer | Promise<Buffer> {
    return (this.#bytes ??= this.#read(this.settings.maxBodySize));
  }

  /** @internal */
  decode(bytes: Buffer): string {
    const encoding = this.headers['content-encoding'];
    // The bytes are looked at too, since a server's plugin may have inflated them and left the header.
    if (encoding && encoding !== 'identity' && !isUtf8(bytes)) {
      throw new ResponseStatusError(415, `The Content-Encoding ${String(encoding)} is not supported.`, {
        headers: { 'accept-encoding': 'identity' },
      });
    }
    return decodeBody(bytes, this.#charset());
  }

  /** @internal Has a stream closed with the request, even if a filter drops the response that it was opened for. */
  own(stream: Readable): void {
    (this.streams ??= []).push(stream);
  }

  /** @internal Has a shutdown wait for cleaning up that goes on after the response. It must not reject. */
  linger(cleaning: Promise<unknown>): void {
    const { work } = this.settings;
    work.begin();
    void cleaning.then(work.end);
    this.lingering = this.lingering ? Promise.all([this.lingering, cleaning]) : cleaning;
  }

  /** @internal */
  abort(): void {
    this.#abortController().abort();
  }

  #abortController(): AbortController {
    if (this.#controller) return this.#controller;
    const controller = (this.#controller = new AbortController());
    this.onDisconnect(() => controller.abort());
    return controller;
  }

  #charset(): string {
    return this.settings.charsetOf(this);
  }

  #read(limit: number): Buffer | Promise<Buffer> {
    const { arrived } = this;
    if (arrived && arrived.length <= limit) return arrived;
    const isTooLarge = Number(this.header('content-length')) > limit;
    return isTooLarge ? Promise.reject(tooLarge('The body', limit)) : readBody(this.stream(), limit);
  }

  async #readForm(): Promise<FormData> {
    const { uploads } = this.settings;
    if (this.mediaType === MULTIPART_TYPE && uploads.enabled) {
      const bytes = await (this.#bytes ??= this.#read(uploads.maxRequestSize));
      return parseMultipart(bytes, this.contentType!, (ofPart) => this.settings.charsetOf(this, ofPart), uploads);
    }
    if (this.mediaType !== FORM_TYPE) {
      throw unsupportedType(this.mediaType, uploads.enabled ? [FORM_TYPE, MULTIPART_TYPE] : [FORM_TYPE]);
    }
    const form = new FormData();
    for (const [name, value] of parseForm(await this.bytes(), this.#charset())) form.append(name, value);
    return form;
  }
}

function textOf(header: string | string[] | undefined): string | undefined {
  if (typeof header === 'string') return header;
  return Array.isArray(header) ? header.join(', ') : undefined;
}
