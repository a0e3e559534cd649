export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'off'] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

const ROOT = 'root';

/** The levels of the process's loggers. A logger takes that of its nearest dotted ancestor, and finally `root`'s. */
export class LogLevels {
  readonly #configured = new Map<string, LogLevel>();
  readonly #groups = new Map<string, readonly string[]>();
  #revision = 0;

  /** @internal Changes whenever a level does, so that loggers can cache theirs. */
  get revision(): number {
    return this.#revision;
  }

  get configured(): ReadonlyMap<string, LogLevel> {
    return this.#configured;
  }

  get groups(): ReadonlyMap<string, readonly string[]> {
    return this.#groups;
  }

  /** Sets the level of a logger or of each member of a group; `undefined` lets it inherit again. Case is ignored. */
  set(name: string, level: LogLevel | undefined): void {
    for (const each of this.#groups.get(name.toLowerCase()) ?? [name]) {
      if (level) this.#configured.set(each.toLowerCase(), level);
      else this.#configured.delete(each.toLowerCase());
    }
    this.#revision++;
  }

  /** @internal */
  setGroup(name: string, members: readonly string[]): void {
    this.#groups.set(name.toLowerCase(), members);
  }

  effective(name: string): LogLevel {
    for (let each = name.toLowerCase(); each !== ''; each = each.slice(0, Math.max(0, each.lastIndexOf('.')))) {
      const level = this.#configured.get(each);
      if (level) return level;
    }
    return this.#configured.get(ROOT) ?? 'info';
  }

  reset(): void {
    this.#configured.clear();
    this.#groups.clear();
    this.#revision++;
  }
}

export const logLevels: LogLevels = new LogLevels();
