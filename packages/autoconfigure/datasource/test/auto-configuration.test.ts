import { existsSync } from 'node:fs';
import path from 'node:path';
import {
  DataSource,
  DataSourceProperties,
  dialectOf,
  Kysely,
  SqlClient,
  Transactional,
  TransactionManager,
} from '@vernal/autoconfigure-datasource';
import { Bean, Configuration, Qualifier, ResourceLoader, Service } from '@vernal/core';
import { DummyDriver, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { describe, expect, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { compile, folderWith, project, runToEnd } from '../../../../test/support/project.js';
import { failureOf, install, recordLog, runner, runnerWith, start } from './support.js';

const withUrl = (url: string) => runner.withProperties({ 'boot.datasource.url': url });

test('with no settings the database is in memory, and the log says so', async () => {
  const log = recordLog();
  const { sql } = await start(runner);
  expect(await sql`select 1 as one`).toEqual([{ one: 1 }]);
  expect(log()).toContain('SQLite in memory, so its data will not last');
});

describe('the URL', () => {
  test.each([
    ['jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1', 'SQLite in memory'],
    ['jdbc:sqlite::memory:', 'SQLite in memory'],
    ['shop.db', 'SQLite in /app/shop.db'],
    ['./data/shop', 'SQLite in /app/data/shop'],
    ['jdbc:sqlite:data/shop.db', 'SQLite in /app/data/shop.db'],
    ['sqlite:///var/shop.db', 'SQLite in /var/shop.db'],
    ['file:///var/my%20shop.db', 'SQLite in /var/my shop.db'],
    ['jdbc:postgresql://db/shop?user=a&password=b', 'PostgreSQL at db:5432/shop'],
    ['postgres://a:p@ss%@[::1]:6543/shop', 'PostgreSQL at [::1]:6543/shop'],
    ['postgres://a@/shop?host=/run/postgresql', 'PostgreSQL at /run/postgresql/shop'],
    ['jdbc:mariadb://db/shop?useSSL=false&serverTimezone=UTC', 'MySQL at db:3306/shop'],
  ])('%s is %s', (url, description) => {
    const settings = { ...Object.fromEntries(Object.entries(new DataSourceProperties())), url } as DataSourceProperties;
    expect(new DataSource(settings, { resources: new ResourceLoader([], '/app') }).description).toBe(description);
  });

  test.each([
    '',
    'postgress://a:hunter2@127.0.0.1/shop',
    'postgres:/127.0.0.1/shop',
    'postgres://a:hunter2@127.0.0.1:port/shop',
    'postgres://127.0.0.1:12/hunter2@127.0.0.1/shop',
    'postgres://127.0.0.1/shop?sslmode=sometimes',
    'jdbc:mysql://127.0.0.1/shop;user=a;password=hunter2',
    'postgres://127.0.0.1/shop&password=hunter2',
    'postgres://127.0.0.1/shop?user=a;password=hunter2',
    'postgres://127.0.0.1/shop?user=a?password=hunter2',
    'jdbc:oracle:thin:a/hunter2@127.0.0.1',
    'jdbc:h2:file:./shop',
    '127.0.0.1:5432/shop',
    'sqlite:',
  ])("'%s' is refused, and never means the embedded database", async (url) => {
    const error = await withUrl(url).failure();
    expect(error.code).toBe('DATASOURCE_URL_INVALID');
    expect(error.message).not.toContain('hunter2');
  });

  test('DATABASE_URL names a file that lasts', async () => {
    const file = path.join(folderWith(), 'new/shop.db');
    const fromVariable = runner.withEnv({ DATABASE_URL: file });
    await fromVariable.run((context) => context.getBean(SqlClient)`create table kept (id integer)`);
    expect(await fromVariable.run((context) => context.getBean(SqlClient)`select * from kept`)).toEqual([]);
    expect(existsSync(file)).toBe(true);
  });

  test('a file that is no database fails the start', async () => {
    const file = path.join(
      folderWith({ 'notes.db': 'Just some text, which is long enough for a header.' }),
      'notes.db',
    );
    expect((await withUrl(file).failure()).message).toContain('file is not a database');
  });

  test.each([
    ['postgres://127.0.0.1:1/shop', 'pg'],
    ['mysql://127.0.0.1:1/shop', 'mysql2'],
  ])('%s without its driver names the package, in a dry run too', async (url, driver) => {
    const error = await withUrl(url).withoutPackages(driver).withProperties({ 'boot.main.dry-run': true }).failure();
    expect(error.faults).toMatchObject([{ code: 'DATASOURCE_DRIVER_MISSING', action: `Run 'npm install ${driver}'.` }]);
  });

  test.runIf(databaseServers.includes('postgres'))(
    "takes PostgreSQL's parameters, and warns of unknown ones",
    async () => {
      const log = recordLog();
      const { sql } = await start(
        withUrl(`jdbc:${await ownDatabase('postgres')}?currentSchema=pg_catalog&ApplicationName=till&typo=1`),
      );
      expect(await sql`select current_schema() as a, current_setting('application_name') as b`).toEqual([
        { a: 'pg_catalog', b: 'till' },
      ]);
      expect(log()).toContain('have no effect: typo');
    },
  );
});

test.each(['max-create-connection-time=0', 'max-create-connection-time=30d', 'max-acquire-time=-1s'])(
  'pool.%s, which no timer can keep, is refused',
  async (setting) => {
    const [name, value] = setting.split('=');
    const error = await runner.withProperties({ [`boot.datasource.pool.${name}`]: value }).failure();
    expect(error.code).toBe('PROPERTY_INVALID');
  },
);

test.each(databaseServers.filter((each) => each !== 'sqlite'))(
  "a named datasource on %s has settings of its own, and its login overrides the URL's",
  async (dialect) => {
    const url = new URL(await ownDatabase(dialect));
    const [username, password] = [url.username, url.password].map(decodeURIComponent);
    Object.assign(url, { username: 'nobody_here', password: 'wrong' });
    const reports = { url: url.href, username, password, 'camel-case': true, pool: { 'max-size': 3 } };
    const { context, sql } = await start(runner.withProperties({ 'boot.datasources.reports': reports }));
    const named = context.getBean('reportsSqlClient') as SqlClient;
    expect([await named`select 1 as a_b`, await sql`select 1 as a_b`]).toEqual([[{ aB: 1 }], [{ a_b: 1 }]]);
    expect((context.getBean('reportsDataSource') as DataSource).statistics.max).toBe(3);
  },
);

test('camel-case renames columns, and leaves JSON alone', async () => {
  const { db, sql } = await start(runner.withProperties({ 'boot.datasource.camel-case': true }));
  await sql`create table line_item (unit_price integer, extra json)`;
  await db
    .insertInto('lineItem')
    .values({ unitPrice: 3, extra: { a_b: 1 } })
    .execute();
  expect(await sql`select * from line_item`).toEqual([{ unitPrice: 3, extra: { a_b: 1 } }]);
});

test('named datasources are injected by qualifier, and have transactions and migrations of their own', async () => {
  @Service()
  class Reports {
    constructor(
      readonly main: SqlClient,
      @Qualifier('reports') readonly reports: SqlClient,
      @Qualifier('reports') readonly db: Kysely<any>,
    ) {}

    @Transactional('reports')
    async fail() {
      await this.main`insert into note values (1)`;
      await this.db.insertInto('report').values({ id: 1 }).execute();
      throw new Error('no');
    }
  }
  const files = {
    'schema.sql': 'create table note (id integer)',
    'reports/V1__a.sql': 'create table report (id integer)',
  };
  const properties = { 'boot.datasources.reports': { url: ':memory:', migrations: 'classpath:reports' } };
  const { context } = await start(runnerWith(files, properties).withUserConfiguration(Reports));
  const bean = context.getBean(Reports);
  await expect(bean.fail()).rejects.toThrow('no');
  expect([await bean.main`select * from note`, await bean.reports`select * from report`]).toEqual([[{ id: 1 }], []]);
  expect((await runner.withProperties({ 'boot.datasources.default.url': ':memory:' }).failure()).code).toBe(
    'DATASOURCE_NAME_TAKEN',
  );
});

describe("the application's own", () => {
  @Service()
  class Till {
    constructor(private readonly db: Kysely<any>) {}

    @Transactional()
    async fail() {
      await this.db.schema.createTable('gone').addColumn('id', 'integer').execute();
      throw new Error('no');
    }
  }

  test('Kysely and DataSource take the place of the default ones', async () => {
    @Configuration()
    class Own {
      @Bean()
      source(properties: DataSourceProperties): DataSource {
        return new DataSource(properties, { name: 'mine' });
      }
      @Bean()
      db(dataSource: DataSource, transactions: TransactionManager): Kysely<any> {
        return new Kysely({ dialect: dialectOf(dataSource, transactions) });
      }
    }
    const { context, db, dataSource } = await start(runner.withUserConfiguration(Own, Till));
    expect([db, dataSource.name]).toEqual([context.getBean('db'), 'mine']);
    await failureOf(context.getBean(Till).fail());
    expect(await db.introspection.getTables()).toEqual([]);
  });

  test('Kysely that would ignore @Transactional fails the start', async () => {
    const foreign = new Kysely({
      dialect: {
        createDriver: () => new DummyDriver(),
        createAdapter: () => new SqliteAdapter(),
        createQueryCompiler: () => new SqliteQueryCompiler(),
        createIntrospector: (db) => new SqliteIntrospector(db),
      },
    });
    expect((await runner.withBean(Kysely, foreign).withUserConfiguration(Till).failure()).code).toBe(
      'KYSELY_UNMANAGED',
    );
  });
});

test('every wrong use of @Transactional is in the one report', async () => {
  @Service()
  class Wrong {
    @Transactional({ timeout: 'soon' }) async a() {}
    @Transactional('nowhere') async b() {}
    @Transactional({ propagation: 'required' as never }) async c() {}
    @Transactional() async *d() {}
  }
  const { faults } = await runner.withUserConfiguration(Wrong).failure();
  expect(faults.map(({ code }) => code)).toEqual([
    ...Array(3).fill('TRANSACTION_OPTION_INVALID'),
    'TRANSACTION_METHOD_UNSUITABLE',
  ]);
  expect(faults[1].description).toContain('Wrong.b');
});

test('a process waits for its queries, and not for its idle pool', async () => {
  const main = `
    import { Application, BootApplication } from '@vernal/core';
    import { SqlClient } from '@vernal/starter-datasource';
    @BootApplication() export class Job {}
    const sql = (await Application.run(Job)).getBean(SqlClient);
    void sql\`select 42 as answer\`.then((rows) => console.log(JSON.stringify(rows)));`;
  const root = compile(
    project(
      { 'src/main.ts': main },
      { install: { ...install, '@vernal/starter-datasource': 'packages/starters/datasource' } },
    ),
  );
  for (const dialect of databaseServers) {
    const { code, stdout, stderr } = await runToEnd(root, { env: { DATABASE_URL: await ownDatabase(dialect) } });
    expect({ code, stdout }, stderr).toEqual({ code: 0, stdout: expect.stringContaining('[{"answer":42}]') });
  }
});
