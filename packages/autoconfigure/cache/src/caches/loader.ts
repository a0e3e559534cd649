import type { Key } from './store.js';

/**
 * The loads that one method has under way. Methods do not share them: one that calls another with the same cache and
 * key would wait for itself.
 */
export class Loader {
  readonly #outside = new Loads();
  readonly #inside = new WeakMap<object, Loads>();

  /** @param isAsync Whether the method gives promises. One that does not declare it shows it at its first call. */
  constructor(public isAsync: boolean) {}

  /**
   * Those that a caller in these transactions may share. A transaction keeps its own to itself: others must not see
   * what it reads, and may be waiting for its locks.
   */
  loadsIn([transaction, another]: readonly object[]): Loads | undefined {
    if (!transaction) return this.#outside;
    if (another) return undefined;
    if (!this.#inside.has(transaction)) this.#inside.set(transaction, new Loads());
    return this.#inside.get(transaction);
  }
}

class Loads {
  readonly #running = new Map<Key, { readonly ticket: unknown; readonly result: Promise<unknown> }>();

  /** The load of this key, unless it began before the key was last evicted. */
  find(key: Key, ticket: unknown): Promise<unknown> | undefined {
    const load = this.#running.get(key);
    return load && load.ticket === ticket ? load.result : undefined;
  }

  share(key: Key, ticket: unknown, pending: PromiseLike<unknown>): Promise<unknown> {
    const result = Promise.resolve(pending).finally(() => {
      if (this.#running.get(key)?.result === result) this.#running.delete(key);
    });
    this.#running.set(key, { ticket, result });
    return result;
  }
}
