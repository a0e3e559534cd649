import { getLogger } from '@vernal/core';
import { after } from '../http/handler.js';
import { type FinishedRequest, type RequestIdPropagator, RequestObserver } from './extension-points.js';
import type { Stage } from './stage.js';

const log = getLogger('vernal.web');
const accessLog = getLogger('vernal.access');

export function observerStage(observers: readonly RequestObserver[]): Stage {
  return (next) => (request) => {
    const startedAt = performance.now();
    return after(next(request), (response) =>
      response.whenSent(() => {
        const { method, mapping, error } = request;
        const duration = performance.now() - startedAt;
        const event = { request, method, route: mapping?.path, status: response.status, duration, error };
        for (const observer of observers) {
          try {
            observer.onRequestFinished(event);
          } catch (failure) {
            log.error(`${observer.constructor.name}.onRequestFinished failed.`, failure);
          }
        }
      }),
    );
  };
}

/** Logs each request. The query is left out, since it may hold secrets. */
export class AccessLog extends RequestObserver {
  onRequestFinished({ request, method, route, status, duration }: FinishedRequest): void {
    accessLog.info(`${method} ${request.target.split('?', 1)[0]} ${status}`, {
      route,
      durationMs: Math.round(duration * 10) / 10,
      remoteAddress: request.remoteAddress,
    });
  }
}

const PLAIN_ID = /^[\w.:=+/-]{1,128}$/;

/** Gives each request an id: the client's if that is plain and short, or else a new one. */
export function requestIdStage(header: string, propagators: readonly RequestIdPropagator[]): Stage {
  return (next) => {
    const handle = propagators.reduceRight<typeof next>(
      (inner, propagator) => (request) => propagator.run(request.id!, () => inner(request)),
      next,
    );
    return (request) => {
      const given = request.header(header);
      const id = (request.id = given && PLAIN_ID.test(given) ? given : crypto.randomUUID());
      return after(handle(request), (response) => response.setHeader(header, id));
    };
  };
}
