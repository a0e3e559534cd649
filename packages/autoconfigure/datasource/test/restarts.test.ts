import { ConnectionLostError } from '@vernal/autoconfigure-datasource';
import { describe, expect, test } from 'vitest';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { canStart, ownServer } from './own-server.js';
import { failureOf, gate, shop } from './support.js';

const startable = (['postgres', 'mysql'] as const).filter(canStart);

test.for(startable)('the pool outlives a real restart of %s, and keeps nothing that was under way', async (dialect) => {
  const server = await ownServer(dialect);
  const { add, names, transactions, dataSource } = await shop(dialect, { url: server.url });
  await Promise.all(['a', 'b', 'c'].map(add));
  const [begun, restarted] = [gate(), gate()];
  const interrupted = failureOf(
    transactions.execute(async () => {
      await add('d').then(begun.open);
      await restarted.opened.then(() => add('e'));
    }),
  );
  await begun.opened;

  await server.stop();
  await expect.poll(() => dataSource.statistics.idle).toBe(0);
  await expect(add('f')).rejects.toMatchObject({ code: 'DATASOURCE_UNREACHABLE' });
  await server.start();
  restarted.open();
  expect(await interrupted).toBeInstanceOf(ConnectionLostError);
  await add('g');
  expect(await names()).toEqual(['a', 'b', 'c', 'g']);
  expect(dataSource.statistics.active).toBe(0);
});

describe.runIf(startable.includes('mysql'))('on MySQL', () => {
  test('a lenient server neither cuts a value short nor leaves a write uncommitted', async () => {
    const { url } = await ownServer('mysql', '--sql-mode=', '--autocommit=0');
    const { add, names } = await shop('mysql', { url });
    await add('a');
    expect.soft(await names()).toEqual(['a']);
    await expect(add('b'.repeat(51))).rejects.toMatchObject({ code: 'DATA_INTEGRITY_VIOLATION' });
  });

  test('giving up on a connection from before a restart spares the one that now has its id', async () => {
    const server = await ownServer('mysql');
    const proxy = await tcpProxy(server.url);
    const stale = await shop('mysql', { url: proxy.url });
    const idOf = async ({ sql }: typeof stale) => (await sql`select connection_id() as id`)[0].id;
    const reconnectUntil = async (app: typeof stale, wanted: number) => {
      while (Number(await idOf(app)) < wanted) await failureOf(app.sql`kill connection_id()`);
    };
    const id = 12;
    await reconnectUntil(stale, id);
    proxy.hang();
    await server.stop();
    await server.start();
    const bystander = await shop('mysql', { url: server.url });
    await reconnectUntil(bystander, id);

    await failureOf(stale.dataSource.ping(20));
    proxy.resume();
    // The connection that would do the killing has come and gone.
    const statusOf = async (name: string) =>
      (
        await bystander.sql`select variable_value as n from information_schema.global_status where variable_name = ${name}`
      )[0].n;
    await expect.poll(() => statusOf('Connections'), { timeout: 20_000 }).toBe(String(id + 1));
    await expect.poll(() => statusOf('Threads_connected'), { timeout: 20_000 }).toBe('1');
    expect(await idOf(bystander)).toBe(id);
  });
});
