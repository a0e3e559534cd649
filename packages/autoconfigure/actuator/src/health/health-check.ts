import { getLogger } from '@vernal/core';
import { maskSecrets, maskValues } from '@vernal/core/spi';
import { withDeadline } from '../endpoint/deadline.js';
import { CompositeHealthIndicator } from './composite-health-indicator.js';
import type { Health, HealthIndicator } from './health-indicator.js';

const log = getLogger('vernal.actuator.health');

export type CheckTree = HealthCheck | ReadonlyMap<string, CheckTree>;

/** The checks of an indicator. As in Spring Boot, a sole component stands for the whole. */
export function checksOf(name: string, indicator: HealthIndicator, timeout: number): CheckTree {
  if (!(indicator instanceof CompositeHealthIndicator)) return new HealthCheck(name, indicator, timeout);
  const components = [...indicator.components];
  if (components.length === 1) return checksOf(name, components[0]![1], timeout);
  return new Map(components.map(([part, each]) => [part, checksOf(`${name}/${part}`, each, timeout)]));
}

/** Asks one indicator within a deadline. Callers who come while it is being asked share its answer. */
export class HealthCheck {
  #running: Promise<Health> | undefined;
  #lastStatus = 'UP';

  constructor(
    private readonly name: string,
    private readonly indicator: HealthIndicator,
    private readonly timeout: number,
  ) {}

  /** Never rejects. */
  run(): Promise<Health> {
    return (this.#running ??= this.#ask()
      .catch(failure)
      .then((health) => {
        this.#running = undefined;
        this.#logChange(health);
        return health;
      }));
  }

  async #ask(): Promise<Health> {
    const health = await withDeadline<Partial<Health> | undefined>(this.timeout, (signal) =>
      this.indicator.health(signal),
    );
    if (typeof health?.status !== 'string') throw new TypeError("health() gave no status. Return { status: 'UP' }.");
    return { status: health.status, details: maskValues(health.details) as Health['details'] };
  }

  // Details are hidden from callers by default, so the log is where an operator learns the cause.
  #logChange({ status, details }: Health): void {
    if (status === this.#lastStatus) return;
    this.#lastStatus = status;
    log.log(status === 'DOWN' ? 'warn' : 'info', `The health of '${this.name}' is ${status}.`, details && { details });
  }
}

function failure(error: unknown): Health {
  // A refused connection to a host with two addresses is an AggregateError with no message of its own.
  const errors: unknown[] = error instanceof AggregateError && !error.message ? error.errors : [error];
  return { status: 'DOWN', details: { error: maskSecrets(errors.map(String).join('; ')) } };
}
