import { ExtensionPoint } from '@vernal/core/spi';

/** What a cache needs of a transaction. It is the same object for as long as the transaction lasts. */
export interface CacheTransaction {
  /** The transaction itself, or the one that it is a savepoint of. */
  readonly root: object;
  /**
   * Callbacks run in the order given, and are awaited before the transaction's caller goes on. The outcome is unknown
   * if the connection was lost during the commit.
   */
  afterCompletion(callback: (outcome: 'committed' | 'rolled-back' | 'unknown') => unknown): void;
}

/** Tells the caches about the caller's transaction. The datasource starter supplies this bean. */
export abstract class CacheTransactions extends ExtensionPoint {
  abstract current(): CacheTransaction | undefined;
}
