import { consoleBackend } from './console-backend.js';
import { LOG_LEVELS, logLevels } from './levels.js';
import type { LogBackend, LogRecord } from './log-backend.js';

const MOST_EARLY_RECORDS = 1000;

/** Where the process's records go. While an application reads its settings they are held, so none is lost. */
class LogOutput {
  #backend: LogBackend = consoleBackend;
  #held: LogRecord[] | undefined;
  /** What went to the console before the first application chose a backend. */
  #early: LogRecord[] | undefined = [];

  get isHolding(): boolean {
    return this.#held !== undefined;
  }

  write(record: LogRecord): void {
    if (this.#held) return void this.#held.push(record);
    if (this.#early && this.#early.length < MOST_EARLY_RECORDS) this.#early.push(record);
    this.#backend.write(record);
  }

  use(backend: LogBackend = consoleBackend): void {
    if (backend !== this.#backend) this.#backend.close?.();
    this.#backend = backend;
    for (const record of this.#early ?? []) if (isWanted(record)) backend.catchUp?.(record);
    this.#early = undefined;
  }

  hold(): void {
    if (this.#held) return;
    this.#held = [];
    process.once('exit', this.release);
  }

  /** Writes what was held, at the levels now in force. */
  readonly release = (): void => {
    const held = this.#held ?? [];
    this.#held = undefined;
    process.off('exit', this.release);
    for (const record of held) if (isWanted(record)) this.write(record);
  };
}

function isWanted({ level, logger }: LogRecord): boolean {
  return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(logLevels.effective(logger));
}

export const logOutput: LogOutput = new LogOutput();
