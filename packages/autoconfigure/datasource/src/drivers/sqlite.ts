import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataAccessError, DataIntegrityError, messageOf } from '../errors/data-access-errors.js';
import type { FailureKind } from '../errors/translate.js';
import { splitScript } from '../scripts/split-script.js';
import { type Result, type Row, Session, type TransactionMode } from './session.js';
import { encodeForSqlite, sqliteDecoder, type SqliteValue, wouldBeRounded } from './sqlite-values.js';
import { decodeRows } from './values.js';

interface Column {
  readonly name: string;
  readonly type: string | null;
}

/** What is used of `node:sqlite`, and of the package that stands in for it. */
interface Database {
  readonly isTransaction: boolean;
  exec(sql: string): void;
  close(): void;
  prepare(sql: string): {
    columns(): Column[];
    setReadBigInts(enabled: boolean): void;
    all(...values: SqliteValue[]): Row[];
    iterate(...values: SqliteValue[]): Iterable<Row>;
    run(...values: SqliteValue[]): { changes: number | bigint; lastInsertRowid: number | bigint };
  };
}

interface SqliteModule {
  DatabaseSync: new (file: string) => Database;
  StatementSync: { prototype: object };
}

// By message, since the stand-in for node:sqlite gives no result code to a statement that returns rows.
const BUSY = /^database is locked/;
const FAILURES: readonly (readonly [RegExp, FailureKind])[] = [
  [/^UNIQUE constraint failed/, 'duplicateKey'],
  [/^FOREIGN KEY constraint failed/, 'foreignKey'],
  [/^((NOT NULL|CHECK) constraint failed|datatype mismatch|cannot store )/, 'integrity'],
  [/^database (table )?is locked/, 'lockTimeout'],
  [/^attempt to write a readonly database/, 'readOnly'],
];
const INSERT = /\b(insert(\s+or\s+\w+)?|replace)\s+into\b/i;
const WRITTEN_TABLE = /\b(?:into|update(?:\s+or\s+\w+)?)\s+(?:["`[]?\w+["`\]]?\.)?(?:"([^"]+)"|[`[]?(\w+))/i;

/** @param lockTimeout How long a statement waits for another process that has the file locked. */
export async function openSqlite(file: string | undefined, lockTimeout: number): Promise<Session> {
  const builtIn = process.getBuiltinModule('node:sqlite') as SqliteModule | undefined;
  const { DatabaseSync } =
    builtIn && 'columns' in builtIn.StatementSync.prototype
      ? builtIn
      : ((await import('@photostructure/sqlite')) as unknown as SqliteModule);
  if (file) mkdirSync(path.dirname(file), { recursive: true });
  const session = new SqliteSession(new DatabaseSync(file ?? ':memory:'), lockTimeout);
  try {
    // A file that is no database is not noticed until it is read.
    await session.query('pragma schema_version');
    return session;
  } catch (error) {
    await session.close();
    throw error;
  }
}

class SqliteSession extends Session {
  #isReadOnly = false;
  #mayWait = true;

  constructor(
    private readonly database: Database,
    private readonly lockTimeout: number,
  ) {
    super();
  }

  get inTransaction(): boolean {
    return !this.isBroken && this.database.isTransaction;
  }

  // Taking the write lock at once means that no other process can make the transaction fail half-way.
  async begin({ readOnly = false }: TransactionMode): Promise<void> {
    await this.query(readOnly ? 'begin' : 'begin immediate');
    this.#setReadOnly(readOnly);
  }

  setInUse(): void {}

  // A statement runs to its end before any other code does, so only a wait for a lock can be stopped.
  interrupt(): void {
    this.#mayWait = false;
  }

  async close(): Promise<void> {
    if (!this.isBroken) this.database.close();
    this.isBroken = true;
  }

  protected async send(sql: string, parameters: readonly unknown[]): Promise<Result> {
    if (/;\s*\S/.test(sql) && splitScript(sql, 'sqlite', 'the query').length > 1) throw severalStatements();
    const values = parameters.map(encodeForSqlite);
    this.#mayWait = true;
    // SQLite's own busy timeout would stop the event loop while it waits.
    for (let waited = 0, pause = 2; ; waited += pause, pause = Math.min(pause * 2, 50)) {
      try {
        if (!this.inTransaction) this.#setReadOnly(false);
        return values.some(wouldBeRounded) ? this.#runUnlessRounded(sql, values) : this.#run(sql, values);
      } catch (error) {
        if (!BUSY.test(messageOf(error)) || waited >= this.lockTimeout || !this.#mayWait) throw error;
        await sleep(pause);
      }
    }
  }

  protected async *rowsOf(sql: string, parameters: readonly unknown[]): AsyncGenerator<Row[]> {
    const statement = this.database.prepare(sql);
    statement.setReadBigInts(true);
    const decode = decoderOf(statement.columns());
    for (const row of statement.iterate(...parameters.map(encodeForSqlite))) yield decode([row]);
  }

  protected classify(error: unknown): FailureKind {
    return FAILURES.find(([pattern]) => pattern.test(messageOf(error)))?.[1] ?? 'other';
  }

  #setReadOnly(isReadOnly: boolean): void {
    if (isReadOnly !== this.#isReadOnly) this.database.exec(`pragma query_only = ${isReadOnly}`);
    this.#isReadOnly = isReadOnly;
  }

  #run(sql: string, values: SqliteValue[]): Result {
    const statement = this.database.prepare(sql);
    statement.setReadBigInts(true);
    const columns = statement.columns();
    if (columns.length === 0) {
      const { changes, lastInsertRowid } = statement.run(...values);
      // Otherwise the id is that of an earlier statement's row, in whatever table.
      const hasInserted = changes > 0 && INSERT.test(sql);
      return {
        rows: [],
        numAffectedRows: BigInt(changes),
        insertId: hasInserted ? BigInt(lastInsertRowid) : undefined,
      };
    }
    const rows = decoderOf(columns)(statement.all(...values));
    return /^\s*(insert|update|delete|replace)\b/i.test(sql)
      ? { rows, numAffectedRows: BigInt(rows.length) }
      : { rows };
  }

  // SQLite rounds without a word, and does not say which column a parameter is for. So the write is tried, and undone
  // if a decimal, integer or JSON column then has the rounded number.
  #runUnlessRounded(sql: string, values: SqliteValue[]): Result {
    const [, quotedName, table = quotedName] = WRITTEN_TABLE.exec(sql) ?? [];
    const columns = this.#run(
      "select name from pragma_table_info(?) where (type like 'decimal%' or type like 'numeric%' or type like '%int%' or type like 'json%') and type not like '%text%'",
      [table ?? ''],
    ).rows.map(({ name }) => String(name));
    if (!table || columns.length === 0) return this.#run(sql, values);

    const long = values.filter(wouldBeRounded);
    const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
    const matchesIn = (column: string): number =>
      this.#run(`select 1 from ${quote(table)} where ${quote(column)} in (${long.map(() => '?').join()})`, long).rows
        .length;
    const before = columns.map(matchesIn);
    this.database.exec('savepoint vernal_decimal');
    try {
      const result = this.#run(sql, values);
      const rounded = columns.find((column, index) => matchesIn(column) > before[index]!);
      if (rounded) throw roundedDecimal(`${table}.${rounded}`);
      this.database.exec('release vernal_decimal');
      return result;
    } catch (error) {
      if (this.inTransaction) this.database.exec('rollback to vernal_decimal; release vernal_decimal');
      throw error;
    }
  }
}

function decoderOf(columns: readonly Column[]): (rows: Row[]) => Row[] {
  const decoders = new Map(columns.map(({ name, type }) => [name, sqliteDecoder(type)]));
  // The driver's rows have no prototype.
  return (rows) =>
    decodeRows(
      rows.map((row) => ({ ...row })),
      decoders,
    );
}

function severalStatements(): DataAccessError {
  return new DataAccessError({
    code: 'SQL_FAILED',
    description: 'A query has several statements, of which SQLite would run only the first.',
    action: 'Send them one at a time, or put them in a migration.',
  });
}

function roundedDecimal(column: string): DataIntegrityError {
  return new DataIntegrityError({
    code: 'DECIMAL_TOO_PRECISE',
    description: `SQLite keeps about 15 digits in ${column}, and would have rounded the value. Nothing was written.`,
    action: 'Round the value yourself, or declare the column as text, which keeps every digit.',
  });
}
