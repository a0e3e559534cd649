// Ends a transaction according to how its work turns out. Work that returns no promise stays synchronous.
import { getLogger } from '@vernal/core';
import { TransactionError } from '../errors/data-access-errors.js';
import { rollsBack, type TransactionRules } from './transaction-options.js';
import type { Outside, Transaction } from './transaction.js';

const log = getLogger('vernal.transaction');

/** One call of a method in a transaction that someone else began, and will end. */
export class Participant {
  #hasStatement = false;
  #isRunning = true;
  #thrown: { readonly cause: unknown } | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly rules: TransactionRules,
  ) {}

  get subject(): string {
    return this.rules.subject;
  }

  run(work: () => unknown): unknown {
    let result: unknown;
    try {
      result = work();
    } catch (cause) {
      this.#finish();
      // A synchronous throw is harmless, unless the method has also started a statement.
      if (rollsBack(this.rules, cause)) this.#thrown = { cause };
      if (this.#thrown && this.#hasStatement) this.transaction.noteInnerFailure(cause);
      throw cause;
    }
    if (!isThenable(result)) {
      this.#finish();
      return result;
    }
    return result.then(
      (value) => {
        this.#finish();
        return value;
      },
      (error: unknown) => {
        this.#finish();
        if (rollsBack(this.rules, error)) this.transaction.noteInnerFailure(error);
        throw error;
      },
    );
  }

  /** A statement that was started before a synchronous throw may arrive after it. */
  noteStatement(): void {
    if (this.#hasStatement) return;
    this.#hasStatement = true;
    if (this.#isRunning) this.transaction.noteHalfDone(this);
    else if (this.#thrown) this.transaction.noteInnerFailure(this.#thrown.cause);
  }

  #finish(): void {
    this.#isRunning = false;
    if (this.#hasStatement) this.transaction.noteDone(this);
  }
}

/** Runs work in its own transaction, which must be the current one, and ends that. */
export function demarcate(
  transaction: Transaction,
  rules: TransactionRules,
  work: () => unknown,
  outside: Outside,
): unknown {
  const deadline = rules.timeout && performance.now() + rules.timeout;
  const endUnawaited = (outcome: Promise<unknown>, thrown?: unknown): void => {
    conclude(transaction, rules, outcome, deadline, outside).catch((error: unknown) => {
      if (error !== thrown) log.error(`The transaction of ${rules.subject}, which returns no promise, failed.`, error);
    });
  };
  let result: unknown;
  try {
    result = work();
  } catch (error) {
    if (!transaction.endIfUntouched(rollsBack(rules, error), outside)) endUnawaited(Promise.reject(error), error);
    throw error;
  }
  if (isThenable(result)) return conclude(transaction, rules, result, deadline, outside);
  if (!transaction.endIfUntouched(false, outside)) endUnawaited(Promise.resolve());
  return result;
}

async function conclude(
  transaction: Transaction,
  rules: TransactionRules,
  outcome: PromiseLike<unknown>,
  deadline: number | undefined,
  outside: Outside,
): Promise<unknown> {
  const inTime = (work: PromiseLike<unknown>): PromiseLike<unknown> =>
    deadline ? within(deadline, work, transaction, rules) : work;
  let result: unknown;
  let excused: { readonly error: unknown } | undefined;
  try {
    try {
      result = await inTime(outcome);
    } catch (error) {
      if (rollsBack(rules, error)) throw error;
      excused = { error };
    }
    if (transaction.hasBeforeCommit) await inTime(transaction.runBeforeCommit());
  } catch (error) {
    await transaction.rollback(outside);
    throw error;
  }
  await transaction.commit(outside);
  if (excused) throw excused.error;
  return result;
}

// The work itself cannot be stopped. Its caller is released, its locks are freed, and its later statements fail.
function within(
  deadline: number,
  outcome: PromiseLike<unknown>,
  transaction: Transaction,
  { subject, timeout }: TransactionRules,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const expire = (): void => {
      const error = new TransactionError({
        code: 'TRANSACTION_TIMEOUT',
        description: `The transaction of ${subject} took more than ${timeout} ms, and was rolled back.`,
        action: "Make it quicker, or raise its timeout. A number is in milliseconds; write '5s' for seconds.",
      });
      transaction.unit.abort(error);
      reject(error);
    };
    const timer = setTimeout(expire, deadline - performance.now());
    // Synchronous work, as all of SQLite's is, can pass the deadline without letting the timer fire.
    const settle =
      (finish: (value: unknown) => void) =>
      (value: unknown): void => {
        clearTimeout(timer);
        if (transaction.isActive && performance.now() > deadline) expire();
        else finish(value);
      };
    outcome.then(settle(resolve), settle(reject));
  });
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
