import type { Result, Session, TransactionMode } from '../drivers/session.js';
import { ConnectionUnavailableError, TransactionError } from '../errors/data-access-errors.js';

/** Where a unit gets a connection that is its alone, and gives it back. */
export interface Lender {
  acquire(): Session | Promise<Session>;
  release(session: Session): void;
}

/**
 * The statements of one transaction or savepoint, run one at a time in the order in which they arrive. It takes no
 * connection until the first one.
 */
export class UnitOfWork {
  readonly #queue: { resolve(): void; reject(error: unknown): void }[] = [];
  #session: Session | undefined;
  #child: UnitOfWork | undefined;
  #isBusy = false;
  #isEnded = false;
  /** Why nothing more can run, and the unit cannot commit. */
  #doom: unknown;

  /** @param patience How long a statement waits behind a nested unit that is doing nothing. */
  constructor(
    private readonly lender: Lender,
    private readonly mode: TransactionMode,
    private readonly patience: number,
    private readonly depth = 0,
  ) {}

  /** Whether it has a connection. */
  get isStarted(): boolean {
    return this.#session !== undefined;
  }

  get isUntouched(): boolean {
    return !this.#isBusy && !this.#session && this.#doom === undefined;
  }

  async query(sql: string, parameters?: readonly unknown[]): Promise<Result> {
    if (!this.#takeTurn()) await this.#waitForTurn();
    try {
      const session = this.#usableSession() ?? (await this.#start());
      const result = await session.query(sql, parameters);
      if (!session.inTransaction) this.#condemn(endedByStatement(sql));
      return result;
    } catch (error) {
      const doom = this.#doom;
      if (this.#isLost) this.#condemn(abortedBy(error));
      throw doom ?? error;
    } finally {
      this.#passTurn();
    }
  }

  /** A savepoint. Savepoints cannot interleave, so from its first statement to its end it has the connection to itself. */
  nested(): UnitOfWork {
    let watch: NodeJS.Timeout | undefined;
    const acquire = async (): Promise<Session> => {
      if (!this.#takeTurn()) await this.#waitForTurn();
      try {
        const session = this.#usableSession() ?? (await this.#start());
        // The commit is next in the queue, and would wait for a nested unit that nobody awaits.
        if (this.#isEnded) throw endedError();
        this.#child = child;
        watch = setInterval(() => this.#refuseWaitersIfStuck(), this.patience || 30_000);
        return session;
      } catch (error) {
        this.#passTurn();
        throw error;
      }
    };
    const release = (): void => {
      clearInterval(watch);
      if (this.#isLost) this.#condemn(child.#doom ?? abortedBy(undefined));
      this.#child = undefined;
      this.#passTurn();
    };
    const child: UnitOfWork = new UnitOfWork({ acquire, release }, this.mode, this.patience, this.depth + 1);
    return child;
  }

  /** Statements that have already arrived run first. If this rejects, the unit has been rolled back. */
  async commit(): Promise<void> {
    this.#close();
    if (this.#isBusy) await this.#waitForTurn();
    this.#isBusy = true;
    const session = this.#session;
    try {
      if (this.#doom) throw this.#doom;
      if (session) await (this.depth === 0 ? session.commit() : session.query(`release savepoint ${this.#savepoint}`));
    } catch (error) {
      await this.#undo();
      throw error;
    } finally {
      this.#giveBack();
    }
  }

  /** It never rejects: a connection that cannot roll back is dropped, and the server then does it. */
  async rollback(): Promise<void> {
    this.#close();
    // It may still be waiting for a connection, which it will then give back unused.
    if (!this.#session) return this.#condemn(endedError());
    if (this.#isBusy) await this.#waitForTurn();
    this.#isBusy = true;
    await this.#undo();
    this.#giveBack();
  }

  /** Fails the statement that is running, and every later one, with this error. */
  abort(error: unknown): void {
    this.#child?.abort(error);
    // A rollback would wait for ever on a server that hangs. An idle savepoint spares its owner's connection.
    if (this.#session && !this.#session.isBroken && (this.depth === 0 || (this.#isBusy && !this.#child)))
      this.#session.interrupt();
    this.#condemn(error);
  }

  /** Ends a unit that is untouched, with no promise. */
  discard(): void {
    this.#isEnded = true;
  }

  get #savepoint(): string {
    return `vernal_${this.depth}`;
  }

  /** Whether the database no longer has the transaction. */
  get #isLost(): boolean {
    return !this.#session || this.#session.isBroken || !this.#session.inTransaction;
  }

  #usableSession(): Session | undefined {
    if (this.#doom) throw this.#doom;
    return this.#session;
  }

  #close(): void {
    this.#isEnded = true;
    // A nested unit that nobody awaited must not be committed in part.
    const child = this.#child;
    if (!child || child.#isEnded) return;
    child.#condemn(endedError());
    void child.rollback();
  }

  async #start(): Promise<Session> {
    const session = (this.#session = await this.lender.acquire());
    try {
      if (this.#doom) throw this.#doom;
      await (this.depth === 0 ? session.begin(this.mode) : session.query(`savepoint ${this.#savepoint}`));
    } catch (error) {
      this.#session = undefined;
      this.lender.release(session);
      throw error;
    }
    if (this.#doom) throw this.#doom;
    return session;
  }

  async #undo(): Promise<void> {
    const session = this.#session;
    if (!session || this.#isLost) return;
    try {
      if (this.depth === 0) return await session.rollback();
      await session.query(`rollback to savepoint ${this.#savepoint}`);
      await session.query(`release savepoint ${this.#savepoint}`);
    } catch {
      session.interrupt();
    }
  }

  #giveBack(): void {
    const session = this.#session;
    this.#session = undefined;
    if (session) this.lender.release(session);
    this.#passTurn();
  }

  #condemn(reason: unknown): void {
    this.#doom ??= reason;
  }

  /** False if another has it, which must then be waited for. */
  #takeTurn(): boolean {
    if (this.#isEnded) throw this.#doom ?? endedError();
    return !this.#isBusy && (this.#isBusy = true);
  }

  #waitForTurn(): Promise<void> {
    return new Promise((resolve, reject) => this.#queue.push({ resolve, reject }));
  }

  #passTurn(): void {
    const next = this.#queue.shift();
    if (next) next.resolve();
    else this.#isBusy = false;
  }

  // The nested unit may be awaiting one of the very statements that wait for it.
  #refuseWaitersIfStuck(): void {
    if (this.#isEnded || !this.#child || this.#child.#isBusy) return;
    for (const waiter of this.#queue.splice(0)) waiter.reject(stuckError());
  }
}

export function endedError(): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ENDED',
    description: 'Work arrived after its transaction had ended, and was not done.',
    action:
      "Await it inside the transactional method. If it is meant to outlive the transaction, give it propagation: 'REQUIRES_NEW', or start it with TransactionManager.outside().",
  });
}

function abortedBy(cause: unknown): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ROLLED_BACK',
    description: 'The transaction cannot go on, since an earlier failure ended it.',
    action: 'Let that failure propagate, and run the whole transaction again.',
    cause,
  });
}

function endedByStatement(sql: string): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ENDED',
    description: `This statement ended the transaction: ${sql.slice(0, 200)}`,
    action: 'Run it outside a transaction. MySQL commits by itself when a table is created, changed or dropped.',
  });
}

function stuckError(): ConnectionUnavailableError {
  return new ConnectionUnavailableError({
    code: 'CONNECTION_TIMEOUT',
    description:
      'A statement waited too long for a nested transaction, which has their shared connection until it ends.',
    action:
      "Do not await the outer transaction's work inside a nested one. Inside db.transaction(), use its trx, not db.",
  });
}
