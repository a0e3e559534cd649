import { getLogger } from '@vernal/core';
import { ConnectionLostError, TransactionError } from '../errors/data-access-errors.js';
import { endedError, type UnitOfWork } from './unit-of-work.js';

const log = getLogger('vernal.transaction');

/** `unknown` means that the connection was lost during the commit. */
export type TransactionOutcome = 'committed' | 'rolled-back' | 'unknown';

interface Completion {
  readonly callback: (outcome: TransactionOutcome) => unknown;
  readonly first: boolean;
}

/** A running transaction, or a nested one inside it. */
export class Transaction {
  /** The outermost transaction, which is this one unless it is nested. */
  readonly root: Transaction;
  /** By `performance.now()`. */
  readonly startedAt: number = performance.now();
  /** @internal */
  readonly unit: UnitOfWork;
  readonly #parent: Transaction | undefined;
  #beforeCommit: (() => unknown)[] = [];
  #completions: Completion[] = [];
  #isEnded = false;
  #isKept = false;
  #wantsRollback = false;
  #innerFailure: { readonly cause: unknown } | undefined;

  /** @internal */
  constructor(
    readonly readOnly: boolean,
    unit: UnitOfWork,
    parent?: Transaction,
  ) {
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
   * is logged, since the outcome can no longer change. With `first` it runs before the others, as what keeps a
   * cache in step must.
   */
  afterCompletion(
    callback: (outcome: TransactionOutcome) => unknown,
    { first = false }: { readonly first?: boolean } = {},
  ): void {
    this.#checkActive();
    this.#completions.push({ callback, first });
  }

  /** @internal A method that had joined failed, so what it wrote must not be committed. */
  noteInnerFailure(cause: unknown): void {
    this.#innerFailure ??= { cause };
  }

  /** @internal Whether it could be ended on the spot, since nothing had happened in it. */
  endIfUntouched(): boolean {
    const hasCallbacks = this.#beforeCommit.length + this.#completions.length > 0;
    if (hasCallbacks || this.#innerFailure || !this.unit.isUntouched) return false;
    this.unit.discard();
    this.#isKept = true;
    return (this.#isEnded = true);
  }

  /** @internal */
  get hasBeforeCommit(): boolean {
    return this.#beforeCommit.length > 0 && !this.#parent;
  }

  /** @internal */
  async runBeforeCommit(): Promise<void> {
    for (const callback of this.#beforeCommit) if (!this.isRollbackOnly) await callback();
  }

  /** @internal */
  async commit(outside: <T>(work: () => T) => T): Promise<void> {
    if (this.isRollbackOnly) {
      await this.rollback(outside);
      if (this.#wantsRollback) return;
      throw swallowedFailure(this.#innerFailure?.cause);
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
  async rollback(outside: <T>(work: () => T) => T): Promise<void> {
    this.#isEnded = true;
    await this.unit.rollback();
    await outside(() => this.#complete('rolled-back'));
  }

  async #complete(outcome: TransactionOutcome): Promise<void> {
    const parent = this.#parent;
    const completions = this.#completions;
    this.#completions = [];
    if (parent && parent.isActive) {
      const isKept = outcome === 'committed';
      if (isKept) parent.#beforeCommit.push(...this.#beforeCommit);
      for (const { callback, first } of completions)
        parent.#completions.push({ callback: isKept ? callback : () => callback(outcome), first });
      return;
    }
    for (const { callback } of completions.sort((a, b) => Number(b.first) - Number(a.first))) {
      try {
        await callback(parent ? 'rolled-back' : outcome);
      } catch (error) {
        log.error(`A callback failed after a transaction had ended (${outcome}). The outcome stands.`, error);
      }
    }
  }

  #checkActive(): void {
    if (!this.isActive) throw endedError();
  }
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
