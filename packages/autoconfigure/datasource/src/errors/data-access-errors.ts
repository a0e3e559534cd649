import { VernalError } from '@vernal/core';

/** Anything that went wrong with a database. `cause` is the driver's own error, where there was one. */
export class DataAccessError extends VernalError {}

/** A row broke a constraint, or a value did not fit its column. */
export class DataIntegrityError extends DataAccessError {}

/** A primary key or a unique index already has the value. */
export class DuplicateKeyError extends DataIntegrityError {}

/** A row refers to one that is not there, or is itself still referred to. */
export class ForeignKeyError extends DataIntegrityError {}

/** Another transaction was in the way. Running the whole transaction again may succeed. */
export class ConcurrencyError extends DataAccessError {}

/** The database ended this transaction to let another go on. */
export class DeadlockError extends ConcurrencyError {}

/** No connection could be opened, or none became free in time. Nothing was sent to the database. */
export class ConnectionUnavailableError extends DataAccessError {}

/** The connection broke. A statement or commit that was under way may or may not have taken effect. */
export class ConnectionLostError extends DataAccessError {}

/** A transaction timed out, had ended, could not commit, or was refused by its propagation. */
export class TransactionError extends DataAccessError {}

export function messageOf(error: unknown): string {
  // Node reports a refusal on each of a host's addresses as one error with no message.
  if (error instanceof AggregateError && error.message === '') return error.errors.map(messageOf).join(', ');
  return error instanceof Error ? error.message : String(error);
}
