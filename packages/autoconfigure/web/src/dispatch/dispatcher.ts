import { Readable } from 'node:stream';
import { getLogger } from '@vernal/core';
import { instanceOf } from '../controller/result-writer.js';
import { after, type Handler, type MaybePromise, recovering } from '../http/handler.js';
import { EVENT_STREAM_TYPE } from '../http/media-type.js';
import { ResponseStatusError } from '../http/problem.js';
import { pathOf } from '../http/request-target.js';
import type { RequestSettings, WebRequest } from '../http/web-request.js';
import type { WebResponse } from '../http/web-response.js';
import type { StaticFiles } from '../resource/static-files.js';
import type { Router } from '../routing/router.js';
import { type Recover, type Stage, staged } from './stage.js';

const log = getLogger('vernal.web');

export interface DispatcherParts {
  readonly contextPath: string;
  readonly settings: RequestSettings;
  readonly router: Router;
  readonly recover: Recover;
  readonly files?: StaticFiles | undefined;
  /** Around everything, malformed requests included. */
  readonly outerStages?: readonly (Stage | false | undefined)[];
  /** Around requests within the context path. They see the mapping. */
  readonly innerStages?: readonly (Stage | false | undefined)[];
}

/** The application as one function from request to response. A server only mounts it. */
export class Dispatcher {
  readonly #parts: DispatcherParts;
  readonly #handle: Handler;
  readonly #eventStreams = new Set<WebRequest>();
  #isDraining = false;
  #inFlight = 0;
  #onIdle: (() => void) | undefined;

  constructor(parts: DispatcherParts) {
    const { recover, outerStages = [], innerStages = [] } = parts;
    this.#parts = parts;
    const missed = recovering((request) => this.#miss(request), recover);
    const routed = staged(innerStages, (request) => (request.handler ?? missed)(request));
    const saving: Handler = (request) => {
      const response = routed(this.#route(request));
      if (!(response instanceof Promise)) return request.sendHooks ? runHooks(request, response) : response;
      return response.then((ready) => (request.sendHooks ? runHooks(request, ready) : ready));
    };
    this.#handle = staged(outerStages, recovering(saving, recover));
  }

  /** Never throws or rejects, and gives a promise only if something on the way was async. */
  dispatch(request: WebRequest): MaybePromise<WebResponse> {
    request.settings = this.#parts.settings;
    request.contextPath = this.#parts.contextPath;
    const response = this.#handle(request);
    if (!(response instanceof Promise)) return this.#finish(response, request);
    this.#inFlight++;
    return response.then((ready) => {
      if (--this.#inFlight === 0) this.#onIdle?.();
      return this.#finish(ready, request);
    });
  }

  /** Answers an error that arose in the server's own layer. */
  fail(error: unknown, request: WebRequest): MaybePromise<WebResponse> {
    request.settings = this.#parts.settings;
    request.contextPath = this.#parts.contextPath;
    return after(this.#parts.recover(error, request), (response) => this.#finish(response, request));
  }

  /** Ends the event streams, and makes each further response the last of its connection. */
  drain(): void {
    this.#isDraining = true;
    for (const request of this.#eventStreams) request.abort();
  }

  /** Resolves once no handler is at work, not even one whose client has left, or after `patience` ms. */
  async idle(patience: number): Promise<void> {
    if (this.#inFlight === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.#onIdle = resolve), Math.max(patience, 0))));
    clearTimeout(timer);
  }

  #route(request: WebRequest): WebRequest {
    const { contextPath, router } = this.#parts;
    const path = pathOf(request.target);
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
    return response;
  }

  #watch(body: Readable, response: WebResponse, request: WebRequest): void {
    body.on('error', (error) => {
      if (!request.signal.aborted)
        log.error(`The response to ${request.method} ${instanceOf(request)} broke off.`, error);
    });
    if (!response.header('content-type')?.startsWith(EVENT_STREAM_TYPE)) return;
    if (this.#isDraining) return request.abort();
    this.#eventStreams.add(request);
    response.whenSent(() => this.#eventStreams.delete(request));
  }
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
