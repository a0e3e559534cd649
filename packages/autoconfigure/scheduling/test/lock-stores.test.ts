import { randomUUID } from 'node:crypto';
import { SqlClient } from '@vernal/autoconfigure-datasource';
import { Scheduled, TaskScheduler } from '@vernal/autoconfigure-scheduling';
import { type LockClaim, TaskLockStore } from '@vernal/autoconfigure-scheduling/spi';
import { Component } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { databaseServers, type Dialect, ownDatabase } from '../../../../test/support/databases.js';
import { inspectRedis, ownRedisKeys, redisUrl } from '../../../../test/support/redis.js';
import { eventually, runner, start } from './harness.js';

@Component()
class Yearly {
  @Scheduled('@yearly', { lock: true })
  run() {}
}

const installed = runner.withInstalledAutoConfigurations();
const locked = installed.withUserConfiguration(Yearly);

const claim = (changes: Partial<LockClaim> = {}): LockClaim => {
  const { firing = 1_800_000_000_000 } = changes;
  return { name: "Job's 日次", holder: randomUUID(), lease: 60_000, firing, since: firing, ...changes };
};
const later = (changes: Partial<LockClaim> = {}) => claim({ firing: 1_800_000_001_000, ...changes });

async function settingsOf(kind: Dialect | 'redis'): Promise<Record<string, string>> {
  if (kind !== 'redis') return { 'boot.datasource.url': await ownDatabase(kind) };
  return {
    'boot.data.redis.url': redisUrl!,
    'boot.application.name': ownRedisKeys(),
    'boot.task.scheduling.lock.store': 'redis',
  };
}

describe.for([...databaseServers, ...(redisUrl ? (['redis'] as const) : [])])('locks in %s', (kind) => {
  async function instances() {
    const settings = await settingsOf(kind);
    const started = await Promise.all([1, 2].map(() => start(locked.withProperties(settings))));
    const [a, b] = started.map(({ context }) => context.getBean(TaskLockStore));
    return { a, b, settings, contexts: started.map(({ context }) => context) };
  }

  test('one of many bids wins a firing, and nobody gets it again', async () => {
    const { a, b } = await instances();
    for (const firing of [1_800_000_000_000, 1_800_000_001_000]) {
      const bids = Array.from({ length: 8 }, () => claim({ firing }));
      const won = await Promise.all(bids.map((bid, index) => (index % 2 ? a : b).acquire(bid)));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(await b.acquire(claim({ firing: firing + 5000 }))).toBe(false);
      await a.release(bids[won.indexOf(true)], firing);
      expect(await b.acquire(claim({ firing }))).toBe(false);
    }
    expect(await b.acquire(claim({ name: "job's 日次" }))).toBe(true);
  });

  test("a lease runs out unless it is renewed, and the old holder cannot touch the new one's", async () => {
    const { a, b } = await instances();
    const renewed = claim({ name: 'renewed', lease: 100 });
    await a.acquire(renewed);
    expect(await a.renew({ ...renewed, lease: 60_000 })).toBe(true);
    const crashed = claim({ lease: 200 });
    await a.acquire(crashed);

    await eventually(async () => expect(await b.acquire(later())).toBe(true));
    expect(await b.acquire(later({ name: 'renewed' }))).toBe(false);
    expect(await a.renew(crashed)).toBe(false);
    await a.release(crashed, 0);
    expect(await a.acquire(claim({ firing: 1_800_000_002_000 }))).toBe(false);
  });

  test('the stored form is as documented, and another version of it is refused', async () => {
    const { a, settings, contexts } = await instances();
    const bid = claim({ name: 'job' });
    await a.acquire(bid);
    const key = `${settings['boot.application.name']}:lock:job`;
    const sql = contexts[0].getBean(SqlClient);
    const stored: any = await (kind === 'redis'
      ? inspectRedis().hgetall(key)
      : sql.one`select format, holder, expires, fired from vernal_task_locks where name = 'job'`);
    expect([Number(stored.format), stored.holder, Number(stored.fired)]).toEqual([1, bid.holder, bid.firing]);
    expect(String(stored.expires)).toMatch(/^\d{13}$/);

    await a.release(bid, bid.firing);
    await (kind === 'redis' ? inspectRedis().hset(key, 'format', 2) : sql`update vernal_task_locks set format = 2`);
    await expect(a.acquire(later({ name: 'job' }))).rejects.toMatchObject({ code: 'TASK_LOCK_FORMAT_UNKNOWN' });
  });

  test('two schedulers run no tick twice', async () => {
    const { contexts } = await instances();
    const due = new Map<number, number>();
    const ticks: number[] = [];
    contexts.forEach((context, index) => {
      const store = context.getBean(TaskLockStore);
      const acquire = store.acquire.bind(store);
      store.acquire = (bid) => (due.set(index, bid.firing), acquire(bid));
      context.getBean(TaskScheduler).schedule('tick', { fixedRate: 50, lock: true }, () => ticks.push(due.get(index)!));
    });
    await eventually(() => expect(ticks.length).toBeGreaterThan(5));
    expect(new Set(ticks.map((tick) => tick / 50)).size).toBe(ticks.length);
    expect(ticks.filter((tick) => tick % 50 !== 0)).toEqual([]);
  });
});

test('the table is made only if a task has a lock, under the name that is set; in memory that is a warning', async () => {
  const tablesOf = async (configured: typeof runner) => {
    const { context, log } = await start(configured.withProperties({ 'boot.task.scheduling.lock.table': 'my_locks' }));
    const tables = await context.getBean(
      SqlClient,
    )`select name from sqlite_master where type = 'table' and name like '%locks'`;
    return [tables, log().map(({ msg }) => msg)];
  };
  expect(await tablesOf(installed)).toEqual([[], []]);
  expect(await tablesOf(locked)).toEqual([[{ name: 'my_locks' }], [expect.stringContaining('in-memory database')]]);
});

test.runIf(redisUrl)('the database is preferred, and Redis serves without one', async () => {
  const withRedis = locked.withProperties({ 'boot.data.redis.url': redisUrl, 'logging.console.enabled': false });
  const storesOf = (configured: typeof runner) =>
    configured.run((context) => [...context.getBeansOfType(TaskLockStore).keys()]);
  expect(await storesOf(withRedis)).toEqual(['databaseTaskLockStore']);
  expect(await storesOf(withRedis.withoutPackages('@vernal/autoconfigure-datasource'))).toEqual(['redisTaskLockStore']);
});

test('a store that is asked for and is not there fails the start', async () => {
  const error = await locked.withProperties({ 'boot.task.scheduling.lock.store': 'redis' }).failure();
  expect(error.code).toBe('TASK_LOCK_STORE_MISSING');
});
