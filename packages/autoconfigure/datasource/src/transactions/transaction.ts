import { getLogger } from '@vernal/core';
import type { TransactionMode } from '../drivers/session.js';
import { ConnectionLostError, TransactionError } from '../errors/data-access-errors.js';
import { endedError, type UnitOfWork } from './unit-of-work.js';

const log = getLogger('vernal.transaction');

/** `unknown` means that the connection was lost during the commit. */
export type TransactionOutcome = 'committed' | 'rolled-back' | 'unknown';

export type Outside = <T>(work: () => T) => T;

interface Completion {
  readonly callback: (outcome: TransactionOutcome) => unknown;
  readonly isFollower: boolean;
}

interface Subject {
  readonly subject: string;
}

/** A running transaction, or a nested one inside it. */
export class Transaction {
  readonly readOnly: boolean;
  /** @internal The outermost transaction, which is this one unless it is nested. */
  readonly root: Transaction;
  /** @internal By `performance.now()`. */
  readonly startedAt: number = performance.now();
  /** @internal */
  readonly readsUncommitted: boolean;
  /** @internal */
  readonly unit: UnitOfWork;
  readonly #parent: Transaction | undefined;
  #beforeCommit: (() => unknown)[] = [];
  #completions: Completion[] = [];
  #isEnded = false;
  #isKept = false;
  #wantsRollback = false;
  #innerFailure: { readonly cause: unknown } | undefined;
  /** The joined methods that have run a statement, and have not returned. */
  #halfDone: Set<Subject> | undefined;

  /** @internal A nested one has its parent's mode. */
  constructor(unit: UnitOfWork, mode: TransactionMode, parent?: Transaction) {
    this.readOnly = parent?.readOnly ?? mode.readOnly ?? false;
    this.readsUncommitted = parent?.readsUncommitted ?? mode.isolation === 'READ_UNCOMMITTED';
    this.unit = unit;
    this.#parent = parent;
    this.root = parent?.root ?? this;
  }

  get isActive(): boolean {
    return !this.#isEnded && (this.#parent?.isActive ?? true);
  }

  /** @internal Whether it has ended, and its work is not known to have been kept. */
  get isUndone(): boolean {
    return (!this.isActive && !this.#isKept) || (this.#parent?.isUndone ?? false);
  }

  /** @internal Whether `setRollbackOnly` was called. */
  get wantsRollback(): boolean {
    return this.#wantsRollback;
  }

  get isRollbackOnly(): boolean {
    return this.#wantsRollback || this.#innerFailure !== undefined;
  }

  /** Makes it roll back in the end, with no error. */
  setRollbackOnly(): void {
    this.#checkActive();
    this.#wantsRollback = true;
  }

  /** Runs inside the transaction, just before it commits. A failure rolls it back. */
  beforeCommit(callback: () => unknown): void {
    this.#checkActive();
    this.#beforeCommit.push(callback);
  }

  afterCommit(callback: () => unknown): void {
    this.afterCompletion((outcome) => (outcome === 'committed' ? callback() : undefined));
  }

  afterRollback(callback: () => unknown): void {
    this.afterCompletion((outcome) => (outcome === 'rolled-back' ? callback() : undefined));
  }

  /**
   * Runs once the outermost transaction has ended, outside any, and before the transactional method returns. A failure
   * is logged, since the outcome can no longer change.
   */
  afterCompletion(callback: (outcome: TransactionOutcome) => unknown): void {
    this.#checkActive();
    this.#completions.push({ callback, isFollower: false });
  }

  /** @internal See `TrackedTransaction`. */
  follow(callback: (outcome: TransactionOutcome) => unknown): void {
    this.#checkActive();
    this.#completions.push({ callback, isFollower: true });
  }

  /** @internal */
  noteHalfDone(method: Subject): void {
    (this.#halfDone ??= new Set()).add(method);
  }

  /** @internal */
  noteDone(method: Subject): void {
    this.#halfDone?.delete(method);
  }

  /** @internal A method that had joined failed, so what it wrote must not be committed. */
  noteInnerFailure(cause: unknown): void {
    this.#innerFailure ??= { cause };
  }

  /** @internal Whether it could be ended on the spot, since it has no statement and no callback to wait for. */
  endIfUntouched(hasFailed: boolean, outside: Outside): boolean {
    const completions = this.#completions;
    const hasCallbacks = this.#beforeCommit.length > 0 || completions.some(({ isFollower }) => !isFollower);
    if (hasCallbacks || this.#innerFailure || this.#halfDone?.size || !this.unit.isUntouched) return false;
    this.unit.discard();
    this.#isEnded = true;
    this.#isKept = !hasFailed && !this.#wantsRollback;
    const outcome = this.#isKept ? 'committed' : 'rolled-back';
    if (completions.length > 0) outside(() => this.#takeDue(outcome).forEach((call) => void call()));
    return true;
  }

  /** @internal */
  get hasBeforeCommit(): boolean {
    return this.#beforeCommit.length > 0 && !this.#parent;
  }

  /** @internal */
  async runBeforeCommit(): Promise<void> {
    for (const callback of this.#beforeCommit) if (this.isActive && !this.isRollbackOnly) await callback();
  }

  /** @internal */
  async commit(outside: Outside): Promise<void> {
    if (this.isRollbackOnly || this.#halfDone?.size) {
      const [unfinished] = this.#innerFailure ? [] : (this.#halfDone ?? []);
      await this.rollback(outside);
      if (this.#wantsRollback) return;
      throw unfinished ? stillRunning(unfinished) : swallowedFailure(this.#innerFailure?.cause);
    }
    this.#isEnded = true;
    let outcome: TransactionOutcome = 'committed';
    try {
      await this.unit.commit();
      this.#isKept = true;
    } catch (error) {
      outcome = error instanceof ConnectionLostError && !this.#parent ? 'unknown' : 'rolled-back';
      throw error;
    } finally {
      if (this.#parent || this.#completions.length > 0) await outside(() => this.#complete(outcome));
    }
  }

  /** @internal */
  async rollback(outside: Outside): Promise<void> {
    this.#isEnded = true;
    await this.unit.rollback();
    await outside(() => this.#complete('rolled-back'));
  }

  async #complete(outcome: TransactionOutcome): Promise<void> {
    for (const call of this.#takeDue(outcome)) await call();
  }

  /** The callbacks to run now, followers first. A nested transaction leaves its own to its parent. */
  #takeDue(outcome: TransactionOutcome): (() => Promise<void>)[] {
    const parent = this.#parent;
    const completions = this.#completions;
    this.#completions = [];
    if (parent?.isActive) {
      const isKept = outcome === 'committed';
      if (isKept) parent.#beforeCommit.push(...this.#beforeCommit);
      for (const { callback, isFollower } of completions)
        parent.#completions.push({ callback: isKept ? callback : () => callback(outcome), isFollower });
      return [];
    }
    return completions
      .sort((a, b) => Number(b.isFollower) - Number(a.isFollower))
      .map(({ callback }) => async () => {
        try {
          await callback(parent ? 'rolled-back' : outcome);
        } catch (error) {
          log.error(`A callback failed after a transaction had ended (${outcome}). The outcome stands.`, error);
        }
      });
  }

  #checkActive(): void {
    if (!this.isActive) throw endedError();
  }
}

function stillRunning({ subject }: Subject): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ROLLED_BACK',
    description: `The transaction was rolled back, since ${subject} had joined it and was still running at its end.`,
    action:
      "Await that call; Promise.allSettled waits for every part. If it is meant to outlive the transaction, give it propagation: 'REQUIRES_NEW', or start it with TransactionManager.outside().",
  });
}

function swallowedFailure(cause: unknown): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ROLLED_BACK',
    description: 'The transaction was rolled back, since a method that had joined it failed and the error was caught.',
    action:
      "Let the error propagate. To recover from it, give the inner method propagation: 'NESTED', or list the error in its noRollbackFor.",
    cause,
  });
}
