import { Readable } from 'node:stream';
import { getLogger } from '@vernal/core';
import { instanceOf } from '../controller/result-writer.js';
import { type Handler, type MaybePromise, recovering } from '../http/handler.js';
import { EVENT_STREAM_TYPE, NDJSON_TYPE } from '../http/media-type.js';
import { ResponseStatusError } from '../http/problem.js';
import { pathOf } from '../http/request-target.js';
import type { RequestSettings, WebRequest } from '../http/web-request.js';
import type { WebResponse } from '../http/web-response.js';
import type { StaticFiles } from '../resource/static-files.js';
import type { Router } from '../routing/router.js';
import type { CompressionPolicy } from './compression.js';
import type { CorsDecision } from './cors.js';
import { type Recover, type Stage, staged } from './stage.js';

const log = getLogger('vernal.web');

export interface DispatcherParts {
  readonly contextPath: string;
  readonly settings: RequestSettings;
  readonly router: Router;
  readonly recover: Recover;
  readonly files?: StaticFiles | undefined;
  readonly compression: CompressionPolicy | undefined;
  /** Notes on a request what a proxy says of it. */
  readonly forward?: ((request: WebRequest) => void) | undefined;
  /** Given a request that has been routed. */
  readonly cors?: ((request: WebRequest) => CorsDecision | undefined) | undefined;
  /** Around everything, malformed requests included. */
  readonly outerStages?: readonly (Stage | false | undefined)[];
  /** Around requests within the context path. They see the mapping. */
  readonly innerStages?: readonly (Stage | false | undefined)[];
}

/** A response that may never end by itself. */
interface LiveStream {
  readonly request: WebRequest;
  readonly body: Readable;
  readonly isEvents: boolean;
}

/** The application as one function from request to response. A server only mounts it. */
export class Dispatcher {
  readonly #parts: DispatcherParts;
  readonly #handle: Handler;
  readonly #liveStreams = new Set<LiveStream>();
  #isDraining = false;

  constructor(parts: DispatcherParts) {
    const { recover, innerStages = [] } = parts;
    this.#parts = parts;
    const missed = recovering((request) => this.#miss(request), recover);
    const routed = staged(innerStages, (request) => (request.handler ?? missed)(request));
    this.#handle = this.#surrounded((request) => routed(this.#route(request, request.target)));
  }

  /** Says which responses the server's own plugin is to compress, if any. */
  get compression(): CompressionPolicy | undefined {
    return this.#parts.compression;
  }

  /** Whether the server needs its CORS plugin. */
  get hasCors(): boolean {
    return this.#parts.cors !== undefined;
  }

  /** What the server's CORS plugin is to do, if CORS applies to a request. The object serves only this one call. */
  corsOf(request: WebRequest): CorsDecision | undefined {
    this.#adopt(request);
    try {
      this.#parts.forward?.(request);
      // Without the query, so that the sender of a malformed one may read its 400.
      this.#route(request, request.target.split('?', 1)[0]!);
    } catch {
      // `dispatch` meets the same error, and answers it.
      return undefined;
    }
    return this.#parts.cors?.(request);
  }

  /** Never throws or rejects, and gives a promise only if something on the way was async. */
  dispatch(request: WebRequest): MaybePromise<WebResponse> {
    return this.#run(this.#handle, request);
  }

  /** Like `dispatch`, with `handler` in place of the filters and the routes. The request is still logged and counted. */
  answer(request: WebRequest, handler: Handler): MaybePromise<WebResponse> {
    return this.#run(this.#surrounded(handler), request);
  }

  /** Answers an error that arose in the server's own layer. */
  fail(request: WebRequest, error: unknown): MaybePromise<WebResponse> {
    return this.answer(request, () => this.#parts.recover(error, request));
  }

  /** @internal Makes each further response the last of its connection, and tells live streams to end. */
  drain(): void {
    this.#isDraining = true;
    for (const stream of this.#liveStreams) this.#windDown(stream);
  }

  /** @internal Resolves once no handler is at work, not even one whose client has left, or after `patience` ms. */
  idle(patience: number): Promise<void> {
    return this.#parts.settings.work.idle(patience);
  }

  #adopt(request: WebRequest): void {
    request.settings = this.#parts.settings;
    request.contextPath = this.#parts.contextPath;
  }

  #run(handler: Handler, request: WebRequest): MaybePromise<WebResponse> {
    this.#adopt(request);
    const response = handler(request);
    if (!(response instanceof Promise)) return this.#finish(response, request);
    const { work } = this.#parts.settings;
    work.begin();
    return response.then((ready) => {
      work.end();
      return this.#finish(ready, request);
    });
  }

  /** Adds what every request goes through: the outer stages, its `beforeSend` hooks, and the answering of errors. */
  #surrounded(handler: Handler): Handler {
    const { recover, forward, outerStages = [] } = this.#parts;
    const hooked = (request: WebRequest, response: WebResponse): MaybePromise<WebResponse> =>
      request.sendHooks ? runHooks(request, response).catch((error: unknown) => recover(error, request)) : response;
    return staged(outerStages, (request) => {
      try {
        forward?.(request);
        const response = handler(request);
        if (!(response instanceof Promise)) return hooked(request, response);
        return response.then(
          (ready) => hooked(request, ready),
          (error: unknown) => recover(error, request),
        );
      } catch (error) {
        return recover(error, request);
      }
    });
  }

  #route(request: WebRequest, target: string): WebRequest {
    const { contextPath, router } = this.#parts;
    const path = pathOf(target);
    if (contextPath !== '' && !(path.startsWith(contextPath) && (path[contextPath.length] ?? '/') === '/'))
      throw notFound(request);
    request.path = path.slice(contextPath.length) || '/';
    request.handler = router.find(request)?.handle;
    return request;
  }

  async #miss(request: WebRequest): Promise<WebResponse> {
    const { router, files } = this.#parts;
    const { method, path } = request;
    // A page may be a file while a handler takes what is posted to the same path.
    const prefersFile = (method === 'GET' || method === 'HEAD') && router.taking(method, path).length === 0;
    const response = prefersFile
      ? ((await files?.serve(request)) ?? router.explainMiss(request))
      : (router.explainMiss(request) ?? (await files?.serve(request)));
    if (!response) throw notFound(request);
    return response;
  }

  #finish(response: WebResponse, request: WebRequest): WebResponse {
    const { status, body, headers } = response;
    if (this.#isDraining && request.httpVersion?.startsWith('1')) headers.connection = 'close';
    if (status === 204 || status === 205 || status === 304) {
      response.discardBody();
      delete headers['content-type'];
    } else if (request.method === 'HEAD') {
      if (body !== undefined && !(body instanceof Readable))
        headers['content-length'] = String(Buffer.byteLength(body));
      response.discardBody();
    } else if (typeof body === 'object' && body instanceof Readable) {
      this.#watch(body, response, request);
    }
    if (request.streams) closeAfter(response, request.streams);
    return response;
  }

  #watch(body: Readable, response: WebResponse, request: WebRequest): void {
    body.on('error', (error) => {
      if (request.signal.aborted) return;
      // A stream's events are outside of the context that gives log lines the id.
      const fields = { error, ...(request.id && { requestId: request.id }) };
      log.error(`The response to ${request.method} ${instanceOf(request)} broke off.`, fields);
    });
    const type = response.header('content-type') ?? '';
    const stream = { request, body, isEvents: type.startsWith(EVENT_STREAM_TYPE) };
    if (!stream.isEvents && !type.startsWith(NDJSON_TYPE)) return;
    if (this.#isDraining) return this.#windDown(stream);
    this.#liveStreams.add(stream);
    response.whenSent(() => this.#liveStreams.delete(stream));
  }

  // The client of an event stream reconnects when it ends. One of NDJSON would take an end for success, so it is cut.
  #windDown({ request, body, isEvents }: LiveStream): void {
    if (isEvents) request.abort();
    const timer = setTimeout(() => {
      log.warn(`The stream of ${instanceOf(request)} outlasted server.stream-shutdown-timeout, and is cut off.`);
      body.destroy(new Error('The server is shutting down.'));
      request.abort();
    }, request.settings.streamGrace).unref();
    body.once('close', () => clearTimeout(timer));
  }
}

function closeAfter(response: WebResponse, streams: readonly Readable[]): void {
  response.whenSent(() => {
    for (const stream of streams) stream.destroy();
  });
}

async function runHooks(request: WebRequest, response: WebResponse): Promise<WebResponse> {
  try {
    for (const hook of request.sendHooks!) await hook(response);
    return response;
  } catch (error) {
    response.discardBody();
    throw error;
  }
}

function notFound(request: WebRequest): ResponseStatusError {
  return new ResponseStatusError(404, `There is nothing at ${instanceOf(request)}.`);
}
