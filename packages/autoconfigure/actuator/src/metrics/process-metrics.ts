import { availableParallelism } from 'node:os';
import { performance } from 'node:perf_hooks';
import { ApplicationReadyEvent, EventListener, PostConstruct } from '@vernal/core';
import type { Metric, Registry } from 'prom-client';
import { MeterRegistry } from './meter-registry.js';

// prom-client cannot stop the monitors behind its default metrics, so all contexts of a process share one set.
let defaults: Registry | undefined;

/** The process, its memory, its garbage collector and its event loop. */
export class ProcessMetrics {
  constructor(private readonly meters: MeterRegistry) {}

  @PostConstruct()
  async register(): Promise<void> {
    const { meters } = this;
    const client = await import('prom-client');
    if (!defaults) client.collectDefaultMetrics({ register: (defaults = new client.Registry()) });
    for (const { name } of defaults.getMetricsAsArray())
      (meters.isEnabled(name) ? meters.prometheus : meters.unreported).registerMetric(
        defaults.getSingleMetric(name) as Metric,
      );

    meters.gauge('process.uptime.seconds', { help: 'How long the process has run.', read: () => process.uptime() });
    meters.gauge('system.cpu.count', { help: 'The processors that the process may use.', read: availableParallelism });
    meters.counter('nodejs.eventloop.active.seconds', {
      help: 'How long the event loop has been busy. Its rate is the utilisation.',
      read: () => performance.eventLoopUtilization().active / 1000,
    });
  }

  @EventListener()
  onReady(_event: ApplicationReadyEvent): void {
    this.meters
      .gauge('application.ready.time.seconds', {
        help: 'From the start of the process until the application was ready.',
      })
      .set(process.uptime());
  }
}
