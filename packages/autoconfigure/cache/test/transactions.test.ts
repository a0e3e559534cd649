import { setImmediate } from 'node:timers/promises';
import { Cacheable, CacheEvict, CachePut } from '@vernal/autoconfigure-cache';
import { CacheTransactions } from '@vernal/autoconfigure-cache/spi';
import { Kysely, SqlClient, Transactional, TransactionManager } from '@vernal/autoconfigure-datasource';
import { Component } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { describe, expect, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { redisUrl } from '../../../../test/support/redis.js';
import { deferred, settingsFor, start, stores } from './support.js';

@Component()
class Titles {
  loads = 0;

  constructor(
    private readonly sql: SqlClient,
    private readonly transactions: TransactionManager,
  ) {}

  @Cacheable('titles')
  @Transactional()
  async find(id: number) {
    this.loads++;
    return (await this.sql<{ title: string }>`select title from books where id = ${id}`)[0].title;
  }

  @CachePut('titles', { key: (id: number) => id })
  async rename(id: number, title: string) {
    await this.update(id, title);
    return title;
  }

  @CacheEvict('titles', { key: (id: number) => id })
  async renameAndEvict(id: number, title: string) {
    await this.update(id, title);
  }

  @CacheEvict('titles', { allEntries: true, beforeInvocation: true })
  async renameAndClear(id: number, title: string) {
    await this.update(id, title);
  }

  @CacheEvict('titles', { key: (id: number) => id })
  @Transactional({ propagation: 'REQUIRES_NEW' })
  async renameAlone(id: number, title: string, afterCommit: () => unknown) {
    this.transactions.current!.afterCommit(afterCommit);
    await this.update(id, title);
  }

  @CachePut('titles', { key: (id: number) => id })
  @Transactional({ timeout: '50ms' })
  async renameSlowly(id: number, title: string, delay: Promise<void>) {
    await Promise.all([this.update(id, title), delay]);
    return title;
  }

  @CacheEvict('titles', { key: (id: number) => id })
  @Transactional({ propagation: 'NOT_SUPPORTED' })
  async renameWithout(id: number, title: string) {
    await this.update(id, title);
  }

  @CacheEvict('titles', { key: (id: number) => id, beforeInvocation: true })
  @Transactional({ propagation: 'REQUIRES_NEW' })
  async evictAndRenameAlone(id: number, title: string, meanwhile?: () => unknown) {
    await meanwhile?.();
    await this.update(id, title);
  }

  @CacheEvict('titles', { key: (id: number) => id, beforeInvocation: true })
  @Transactional({ propagation: 'NOT_SUPPORTED' })
  async evictAndRenameWithout(id: number, title: string) {
    await this.update(id, title);
  }

  @Cacheable('receipts', { key: (_id: number, title: string) => title })
  @CacheEvict('titles', { key: (id: number) => id })
  @Transactional({ propagation: 'REQUIRES_NEW' })
  async renameAloneOnce(id: number, title: string) {
    await this.update(id, title);
  }

  @Cacheable('titles', { key: (id: number) => id })
  @CacheEvict('titles', { key: (id: number) => id, beforeInvocation: true })
  @Transactional({ propagation: 'REQUIRES_NEW' })
  async renameAloneAndRefresh(id: number, title: string) {
    await this.update(id, title);
    return title;
  }

  @Cacheable('titles')
  @Transactional({ isolation: 'READ_UNCOMMITTED' })
  async peek(id: number) {
    return (await this.sql<{ title: string }>`select title from books where id = ${id}`)[0].title;
  }

  async update(id: number, title: string) {
    await this.sql.update`update books set title = ${title} where id = ${id}`;
  }
}

const installed = new ContextRunner(import.meta.dirname)
  .withInstalledAutoConfigurations()
  .withoutPackages('@vernal/autoconfigure-web');

describe.each(stores)('on %s', (store) => {
  async function titles(properties = {}) {
    const { context, service, caches } = await start(Titles, { ...settingsFor(store), ...properties }, installed);
    const [sql, transactions] = [context.getBean(SqlClient), context.getBean(TransactionManager)];
    await sql`create table books (id integer, title text)`;
    await sql`insert into books values (1, 'old')`;
    const cache = caches.getCache('titles');
    return { context, service, cache, transactions, seenByOthers: () => transactions.outside(() => cache.get(1)) };
  }

  const changes = ['rename', 'renameAndEvict', 'renameAndClear'] as const;

  test.for(changes)('a put that %s overtakes after its commit does not leave the older value', async (change) => {
    const { context, service, cache, transactions } = await titles();
    await transactions.execute(async () => {
      // It runs between the commit and the put, as another instance could.
      context
        .getBean(CacheTransactions)
        .active()[0]!
        .follow(() => service[change](1, 'newer'));
      await service.rename(1, 'new');
    });
    expect(await cache.get(1)).toBeUndefined();
    expect(await service.find(1)).toBe('newer');
  });

  test("a put is stored after others' loads and changes of other keys, and after its transaction's own", async () => {
    const { service, cache, transactions } = await titles();
    await transactions.execute(async () => {
      await service.rename(1, 'new');
      await transactions.outside(() => Promise.all([cache.get(1, () => 'old'), cache.put(2, 'other')]));
    });
    expect(await cache.get(1)).toBe('new');
    for (const change of changes) {
      await transactions.execute(async () => {
        await service[change](1, 'first');
        await service.rename(1, change);
      });
      expect(await cache.get(1)).toBe(change);
    }
  });

  test("a transaction's concurrent misses run the load once", async () => {
    const { cache, transactions } = await titles();
    let loads = 0;
    // Its own look-up is answered after those of the three callers.
    const load = () => cache.get(2).then(() => ++loads);
    expect(await transactions.execute(() => Promise.all([1, 1, 1].map((id) => cache.get(id, load))))).toEqual([
      1, 1, 1,
    ]);
  });

  test.for(changes)('%s waits for the commit, and its own transaction reads the new value', async (change) => {
    const { service, transactions, seenByOthers } = await titles();
    await service.find(1);
    await transactions.execute(async () => {
      await service[change](1, 'new');
      expect(await service.find(1)).toBe('new');
      expect(await seenByOthers()).toBe('old');
    });
    expect(await seenByOthers()).toBe(change === 'rename' ? 'new' : undefined);
  });

  test.for(changes)('%s is forgotten at a rollback', async (change) => {
    const { service, transactions, seenByOthers } = await titles();
    await service.find(1);
    await transactions.execute(async (transaction) => {
      await service[change](1, 'new');
      transaction.setRollbackOnly();
    });
    expect(await seenByOthers()).toBe('old');
  });

  test('what a transaction loads is stored at its commit', async () => {
    const { service, transactions, seenByOthers } = await titles();
    await transactions.execute(async () => {
      await service.find(1);
      expect(await seenByOthers()).toBeUndefined();
    });
    expect(await seenByOthers()).toBe('old');
  });

  test('an uncommitted load is not joined by other callers, and is not kept', async () => {
    const { cache, transactions } = await titles();
    const [began, load] = [deferred(), deferred<string>()];
    const inside = transactions.execute(async (transaction) => {
      transaction.setRollbackOnly();
      return cache.get(1, () => (began.resolve(), load.promise));
    });
    await began.promise;
    expect(await cache.get(1, () => 'committed')).toBe('committed');
    load.resolve('uncommitted');
    expect(await inside).toBe('uncommitted');
    expect(await cache.get(1)).toBe('committed');
  });

  test('a load is not stored by a rollback, or by a commit that an eviction came before', async () => {
    const { service, cache, transactions, seenByOthers } = await titles();
    await transactions.execute(async (transaction) => {
      await service.update(1, 'uncommitted');
      await service.find(1);
      transaction.setRollbackOnly();
    });
    expect(await seenByOthers()).toBeUndefined();
    await transactions.execute(async () => {
      await service.find(1);
      await transactions.outside(() => cache.evict(1));
    });
    expect(await seenByOthers()).toBeUndefined();
  });

  test("a savepoint sees its transaction's changes, and takes its own with it when it rolls back", async () => {
    const { service, transactions, seenByOthers } = await titles();
    await service.find(1);
    await transactions.execute(async () => {
      await service.rename(1, 'outer');
      await transactions.execute(
        async (savepoint) => {
          expect(await service.find(1)).toBe('outer');
          await service.rename(1, 'inner');
          savepoint.setRollbackOnly();
        },
        { propagation: 'NESTED' },
      );
    });
    expect(await seenByOthers()).toBe('outer');
  });

  test.for([
    'renameAlone',
    'renameWithout',
    'evictAndRenameAlone',
    'evictAndRenameWithout',
    'renameAloneOnce',
    'renameAloneAndRefresh',
  ] as const)("%s follows its own transaction, whatever becomes of the caller's", async (change) => {
    const { service, transactions } = await titles();
    await service.find(1);
    await transactions.execute(async (transaction) => {
      await service[change](1, 'new', () => {});
      transaction.setRollbackOnly();
    });
    expect(await service.find(1)).toBe('new');
  });

  test('beforeInvocation outlasts a load before the commit, and the rollback of a method that throws', async () => {
    const { service, transactions, seenByOthers } = await titles();
    await service.evictAndRenameAlone(1, 'new', () => transactions.outside(() => service.find(1)));
    expect(await service.find(1)).toBe('new');
    await expect(service.evictAndRenameAlone(1, 'newer', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
    expect(await seenByOthers()).toBeUndefined();
  });

  test('beside @Cacheable, an eviction follows a hit too, and one before the invocation refreshes', async () => {
    const { service, cache, seenByOthers } = await titles();
    await service.renameAloneOnce(1, 'new');
    await cache.put(1, 'stale');
    await service.renameAloneOnce(1, 'new');
    expect([await seenByOthers(), cache.statistics.evictions]).toEqual([undefined, 2]);
    await service.find(1);
    await service.renameAloneAndRefresh(1, 'newer');
    expect(await seenByOthers()).toBe('newer');
  });

  describe('with transactions on two datasources', () => {
    async function both() {
      const app = await titles({ 'boot.datasources.audit.url': ':memory:' });
      const audited = <T>(work: () => T) => app.transactions.execute(work, { dataSource: 'audit' });
      return { ...app, audited };
    }

    test.for(changes)('%s inside the inner one also follows the outer one', async (change) => {
      const { service, cache, transactions, audited, seenByOthers } = await both();
      await transactions.execute(async () => {
        await audited(() => service[change](1, 'new'));
        expect(await seenByOthers()).toBeUndefined();
        await transactions.outside(() => cache.get(1, () => 'old'));
        expect(await audited(() => service.find(1))).toBe('new');
      });
      expect(await service.find(1)).toBe('new');
    });

    test('a load is stored only if both commit', async () => {
      const { service, transactions, audited, seenByOthers } = await both();
      await transactions.execute(async (transaction) => {
        await service.update(1, 'uncommitted');
        await audited(() => service.find(1));
        transaction.setRollbackOnly();
      });
      expect(await seenByOthers()).toBeUndefined();
      await transactions.execute(() => audited(() => service.find(1)));
      expect(await seenByOthers()).toBe('old');
    });
  });

  test('a load that catches the failure of a transaction of its own is stored', async () => {
    const { cache, transactions, seenByOthers } = await titles();
    await cache.get(1, () => transactions.execute(() => Promise.reject(new Error('absent'))).catch(() => null));
    expect(await seenByOthers()).toBeNull();
  });

  test('a load that may have read uncommitted rows is not stored, wherever its transaction began', async () => {
    const { context, service, cache, transactions, seenByOthers } = await titles();
    const dirty = <T>(work: () => T) => transactions.execute(work, { isolation: 'READ_UNCOMMITTED' });
    const byHand = context.getBean(Kysely).transaction().setIsolationLevel('read uncommitted');
    const loads = {
      'around it': () => dirty(() => service.find(1)),
      'on its method': () => service.peek(1),
      'further in': () => cache.get(1, () => setImmediate().then(() => dirty(() => 'old'))),
      "Kysely's own": () => cache.get(1, () => byHand.execute(async () => 'old')),
      'rolled back': () => cache.get(1, () => transactions.execute((own) => (own.setRollbackOnly(), 'old'))),
    };
    for (const [name, load] of Object.entries(loads)) {
      expect(await load()).toBe('old');
      expect.soft(await seenByOthers(), name).toBeUndefined();
      await cache.clear();
    }
  });

  test('what runs after a commit finds the cache already changed', async () => {
    const { service, transactions } = await titles();
    const seen: string[] = [];
    const look = async () => void seen.push(await service.find(1));
    await service.find(1);
    await service.renameAlone(1, 'second', look);
    await transactions.execute(async (transaction) => {
      transaction.afterCommit(look);
      await transactions.execute(() => service.rename(1, 'third'), { propagation: 'NESTED' });
    });
    expect(seen).toEqual(['second', 'third']);
  });

  test('a put that arrives after its transaction has rolled back is not stored', async () => {
    const { service, cache, transactions } = await titles();
    const ended = deferred();
    let late: Promise<void> | undefined;
    await transactions.execute(async (transaction) => {
      await service.update(1, 'uncommitted');
      late = ended.promise.then(() => cache.put(1, 'uncommitted'));
      transaction.setRollbackOnly();
    });
    await expect(service.renameSlowly(1, 'timed out', ended.promise)).rejects.toThrow('rolled back');
    ended.resolve();
    await late;
    await setImmediate();
    expect(await service.find(1)).toBe('old');
  });

  test.for(databaseServers.filter((each) => each !== 'sqlite'))(
    'what is loaded from a snapshot of %s that is older than an eviction is not stored',
    async (dialect) => {
      const { service, transactions } = await titles({ 'boot.datasource.url': await ownDatabase(dialect) });
      await transactions.execute(
        async () => {
          await service.find(1);
          await transactions.outside(() => service.renameAndEvict(1, 'new'));
          expect(await service.find(1)).toBe('old');
        },
        { isolation: 'REPEATABLE_READ' },
      );
      expect(await service.find(1)).toBe('new');
    },
  );

  test("the cache is outside a method's own transaction, so concurrent misses open one", async () => {
    const { service } = await titles();
    await Promise.all([service.find(1), service.find(1), service.find(1)]);
    expect(service.loads).toBe(1);
  });
});

test("a method that is not async follows its own transaction, and a synchronous one's change is there at once", async () => {
  @Component()
  @Transactional({ propagation: 'REQUIRES_NEW' })
  class Labels {
    text = 'first';

    @Cacheable('labels', { key: () => 1 })
    read() {
      return this.text;
    }

    @CacheEvict('labels', { key: () => 1 })
    write(text: string) {
      this.text = text;
    }

    @CacheEvict('labels', { key: () => 1 })
    writeLater(text: string) {
      return setImmediate().then(() => (this.text = text));
    }
  }
  const { context, service } = await start(Labels, {}, installed);
  service.read();
  service.write('second');
  expect(service.read()).toBe('second');
  for (const change of ['write', 'writeLater'] as const) {
    await context.getBean(TransactionManager).execute(async (transaction) => {
      await service[change](change);
      transaction.setRollbackOnly();
    });
    expect(service.read()).toBe(change);
  }
});

test.runIf(redisUrl).for(databaseServers.filter((each) => each !== 'sqlite'))(
  "what is loaded from a snapshot of %s that is older than another instance's change is not stored",
  async (dialect) => {
    const settings = { ...settingsFor('redis'), 'boot.datasource.url': await ownDatabase(dialect) };
    const [reader, writer] = [await start(Titles, settings, installed), await start(Titles, settings, installed)];
    const [sql, transactions] = [reader.context.getBean(SqlClient), reader.context.getBean(TransactionManager)];
    await sql`create table books (id integer, title text)`;
    await sql`insert into books values (1, 'old')`;
    for (const change of ['renameAndEvict', 'renameAndClear'] as const) {
      await writer.service.renameAndEvict(1, 'old');
      await transactions.execute(
        async () => {
          await sql`select * from books`;
          await writer.service[change](1, 'new');
          expect(await reader.service.find(1)).toBe('old');
        },
        { isolation: 'REPEATABLE_READ' },
      );
      expect(await writer.service.find(1)).toBe('new');
    }
  },
);

test.runIf(databaseServers.includes('postgres'))(
  'a put whose commit has no known outcome leaves neither value',
  async () => {
    const proxy = await tcpProxy(await ownDatabase('postgres'));
    const { context, caches } = await start(Titles, { 'boot.datasource.url': proxy.url }, installed);
    const cache = caches.getCache('titles');
    await cache.put(1, 'old');
    const outcome = context.getBean(TransactionManager).execute(async () => {
      await context.getBean(SqlClient)`select 1`;
      await cache.put(1, 'new');
      proxy.cut();
    });
    await expect(outcome).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
    expect(await cache.get(1)).toBeUndefined();
  },
);
