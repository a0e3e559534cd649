// oxlint-disable typescript/no-unsafe-declaration-merging -- a class cannot declare a call signature
import { type QueryExecutorProvider, type QueryResult, sql } from 'kysely';
import { toInteger } from '../drivers/values.js';
import { DataAccessError } from '../errors/data-access-errors.js';

export interface UpdateSummary {
  readonly affectedRows: number;
  /** The generated key of an insert, on SQLite and MySQL. On PostgreSQL ask for it with `returning`. */
  readonly insertId: number | bigint | undefined;
}

export interface SqlClient {
  /** The rows of a statement. */
  <Row = Record<string, unknown>>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]>;
}

/** Runs SQL that is written as a tagged template. Each `${value}` is a parameter, unless it is a fragment from `sql`. */
export class SqlClient {
  declare private readonly db: QueryExecutorProvider;

  constructor(db: QueryExecutorProvider) {
    const client = async (text: TemplateStringsArray, ...values: unknown[]): Promise<unknown[]> =>
      (await run(db, text, values)).rows;
    return Object.setPrototypeOf(Object.assign(client, { db }), new.target.prototype) as SqlClient;
  }

  /** The only row, or `undefined`. Several are an error. */
  async one<Row = Record<string, unknown>>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row | undefined> {
    const { rows } = await run(this.db, text, values);
    if (rows.length <= 1) return rows[0] as Row | undefined;
    throw new DataAccessError({
      code: 'TOO_MANY_ROWS',
      description: `One row was expected, and there are ${rows.length}.\n  in: ${text.join('?')}`,
      action: "Narrow the condition, or add 'limit 1'.",
    });
  }

  /** For an insert, an update or a delete. */
  async update(text: TemplateStringsArray, ...values: unknown[]): Promise<UpdateSummary> {
    const { numAffectedRows = 0, insertId } = await run(this.db, text, values);
    return {
      affectedRows: Number(numAffectedRows),
      insertId: insertId === undefined ? undefined : toInteger(insertId),
    };
  }
}

function run(db: QueryExecutorProvider, text: TemplateStringsArray, values: unknown[]): Promise<QueryResult<unknown>> {
  if (!Array.isArray(text.raw)) {
    throw new DataAccessError({
      code: 'SQL_NOT_A_TEMPLATE',
      description: 'SqlClient was called with a string, in which values are no longer apart from the SQL.',
      action: 'Leave out the parentheses: sql`select * from item where id = ${id}`.',
    });
  }
  const isList = (index: number): boolean => /\bin\s*\(\s*$/i.test(text[index]!) && /^\s*\)/.test(text[index + 1]!);
  const parts = values.map((value, index) => (Array.isArray(value) && isList(index) ? listOf(value) : value));
  return sql(text, ...parts).execute(db);
}

function listOf(values: readonly unknown[]): unknown {
  if (values.length > 0) return sql.join(values);
  throw new DataAccessError({
    code: 'VALUE_UNSUPPORTED',
    description: "The array for 'in (…)' is empty, and SQL has no empty list.",
    action: 'Check for an empty array before the query.',
  });
}
