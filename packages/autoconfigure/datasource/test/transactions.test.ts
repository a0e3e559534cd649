import { setTimeout as sleep } from 'node:timers/promises';
import {
  ConcurrencyError,
  DeadlockError,
  DuplicateKeyError,
  Kysely,
  Transactional,
  TransactionalEventListener,
  TransactionManager,
} from '@vernal/autoconfigure-datasource';
import { ApplicationEventPublisher, Service } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { failureOf, gate, recordLog, shop } from './support.js';

class Declined extends Error {}
class Fraud extends Declined {}

class ItemAdded {
  constructor(readonly name: string) {}
}

@Service()
@Transactional()
class Stock {
  readonly heard: string[] = [];

  constructor(
    private readonly db: Kysely<any>,
    private readonly events: ApplicationEventPublisher,
    private readonly transactions: TransactionManager,
  ) {}

  async add(name: string) {
    await this.db
      .insertInto('item')
      .values({ name: this.tidy(name) })
      .execute();
    await this.events.publishEvent(new ItemAdded(name));
  }

  // Neither async nor declared to return a promise.
  addAll(...names: string[]) {
    return Promise.all(names.map((name) => this.add(name)));
  }

  addAndThrowAtOnce(name: string) {
    return Promise.all([this.add(name), this.add(this.tidy(''))]);
  }

  async addAndFail(name: string, error: unknown = new Declined()) {
    await this.add(name);
    throw error;
  }

  async addBoth(first: string, pause: () => Promise<void>, second: string) {
    await this.add(first);
    await pause();
    await this.add(second);
  }

  @Transactional({ noRollbackFor: Declined, rollbackFor: Fraud })
  async addLeniently(name: string, error: Error) {
    await this.add(name);
    throw error;
  }

  @Transactional({ propagation: 'MANDATORY' })
  async needsOne() {}

  tidy(name: string) {
    if (name === '') throw new RangeError('empty');
    return name.trim();
  }

  @TransactionalEventListener()
  async committed({ name }: ItemAdded) {
    const rows = await this.db.selectFrom('item').selectAll().where('name', '=', name).execute();
    this.heard.push(`committed ${name} ${rows.length}`);
    if (name === 'noisy') throw new Error('listener failed');
  }

  @TransactionalEventListener(ItemAdded, { phase: 'AFTER_ROLLBACK' })
  rolledBack({ name }: ItemAdded) {
    this.heard.push(`rolled back ${name}`);
  }

  @TransactionalEventListener({
    phase: 'BEFORE_COMMIT',
    fallbackExecution: true,
    condition: ({ name }) => name === 'vetoed',
  })
  veto(_event: ItemAdded) {
    throw new Declined(String(this.transactions.current?.isActive));
  }
}

describe.each(databaseServers)('on %s', (dialect) => {
  const onServer = test.runIf(dialect !== 'sqlite');
  async function start(properties = {}) {
    const app = await shop(dialect, { beans: [Stock], properties });
    return { ...app, stock: app.context.getBean(Stock) };
  }

  test('a method commits, or rolls back on any throw, across this.method() and Promise.all', async () => {
    const { stock, names, dataSource } = await start();
    await stock.addAll('a', 'b');
    await expect(stock.addAll('c', 'a', 'd')).rejects.toBeInstanceOf(DuplicateKeyError);
    await expect(stock.addAndFail('e', 'not even an Error')).rejects.toBe('not even an Error');
    await expect(stock.addLeniently('f', new Declined())).rejects.toBeInstanceOf(Declined);
    await expect(stock.addLeniently('g', new Fraud())).rejects.toBeInstanceOf(Fraud);
    expect(await names()).toEqual(['a', 'b', 'f']);
    expect(dataSource.statistics).toMatchObject({ active: 0, pending: 0 });
  });

  test('a synchronous helper stays synchronous, and its failure spoils nothing', async () => {
    const { stock, names, transactions } = await start();
    expect(stock.tidy(' a ')).toBe('a');
    await transactions.execute(async () => {
      await stock.add('a');
      expect(() => stock.tidy('')).toThrow(RangeError);
    });
    expect(await names()).toEqual(['a']);
  });

  test('a swallowed synchronous throw commits nothing if its method had begun to write', async () => {
    const { stock, names, transactions, add } = await start();
    const outcome = transactions.execute(async () => {
      await add('a');
      expect(() => stock.addAndThrowAtOnce('b')).toThrow(RangeError);
      await add('c');
      await add('d');
    });
    await expect(outcome).rejects.toMatchObject({ code: 'TRANSACTION_ROLLED_BACK', cause: expect.any(RangeError) });
    expect(await names()).toEqual([]);
  });

  test.runIf(dialect === 'mysql')('nothing commits by itself after a procedure has ended the transaction', async () => {
    const { sql, names, transactions, add } = await start();
    await sql`create procedure settle() begin commit; select 1 as done; end`;
    const outcome = transactions.execute(() => sql`call settle()`.then(() => add('a')));
    await expect(outcome).rejects.toMatchObject({ code: 'TRANSACTION_ENDED' });
    expect(await names()).toEqual([]);
  });

  test('a swallowed inner failure commits nothing', async () => {
    const { stock, names, transactions, add } = await start();
    const error = await failureOf(
      transactions.execute(() => add('a').then(() => stock.addAndFail('b').catch(() => {}))),
    );
    expect(error).toMatchObject({ code: 'TRANSACTION_ROLLED_BACK', cause: expect.any(Declined) });
    expect(await names()).toEqual([]);

    const outcome = transactions.execute(() => add('a').then(() => add('a').catch(() => {})));
    if (dialect === 'postgres') await expect(outcome).rejects.toMatchObject({ code: 'TRANSACTION_ROLLED_BACK' });
    else await outcome;
    expect(await names()).toEqual(dialect === 'postgres' ? [] : ['a']);
  });

  test('work that arrives late is an error, unless it was meant to outlive the transaction', async () => {
    const { stock, names, transactions, add } = await start();
    const ended = gate();
    const later = (work: () => unknown) =>
      ended.opened.then(work).then(
        () => 'done',
        (error) => error.code,
      );
    const { late } = await transactions.execute(async () => {
      await add('a');
      return {
        late: [
          later(() => add('b')),
          later(() => stock.add('c')),
          later(() => transactions.execute(() => add('d'), { propagation: 'NESTED' })),
          later(() => transactions.execute(() => add('e'), { propagation: 'REQUIRES_NEW' })),
          transactions.outside(() => later(() => add('f'))),
        ],
      };
    });
    ended.open();
    expect(await Promise.all(late)).toEqual([...Array(3).fill('TRANSACTION_ENDED'), 'done', 'done']);
    expect(await names()).toEqual(['a', 'e', 'f']);
  });

  test('a joined method that is still running at the end is not committed in part', async () => {
    const { stock, names, transactions, add } = await start();
    const [halfway, ended] = [gate(), gate()];
    let inner: Promise<unknown> | undefined;
    const outer = transactions.execute(async () => {
      await add('a');
      inner = failureOf(stock.addBoth('b', () => (halfway.open(), ended.opened), 'c'));
      await halfway.opened;
    });
    await expect(outer).rejects.toMatchObject({
      code: 'TRANSACTION_ROLLED_BACK',
      message: expect.stringContaining('Stock.addBoth'),
    });
    ended.open();
    expect(await inner).toMatchObject({ code: 'TRANSACTION_ENDED' });
    expect(await names()).toEqual([]);
  });

  test('a joined method that is still running, and has run no statement, spoils nothing', async () => {
    const { names, transactions, add } = await start();
    await transactions.execute(async () => {
      void transactions.execute(() => gate().opened);
      await add('a');
    });
    expect(await names()).toEqual(['a']);
  });

  test('concurrent callers never share a transaction', async () => {
    const { names, transactions, add } = await start({ 'boot.datasource.pool.max-size': 3 });
    const numbers = Array.from({ length: 30 }, (_, index) => index + 10);
    await Promise.allSettled(
      numbers.map((number) =>
        number % 3 === 0
          ? add(`${number}`)
          : transactions.execute(async () => {
              await add(`${number}`);
              await sleep(1);
              if (number % 3 === 1) throw new Declined();
            }),
      ),
    );
    expect(await names()).toEqual(numbers.filter((number) => number % 3 !== 1).map(String));
  });

  test('NESTED rolls back its own part, even beside others', async () => {
    const { names, transactions, add, stock } = await start();
    const nested = (work: () => unknown) => transactions.execute(work, { propagation: 'NESTED' });
    await transactions.execute(() =>
      Promise.allSettled([
        nested(() =>
          add('a')
            .then(() => sleep(5))
            .then(() => add('a')),
        ),
        nested(() => stock.add('b').then(() => nested(() => stock.addAndFail('c')).catch(() => {}))),
        add('d'),
      ]),
    );
    expect(await names()).toEqual(['b', 'd']);
    expect(stock.heard).toEqual(['committed b 1', 'rolled back c']);
  });

  test('a NESTED transaction that nobody awaits is not committed in part', async () => {
    const { names, transactions, add } = await start();
    const [begun, ended] = [gate(), gate()];
    const { inner } = await transactions.execute(async () => {
      await add('a');
      const work = () =>
        add('b')
          .then(begun.open)
          .then(() => ended.opened);
      const inner = failureOf(transactions.execute(work, { propagation: 'NESTED' }));
      await begun.opened;
      return { inner };
    });
    ended.open();
    expect(await inner).toMatchObject({ code: 'TRANSACTION_ENDED' });
    expect(await names()).toEqual(['a']);
  });

  test('REQUIRES_NEW and NOT_SUPPORTED outlast the outer transaction', async () => {
    const { names, transactions, add } = await start();
    const outer = transactions.execute(async () => {
      // SQLite's one connection is free until the outer transaction's first statement.
      if (dialect !== 'sqlite') await add('a');
      await transactions.execute(() => add('b'), { propagation: 'REQUIRES_NEW' });
      await transactions.execute((none) => add(`c ${typeof none}`), { propagation: 'NOT_SUPPORTED' });
      await add('d');
      throw new Declined();
    });
    await expect(outer).rejects.toBeInstanceOf(Declined);
    expect(await names()).toEqual(['b', 'c undefined']);
  });

  test('SUPPORTS, MANDATORY and NEVER go by what is running', async () => {
    const { transactions, stock } = await start();
    const seen = (propagation: 'SUPPORTS' | 'NEVER') =>
      transactions.execute(() => transactions.current, { propagation });
    expect([await seen('SUPPORTS'), await seen('NEVER')]).toEqual([undefined, undefined]);
    await expect(stock.needsOne()).rejects.toThrow('Stock.needsOne has the propagation MANDATORY');
    await transactions.execute(async (outer) => {
      await stock.needsOne();
      expect(await seen('SUPPORTS')).toBe(outer);
      await expect(seen('NEVER')).rejects.toMatchObject({ code: 'TRANSACTION_PROPAGATION' });
    });
  });

  test('a wait for a connection has a deadline', async () => {
    const { transactions, add, names } = await start({
      'boot.datasource.pool': { 'max-size': 1, 'max-acquire-time': '50ms' },
    });
    const nested = (work: () => unknown) => transactions.execute(work, { propagation: 'NESTED' });
    await transactions.execute(async () => {
      await add('a');
      await expect(transactions.outside(() => add('b'))).rejects.toThrow(/within 50 ms \(in use: 1 of 1/);
      await expect(transactions.execute(() => add('c'), { propagation: 'REQUIRES_NEW' })).rejects.toThrow(
        'the suspended transaction has',
      );
      const begun = gate();
      const outerWork = begun.opened.then(() => add('d'));
      await expect(
        nested(() =>
          add('e')
            .then(begun.open)
            .then(() => outerWork),
        ),
      ).rejects.toThrow('waited too long for a nested');
    });
    expect(await names()).toEqual(['a']);
  });

  test('a read-only transaction refuses writes, and leaves the connection writable', async () => {
    const { transactions, add, names } = await start({ 'boot.datasource.pool.max-size': 1 });
    await expect(transactions.execute(() => add('a'), { readOnly: true })).rejects.toMatchObject({
      code: 'READ_ONLY_VIOLATION',
    });
    await add('b');
    expect(await transactions.execute(names, { readOnly: true })).toEqual(['b']);
    await transactions.execute(() => add('c'));
  });

  test('the timeout covers the callbacks before the commit', async () => {
    const { transactions, add, names } = await shop(dialect);
    const outcome = transactions.execute(
      async (transaction) => {
        transaction.beforeCommit(() => gate().opened);
        await add('late');
      },
      { timeout: '200ms' },
    );
    expect((await failureOf(outcome)).code).toBe('TRANSACTION_TIMEOUT');
    expect(await names()).toEqual([]);
  });

  test('a timeout rolls back, releases the caller, and frees the locks', async () => {
    const { transactions, add, names, sql } = await start();
    const stalls = {
      sqlite: () =>
        sql`with recursive n(i) as (select 1 union all select i + 1 from n limit 3000000) select count(*) from n`,
      postgres: () => sql`select pg_sleep(100)`,
      mysql: () => sql`select sleep(100)`,
    };
    for (const stall of [() => gate().opened, stalls[dialect]]) {
      const outcome = transactions.execute(() => add('a').then(stall), { timeout: '50ms' });
      await expect(outcome).rejects.toMatchObject({ code: 'TRANSACTION_TIMEOUT' });
    }
    await add('a');
    expect(await names()).toEqual(['a']);
  });

  test.runIf(dialect === 'postgres')('a statement that ends the transaction and then fails is noticed', async () => {
    const { sql, names, transactions, add } = await start();
    // The server reports the failure and its new state in two packets, which often arrive together.
    for (let round = 0; round < 30; round++) {
      await failureOf(transactions.execute(() => sql`rollback; select 1 / 0`.catch(() => add(`${round}`))));
    }
    expect(await names()).toEqual([]);
  });

  test("Kysely's own transaction works alone, and is nested inside another", async () => {
    const { transactions, db, add, names } = await start();
    const insert = (name: string, fails: boolean) =>
      db.transaction().execute(async (trx) => {
        await trx.insertInto('item').values({ name }).execute();
        if (fails) throw new Declined();
      });
    await Promise.allSettled([insert('a', false), insert('b', true)]);
    await transactions.execute(() => Promise.allSettled([insert('c', false), insert('d', true), add('e')]));
    await failureOf(transactions.execute(() => insert('f', false).then(() => Promise.reject(new Declined()))));
    const controlled = await db.startTransaction().execute();
    const marked = await controlled.savepoint('mark').execute();
    await marked.insertInto('item').values({ name: 'g' }).execute();
    await marked.rollbackToSavepoint('mark').execute();
    await controlled.commit().execute();
    expect(await names()).toEqual(['a', 'c', 'e']);
  });

  test('a transaction that was begun by hand never reaches the next user of the connection', async () => {
    const { sql, db, add, names } = await start({ 'boot.datasource.pool.max-size': 1 });
    await sql`begin`;
    await add('a');
    await db.transaction().execute((trx) => trx.selectFrom('item').selectAll().execute());
    await sql`rollback`.catch(() => {});
    expect(await names()).toEqual(['a']);
  });

  test('listeners hear of the outcome', async () => {
    const { stock, names, context } = await start();
    const log = recordLog();
    await stock.addAll('a', 'noisy');
    await failureOf(stock.addAndFail('b'));
    await expect(stock.add('vetoed')).rejects.toThrow('true');
    await context.publishEvent(new ItemAdded('unheard'));
    await expect(context.publishEvent(new ItemAdded('vetoed'))).rejects.toBeInstanceOf(Declined);
    expect(stock.heard).toEqual(['committed a 1', 'committed noisy 1', 'rolled back b', 'rolled back vetoed']);
    expect(await names()).toEqual(['a', 'noisy']);
    expect(log()).toContain('The outcome stands');
  });

  test('in a sandbox everything works as usual, and nothing lasts', async () => {
    const { stock, names, transactions, add } = await start();
    const sandbox = transactions.sandbox();
    await Promise.allSettled([add('a'), add('a'), stock.add('b'), stock.addAndFail('c')]);
    await transactions.execute(() =>
      add('d').then(() => transactions.execute(() => add('e'), { propagation: 'REQUIRES_NEW' })),
    );
    expect(await names()).toEqual(['a', 'b', 'd', 'e']);
    expect(stock.heard).toContain('committed b 1');
    expect(() => transactions.sandbox()).toThrow('already open');
    await sandbox.rollback();
    expect(await names()).toEqual([]);
  });

  test('once the database has ended a transaction, nothing more of it commits', async () => {
    const { sql, add, names, transactions } = await start();
    const ending = {
      sqlite: () => sql`insert or rollback into item (name) values ('a')`,
      postgres: () => sql`rollback`,
      mysql: () => sql`rollback`,
    }[dialect];
    const outcome = transactions.execute(async () => {
      await add('a');
      await ending().catch(() => {});
      await add('b').catch(() => {});
    });
    await expect(outcome).rejects.toMatchObject({ name: 'TransactionError' });
    expect(await names()).toEqual([]);
  });

  onServer('isolation decides what is seen of others', async () => {
    const { transactions, add, names } = await start();
    const growth = (isolation: 'READ_COMMITTED' | 'REPEATABLE_READ') =>
      transactions.execute(
        async () => {
          const before = await names();
          await transactions.outside(() => add(isolation));
          return (await names()).length - before.length;
        },
        { isolation },
      );
    expect([await growth('READ_COMMITTED'), await growth('REPEATABLE_READ')]).toEqual([1, 0]);
  });

  onServer("a deadlock's victim gets a portable error, and cannot carry on", async () => {
    const { transactions, add, sql, names } = await start();
    await Promise.all([add('a'), add('b')]);
    const locked = { a: gate(), b: gate() };
    const errors: unknown[] = [];
    const cross = (first: 'a' | 'b', second: 'a' | 'b') =>
      transactions.execute(async () => {
        await sql`update item set stock = 1 where name = ${first}`;
        locked[first].open();
        await locked[second].opened;
        await sql`update item set stock = 1 where name = ${second}`.catch((error) => errors.push(error));
        await add(`after ${first}`);
      });
    const outcomes = await Promise.allSettled([cross('a', 'b'), cross('b', 'a')]);
    expect(errors).toEqual([expect.any(DeadlockError)]);
    expect(errors[0]).toBeInstanceOf(ConcurrencyError);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await names()).toHaveLength(3);
  });
});

test('an SQLite file that another process is writing is waited for, up to a deadline', async () => {
  const url = await ownDatabase('sqlite');
  const forEver = { 'boot.datasource.pool.max-acquire-time': 0 };
  const [holder, patient] = [await shop('sqlite', { url }), await shop('sqlite', { url, properties: forEver })];
  const hasty = await shop('sqlite', { url, properties: { 'boot.datasource.pool.max-acquire-time': '20ms' } });
  const { waiting } = await holder.transactions.execute(async () => {
    await holder.add('a');
    await expect(hasty.add('b')).rejects.toMatchObject({ code: 'LOCK_TIMEOUT' });
    await expect(patient.transactions.execute(() => patient.add('c'), { timeout: 20 })).rejects.toMatchObject({
      code: 'TRANSACTION_TIMEOUT',
    });
    return { waiting: patient.add('d') };
  });
  await waiting;
  expect(await holder.names()).toEqual(['a', 'd']);
});
