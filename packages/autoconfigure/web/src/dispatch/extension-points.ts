import { ExtensionPoint } from '@vernal/core/spi';
import type { MaybePromise } from '../http/handler.js';
import type { WebRequest } from '../http/web-request.js';
import type { WebResponse } from '../http/web-response.js';

/** A bean around every request at its paths, static files and 404s included. Several run by `@Order`. */
export abstract class WebFilter extends ExtensionPoint {
  /** Path patterns. Without any, every path. */
  declare readonly paths?: readonly string[];
  declare readonly excludePaths?: readonly string[];

  /** `next` gives the response of what lies within, with errors already turned into responses. */
  abstract filter(request: WebRequest, next: () => Promise<WebResponse>): MaybePromise<WebResponse>;
}

/** A bean around the handlers at its paths. Several begin by `@Order`, and finish in reverse. */
export abstract class HandlerInterceptor extends ExtensionPoint {
  /** Path patterns. Without any, every path. */
  declare readonly paths?: readonly string[];
  declare readonly excludePaths?: readonly string[];

  /** To stop the request, throw, return a response, or return `false` for a 403. */
  preHandle?(request: WebRequest): MaybePromise<WebResponse | boolean | void>;
  /** Called if the handler succeeded. */
  postHandle?(request: WebRequest, response: WebResponse): MaybePromise<void>;
  /** Called whatever happened, if `preHandle` let the request through. */
  afterCompletion?(request: WebRequest, error: unknown): MaybePromise<void>;
}

export interface FinishedRequest {
  readonly request: WebRequest;
  readonly method: string;
  /** The template of the mapping, if one took the request. */
  readonly route: string | undefined;
  readonly status: number;
  /** In milliseconds, up to the end of a stream. */
  readonly duration: number;
  readonly error: unknown;
}

/** A bean that is told of every request once it has been answered. */
export abstract class RequestObserver extends ExtensionPoint {
  abstract onRequestFinished(event: FinishedRequest): void;
}

/** Makes a request's id known to the code that handles it. It is a key of `boot.factories`. */
export interface RequestIdPropagator {
  run<T>(requestId: string, work: () => T): T;
}
