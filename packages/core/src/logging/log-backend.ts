import type { LogLevel } from './levels.js';

/** One line of the log. Known secrets are already masked in its message and fields, but not in its error. */
export interface LogRecord {
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly level: Exclude<LogLevel, 'off'>;
  readonly logger: string;
  readonly message: string;
  readonly fields?: Readonly<Record<string, unknown>> | undefined;
  readonly error?: unknown;
}

/** Writes the records that have passed their logger's level. */
export interface LogBackend {
  write(record: LogRecord): void;
  /** Takes a record from before the application began to run, which the console has already had. */
  catchUp?(record: LogRecord): void;
  /** Called when another backend takes its place. */
  close?(): void;
}
