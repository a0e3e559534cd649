import { createHash } from 'node:crypto';
import { DatabaseSchema, SqlClient } from '@vernal/autoconfigure-datasource';
import { PostConstruct, Service } from '@vernal/core';
import { describe, expect, test, vi } from 'vitest';
import { databaseServers, type Dialect, ownDatabase } from '../../../../test/support/databases.js';
import type { Files } from '../../../../test/support/project.js';
import { recordLog, runnerWith, start } from './support.js';

const CREATE = 'create table note (id integer, body varchar(100));';
const insert = (id: number) => `insert into note (id) values (${id});`;

async function database(dialect: Dialect) {
  const url = await ownDatabase(dialect);
  const { sql, context } = await start(runnerWith({}, { 'boot.datasource.url': url }));
  const release = (migrations: Files, properties: object = {}) =>
    runnerWith(Object.fromEntries(Object.entries(migrations).map(([name, text]) => [`db/migration/${name}`, text])), {
      'boot.datasource.url': url,
      ...properties,
    });
  const history = () => context.getBean(DatabaseSchema).appliedMigrations();
  return {
    url,
    sql,
    release,
    history,
    migrate: (migrations: Files, properties?: object) => release(migrations, properties).run(() => {}),
    scripts: async () => (await history()).map(({ script }) => script),
    ids: async () => (await sql`select id from note order by id`).map(({ id }) => id),
  };
}

const AS_PEOPLE_WRITE = {
  sqlite: `
    create table [odd;name] ("a;b" text, \`begin\` text);
    create trigger shout after insert on note begin
      update note set body = case when new.id = 9 then 'end;' else body end where id = new.id;
      insert into [odd;name] values ('x', 'y');
    end;
    insert into note values (9, 'c:\\');`,
  postgres: `
    \\restrict abc
    /* nested /* comment; */ here; */
    create function shout() returns trigger language plpgsql as $body$
      begin if new.id = 9 then new.body := $$end;$$; end if; return new; end;
    $body$;
    create trigger shout before insert on note for each row execute function shout();
    create table other (id integer, price$ text default E'it\\'s; ''fine''');
    create rule twice as on insert to other do also (notify a; notify b);
    create function one() returns integer language sql begin atomic select case when true then 1 end; end;
    insert into note values (9, 'c:\\');
    select pg_catalog.set_config('search_path', '', false);`,
  mysql: `
    # it's a comment;
    /*!40101 set @a = 1--1 */;
    DELIMITER $$
    create trigger shout before insert on note for each row begin
      if new.id = 9 then set new.body = 'end;'; end if;
    end$$
    DELIMITER ;
    create procedure fill() begin
      begin if @a = 2 then insert into note values (9, 'it\\'s;'); end if; end;
    end;
    call fill();`,
};

describe.each(databaseServers)('on %s', (dialect) => {
  test('migrations run once, in numeric order, before any bean that uses the database', async () => {
    @Service()
    class Early {
      seen: unknown;
      constructor(readonly sql: SqlClient) {}
      @PostConstruct()
      async load() {
        this.seen = await this.sql`select id from note`;
      }
    }
    const { release, migrate, history } = await database(dialect);
    const files = {
      'V10__add.sql': 'update note set id = id + 3',
      'V2__double.sql': 'update note set id = id * 2',
      'more/V1_1__first_note.sql': insert(1),
      'V1__create.sql': CREATE,
      'README.md': 'Not a migration.',
    };
    await release(files)
      .withUserConfiguration(Early)
      .run((context) => expect(context.getBean(Early).seen).toEqual([{ id: 5 }]));
    await migrate(files);
    expect((await history()).map(({ version, description }) => `${version} ${description}`)).toEqual([
      '1 create',
      '1.1 first note',
      '2 double',
      '10 add',
    ]);
  });

  test("a script's own rollback undoes only what it would in the database's client", async () => {
    const script = `create table tried (n integer);
      begin; insert into tried values (1); commit;
      begin; insert into tried values (2); rollback;`;
    const properties = { 'boot.datasource.url': await ownDatabase(dialect) };
    const { sql } = await start(runnerWith({ 'db/migration/V1__try.sql': script }, properties));
    expect(await sql`select n from tried`).toEqual([{ n: 1 }]);
  });

  test('the history has its documented format', async () => {
    const { migrate, sql, release } = await database(dialect);
    await migrate({ 'V1__create.sql': `${CREATE}\n` });
    expect(await sql`select * from vernal_schema_history`).toEqual([
      {
        installed_rank: 1,
        format: 1,
        type: 'VERSIONED',
        version: '1',
        description: 'create',
        script: 'V1__create.sql',
        checksum: createHash('sha256').update(CREATE).digest('hex'),
        installed_on: expect.any(Date),
        execution_time: expect.any(Number),
      },
    ]);
    await sql`update vernal_schema_history set format = 2`;
    expect((await release({ 'V1__create.sql': CREATE }).failure()).code).toBe('MIGRATION_HISTORY_FORMAT');
  });

  test.runIf(dialect !== 'sqlite')('a URL that leads to no schema is a fault', async () => {
    const url = new URL(await ownDatabase(dialect));
    Object.assign(url, dialect === 'mysql' ? { pathname: '' } : { search: 'currentSchema=absent' });
    const runner = runnerWith({ 'db/migration/V1__create.sql': CREATE }, { 'boot.datasource.url': url.href });
    expect((await runner.failure()).code).toBe('MIGRATION_SCHEMA_MISSING');
  });

  test('instances that start together apply each once', async () => {
    const { migrate, ids, scripts } = await database(dialect);
    const files = { 'V1__create.sql': CREATE, 'V2__a.sql': insert(2), 'V3__b.sql': insert(3) };
    await Promise.all([1, 2, 3, 4].map(() => migrate(files)));
    expect(await ids()).toEqual([2, 3]);
    expect(await scripts()).toEqual(Object.keys(files));
  });

  test('a failure names the file and line, rolls back, and is not recorded', async () => {
    const { release, migrate, ids, scripts } = await database(dialect);
    const broken = `-- one\nBEGIN;\n${insert(1)}\nCOMMIT;\n\ninsert into nowhere values (1);`;
    const error = await release({ 'V1__create.sql': CREATE, 'V2__fill.sql': broken }).failure();
    expect(error.faults).toMatchObject([
      {
        code: 'MIGRATION_FAILED',
        place: expect.stringMatching(/V2__fill.sql:6$/),
        action: expect.stringContaining('was rolled back'),
      },
    ]);
    expect([await ids(), await scripts()]).toEqual([[], ['V1__create.sql']]);

    const partial = await release({
      'V1__create.sql': CREATE,
      'V2__fill.sql': 'create table extra (id integer); oops;',
    }).failure();
    expect(partial.message).toContain(dialect === 'mysql' ? 'could not roll back' : 'was rolled back');
    await migrate({ 'V1__create.sql': CREATE, 'V2__fill.sql': insert(1) });
    expect(await ids()).toEqual([1]);
  });

  test('scripts work as people write them, however they were saved', async () => {
    const { migrate, sql } = await database(dialect);
    const text = `${CREATE} -- it's; a comment\n/* ; */ insert into note values (1, 'a;''b --\né');;${AS_PEOPLE_WRITE[dialect]}\n-- the end`;
    await migrate({ 'V1__all.sql': `\uFEFF${text.replaceAll('\n', '\r\n')}` });
    await migrate({ 'V1__all.sql': text });
    await migrate({ 'V1__all.sql': Buffer.from(`\uFEFF${text}\n\n`, 'utf16le') });
    expect(await sql`select * from note order by id`).toEqual([
      { id: 1, body: "a;'b --\né" },
      { id: 9, body: 'end;' },
    ]);
  });

  test.runIf(dialect !== 'sqlite')("a dump's settings reach neither the next migration nor data.sql", async () => {
    const dump =
      dialect === 'mysql' ? 'USE information_schema;' : "SELECT pg_catalog.set_config('search_path', '', false);";
    const files = {
      'db/migration/V1__dump.sql': dump,
      'db/migration/V2__create.sql': CREATE + dump,
      'data.sql': insert(1),
    };
    const properties = { 'boot.datasource.url': await ownDatabase(dialect), 'boot.sql.init.mode': 'always' };
    const { sql } = await start(runnerWith(files, properties));
    expect(await sql`select id from note`).toEqual([{ id: 1 }]);
  });

  test.runIf(dialect === 'postgres')("psql's commands are refused before anything runs", async () => {
    const { release, scripts } = await database(dialect);
    const error = await release({ 'V1__create.sql': CREATE, 'V2__dump.sql': 'select 1;\n\\c shop' }).failure();
    expect(error.faults).toMatchObject([{ code: 'SQL_SCRIPT_MALFORMED', place: expect.stringMatching(/dump.sql:2$/) }]);
    expect(await scripts()).toEqual([]);
  });

  test('define() lets instances create a table at the same moment', async () => {
    const { release, ids } = await database(dialect);
    const define = () =>
      release({}).run((context) =>
        context.getBean(DatabaseSchema).define('create table if not exists note (id integer)'),
      );
    await Promise.all([define(), define(), define()]);
    expect(await ids()).toEqual([]);
  });

  test.runIf(dialect === 'postgres')(
    'an index can be built concurrently, and the wait for the lock has a deadline',
    async () => {
      const { migrate, release, sql, scripts } = await database(dialect);
      const files = { 'V1__create.sql': CREATE, 'V2__index.sql': 'create index concurrently on note (id)' };
      await migrate(files);
      expect(await scripts()).toHaveLength(2);
      await vi.waitFor(async () =>
        expect(await sql`select pg_try_advisory_lock(hashtext('vernal.schema'), hashtext('public')) as taken`).toEqual([
          { taken: true },
        ]),
      );
      expect((await release(files, { 'boot.flyway.lock-timeout': '10ms' }).failure()).code).toBe(
        'MIGRATION_LOCK_TIMEOUT',
      );
    },
  );
});

test("SQLite's dump as schema.sql leaves foreign keys enforced", async () => {
  const dump = `PRAGMA foreign_keys=OFF; BEGIN TRANSACTION;
    create table part (id integer primary key, whole integer references part); COMMIT;`;
  const { sql } = await start(runnerWith({ 'schema.sql': dump }));
  await expect(sql`insert into part values (1, 2)`).rejects.toMatchObject({ code: 'FOREIGN_KEY_VIOLATION' });
});

describe('on any database', () => {
  const applied = { 'V1__create.sql': CREATE, 'V3__three.sql': insert(3) };

  test.each([
    ['MIGRATION_CHANGED', { ...applied, 'V3__three.sql': insert(4) }],
    ['MIGRATION_OUT_OF_ORDER', { ...applied, 'V2__late.sql': insert(2) }],
    ['MIGRATION_MISSING', { 'V3__three.sql': insert(3) }],
    ['MIGRATION_DUPLICATED', { ...applied, 'V03.0__again.sql': insert(3) }],
    ['MIGRATION_NAME_INVALID', { ...applied, 'V4_one_underscore.sql': insert(4) }],
    ['SQL_SCRIPT_MALFORMED', { ...applied, 'V4__fine.sql': insert(4), 'V5__open.sql': "\nselect 'open;" }],
  ])('%s stops the start before anything is applied', async (code, files) => {
    const { migrate, release, ids } = await database('sqlite');
    await migrate(applied);
    expect((await release({ ...files, 'V9__new.sql': insert(9) }).failure()).code).toBe(code);
    expect(await ids()).toEqual([3]);
  });

  test('an older release still starts, and a late version can be allowed', async () => {
    const { migrate, ids } = await database('sqlite');
    const log = recordLog();
    await migrate(applied);
    await migrate({ 'V1__create.sql': CREATE });
    expect(log()).toContain('is at version 3, and the newest migration here is 1');
    await migrate({ ...applied, 'V2__late.sql': insert(2) }, { 'boot.flyway.out-of-order': true });
    expect(await ids()).toEqual([2, 3]);
  });

  test('a repeatable migration runs last, and again when it changes', async () => {
    const { migrate, ids } = await database('sqlite');
    for (const id of [1, 1, 2]) await migrate({ 'V1__create.sql': CREATE, 'R__seed.sql': insert(id) });
    expect(await ids()).toEqual([1, 2]);
  });

  test('a baseline adopts a database that has tables', async () => {
    const { migrate, release, sql, ids } = await database('sqlite');
    await sql`create table note (id integer)`;
    await sql`create table flyway_schema_history (version text)`;
    expect((await release(applied).failure()).code).toBe('MIGRATION_BASELINE_NEEDED');
    await migrate(
      { ...applied, 'V2__two.sql': insert(2) },
      { 'spring.flyway': { 'baseline-on-migrate': true, 'baseline-version': '2' } },
    );
    expect(await ids()).toEqual([3]);
  });

  test('the folders, the table and the encoding can be chosen, or all of it turned off', async () => {
    const files = { 'sql/sqlite/V1__a.sql': Buffer.from(`${CREATE} insert into note values (1, '\xa4')`, 'latin1') };
    const flyway = { locations: 'classpath:sql/{vendor}', table: 'changes', encoding: 'iso-8859-15' };
    const { sql } = await start(runnerWith(files, { 'boot.flyway': flyway }));
    expect(await sql`select version, body from changes, note`).toEqual([{ version: '1', body: '€' }]);
    const off = await start(runnerWith(files, { 'boot.flyway': { ...flyway, enabled: false } }));
    expect(await off.sql`select name from sqlite_master`).toEqual([]);
    expect((await runnerWith(files, { 'boot.flyway.locations': 'sql/typo' }).failure()).code).toBe(
      'MIGRATION_LOCATION_MISSING',
    );
  });

  test('rebuilding an SQLite table keeps the rows that refer to it', async () => {
    const { migrate, release, sql } = await database('sqlite');
    const first = `create table a (id integer primary key); create table b (a references a on delete cascade);
      insert into a values (1); insert into b values (1);`;
    const rebuild = (
      copy: string,
    ) => `pragma foreign_keys = off; begin transaction; create table c (id integer primary key);
      ${copy} drop table a; alter table c rename to a; commit; pragma foreign_keys = on;`;
    expect((await release({ 'V1__a.sql': first, 'V2__b.sql': rebuild('') }).failure()).message).toContain(
      'leaves a row of b',
    );
    await migrate({ 'V1__a.sql': first, 'V2__b.sql': rebuild('insert into c select * from a;') });
    expect(await sql`select * from b`).toEqual([{ a: 1 }]);
  });
});

describe('schema.sql and data.sql', () => {
  const files = { 'schema.sql': CREATE, 'data.sql': insert(1), 'data-eu.sql': insert(2), 'db/extra.sql': insert(3) };
  const idsWith = async (init: object, resources: Files = files, url = ':memory:') => {
    const { sql } = await start(runnerWith(resources, { 'boot.sql.init': init, 'boot.datasource.url': url }));
    return sql`select id from note`.then(
      (rows) => rows.map(({ id }) => id),
      () => 'no table',
    );
  };

  test('run as the properties say', async () => {
    expect(await idsWith({ mode: 'embedded' })).toEqual([1]);
    expect(await idsWith({ mode: 'never' })).toBe('no table');
    expect(await idsWith({ platform: 'eu' })).toEqual([2, 1]);
    expect(await idsWith({ 'data-locations': 'db/*.sql,optional:none.sql' })).toEqual([3]);
    expect(await idsWith({ 'schema-locations': 'schema.sql,db/extra.sql' })).toEqual([3, 1]);
    expect(await idsWith({ 'continue-on-error': true }, { 'schema.sql': `${CREATE} oops; ${insert(4)}` })).toEqual([4]);
    expect(await idsWith({ separator: '@@' }, { 'schema.sql': `${CREATE}${insert(5)}`.replaceAll(';', '@@') })).toEqual(
      [5],
    );
    expect(
      await idsWith({ separator: 'GO' }, { 'schema.sql': `${CREATE}\nGO\ninsert into note (id) select 7 as GOODS` }),
    ).toEqual([7]);
    const latin9 = Buffer.from(`${CREATE} insert into note (id) values (unicode('\xa4'))`, 'latin1');
    expect(await idsWith({ encoding: 'iso-8859-15' }, { 'schema.sql': latin9 })).toEqual([0x20ac]);
    expect(await idsWith({ mode: 'embedded' }, { 'db/migration/V1__a.sql': CREATE, 'data.sql': insert(6) })).toEqual([
      6,
    ]);
  });

  test.each(databaseServers)('run on a lasting %s database only when asked', async (dialect) => {
    const url = await ownDatabase(dialect);
    const log = recordLog();
    expect(await idsWith({ mode: 'embedded' }, files, url)).toBe('no table');
    expect(log()).toContain('boot.sql.init.mode=always');
    expect(await idsWith({ mode: 'always' }, files, url)).toEqual([1]);
  });

  test('a failure names its place, and a cause that cannot be seen', async () => {
    expect((await runnerWith({ 'schema.sql': 'select\u00a01' }).failure()).message).toContain('non-breaking space');
    const error = await runnerWith({ 'schema.sql': `${CREATE}\n\noops;` }).failure();
    expect(error.faults).toMatchObject([{ code: 'SQL_SCRIPT_FAILED', place: expect.stringMatching(/schema.sql:3$/) }]);
    expect((await runnerWith({}, { 'boot.sql.init.data-locations': 'typo.sql' }).failure()).code).toBe(
      'SQL_SCRIPT_MISSING',
    );
  });
});
