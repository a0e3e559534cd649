import {
  CamelCasePlugin,
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  Kysely,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type TransactionSettings,
} from 'kysely';
import { throughCursor } from '../drivers/postgres.js';
import type { Isolation, Result, Session } from '../drivers/session.js';
import type { DataSource } from '../pool/data-source.js';
import type { DialectName } from '../settings/database-url.js';
import { type TransactionManager, unitOn } from '../transactions/transaction-manager.js';
import type { UnitOfWork } from '../transactions/unit-of-work.js';

const PARTS = {
  sqlite: { Adapter: SqliteAdapter, Compiler: SqliteQueryCompiler, Introspector: SqliteIntrospector, quote: '"' },
  postgres: {
    Adapter: PostgresAdapter,
    Compiler: PostgresQueryCompiler,
    Introspector: PostgresIntrospector,
    quote: '"',
  },
  mysql: { Adapter: MysqlAdapter, Compiler: MysqlQueryCompiler, Introspector: MysqlIntrospector, quote: '`' },
};

const managedAdapters = new WeakSet<object>();

/** The dialect for a `Kysely` of your own, such as one with plugins, that uses the pool and joins transactions. */
export function dialectOf(dataSource: DataSource, transactions: TransactionManager): Dialect {
  const { Adapter, Compiler, Introspector, quote } = PARTS[dataSource.dialect];
  const adapter = new Adapter();
  managedAdapters.add(adapter);
  return {
    createDriver: () => new ManagedDriver(dataSource, transactions, quote),
    createAdapter: () => adapter,
    createQueryCompiler: () => new Compiler(),
    createIntrospector: (db) => new Introspector(db),
  };
}

export function createKysely(
  dataSource: DataSource,
  transactions: TransactionManager,
  { camelCase }: { readonly camelCase: boolean },
): Kysely<unknown> {
  // The keys inside a JSON value are the user's data.
  const plugins = camelCase ? [new CamelCasePlugin({ maintainNestedObjectKeys: true })] : [];
  return new Kysely({ dialect: dialectOf(dataSource, transactions), plugins });
}

/** Whether its dialect is from `dialectOf`. */
export function isManaged(db: Kysely<unknown>): boolean {
  return managedAdapters.has(db.getExecutor().adapter);
}

/** What Kysely takes for a connection: the caller's transaction, or else one from the pool. */
class Lease implements DatabaseConnection {
  /** The transaction that Kysely's own `transaction()` began on it. */
  own: UnitOfWork | undefined;

  constructor(
    readonly target: Session | UnitOfWork,
    readonly kind: 'pooled' | 'joined' | 'sandboxed',
    private readonly dialect: DialectName,
  ) {}

  executeQuery<R>({ sql, parameters }: Pick<CompiledQuery, 'sql' | 'parameters'>): Promise<QueryResult<R>> {
    const result =
      this.kind === 'sandboxed' && !this.own
        ? queryAlone((this.target as UnitOfWork).nested(), sql, parameters)
        : (this.own ?? this.target).query(sql, parameters);
    return result as Promise<QueryResult<R>>;
  }

  async *streamQuery<R>(query: CompiledQuery, chunkSize = 100): AsyncGenerator<QueryResult<R>> {
    const { sql, parameters } = query;
    const size = Math.max(1, Math.floor(chunkSize) || 1);
    const target = this.own ?? this.target;
    const isAlone = this.kind === 'pooled' && !this.own;
    // Elsewhere a result that is being read would block the transaction's other statements, so it is read whole.
    if (query.query.kind !== 'SelectQueryNode' || (!isAlone && this.dialect !== 'postgres'))
      return yield await this.executeQuery(query);
    const chunks = isAlone
      ? (target as Session).stream(sql, parameters, size)
      : throughCursor(target, sql, parameters, size);
    for await (const rows of chunks) yield { rows: rows as R[] };
  }
}

// On PostgreSQL a failed statement would otherwise spoil the sandbox for those after it.
async function queryAlone(unit: UnitOfWork, sql: string, parameters: readonly unknown[]): Promise<Result> {
  const result = await unit.query(sql, parameters).catch(async (error: unknown) => {
    await unit.rollback();
    throw error;
  });
  await unit.commit();
  return result;
}

class ManagedDriver implements Driver {
  constructor(
    private readonly dataSource: DataSource,
    private readonly transactions: TransactionManager,
    private readonly quote: string,
  ) {}

  // The datasource opens and closes the pool.
  async init(): Promise<void> {}
  async destroy(): Promise<void> {}

  async acquireConnection(): Promise<Lease> {
    const { dataSource, transactions } = this;
    const joined = transactions.unitOn(dataSource);
    if (joined) return new Lease(joined, 'joined', dataSource.dialect);
    const sandbox = transactions.sandboxUnitOn(dataSource);
    if (sandbox) return new Lease(sandbox, 'sandboxed', dataSource.dialect);
    return new Lease(await transactions.lenderOf(dataSource).acquire(), 'pooled', dataSource.dialect);
  }

  async releaseConnection({ target, kind }: Lease): Promise<void> {
    if (kind === 'pooled') this.dataSource.pool.release(target as Session);
  }

  async beginTransaction(lease: Lease, { isolationLevel, accessMode }: TransactionSettings): Promise<void> {
    const isolation = isolationLevel?.toUpperCase().replace(' ', '_') as Isolation | undefined;
    if (isolation === 'READ_UNCOMMITTED') for (const report of this.transactions.watchers()) report();
    // The lease keeps the connection until Kysely releases it.
    const lender = { acquire: () => lease.target as Session, release: () => {} };
    lease.own =
      lease.kind === 'pooled'
        ? unitOn(this.dataSource, lender, { isolation, readOnly: accessMode === 'read only' })
        : (lease.target as UnitOfWork).nested();
  }

  async commitTransaction(lease: Lease): Promise<void> {
    await lease.own?.commit();
    lease.own = undefined;
  }

  async rollbackTransaction(lease: Lease): Promise<void> {
    await lease.own?.rollback();
    lease.own = undefined;
  }

  savepoint(lease: Lease, name: string): Promise<void> {
    return this.#command(lease, 'savepoint', name);
  }

  rollbackToSavepoint(lease: Lease, name: string): Promise<void> {
    return this.#command(lease, 'rollback to savepoint', name);
  }

  releaseSavepoint(lease: Lease, name: string): Promise<void> {
    return this.#command(lease, 'release savepoint', name);
  }

  async #command(lease: Lease, command: string, name: string): Promise<void> {
    const { quote } = this;
    await lease.executeQuery({
      sql: `${command} ${quote}${name.replaceAll(quote, quote + quote)}${quote}`,
      parameters: [],
    });
  }
}
