import type { LogLevel } from '@vernal/core';
import { LOG_LEVELS } from '@vernal/core/spi';
import type { Entry, Format } from './entry.js';
import type { Sink } from './sink.js';

/** Writes entries to one sink in one format. A sink that fails costs lines, which are counted, and never the service. */
export class Appender {
  readonly #threshold: number;
  #dropped = 0;

  constructor(
    private readonly sink: Sink,
    private readonly format: Format,
    threshold: LogLevel,
  ) {
    this.#threshold = LOG_LEVELS.indexOf(threshold);
  }

  append(entry: Entry): void {
    if (LOG_LEVELS.indexOf(entry.level) < this.#threshold) return;
    try {
      if (this.#dropped > 0) this.#admitLoss(entry.time);
      this.sink.write(this.format(entry));
    } catch (error) {
      if (this.#dropped++ > 0) return;
      console.error('%s', `The log cannot be written to ${this.sink.name}, so its lines are dropped: ${String(error)}`);
    }
  }

  close(): void {
    this.sink.close?.();
  }

  #admitLoss(time: number): void {
    const message = `Lines were dropped while ${this.sink.name} could not be written.`;
    const fields = { dropped: this.#dropped };
    const notice = this.format({ time, level: 'warn', logger: 'vernal.logging', message, fields, failure: undefined });
    // The write that failed may have left half a line.
    this.sink.write(`\n${notice}`);
    this.#dropped = 0;
  }
}
