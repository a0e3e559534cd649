import { setTimeout as sleep } from 'node:timers/promises';
import { ConnectionLostError, ConnectionUnavailableError } from '@vernal/autoconfigure-datasource';
import { describe, expect, onTestFinished, test as anyTest, vi } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { failureOf, runner, shop } from './support.js';

const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

describe.each(['postgres', 'mysql'] as const)('on %s', (dialect) => {
  const test = anyTest.runIf(databaseServers.includes(dialect));

  async function behindProxy(properties = {}) {
    const proxy = await tcpProxy(await ownDatabase(dialect));
    return { proxy, ...(await shop(dialect, { url: proxy.url, properties })) };
  }

  test('the pool outlives a restart, and the loss of its idle connections', async () => {
    const { proxy, add, names, dataSource } = await behindProxy();
    await Promise.all(['a', 'b', 'c'].map(add));
    await proxy.stop();
    await eventually(() => expect(dataSource.statistics).toMatchObject({ idle: 0, active: 0 }));
    await expect(add('d')).rejects.toBeInstanceOf(ConnectionUnavailableError);
    await expect(dataSource.ping()).rejects.toMatchObject({ code: 'DATASOURCE_UNREACHABLE' });
    await proxy.start();
    await add('e');
    expect(await names()).toEqual(['a', 'b', 'c', 'e']);
  });

  test('a connection that the server itself ends is replaced', async () => {
    const { sql, names, dataSource } = await shop(dialect);
    const end = dialect === 'postgres' ? sql`select pg_terminate_backend(pg_backend_pid())` : sql`kill connection_id()`;
    await expect(end).rejects.toBeInstanceOf(ConnectionLostError);
    expect(await names()).toEqual([]);
    await dataSource.ping();
  });

  test('a transaction that loses its connection does not go on with another', async () => {
    const { proxy, add, names, transactions } = await behindProxy();
    const outcome = transactions.execute(async () => {
      await add('a');
      proxy.cut();
      await expect(add('b')).rejects.toBeInstanceOf(ConnectionLostError);
      await add('c');
    });
    await expect(outcome).rejects.toMatchObject({ code: 'TRANSACTION_ROLLED_BACK' });
    expect(await names()).toEqual([]);
  });

  test('a commit that loses its connection has an unknown outcome', async () => {
    const { proxy, add, transactions } = await behindProxy();
    const outcomes: string[] = [];
    const outcome = transactions.execute(async (transaction) => {
      transaction.afterCompletion((each) => outcomes.push(each));
      await add('a');
      proxy.cut();
    });
    await expect(outcome).rejects.toBeInstanceOf(ConnectionLostError);
    expect(outcomes).toEqual(['unknown']);
  });

  test('a server that hangs fails a ping, and a timed transaction', async () => {
    const { proxy, dataSource, transactions, add } = await behindProxy();
    proxy.hang();
    await expect(dataSource.ping(50)).rejects.toMatchObject({ code: expect.stringMatching(/^CONNECTION_/) });
    await expect(transactions.execute(() => add('a'), { timeout: 50 })).rejects.toMatchObject({
      code: 'TRANSACTION_TIMEOUT',
    });
    proxy.resume();
    await add('a');
  });

  test('a connection that has long been idle is tried before it is used', async () => {
    const { proxy, names } = await behindProxy();
    const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
    onTestFinished(() => now.mockRestore());
    proxy.cut();
    expect(await names()).toEqual([]);
  });

  test('start-up names the host and never the password', async () => {
    const proxy = await tcpProxy(await ownDatabase(dialect));
    const { host } = new URL(proxy.url);
    const failure = async (properties: object) => {
      const error = await runner.withProperties({ 'boot.datasource.url': proxy.url, ...properties }).failure();
      expect(error.code).toBe('DATASOURCE_UNREACHABLE');
      expect(error.message).toContain(host);
      expect(error.message).not.toMatch(/wrong-secret|vernal-test/);
      return error.message;
    };
    // With another user too, since a PostgreSQL for tests may trust its own whatever the password.
    const refusal = await failure({ 'boot.datasource': { username: 'nobody_here', password: 'wrong-secret' } });
    expect(refusal).toMatch(/nobody_here[^]*boot.datasource.password/);
    expect(await failure({ 'boot.datasource.url': `${proxy.url}_absent` })).toContain('Create the database');
    proxy.hang();
    expect(await failure({ 'boot.datasource.pool.max-create-connection-time': '50ms' })).toMatch(/time/i);
    await proxy.stop();
    expect(await failure({})).toContain('Start the server');
  });

  test.each([
    ['pool', { 'max-size': 2, 'max-life-time': '1ms', 'init-sql': 'create temporary table mark (n integer)' }],
    [
      'hikari',
      {
        'maximum-pool-size': 2,
        'max-lifetime': '1ms',
        'connection-init-sql': 'create temporary table mark (n integer)',
      },
    ],
  ])('%s settings size the pool, prepare its connections and retire them', async (group, settings) => {
    const { sql, dataSource } = await shop(dialect, { properties: { [`spring.datasource.${group}`]: settings } });
    await sql`insert into mark values (1)`;
    await sleep(5);
    await sql`select 1`;
    expect(await sql`select * from mark`).toEqual([]);
    expect(dataSource.statistics.max).toBe(2);
  });

  test.each(['pool.max-idle-time', 'hikari.idle-timeout'])('%s closes unused connections', async (key) => {
    const { dataSource, names } = await shop(dialect, { properties: { [`boot.datasource.${key}`]: '20ms' } });
    await eventually(() => expect(dataSource.statistics.idle).toBe(0));
    expect(await names()).toEqual([]);
  });

  test('hikari.connection-timeout is the deadline of a wait', async () => {
    const properties = { 'spring.datasource.hikari': { 'maximum-pool-size': 1, 'connection-timeout': 250 } };
    const { db, names } = await shop(dialect, { properties });
    await expect(db.connection().execute(names)).rejects.toThrow('within 250 ms');
  });

  test('a query after the close says so', async () => {
    const { context, names } = await shop(dialect);
    await context.close();
    expect(await failureOf(names())).toMatchObject({ code: 'DATASOURCE_CLOSED' });
  });
});
