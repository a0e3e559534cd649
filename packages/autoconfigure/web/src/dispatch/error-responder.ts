import { annotationsOf, type Class, getLogger } from '@vernal/core';
import { ResponseStatus } from '../controller/annotations.js';
import { instanceOf, statusErrorResponse } from '../controller/result-writer.js';
import type { Handler } from '../http/handler.js';
import { ResponseStatusError } from '../http/problem.js';
import type { WebRequest } from '../http/web-request.js';
import { WebResponse } from '../http/web-response.js';
import type { ErrorPages } from './error-pages.js';
import { isAbort } from './filters.js';
import type { Recover } from './stage.js';

const log = getLogger('vernal.web');

/** The status that proxies log when the client has left. Nobody receives it. */
const CLIENT_CLOSED = 499;

export interface ErrorHandler {
  readonly errorTypes: readonly Class[];
  /** Finds the error on the request. */
  readonly handle: Handler;
}

/** @param groups The handlers to try: those of one group only if no earlier group has one that fits. */
export function errorResponder(groups: readonly (readonly ErrorHandler[])[], pages: ErrorPages | undefined): Recover {
  return async (error, request) => {
    request.error = error;
    if (isAbort(error) && request.signal.aborted) return new WebResponse(CLIENT_CLOSED);
    try {
      const found = findHandler(groups, error);
      if (!found) return await defaultResponse(error, request, pages);
      request.error = found.error;
      return await found.handler.handle(request);
    } catch (failure) {
      // A handler that rethrows, or translates, leaves the error to the default.
      return defaultResponse(failure, request, pages).catch((last: unknown) => defaultResponse(last, request));
    }
  };
}

function findHandler(
  groups: readonly (readonly ErrorHandler[])[],
  thrown: unknown,
): { handler: ErrorHandler; error: unknown } | undefined {
  const chain = new Set([thrown]);
  // The cause of an error that has a status is not for the client.
  for (const link of chain) {
    if (link instanceof Error && link.cause && !(link instanceof ResponseStatusError)) chain.add(link.cause);
  }
  for (const group of groups) {
    for (const error of chain) {
      for (let level: unknown = Object(error); (level = Object.getPrototypeOf(level));) {
        const handler = group.find(({ errorTypes }) => errorTypes.some(({ prototype }) => prototype === level));
        if (handler) return { handler, error };
      }
    }
  }
  return undefined;
}

async function defaultResponse(error: unknown, request: WebRequest, pages?: ErrorPages): Promise<WebResponse> {
  const known = statusErrorOf(error);
  const shown = !known || known.status === 500 ? new ResponseStatusError(500) : known;
  const what = `${request.method} ${instanceOf(request)}`;
  if (shown.status >= 500)
    log.error(`${what} failed${request.mapping ? ` in ${request.mapping.name}` : ''}.`, { error });
  else log.debug(`${what} is a ${shown.status}: ${shown.message}`);
  const page = await pages?.pageOf(shown.toProblem(instanceOf(request)), request).catch((failure: unknown) => {
    log.error(`The error page for ${what} could not be rendered.`, failure);
    return undefined;
  });
  return statusErrorResponse(shown, request, page);
}

function statusErrorOf(error: unknown): ResponseStatusError | undefined {
  if (error instanceof ResponseStatusError) return error;
  const marked = error instanceof Error ? annotationsOf(error.constructor as Class).get(ResponseStatus) : undefined;
  return marked && new ResponseStatusError(marked.value, marked.reason);
}
