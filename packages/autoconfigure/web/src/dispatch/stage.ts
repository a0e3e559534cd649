import type { Handler, MaybePromise } from '../http/handler.js';
import type { WebRequest } from '../http/web-request.js';
import type { WebResponse } from '../http/web-response.js';

/** One feature of the way to a handler. A feature that is off has no stage, and so costs nothing. */
export type Stage = (next: Handler) => Handler;

/** Turns an error into a response, and never fails. */
export type Recover = (error: unknown, request: WebRequest) => MaybePromise<WebResponse>;

/** Wraps a handler in stages, the first outermost. */
export function staged(stages: readonly (Stage | false | undefined)[], handler: Handler): Handler {
  return stages.reduceRight<Handler>((next, stage) => (stage ? stage(next) : next), handler);
}
