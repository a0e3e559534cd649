import { setImmediate } from 'node:timers/promises';
import { Cacheable, CacheEvict, CacheManager, CachePut } from '@vernal/autoconfigure-cache';
import { type CacheTransaction, MemoryCacheProvider } from '@vernal/autoconfigure-cache/spi';
import { SqlClient, Transactional, TransactionManager } from '@vernal/autoconfigure-datasource';
import { Component } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { describe, expect, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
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
    return { service, cache, transactions, seenByOthers: () => transactions.outside(() => cache.get(1)) };
  }

  const changes = ['rename', 'renameAndEvict', 'renameAndClear'] as const;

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

  test("a change follows its method's own transaction, whatever becomes of the caller's", async () => {
    const { service, transactions } = await titles();
    await service.find(1);
    await transactions.execute(async (transaction) => {
      await service.renameAlone(1, 'new', () => {});
      transaction.setRollbackOnly();
    });
    expect(await service.find(1)).toBe('new');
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

test('a put whose commit has no known outcome leaves neither value', async () => {
  const callbacks: Parameters<CacheTransaction['afterCompletion']>[0][] = [];
  let current: CacheTransaction | undefined;
  const transactions = { current: () => current, isUndone: () => false } as never;
  const cache = new CacheManager(new MemoryCacheProvider(), { transactions }).getCache('titles');
  await cache.put(1, 'old');
  current = { root: { startedAt: 0 }, afterCompletion: (callback) => callbacks.push(callback) };
  await cache.put(1, 'new');
  current = undefined;
  expect(await cache.get(1)).toBe('old');
  await callbacks[0]('unknown');
  expect(await cache.get(1)).toBeUndefined();
});
