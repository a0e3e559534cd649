import { METHODS } from 'node:http';
import { Component } from '@vernal/core';
import { type FinishedRequest, RequestObserver } from '@vernal/autoconfigure-web/spi';
import { MeterRegistry } from '../metrics/meter-registry.js';
import { ConditionalOnMetrics } from '../metrics/metrics-auto-configuration.js';
import type { Timer } from '../metrics/timer.js';
import { typeOfError } from './error-type.js';

const KNOWN_METHODS = new Set(METHODS);
const OUTCOMES = ['UNKNOWN', 'INFORMATIONAL', 'SUCCESS', 'REDIRECTION', 'CLIENT_ERROR', 'SERVER_ERROR'];

/** `http.server.requests`, with Spring Boot's labels. No label takes a client's own text, so the series stay few. */
@Component()
@ConditionalOnMetrics()
export class RequestMetrics extends RequestObserver {
  readonly #timer: Timer<'method' | 'uri' | 'status' | 'outcome' | 'exception'>;

  constructor(meters: MeterRegistry) {
    super();
    this.#timer = meters.timer('http.server.requests', {
      help: 'How long requests took, by route.',
      labelNames: ['method', 'uri', 'status', 'outcome', 'exception'],
    });
  }

  onRequestFinished({ method, route, status, duration, error }: FinishedRequest): void {
    this.#timer.record(duration, {
      method: KNOWN_METHODS.has(method) ? method : 'UNKNOWN',
      uri: route ?? (status === 404 ? 'NOT_FOUND' : 'UNKNOWN'),
      status,
      outcome: OUTCOMES[Math.floor(status / 100)] ?? 'UNKNOWN',
      // As in Spring Boot, a request that no route takes has met no exception.
      exception: typeOfError(route === undefined && status < 500 ? undefined : error),
    });
  }
}
