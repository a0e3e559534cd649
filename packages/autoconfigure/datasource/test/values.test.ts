import {
  DataIntegrityError,
  DuplicateKeyError,
  ForeignKeyError,
  json,
  sql as fragment,
} from '@vernal/autoconfigure-datasource';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { failureOf, shop } from './support.js';

const TYPES = {
  sqlite: { moment: 'timestamp', bytes: 'blob', doc: 'json' },
  postgres: { moment: 'timestamp', bytes: 'bytea', doc: 'jsonb' },
  mysql: { moment: 'datetime(3)', bytes: 'blob', doc: 'json' },
};

describe.each(databaseServers)('on %s', (dialect) => {
  async function table() {
    const app = await shop(dialect);
    const { moment, bytes, doc } = TYPES[dialect];
    const columns = `flag boolean, moment ${moment}, day date, big bigint, price decimal(30, 2), ratio double precision, bytes ${bytes}, doc ${doc}, words text`;
    await app.sql`create table sample (${fragment.raw(columns)})`;
    const roundTrip = (row: object) =>
      app.transactions.execute(async (transaction) => {
        transaction.setRollbackOnly();
        await app.db.insertInto('sample').values(row).execute();
        return app.db.selectFrom('sample').select(Object.keys(row)).executeTakeFirstOrThrow();
      });
    return { ...app, roundTrip };
  }

  test('values come back as they were written, whatever the time zone', async () => {
    vi.stubEnv('TZ', 'Pacific/Chatham');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { roundTrip } = await table();
    const nullable = <T>(values: fc.Arbitrary<T>) => fc.option(values, { freq: 8 });
    const plainJson = fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.array(fc.string()), fc.constant(null));
    const row = fc.record(
      {
        flag: nullable(fc.boolean()),
        moment: nullable(fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })),
        day: fc.constantFrom('2024-02-29', '1900-01-01', null),
        big: fc.oneof(fc.maxSafeInteger(), fc.bigInt(2n ** 53n, 2n ** 63n - 1n), fc.bigInt(-(2n ** 63n), -(2n ** 53n))),
        price: fc.integer().map((cents) => (cents / 100).toFixed(2)),
        ratio: fc.double({ min: 1e-100, max: 1e100, noNaN: true }),
        bytes: nullable(fc.uint8Array().map((each) => Buffer.from(each))),
        doc: fc.oneof(fc.array(plainJson), fc.record({ snake_case: plainJson }, { noNullPrototype: true })),
        words: fc.string({ unit: 'grapheme' }),
      },
      { noNullPrototype: true },
    );
    await fc.assert(
      fc.asyncProperty(row, async (each) => {
        expect(await roundTrip(each)).toEqual(each);
      }),
      { seed: 7, numRuns: 60 },
    );
    for (const edge of [
      { doc: [] },
      { bytes: Buffer.alloc(0) },
      { big: 2n ** 53n + 1n },
      { words: "'); drop table sample; -- ? $1 \\" },
    ])
      expect(await roundTrip(edge)).toEqual(edge);
    expect(await roundTrip({ doc: json('text'), words: 12 })).toEqual({ doc: 'text', words: '12' });
  });

  test('a big integer inside JSON is exact, and a big number stays a number', async () => {
    const { roundTrip, sql } = await table();
    await sql`insert into sample (doc) values ('{"id": 9007199254740993, "ratio": 0.12345678901234567}')`;
    expect(await sql`select doc from sample`).toEqual([{ doc: { id: 9007199254740993n, ratio: 0.12345678901234566 } }]);
    await sql`delete from sample`;

    const text = ['9007199254740993', '\\" 9007199254740993 \\'];
    const doc = { ids: [-(2n ** 63n), 2n ** 64n - 1n, 2 ** 53 - 1], sizes: [2 ** 60, -6.02e23, 1e-30], text };
    expect(await roundTrip({ doc })).toEqual({ doc });
    expect(await roundTrip({ doc: json(2n ** 60n + 1n) })).toEqual({ doc: 2n ** 60n + 1n });
    const alone = roundTrip({ doc: json(2n ** 64n - 1n) });
    if (dialect === 'sqlite') await expect(alone).rejects.toMatchObject({ code: 'DECIMAL_TOO_PRECISE' });
    else expect(await alone).toEqual({ doc: 2n ** 64n - 1n });
  });

  test('half a surrogate pair is refused wherever it is', async () => {
    const { sql } = await shop(dialect);
    const half = '😀'.slice(0, 1);
    for (const value of [half, [half], { half }, { [half]: 1 }, { toJSON: () => half }, fragment.lit(half)])
      await expect(sql`select ${value}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
  });

  test('a long decimal is kept whole, or refused', async () => {
    const { roundTrip, db, sql } = await table();
    const price = '1234567890123456789012.34';
    expect(await roundTrip({ words: price, price: '1.5' })).toEqual({ words: price, price: '1.50' });
    if (dialect !== 'sqlite') return expect(await roundTrip({ price })).toEqual({ price });
    await expect(db.insertInto('sample').values({ price }).execute()).rejects.toMatchObject({
      code: 'DECIMAL_TOO_PRECISE',
    });
    expect(await sql`select * from sample`).toEqual([]);
  });

  test("the database's own clock reads as the same moment", async () => {
    const { sql } = await table();
    const before = Date.now();
    await sql`insert into sample (moment) values (current_timestamp)`;
    const { moment } = (await sql.one<{ moment: Date }>`select moment from sample`)!;
    expect(Math.abs(moment.getTime() - before)).toBeLessThan(600_000);
  });

  test('a number as text is never rounded silently, however it is spelt', async () => {
    const { sql } = await shop(dialect);
    await sql`create table wide (amount decimal(30, 10), whole bigint)`;
    for (const amount of ['+1234567890.1234567891', '1.2345678901234567891e+9']) {
      const write = sql`insert into wide (amount) values (${amount})`;
      if (dialect === 'sqlite') await expect(write).rejects.toMatchObject({ code: 'DECIMAL_TOO_PRECISE' });
      else await write;
    }
    await expect(sql`insert into wide (whole) values (${'9223372036854775809'})`).rejects.toThrow();
    const kept = dialect === 'sqlite' ? [] : Array.from({ length: 2 }, () => ({ amount: '1234567890.1234567891' }));
    expect(await sql`select amount from wide`).toEqual(kept);
  });

  test('a float reads the same with and without parameters', async () => {
    const { sql } = await shop(dialect);
    await sql`create table measure (size float)`;
    await sql`insert into measure values (${1.1})`;
    expect(await sql`select size from measure`).toEqual([{ size: 1.1 }]);
    expect(await sql`select size from measure where size > ${0}`).toEqual([{ size: 1.1 }]);
  });

  test.runIf(dialect !== 'postgres')('a year of five digits is refused', async () => {
    const { sql } = await shop(dialect);
    await expect(sql`select ${new Date(8.64e15)}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
  });

  test.runIf(dialect === 'sqlite')('a statement that inserts nothing has no insertId', async () => {
    const { sql } = await shop(dialect);
    const insert = () => sql.update`insert or ignore into item values ('a', 0)`;
    expect(await insert()).toEqual({ affectedRows: 1, insertId: 1 });
    expect(await insert()).toEqual({ affectedRows: 0, insertId: undefined });
    expect(await sql.update`update item set stock = 1`).toEqual({ affectedRows: 1, insertId: undefined });
  });

  test('what would be lost is refused', async () => {
    const { sql } = await shop(dialect);
    const inJson = [
      2n ** 64n,
      NaN,
      new Date(NaN),
      new Error('e'),
      Buffer.from('b'),
      new Uint8Array(1),
      new ArrayBuffer(1),
    ];
    for (const value of [undefined, new Date(NaN), new Map([[1, 2]]), Symbol('s'), ...inJson.map((n) => ({ n }))])
      await expect(sql`select * from item where name = ${value}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
  });

  test('the client sends values as parameters', async () => {
    const { sql, add, db } = await shop(dialect);
    await Promise.all(['a', 'b', "' or 1=1 --"].map(add));
    expect(await sql`select name from item where name = ${"' or 1=1 --"}`).toEqual([{ name: "' or 1=1 --" }]);
    expect(await sql`select name from item where name = ${{ name: 1 }}`).toEqual([]);
    expect(await sql.one`select count(*) as n from item where name in (${['a', 'b', 'c']})`).toEqual({ n: 2 });
    expect(await sql.update`update item set stock = ${5} where name <> ${'a'}`).toMatchObject({ affectedRows: 2 });
    expect(await db.selectFrom('item').selectAll().limit(1).offset(1).execute()).toHaveLength(1);
    expect(await sql.one`select * from item where name = ${'z'}`).toBeUndefined();
    await expect(sql.one`select * from item`).rejects.toMatchObject({ code: 'TOO_MANY_ROWS' });
    await expect(sql`select * from item where name in (${[]})`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
    await expect(sql('select 1' as never)).rejects.toMatchObject({ code: 'SQL_NOT_A_TEMPLATE' });
  });

  test("errors are portable, and keep the driver's", async () => {
    const { sql, add } = await shop(dialect);
    await sql`create table part (item varchar(50) not null, foreign key (item) references item (name) on delete restrict)`;
    await add('a');
    await sql`insert into part values (${'a'})`;
    const duplicate = await failureOf(add('a'));
    expect(duplicate).toBeInstanceOf(DuplicateKeyError);
    expect(duplicate.cause.code).toBe(
      { sqlite: 'ERR_SQLITE_ERROR', postgres: '23505', mysql: 'ER_DUP_ENTRY' }[dialect],
    );
    await expect(sql`insert into part values (${'b'})`).rejects.toBeInstanceOf(ForeignKeyError);
    if (dialect !== 'mysql')
      await expect(sql`insert into item (name) values (${'a'}) returning name`).rejects.toBeInstanceOf(
        DuplicateKeyError,
      );
    await expect(sql`delete from item`).rejects.toBeInstanceOf(ForeignKeyError);
    await expect(sql`insert into part values (${null})`).rejects.toBeInstanceOf(DataIntegrityError);
    await expect(sql`select nothing from ${fragment.table('nowhere')} where 1 = ${[1]}`).rejects.toMatchObject({
      code: 'SQL_FAILED',
    });
  });

  test('rows can be streamed, in a transaction or not, and left early', async () => {
    const { db, transactions, add, dataSource } = await table();
    const rows = Array.from({ length: 25 }, (_, big) => ({ big, flag: true }));
    await db.insertInto('sample').values(rows).execute();
    const query = db.selectFrom('sample').select(['big', 'flag']).where('big', '>=', 0).orderBy('big');
    const read = async (each: (row: any) => unknown = () => {}, from = query) => {
      const seen = [];
      for await (const row of from.stream(10)) if (seen.push(row) && (await each(row)) === 'stop') break;
      return seen;
    };
    expect(await read(() => 'stop')).toHaveLength(1);
    expect(await read()).toEqual(rows);
    await expect(read(undefined, query.select('missing'))).rejects.toMatchObject({ code: 'SQL_FAILED' });
    expect(await transactions.execute(() => read(({ big }) => add(`${big}`)))).toEqual(rows);
    expect(dataSource.statistics.active).toBe(0);
  });

  test.runIf(dialect === 'postgres')('an array is an SQL array where the column is one', async () => {
    const { sql } = await shop(dialect);
    await sql`create table lists (words text[], ids bigint[], prices numeric[], doc jsonb, docs jsonb[])`;
    const ids = [1, 2n ** 60n + 1n];
    const row = { words: ['a,b', '"'], ids, prices: ['0.10000000000000000001'], doc: ['a'], docs: [{ ids }] };
    await sql`insert into lists values (${row.words}, ${row.ids}, ${row.prices}, ${row.doc}, ${row.docs})`;
    expect(await sql`select * from lists where 1 = any(${[1, 2]})`).toEqual([row]);
  });

  test.runIf(dialect === 'postgres')("values do not depend on the server's output formats", async () => {
    const options = encodeURIComponent('-c datestyle=German -c extra_float_digits=0 -c bytea_output=escape');
    const { sql } = await shop(dialect, { url: `${await ownDatabase(dialect)}?options=${options}` });
    const row = { moment: new Date(0), day: '2024-02-29', ratio: 0.1 + 0.2, bytes: Buffer.from([0, 92, 255]) };
    expect(
      await sql`select ${row.moment}::timestamptz as moment, ${row.day}::date as day, ${row.ratio}::float8 as ratio, ${row.bytes}::bytea as bytes`,
    ).toEqual([row]);
  });

  test.runIf(dialect === 'postgres')('more parameters than the protocol can count are refused', async () => {
    const { sql } = await shop(dialect);
    const names = Array.from({ length: 65_536 }, String);
    await expect(sql`select * from item where name in (${names})`).rejects.toThrow('65536 parameters');
  });

  test.runIf(dialect === 'sqlite')('nothing is dropped from a query or a value', async () => {
    const { sql } = await shop(dialect);
    await expect(sql`select 1; select 2`).rejects.toThrow('several statements');
    await expect(sql`select ${'a\0b'}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
    await expect(sql`select ${2n ** 64n + 1n}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
    await expect(sql`select ${NaN}`).rejects.toMatchObject({ code: 'VALUE_UNSUPPORTED' });
  });
});
