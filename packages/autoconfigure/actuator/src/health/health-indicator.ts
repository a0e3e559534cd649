import { ExtensionPoint } from '@vernal/core/spi';

/** A status of your own also needs its place in `management.endpoint.health.status.order`. */
export type HealthStatus = 'UP' | 'DOWN' | 'OUT_OF_SERVICE' | 'UNKNOWN' | (string & {});

export interface Health {
  readonly status: HealthStatus;
  readonly details?: Readonly<Record<string, unknown>> | undefined;
}

/** A bean that says how one part of the application is. `PaymentsHealthIndicator` is reported as `payments`. */
export abstract class HealthIndicator extends ExtensionPoint {
  /** Throwing counts as `DOWN`, and so does passing the deadline, at which `signal` aborts. */
  abstract health(signal: AbortSignal): Health | Promise<Health>;
}
