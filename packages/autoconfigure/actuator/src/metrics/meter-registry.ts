import { getLogger, VernalError } from '@vernal/core';
import type * as Prometheus from 'prom-client';
import { withDeadline } from '../endpoint/deadline.js';
import { MetricsProperties } from './metrics-properties.js';
import { Timer } from './timer.js';

const log = getLogger('vernal.actuator');

// Well within the 10 seconds that Prometheus gives a scrape by default.
const READ_TIMEOUT = 2000;

export interface MeterOptions<Label extends string> {
  readonly help?: string;
  readonly labelNames?: readonly Label[];
}

export type Reading<Label extends string> = number | Iterable<readonly [Prometheus.LabelValues<Label>, number]>;

export interface ReadMeterOptions<Label extends string> extends MeterOptions<Label> {
  /** Gives the value at each scrape, or one for each set of labels, where something else keeps the count. It has 2 seconds. */
  readonly read?: (signal: AbortSignal) => Reading<Label> | Promise<Reading<Label>>;
}

/** Prometheus's spelling of a name such as `orders.placed`. */
function snakeCase(name: string): string {
  return name.replaceAll(/[.-]/g, '_');
}

/** Makes the application's metrics, which are prom-client's. Asking for a name again gives the same metric. */
export class MeterRegistry {
  /** prom-client's own registry, for a library that takes one. */
  readonly prometheus: Prometheus.Registry;
  /**
   * prom-client's own metrics that are switched off. They are still read first, since some refresh their siblings.
   * @internal
   */
  readonly unreported: Prometheus.Registry;
  readonly #client: typeof Prometheus;
  readonly #properties: MetricsProperties;
  readonly #meters = new Map<string, { readonly meter: unknown; readonly labels: string }>();

  /** @internal */
  constructor(client: typeof Prometheus, properties: MetricsProperties) {
    this.#client = client;
    this.#properties = properties;
    this.prometheus = new client.Registry();
    this.unreported = new client.Registry();
    this.prometheus.setDefaultLabels(
      Object.fromEntries(Object.entries(properties.tags).map(([name, value]) => [snakeCase(name), value])),
    );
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

  /**
   * Whether `management.metrics.enable` lets a metric be reported.
   * @internal
   */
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
    const labels = labelNames.toSorted().join(', ');
    const known = this.#meters.get(key);
    // Asking with no labels is a look-up.
    if (known && (labels === '' || labels === known.labels)) return known.meter as Meter;
    try {
      if (known) throw new Error(`it exists with the labels [${known.labels}]`);
      const meter = create({
        name,
        help: help || name,
        labelNames,
        registers: this.isEnabled(name) ? [this.prometheus] : [],
      });
      this.#meters.set(key, { meter, labels });
      return meter;
    } catch (cause) {
      throw new VernalError({
        code: 'METRIC_INVALID',
        description: `The ${kind} '${name}' with the labels [${labels}] cannot be made: ${(cause as Error).message}`,
        action:
          'Give each name one kind and one set of labels. A name has letters, digits, dots and underscores, and a label no dots.',
        cause,
      });
    }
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
      const reading = await withDeadline(READ_TIMEOUT, read);
      const samples = typeof reading === 'object' ? [...reading] : [[{}, reading] as const];
      // A driver may give a count as text or as a bigint.
      const odd = samples.find(([, value]) => typeof value !== 'number');
      if (odd) throw new TypeError(`read() gave a value of the type ${typeof odd[1]}, not a number.`);
      meter().reset();
      for (const [labels, value] of samples) meter().inc(labels, value);
    } catch (error) {
      // The other metrics matter most at the very time that something is down.
      log.warn(`The metric ${name} could not be read, and keeps its last value.`, error);
    }
  };
}
