import { setTimeout } from 'node:timers/promises';
import {
  ApplicationReadyEvent,
  Component,
  duration,
  EventListener,
  type Fault,
  getLogger,
  SmartLifecycle,
} from '@vernal/core';
import { describeOrigin, PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { HealthEndpointProperties } from './health-properties.js';

const log = getLogger('vernal.actuator');

const KEY = 'management.endpoint.health.probes.shutdown-delay';
const PHASE_TIMEOUT = 'boot.lifecycle.timeout-per-shutdown-phase';

/** Keeps the web server open after readiness has dropped, for as long as a load balancer needs to notice. */
@Component()
export class ShutdownDelay extends SmartLifecycle {
  /** It stops before the web server, whose phase is 2000. */
  override readonly phase = 3000;
  #hasBeenReady = false;

  constructor(private readonly properties: HealthEndpointProperties) {
    super();
  }

  @PlanCheck()
  static *check({ environment }: PlanCheckContext): Iterable<Fault> {
    const given = environment.explain(KEY);
    const delay = environment.bind(HealthEndpointProperties.prefix, HealthEndpointProperties.schema).probes
      .shutdownDelay;
    const limit = environment.bind(PHASE_TIMEOUT, duration('30s'));
    if (!given || delay === 0 || delay < limit) return;
    yield {
      code: 'SHUTDOWN_DELAY_TOO_LONG',
      description: `${KEY} is ${delay} ms, and a phase of the shutdown is cut off after ${limit} ms.`,
      action: `Shorten the delay, or raise ${PHASE_TIMEOUT}.`,
      place: describeOrigin(given.origin),
    };
  }

  @EventListener()
  onReady(_event: ApplicationReadyEvent): void {
    this.#hasBeenReady = true;
  }

  start(): void {}

  async stop(): Promise<void> {
    const { shutdownDelay } = this.properties.probes;
    // After a failed start there is no traffic to wait for.
    if (shutdownDelay === 0 || !this.#hasBeenReady) return;
    log.info(`Readiness has dropped. Requests are served for another ${shutdownDelay} ms.`);
    await setTimeout(shutdownDelay);
  }
}
