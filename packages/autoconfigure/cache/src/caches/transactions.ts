import { ExtensionPoint } from '@vernal/core/spi';

/** What a cache needs of a transaction. It is the same object for as long as the transaction lasts. */
export interface CacheTransaction {
  /** The transaction itself, or the one that it is a savepoint of. */
  readonly root: {
    /** By `performance.now()`. What the transaction reads may be as old as this. */
    readonly startedAt: number;
  };
  /**
   * Callbacks run in the order given, and are awaited before the transaction's caller goes on. The outcome is unknown
   * if the connection was lost during the commit. Those marked `first` run before the application's own.
   */
  afterCompletion(
    callback: (outcome: 'committed' | 'rolled-back' | 'unknown') => unknown,
    options: { readonly first: true },
  ): void;
}

/** Tells the caches about the caller's transaction. The datasource starter supplies this bean. */
export abstract class CacheTransactions extends ExtensionPoint {
  abstract current(): CacheTransaction | undefined;

  /** Whether the caller has outlived a transaction that is not known to have committed. */
  abstract isUndone(): boolean;
}
