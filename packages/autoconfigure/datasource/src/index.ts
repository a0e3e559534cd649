// Kysely is re-exported so that an application injects the very class that the bean has, from ESM and CommonJS alike.
export { Kysely, sql } from 'kysely';
export type {
  ColumnType,
  Expression,
  ExpressionBuilder,
  Generated,
  GeneratedAlways,
  Insertable,
  Selectable,
  SelectQueryBuilder,
  SqlBool,
  Updateable,
} from 'kysely';

export { DataSourceAutoConfiguration } from './auto-configuration.js';
export { dialectOf } from './client/dialect.js';
export { SqlClient, type UpdateSummary } from './client/sql-client.js';
export type { Isolation } from './drivers/session.js';
export { json } from './drivers/json.js';
export {
  ConcurrencyError,
  ConnectionLostError,
  ConnectionUnavailableError,
  DataAccessError,
  DataIntegrityError,
  DeadlockError,
  DuplicateKeyError,
  ForeignKeyError,
  TransactionError,
} from './errors/data-access-errors.js';
export { DataSource, type DataSourceOptions } from './pool/data-source.js';
export type { PoolStatistics } from './pool/pool.js';
export { DatabaseSchema } from './schema/database-schema.js';
export type { AppliedMigration } from './schema/history.js';
export type { DialectName } from './settings/database-url.js';
export {
  DataSourceProperties,
  MigrationProperties,
  NamedDataSourceProperties,
  SqlInitProperties,
} from './settings/properties.js';
export { type Sandbox, TransactionManager } from './transactions/transaction-manager.js';
export type { Propagation, TransactionOptions } from './transactions/transaction-options.js';
export type { Transaction, TransactionOutcome } from './transactions/transaction.js';
export { TransactionalEventListener, type TransactionPhase } from './transactions/transactional-events.js';
export { Transactional, TRANSACTION_ADVICE_ORDER } from './transactions/transactional.js';
