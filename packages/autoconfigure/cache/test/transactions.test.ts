import { Cacheable, CacheEvict, CacheManager, CachePut } from '@vernal/autoconfigure-cache';
import { type CacheTransaction, MemoryCacheProvider } from '@vernal/autoconfigure-cache/spi';
import { SqlClient, Transactional, TransactionManager } from '@vernal/autoconfigure-datasource';
import { Component } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { describe, expect, test } from 'vitest';
import { deferred, settingsFor, start, stores } from './support.js';

@Component()
class Titles {
  loads = 0;

  constructor(private readonly sql: SqlClient) {}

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

  async update(id: number, title: string) {
    await this.sql.update`update books set title = ${title} where id = ${id}`;
  }
}

const installed = new ContextRunner(import.meta.dirname)
  .withInstalledAutoConfigurations()
  .withoutPackages('@vernal/autoconfigure-web');

describe.each(stores)('on %s', (store) => {
  async function titles() {
    const { context, service, caches } = await start(Titles, settingsFor(store), installed);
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

  test("the cache is outside a method's own transaction, so concurrent misses open one", async () => {
    const { service } = await titles();
    await Promise.all([service.find(1), service.find(1), service.find(1)]);
    expect(service.loads).toBe(1);
  });
});

test('a put whose commit has no known outcome leaves neither value', async () => {
  const callbacks: Parameters<CacheTransaction['afterCompletion']>[0][] = [];
  let current: CacheTransaction | undefined;
  const transactions = { current: () => current } as never;
  const cache = new CacheManager(new MemoryCacheProvider(), { transactions }).getCache('titles');
  await cache.put(1, 'old');
  current = { root: {}, afterCompletion: (callback) => callbacks.push(callback) };
  await cache.put(1, 'new');
  current = undefined;
  expect(await cache.get(1)).toBe('old');
  await callbacks[0]('unknown');
  expect(await cache.get(1)).toBeUndefined();
});
