import { Cacheable, CacheManager } from '@vernal/autoconfigure-cache';
import { DataSource, TransactionManager, SqlClient } from '@vernal/autoconfigure-datasource';
import { Async, Scheduled } from '@vernal/autoconfigure-scheduling';
import { Service } from '@vernal/core';
import { describe, expect, test, vi } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import type { Files } from '../../../../test/support/project.js';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { ownRedisKeys, redisUrl } from '../../../../test/support/redis.js';
import { exposing, runner, serve } from './support.js';

const PATIENCE = { timeout: 20_000 };

function using(name: string, files: Files = {}, others: Record<string, string> = {}) {
  return runner(files, {
    [`@vernal/autoconfigure-${name}`]: `packages/autoconfigure/${name}`,
    ...others,
  }).withProperties({
    ...exposing('*'),
    'management.endpoint.health': { showDetails: 'always', timeout: '20s' },
  });
}

test('without the other starters, their indicators and endpoints are absent', async () => {
  const app = await serve(using('datasource').withoutPackages('@vernal/autoconfigure-datasource'));
  const paths = ['/health/db', '/health/redis', '/migrations', '/caches', '/scheduledtasks', '/mappings'];
  expect(await Promise.all(paths.map((path) => app.status(path)))).toEqual(paths.map(() => 404));
});

describe('with a datasource', () => {
  const modules = 'packages/autoconfigure/datasource/node_modules';
  const database = (files: Files = {}) =>
    using('datasource', files, { pg: `${modules}/pg`, mysql2: `${modules}/mysql2` });

  test.for(databaseServers.filter((each) => each !== 'sqlite'))(
    'an outage of %s fails health and neither probe, until it ends',
    async (dialect) => {
      const proxy = await tcpProxy(await ownDatabase(dialect));
      const app = await serve(database().withProperties({ 'boot.datasource.url': proxy.url }));
      const statuses = () => Promise.all(['', '/liveness', '/readiness'].map((path) => app.status(`/health${path}`)));
      expect(await statuses()).toEqual([200, 200, 200]);
      await proxy.stop();
      expect(await statuses()).toEqual([503, 200, 200]);
      expect(await app.json('/health/db')).toMatchObject({ status: 'DOWN', details: { error: expect.any(String) } });
      await proxy.start();
      await expect.poll(statuses, PATIENCE).toEqual([200, 200, 200]);
    },
  );

  const twoDatabases = async (health: object = {}) =>
    serve(
      database()
        .withProperties({ 'boot.datasources.reports.url': await ownDatabase('sqlite') })
        .withProperties({ 'management.endpoint.health': { showDetails: 'always', ...health } }),
    );
  const up = { status: 'UP', details: { database: 'SQLite' } };

  test('one datasource is db itself', async () => {
    const app = await serve(database());
    expect([await app.json('/health/db'), await app.status('/health/db/default')]).toEqual([up, 404]);
  });

  test('several datasources are the components of db, and one that hangs is DOWN alone', async () => {
    const app = await twoDatabases({ timeout: '500ms', group: { data: { include: 'db' } } });
    expect((await app.json('/health')).components.db).toEqual({
      status: 'UP',
      components: { default: up, reports: up },
    });
    expect([await app.json('/health/db/reports'), await app.json('/health/data/db/reports')]).toEqual([up, up]);
    expect([await app.status('/health/db/other'), await app.status('/health/db/reports/x')]).toEqual([404, 404]);
    expect(await app.text('/dashboard')).toContain('<code>db/reports</code>');

    const reports = [...app.context.getBeansOfType(DataSource).values()].find(({ name }) => name === 'reports')!;
    vi.spyOn(reports, 'ping').mockReturnValue(new Promise(() => {}));
    const paths = ['/health/db', '/health/db/reports', '/health/db/default'];
    expect(await Promise.all(paths.map((path) => app.status(path)))).toEqual([503, 503, 200]);
  });

  test('the datasources are hidden like other components', async () => {
    const app = await twoDatabases({
      showDetails: 'never',
      group: { data: { include: 'db', showComponents: 'always' } },
    });
    expect([await app.status('/health/db'), await app.status('/health/db/reports')]).toEqual([404, 404]);
    const bare = { status: 'UP' };
    expect(await app.json('/health/data/db')).toEqual({ status: 'UP', components: { default: bare, reports: bare } });
  });

  test('the pool is measured', async () => {
    const app = await serve(database());
    const active = async () =>
      /^jdbc_connections_active\{name="default"\} (.*)/m.exec(await app.text('/prometheus'))?.[1];
    const during = await app.context.getBean(TransactionManager).execute(async () => {
      await app.context.getBean(SqlClient)`select 1`;
      return active();
    });
    expect([during, await active()]).toEqual(['1', '0']);
  });

  test('migrations lists the history', async () => {
    const app = await serve(
      database({ 'resources/db/migration/V1__create_items.sql': 'create table items (id int);' }),
    );
    expect((await app.json('/migrations')).contexts.application.flywayBeans.default.migrations).toMatchObject([
      { version: '1', script: 'V1__create_items.sql', state: 'SUCCESS', installedOn: expect.stringMatching(/^\d{4}-/) },
    ]);
  });
});

describe('with the cache', () => {
  @Service()
  class Books {
    loads = 0;

    @Cacheable('books')
    async find(id: number) {
      return { id, load: ++this.loads };
    }
  }

  test('caches are listed, measured and cleared, and Redis is left alone', async () => {
    const app = await serve(using('cache').withUserConfiguration(Books));
    const books = app.context.getBean(Books);
    for (const id of [1, 1, 1]) await books.find(id);
    expect(await app.json('/caches')).toEqual({
      cacheManagers: { cacheManager: { caches: { books: { target: 'memory' } } } },
    });
    expect(await app.json('/caches/books')).toEqual({ name: 'books', cacheManager: 'cacheManager', target: 'memory' });
    expect((await app.text('/prometheus')).match(/^cache_(gets|puts).*/gm)).toEqual([
      'cache_gets_total{cache="books",cache_manager="cacheManager",result="hit"} 2',
      'cache_gets_total{cache="books",cache_manager="cacheManager",result="miss"} 1',
      'cache_puts_total{cache="books",cache_manager="cacheManager"} 1',
    ]);
    for (const [path, load] of [
      ['/caches/books', 2],
      ['/caches', 3],
    ] as const) {
      expect(await app.status(path, { method: 'DELETE' })).toBe(204);
      expect((await books.find(1)).load).toBe(load);
    }
    expect([await app.status('/caches/films', { method: 'DELETE' }), await app.status('/health/redis')]).toEqual([
      404, 404,
    ]);
    expect(app.context.getBean(CacheManager).cacheNames).toEqual(['books']);
  });

  test.skipIf(!redisUrl)('Redis is DOWN while it is away', async () => {
    const proxy = await tcpProxy(redisUrl!);
    const app = await serve(
      using('cache').withProperties({
        'boot.application.name': ownRedisKeys(),
        'boot.data.redis': { url: proxy.url, timeout: '1s' },
      }),
    );
    const health = () => app.json('/health/redis');
    await expect
      .poll(health, PATIENCE)
      .toEqual({ status: 'UP', details: { version: expect.stringMatching(/^\d+\./) } });
    await proxy.stop();
    expect([(await health()).status, await app.status('/health/liveness')]).toEqual(['DOWN', 200]);
  });
});

test('scheduled tasks are listed with their runs, and tasks are measured', async () => {
  @Service()
  class Reports {
    @Scheduled({ cron: '0 0 3 1 1 *', zone: 'UTC' })
    yearly() {}

    @Scheduled({ fixedDelay: '1h' })
    refresh() {
      throw new RangeError('no rates');
    }

    @Async()
    async send() {}
  }
  const app = await serve(using('scheduling').withUserConfiguration(Reports));
  await app.context.getBean(Reports).send();
  await expect
    .poll(() => app.json('/scheduledtasks'), PATIENCE)
    .toMatchObject({
      cron: [
        {
          runnable: { target: 'Reports.yearly' },
          expression: '0 0 3 1 1 *',
          nextExecution: { time: expect.stringMatching(/-01-01T03:00:00/) },
        },
      ],
      fixedDelay: [
        {
          interval: 3_600_000,
          lastExecution: { status: 'ERROR', exception: { type: 'RangeError', message: 'no rates' } },
        },
      ],
      fixedRate: [],
    });
  const scrape = await app.text('/prometheus');
  expect(scrape).toContain(
    'tasks_scheduled_execution_seconds_count{code_namespace="Reports",code_function="refresh",outcome="ERROR",exception="RangeError"} 1',
  );
  expect(scrape).toContain('executor_completed_tasks_total{name="applicationTaskExecutor"} 1');
  expect(await app.json('/metrics/executor.completed')).toMatchObject({
    baseUnit: 'tasks',
    measurements: [{ value: 1 }],
  });
});
