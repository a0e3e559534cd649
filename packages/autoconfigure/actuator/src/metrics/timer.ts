import type { Gauge, Histogram, LabelValues } from 'prom-client';

/** A maximum is reported for one to two of these, so that a scrape at any usual interval sees it. */
const WINDOW = 60_000;

interface Peak<Label extends string> {
  readonly labels: LabelValues<Label>;
  window: number;
  current: number;
  previous: number;
}

/** Durations as Spring Boot's dashboards expect them: a histogram in seconds, and beside it the recent maximum. */
export class Timer<Label extends string = string> {
  readonly #peaks = new Map<string, Peak<Label>>();

  /** @internal */
  constructor(
    private readonly histogram: Histogram<Label>,
    private readonly labelNames: readonly Label[],
  ) {}

  record(milliseconds: number, labels: LabelValues<Label> = {}): void {
    const seconds = milliseconds / 1000;
    this.histogram.observe(labels, seconds);
    let key = '';
    for (const name of this.labelNames) key += `${labels[name]}\0`;
    let peak = this.#peaks.get(key);
    if (!peak) this.#peaks.set(key, (peak = { labels: { ...labels }, window: 0, current: 0, previous: 0 }));
    advance(peak);
    peak.current = Math.max(peak.current, seconds);
  }

  /** Runs `work`, and records how long it took, whether or not it succeeds. */
  async time<T>(work: () => T | Promise<T>, labels?: LabelValues<Label>): Promise<T> {
    const startedAt = performance.now();
    try {
      return await work();
    } finally {
      this.record(performance.now() - startedAt, labels);
    }
  }

  /** @internal */
  reportPeaks(gauge: Gauge<Label>): void {
    for (const peak of this.#peaks.values()) {
      advance(peak);
      gauge.set(peak.labels, Math.max(peak.current, peak.previous));
    }
  }
}

function advance(peak: Peak<string>): void {
  const window = Math.floor(Date.now() / WINDOW);
  if (window === peak.window) return;
  peak.previous = window === peak.window + 1 ? peak.current : 0;
  peak.current = 0;
  peak.window = window;
}
