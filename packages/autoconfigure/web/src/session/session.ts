/** What is kept for one client between requests. Values are stored as JSON. Nothing is stored until one is set. */
export class Session {
  /** @internal Whether the id that the client has must stop working. */
  dropsId = false;
  readonly #values: Map<string, unknown>;

  constructor(values: Readonly<Record<string, unknown>> = {}) {
    this.#values = new Map(Object.entries(values));
  }

  get<T = unknown>(name: string): T | undefined {
    return this.#values.get(name) as T | undefined;
  }

  set(name: string, value: unknown): void {
    if (value === undefined) this.#values.delete(name);
    else this.#values.set(name, value);
  }

  delete(name: string): void {
    this.#values.delete(name);
  }

  /** Keeps the values under a new id. Call it at log-in, so that an id which someone planted is worth nothing. */
  renewId(): void {
    this.dropsId = true;
  }

  /** Ends the session. A value that is set afterwards starts a new one. */
  invalidate(): void {
    this.#values.clear();
    this.dropsId = true;
  }

  toJSON(): Record<string, unknown> {
    return Object.fromEntries(this.#values);
  }
}
