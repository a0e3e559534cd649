import { getLogger } from '@vernal/core';
import type * as Prometheus from 'prom-client';
import { MetricsProperties } from './metrics-properties.js';
import { Timer } from './timer.js';

const log = getLogger('vernal.actuator');

export interface MeterOptions<Label extends string> {
  readonly help?: string;
  readonly labelNames?: readonly Label[];
}

export type Reading<Label extends string> = number | Iterable<readonly [Prometheus.LabelValues<Label>, number]>;

export interface ReadMeterOptions<Label extends string> extends MeterOptions<Label> {
  /** Gives the value at each scrape, or one for each set of labels, where something else keeps the count. */
  readonly read?: () => Reading<Label> | Promise<Reading<Label>>;
}

/** Prometheus's spelling of a name such as `orders.placed`. */
function snakeCase(name: string): string {
  return name.replaceAll(/[.-]/g, '_');
}

/** Makes the application's metrics, which are prom-client's. Asking for a name again gives the same metric. */
export class MeterRegistry {
  /** prom-client's own registry, for a library that takes one. */
  readonly prometheus: Prometheus.Registry;
  /** Those of `management.metrics.tags`, which every metric has. */
  readonly commonLabels: Readonly<Record<string, string>>;
  readonly #client: typeof Prometheus;
  readonly #properties: MetricsProperties;
  readonly #meters = new Map<string, unknown>();

  /** @internal */
  constructor(client: typeof Prometheus, properties: MetricsProperties) {
    this.#client = client;
    this.#properties = properties;
    this.prometheus = new client.Registry();
    this.commonLabels = Object.fromEntries(
      Object.entries(properties.tags).map(([name, value]) => [snakeCase(name), value]),
    );
    this.prometheus.setDefaultLabels(this.commonLabels);
  }

  static async create(properties: MetricsProperties = new MetricsProperties()): Promise<MeterRegistry> {
    return new MeterRegistry(await import('prom-client'), properties);
  }

  /** `orders.placed` is scraped as `orders_placed_total`. */
  counter<Label extends string = never>(
    name: string,
    options: ReadMeterOptions<Label> = {},
  ): Prometheus.Counter<Label> {
    return this.#once('counter', snakeCase(name).replace(/(_total)?$/, '_total'), options, (configuration) => {
      const counter: Prometheus.Counter<Label> = new this.#client.Counter({
        ...configuration,
        collect: collector(name, options, () => counter),
      });
      return counter;
    });
  }

  gauge<Label extends string = never>(name: string, options: ReadMeterOptions<Label> = {}): Prometheus.Gauge<Label> {
    return this.#once('gauge', snakeCase(name), options, (configuration) => {
      const gauge: Prometheus.Gauge<Label> = new this.#client.Gauge({
        ...configuration,
        collect: collector(name, options, () => gauge),
      });
      return gauge;
    });
  }

  histogram<Label extends string = never>(
    name: string,
    { buckets, ...options }: MeterOptions<Label> & { readonly buckets?: readonly number[] | undefined } = {},
  ): Prometheus.Histogram<Label> {
    return this.#once(
      'histogram',
      snakeCase(name),
      options,
      (configuration) =>
        new this.#client.Histogram({
          ...configuration,
          ...(buckets && { buckets: [...new Set(buckets)].sort((a, b) => a - b) }),
        }),
    );
  }

  /** `checkout` is scraped as the histogram `checkout_seconds` and the gauge `checkout_seconds_max`. */
  timer<Label extends string = never>(name: string, options: MeterOptions<Label> = {}): Timer<Label> {
    return this.#once('timer', snakeCase(name).replace(/(_seconds)?$/, '_seconds'), options, (configuration) => {
      const buckets = settingFor(configuration.name, this.#properties.distribution.slo)?.map((bound) => bound / 1000);
      const timer = new Timer(this.histogram(configuration.name, { ...options, buckets }), configuration.labelNames);
      const peaks: Prometheus.Gauge<Label> = new this.#client.Gauge({
        ...configuration,
        name: `${configuration.name}_max`,
        collect: () => timer.reportPeaks(peaks),
      });
      return timer;
    });
  }

  /** Whether `management.metrics.enable` lets a metric be reported. */
  isEnabled(name: string): boolean {
    return settingFor(snakeCase(name), this.#properties.enable) ?? true;
  }

  #once<Label extends string, Meter>(
    kind: string,
    name: string,
    { help, labelNames = [] }: MeterOptions<Label>,
    create: (configuration: {
      name: string;
      help: string;
      labelNames: readonly Label[];
      registers: Prometheus.Registry[];
    }) => Meter,
  ): Meter {
    const key = `${kind} ${name}`;
    if (!this.#meters.has(key))
      this.#meters.set(
        key,
        create({ name, help: help || name, labelNames, registers: this.isEnabled(name) ? [this.prometheus] : [] }),
      );
    return this.#meters.get(key) as Meter;
  }
}

function settingFor<T>(name: string, settings: Readonly<Record<string, T>>): T | undefined {
  const [longest = 'all'] = Object.keys(settings)
    .filter((prefix) => `${name}_`.startsWith(`${snakeCase(prefix)}_`))
    .sort((a, b) => b.length - a.length);
  return settings[longest];
}

interface Settable<Label extends string> {
  reset(): void;
  inc(labels: Prometheus.LabelValues<Label>, value: number): void;
}

function collector<Label extends string>(
  name: string,
  { read }: ReadMeterOptions<Label>,
  meter: () => Settable<Label>,
): (() => Promise<void>) | undefined {
  if (!read) return undefined;
  return async () => {
    try {
      const reading = await read();
      meter().reset();
      for (const [labels, value] of typeof reading === 'number' ? [[{}, reading] as const] : reading)
        meter().inc(labels, value);
    } catch (error) {
      // The other metrics matter most at the very time that something is down.
      log.warn(`The metric ${name} could not be read, and keeps its last value.`, error);
    }
  };
}
