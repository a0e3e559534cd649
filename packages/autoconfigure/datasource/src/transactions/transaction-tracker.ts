import type { TransactionManager } from './transaction-manager.js';
import type { TransactionOutcome } from './transaction.js';

/** A transaction, as something that must stay in step with it sees it. */
export interface TrackedTransaction {
  /** The transaction itself, or the one that it is a savepoint of. */
  readonly root: {
    /** By `performance.now()`. What the transaction reads may be as old as this. */
    readonly startedAt: number;
    readonly readsUncommitted: boolean;
  };
  readonly isActive: boolean;
  /**
   * Like `afterCompletion`, but before the application's own callbacks. If synchronous work ends with no statement, the
   * callback is called at once, and is not awaited.
   */
  follow(callback: (outcome: TransactionOutcome) => unknown): void;
}

/** For a starter that keeps copies of what the databases hold, as a cache does. */
export class TransactionTracker {
  constructor(private readonly manager: TransactionManager) {}

  /** The transactions that the caller's statements would join: at most one for each datasource. */
  active(): readonly TrackedTransaction[] {
    return this.manager.joined().filter(({ isActive }) => isActive);
  }

  /** Whether the caller has outlived a transaction that is not known to have committed. */
  isUndone(): boolean {
    return this.manager.joined().some(({ isUndone }) => isUndone);
  }

  /** Runs work, and calls back if a transaction that it begins reads uncommitted rows or is set to roll back. */
  watch<T>(work: () => T, onUncommitted: () => void): T {
    return this.manager.watch(work, onUncommitted);
  }
}
