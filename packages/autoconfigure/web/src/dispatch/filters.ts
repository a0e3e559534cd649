import { getLogger, VernalError } from '@vernal/core';
import { after, recovering } from '../http/handler.js';
import { ResponseStatusError } from '../http/problem.js';
import { WebResponse } from '../http/web-response.js';
import { pathMatcher } from '../routing/path-pattern.js';
import type { HandlerInterceptor, WebFilter } from './extension-points.js';
import type { Recover, Stage } from './stage.js';

const log = getLogger('vernal.web');

export function filterStage(filter: WebFilter, recover: Recover): Stage {
  const applies = pathMatcher(filter.paths, filter.excludePaths);
  const checked = (response: unknown): WebResponse => {
    if (response instanceof WebResponse) return response;
    throw new VernalError({
      code: 'WEB_FILTER_RESULT_INVALID',
      description: `${filter.constructor.name}.filter gave no WebResponse.`,
      action: 'Return what next() gives, or a new WebResponse(status, headers, body).',
    });
  };
  return (next) => {
    const filtered = recovering(
      (request) =>
        after(
          filter.filter(request, async () => next(request)),
          checked,
        ),
      recover,
    );
    return (request) => (applies(request.path) ? filtered(request) : next(request));
  };
}

export function interceptorStage(interceptor: HandlerInterceptor): Stage {
  const applies = pathMatcher(interceptor.paths, interceptor.excludePaths);
  return (next) => {
    const intercepted: typeof next = async (request) => {
      const verdict = await interceptor.preHandle?.(request);
      if (verdict instanceof WebResponse) return verdict;
      if (verdict === false) throw new ResponseStatusError(403);
      let response: WebResponse | undefined;
      let failure: unknown;
      try {
        response = await next(request);
        await interceptor.postHandle?.(request, response);
        return response;
      } catch (error) {
        response?.discardBody();
        throw (failure = error);
      } finally {
        try {
          await interceptor.afterCompletion?.(request, failure);
        } catch (error) {
          log.error(`${interceptor.constructor.name}.afterCompletion failed.`, error);
        }
      }
    };
    return (request) => (applies(request.path) ? intercepted(request) : next(request));
  };
}

/** Answers with a 503 when a handler takes too long, and aborts its signal. */
export function timeoutStage(timeout: number): Stage {
  return (next) => (request) => {
    const response = next(request);
    if (!(response instanceof Promise)) return response;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new ResponseStatusError(503, `The request was not handled within ${timeout} ms.`));
        request.abort();
        response.then(
          (late) => late.discardBody(),
          (error: unknown) => isAbort(error) || log.error(`${request.mapping?.name} failed after its timeout.`, error),
        );
      }, timeout);
      void response.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  };
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
