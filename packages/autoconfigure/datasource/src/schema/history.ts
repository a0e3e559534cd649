// The history table is a stored format, which docs/migrations.md describes. A change to it needs a new FORMAT, and
// code that still reads the rows of every earlier one.
import { VernalError } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import type { DialectName } from '../settings/database-url.js';

const FORMAT = 1;

export interface AppliedMigration {
  /** The order of application, from 1. */
  readonly installedRank: number;
  readonly type: 'VERSIONED' | 'REPEATABLE' | 'BASELINE';
  /** None for a repeatable migration. */
  readonly version: string | undefined;
  readonly description: string;
  /** The name of the file. Like the checksum, it is empty for a baseline. */
  readonly script: string;
  readonly checksum: string;
  readonly installedOn: Date;
  /** In milliseconds. */
  readonly executionTime: number;
}

const DIALECTS = {
  sqlite: {
    schema: "select 'main' as name",
    tables: "select name from sqlite_master where type = 'table' and name not like 'sqlite^_%' escape '^'",
    quote: '"',
    timestamp: 'timestamp',
    options: '',
  },
  postgres: {
    schema: 'select current_schema() as name',
    tables: 'select tablename as name from pg_tables where schemaname = current_schema()',
    quote: '"',
    timestamp: 'timestamptz',
    options: '',
  },
  mysql: {
    schema: 'select database() as name',
    tables: 'select table_name as name from information_schema.tables where table_schema = database()',
    quote: '`',
    timestamp: 'datetime(3)',
    options: ' engine = InnoDB character set utf8mb4',
  },
};

/** The record of what has been applied to a database. */
export class History {
  private constructor(
    private readonly session: Session,
    private readonly dialect: DialectName,
    /** With its schema, since a migration may change the current one. None if the connection is in no schema. */
    private readonly table: string | undefined,
    readonly exists: boolean,
    readonly otherTables: readonly string[],
  ) {}

  static async open(session: Session, dialect: DialectName, table: string): Promise<History> {
    const { quote, ...queries } = DIALECTS[dialect];
    const namesFrom = async (sql: string): Promise<string[]> =>
      (await session.query(sql)).rows.flatMap(({ name }) => (name as string | null) ?? []);
    const [schema] = await namesFrom(queries.schema);
    const tables = await namesFrom(queries.tables);
    const quoted = (name: string): string => quote + name.replaceAll(quote, quote + quote) + quote;
    const qualified = schema === undefined ? undefined : `${quoted(schema)}.${quoted(table)}`;
    const otherTables = tables.filter((name) => name !== table);
    return new History(session, dialect, qualified, tables.includes(table), otherTables);
  }

  async create(): Promise<void> {
    if (!this.table) throw noSchema(this.dialect);
    const { timestamp, options } = DIALECTS[this.dialect];
    await this.session.query(`create table if not exists ${this.table} (
  installed_rank integer not null primary key,
  format integer not null,
  type varchar(20) not null,
  version varchar(255),
  description varchar(255) not null,
  script varchar(255) not null,
  checksum varchar(64) not null,
  installed_on ${timestamp} not null,
  execution_time integer not null
)${options}`);
  }

  async read(): Promise<AppliedMigration[]> {
    const { rows } = await this.session.query(`select * from ${this.table} order by installed_rank`);
    return rows.map((row) => {
      if (row.format !== FORMAT) throw unknownFormat(this.table!, row.format as number | undefined);
      return {
        installedRank: row.installed_rank as number,
        type: row.type as AppliedMigration['type'],
        version: (row.version as string | null) ?? undefined,
        description: row.description as string,
        script: row.script as string,
        checksum: row.checksum as string,
        installedOn: row.installed_on as Date,
        executionTime: row.execution_time as number,
      };
    });
  }

  async add(entry: Omit<AppliedMigration, 'installedOn'>): Promise<void> {
    const row = {
      installed_rank: entry.installedRank,
      format: FORMAT,
      type: entry.type,
      version: entry.version ?? null,
      description: entry.description,
      script: entry.script,
      checksum: entry.checksum,
      installed_on: new Date(),
      execution_time: entry.executionTime,
    };
    const columns = Object.keys(row);
    const marks = columns.map((_, index) => (this.dialect === 'postgres' ? `$${index + 1}` : '?'));
    await this.session.query(
      `insert into ${this.table} (${columns.join(', ')}) values (${marks.join(', ')})`,
      Object.values(row),
    );
  }
}

function noSchema(dialect: DialectName): VernalError {
  return new VernalError({
    code: 'MIGRATION_SCHEMA_MISSING',
    description: `The migrations have nowhere to go: ${dialect === 'mysql' ? 'the URL names no database' : 'no schema of the search path exists'}.`,
    action:
      dialect === 'mysql'
        ? 'Name one, as in mysql://host:3306/shop.'
        : "Create the schema, or correct currentSchema in the datasource's URL.",
  });
}

function unknownFormat(table: string, format: number | undefined): VernalError {
  return new VernalError({
    code: 'MIGRATION_HISTORY_FORMAT',
    description: `The table ${table} is ${format === undefined ? "another tool's history" : `in format ${format}`}, and this version of Vernal reads format ${FORMAT}. Nothing was changed.`,
    action:
      format === undefined
        ? 'Give boot.flyway.table another name, and set boot.flyway.baseline-on-migrate and baseline-version.'
        : 'Upgrade Vernal to the version that wrote it.',
  });
}
