import type { WebRequest } from './web-request.js';
import type { WebResponse } from './web-response.js';

export type MaybePromise<T> = T | Promise<T>;

/** Answers a request. It gives a promise only if something that it does is async. */
export type Handler = (request: WebRequest) => MaybePromise<WebResponse>;

/** Like `then`, but at once for a value that is at hand. */
export function after<T, R>(value: MaybePromise<T>, step: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return value instanceof Promise ? value.then(step) : step(value);
}

/** A handler whose errors, thrown or rejected, are answered by `recover`. */
export function recovering(
  handler: Handler,
  recover: (error: unknown, request: WebRequest) => MaybePromise<WebResponse>,
): Handler {
  return (request) => {
    try {
      const response = handler(request);
      return response instanceof Promise ? response.catch((error: unknown) => recover(error, request)) : response;
    } catch (error) {
      return recover(error, request);
    }
  };
}
