import { AsyncLocalStorage } from 'node:async_hooks';
import { VernalError } from '@vernal/core';
import type { Session, TransactionMode } from '../drivers/session.js';
import { ConnectionUnavailableError, TransactionError } from '../errors/data-access-errors.js';
import type { DataSource } from '../pool/data-source.js';
import { demarcate, Participant } from './demarcation.js';
import { checkOptions, type TransactionOptions, type TransactionRules } from './transaction-options.js';
import { Transaction } from './transaction.js';
import { type Lender, UnitOfWork } from './unit-of-work.js';

/** One step of the chain that leads to the running code. */
interface Scope {
  readonly outer: Scope | undefined;
  readonly dataSource?: DataSource;
  /** With a datasource and no transaction, the step suspends that datasource's. */
  readonly transaction?: Transaction;
  readonly participant?: Participant;
  readonly onUncommitted?: () => void;
}

/** Undoes everything since `TransactionManager.sandbox()`. */
export interface Sandbox extends AsyncDisposable {
  rollback(): Promise<void>;
}

/** How long work waits for a connection that only its own suspended caller can free. */
const SELF_WAIT_TIME = 1000;

/** Runs work in transactions, and knows which one the running code is in. */
export class TransactionManager {
  readonly #scopes = new AsyncLocalStorage<Scope | undefined>();
  readonly #dataSources: readonly DataSource[];
  readonly #names: readonly string[];
  #sandboxes: ReadonlyMap<DataSource, UnitOfWork> | undefined;

  /** @param dataSources The default one first. */
  constructor(dataSources: readonly DataSource[]) {
    this.#dataSources = dataSources;
    this.#names = dataSources.map(({ name }) => name);
  }

  /** The innermost transaction that the caller is in, on any datasource. One that has ended does not count. */
  get current(): Transaction | undefined {
    for (let scope = this.#scopes.getStore(); scope; scope = scope.outer) {
      const { transaction, dataSource } = scope;
      if (dataSource && transaction?.isActive && this.#transactionOn(dataSource) === transaction) return transaction;
    }
    return undefined;
  }

  /** What `@Transactional` does, for a function. `transaction` is absent where the propagation runs without one. */
  execute<T>(
    work: (transaction: Transaction) => T,
    options?: TransactionOptions & { readonly propagation?: 'REQUIRED' | 'REQUIRES_NEW' | 'NESTED' | 'MANDATORY' },
  ): Promise<Awaited<T>>;
  execute<T>(work: (transaction: Transaction | undefined) => T, options: TransactionOptions): Promise<Awaited<T>>;
  async execute(work: (transaction: Transaction) => unknown, options: TransactionOptions = {}): Promise<unknown> {
    const rules = this.rulesFor(options, 'TransactionManager.execute');
    const dataSource = this.#dataSourceOf(rules);
    return this.run(rules, async () => work(this.#transactionOn(dataSource)!));
  }

  /** Runs work, and all that it starts, as if no transaction were running. */
  readonly outside = <T>(work: () => T): T =>
    // On Node 20, entering the storage for the first time slows every promise of the process.
    this.#scopes.getStore() ? this.#scopes.run(undefined, work) : work();

  /**
   * For tests. Until its rollback, everything in the application shares one connection of each datasource, and
   * transactions are savepoints. So they commit, roll back and call their callbacks as usual, and nothing lasts.
   */
  sandbox(): Sandbox {
    if (this.#sandboxes) {
      throw new VernalError({
        code: 'SANDBOX_OPEN',
        description: 'A sandbox is already open on this application.',
        action: 'Roll it back first. Tests that share an application cannot run concurrently in sandboxes.',
      });
    }
    const units = new Map(this.#dataSources.map((each) => [each, unitOn(each, each.pool, {})]));
    this.#sandboxes = units;
    const rollback = async (): Promise<void> => {
      if (this.#sandboxes === units) this.#sandboxes = undefined;
      await Promise.all([...units.values()].map((unit) => unit.rollback()));
    };
    return { rollback, [Symbol.asyncDispose]: rollback };
  }

  /** On Node 20 a storage that has been entered slows every promise until it is disabled. */
  close(): void {
    this.#scopes.disable();
  }

  /** @internal */
  rulesFor(options: TransactionOptions, subject: string): TransactionRules {
    return checkOptions(options, this.#names, subject);
  }

  /** @internal Synchronous if the work is. */
  run(rules: TransactionRules, work: () => unknown): unknown {
    const dataSource = this.#dataSourceOf(rules);
    const { propagation } = rules;
    // One that has ended is still joined, so that a straggler fails and does not commit its share alone.
    const existing = this.#transactionOn(dataSource);
    if (propagation === 'MANDATORY' && !existing?.isActive) throw propagationError(rules, 'there is no transaction');
    if (propagation === 'NEVER' && existing?.isActive) throw propagationError(rules, 'a transaction is running');

    const outer = this.#scopes.getStore();
    if (propagation === 'NOT_SUPPORTED' || propagation === 'NEVER')
      return existing ? this.#scopes.run({ outer, dataSource }, work) : work();
    if (existing && propagation !== 'REQUIRES_NEW' && propagation !== 'NESTED') {
      const participant = new Participant(existing, rules);
      return this.#scopes.run({ outer, dataSource, transaction: existing, participant }, () => participant.run(work));
    }
    if (propagation === 'SUPPORTS') return work();

    const parent = propagation === 'NESTED' ? existing : undefined;
    const unit =
      (parent?.unit ?? this.sandboxUnitOn(dataSource))?.nested() ??
      unitOn(dataSource, this.lenderOf(dataSource), rules);
    const transaction = new Transaction(unit, rules, parent);
    if (outer) this.#reportToWatchers(transaction);
    return this.#scopes.run({ outer, dataSource, transaction }, demarcate, transaction, rules, work, this.outside);
  }

  /** @internal The caller's transaction on each datasource, whether it has ended or not. */
  joined(): Transaction[] {
    return this.#scopes.getStore() ? this.#dataSources.flatMap((each) => this.#transactionOn(each) ?? []) : [];
  }

  /** @internal See `TransactionTracker`. */
  watch<T>(work: () => T, onUncommitted: () => void): T {
    return this.#scopes.run({ outer: this.#scopes.getStore(), onUncommitted }, work);
  }

  /** @internal Those who watch the caller. */
  watchers(): (() => void)[] {
    const found = [];
    for (let scope = this.#scopes.getStore(); scope; scope = scope.outer)
      if (scope.onUncommitted) found.push(scope.onUncommitted);
    return found;
  }

  /** @internal What the caller's statements join. */
  unitOn(dataSource: DataSource): UnitOfWork | undefined {
    const transaction = this.#transactionOn(dataSource);
    for (let scope = transaction && this.#scopes.getStore(); scope; scope = scope.outer)
      if (scope.transaction?.root === transaction?.root) scope.participant?.noteStatement();
    return transaction?.unit;
  }

  /** @internal In a sandbox, the unit that has the one connection: the caller's suspended one, or the sandbox's own. */
  sandboxUnitOn(dataSource: DataSource): UnitOfWork | undefined {
    const sandbox = this.#sandboxes?.get(dataSource);
    return sandbox && (this.#enclosing(dataSource).find(({ isActive }) => isActive)?.unit ?? sandbox);
  }

  /** @internal The pool, as seen by a caller that may hold some of its connections in suspended transactions. */
  lenderOf(dataSource: DataSource): Lender {
    const { pool } = dataSource;
    if (!this.#scopes.getStore()) return pool;
    const suspended = this.#enclosing(dataSource).filter((each) => each.root === each);
    const holdsAll = (): boolean => suspended.filter(({ unit }) => unit.isStarted).length >= pool.settings.maxSize;
    const acquire = async (): Promise<Session> => {
      // The caller may not be waiting for this work, and may be about to end.
      if (holdsAll()) {
        try {
          return await pool.acquire(Math.min(SELF_WAIT_TIME, pool.settings.maxAcquireTime || Infinity));
        } catch {
          if (holdsAll()) throw selfDeadlock(dataSource);
        }
      }
      return pool.acquire();
    };
    return { acquire, release: (session) => pool.release(session) };
  }

  #reportToWatchers(transaction: Transaction): void {
    for (const report of this.watchers()) {
      if (transaction.readsUncommitted) report();
      // One that rolls back for an error has no result, so a caller that catches the error has nothing uncommitted.
      else if (transaction.isActive) transaction.follow(() => transaction.wantsRollback && report());
    }
  }

  #dataSourceOf({ dataSource }: TransactionRules): DataSource {
    return this.#dataSources[dataSource === undefined ? 0 : this.#names.indexOf(dataSource)]!;
  }

  #transactionOn(dataSource: DataSource): Transaction | undefined {
    let scope = this.#scopes.getStore();
    while (scope && scope.dataSource !== dataSource) scope = scope.outer;
    return scope?.transaction;
  }

  /** Innermost first, suspended ones included. */
  #enclosing(dataSource: DataSource): Transaction[] {
    const found = new Set<Transaction>();
    for (let scope = this.#scopes.getStore(); scope; scope = scope.outer)
      if (scope.dataSource === dataSource && scope.transaction) found.add(scope.transaction);
    return [...found];
  }
}

export function unitOn({ pool }: DataSource, lender: Lender, mode: TransactionMode): UnitOfWork {
  return new UnitOfWork(lender, mode, pool.settings.maxAcquireTime);
}

function propagationError({ subject, propagation }: TransactionRules, fact: string): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_PROPAGATION',
    description: `${subject} has the propagation ${propagation}, and ${fact}.`,
    action: `Call it from ${propagation === 'NEVER' ? 'outside' : 'inside'} a transaction, or change its propagation.`,
  });
}

function selfDeadlock({ description, dialect }: DataSource): ConnectionUnavailableError {
  return new ConnectionUnavailableError({
    code: 'CONNECTION_TIMEOUT',
    description: `REQUIRES_NEW or NOT_SUPPORTED needs a second connection to ${description}, and the suspended transaction has ${dialect === 'sqlite' ? "SQLite's only one" : 'the last one'}.`,
    action:
      dialect === 'sqlite'
        ? "Use propagation: 'NESTED', do the work before the outer transaction's first statement or after its end, or use PostgreSQL or MySQL."
        : 'Raise pool.max-size.',
  });
}
