import { type Fault, VernalError } from '@vernal/core';
import { formatFailure, type LogBackend, type LogRecord } from '@vernal/core/spi';
import type { Appender } from './appender.js';
import type { Redactor } from './redactor.js';

/** Hands each record to the console and the file. What ends the process goes to standard error, and is copied to the file. */
export class Backend implements LogBackend {
  #reported: readonly Fault[] | undefined;

  constructor(
    private readonly redactor: Redactor,
    private readonly console: Appender | undefined,
    private readonly file: Appender | undefined,
  ) {
    if (file) process.on('uncaughtExceptionMonitor', this.#recordUncaught);
  }

  write(record: LogRecord): void {
    const entry = this.redactor.entryOf(record);
    this.console?.append(entry);
    this.file?.append(entry);
  }

  catchUp(record: LogRecord): void {
    this.file?.append(this.redactor.entryOf(record));
  }

  recordFailedStart(faults: readonly Fault[]): void {
    this.#reported = faults;
    this.#writeToFile(formatFailure(faults).trim());
  }

  close(): void {
    process.off('uncaughtExceptionMonitor', this.#recordUncaught);
    this.file?.close();
  }

  readonly #recordUncaught = (error: unknown): void => {
    const isReported = error instanceof VernalError && (error.faults === this.#reported || error.code === 'DRY_RUN');
    if (!isReported) this.#writeToFile('An error was not caught.', error);
  };

  #writeToFile(message: string, error?: unknown): void {
    this.file?.append(
      this.redactor.entryOf({ time: Date.now(), level: 'fatal', logger: 'vernal.application', message, error }),
    );
  }
}
