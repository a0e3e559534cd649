import { ExtensionPoint } from '@vernal/core/spi';

/** What a cache needs of a transaction. */
export interface CacheTransaction {
  /** The transaction itself, or the one that it is a savepoint of. It is the same object for as long as that lasts. */
  readonly root: {
    /** By `performance.now()`. What the transaction reads may be as old as this. */
    readonly startedAt: number;
    readonly readsUncommitted: boolean;
  };
  readonly isActive: boolean;
  /**
   * Callbacks run in the order given, before the application's own, and are awaited before the transaction's caller
   * goes on. The outcome is unknown if the connection was lost during the commit.
   */
  follow(callback: (outcome: 'committed' | 'rolled-back' | 'unknown') => unknown): void;
}

/** Tells the caches about the caller's transactions. With the datasource starter there is such a bean. */
export abstract class CacheTransactions extends ExtensionPoint {
  /** Those that the caller is in: at most one for each database. */
  abstract active(): readonly CacheTransaction[];

  /** Whether the caller has outlived a transaction that is not known to have committed. */
  abstract isUndone(): boolean;

  /** Runs a load, and calls back if a transaction that it begins reads uncommitted rows or is set to roll back. */
  abstract watch<T>(load: () => T, onUncommitted: () => void): T;
}

export class NoTransactions extends CacheTransactions {
  active(): readonly CacheTransaction[] {
    return [];
  }

  isUndone(): boolean {
    return false;
  }

  watch<T>(load: () => T): T {
    return load();
  }
}
