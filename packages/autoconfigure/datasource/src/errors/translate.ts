import {
  ConcurrencyError,
  ConnectionLostError,
  DataAccessError,
  DataIntegrityError,
  DeadlockError,
  DuplicateKeyError,
  ForeignKeyError,
  messageOf,
} from './data-access-errors.js';

const FAILURES = {
  duplicateKey: {
    type: DuplicateKeyError,
    code: 'DUPLICATE_KEY',
    action: 'Use another value, or catch DuplicateKeyError.',
  },
  foreignKey: {
    type: ForeignKeyError,
    code: 'FOREIGN_KEY_VIOLATION',
    action: 'Insert the row that is referred to first and delete it last, or catch ForeignKeyError.',
  },
  integrity: {
    type: DataIntegrityError,
    code: 'DATA_INTEGRITY_VIOLATION',
    action: 'Validate the value before writing it, or catch DataIntegrityError.',
  },
  deadlock: {
    type: DeadlockError,
    code: 'DEADLOCK',
    action: 'Run the whole transaction again. Locking rows in one order everywhere avoids it.',
  },
  serialization: { type: ConcurrencyError, code: 'SERIALIZATION_FAILURE', action: 'Run the whole transaction again.' },
  lockTimeout: {
    type: ConcurrencyError,
    code: 'LOCK_TIMEOUT',
    action: 'Try again, and shorten the transaction that holds the lock.',
  },
  readOnly: {
    type: DataAccessError,
    code: 'READ_ONLY_VIOLATION',
    action: 'Remove readOnly from the outermost @Transactional, or use a database that accepts writes.',
  },
  connectionLost: {
    type: ConnectionLostError,
    code: 'CONNECTION_LOST',
    action: 'The pool reconnects by itself. Find out whether a write took effect before repeating it.',
  },
  other: {
    type: DataAccessError,
    code: 'SQL_FAILED',
    action: "Correct the statement. The driver's error is the cause.",
  },
};

/** What a driver's error means, whichever driver it is from. */
export type FailureKind = keyof typeof FAILURES;

const LONGEST_QUOTE = 500;

/** The portable form of a driver's error. It quotes the statement, and never the parameters. */
export function translate(kind: FailureKind, cause: unknown, statement: string): DataAccessError {
  const { type, code, action } = FAILURES[kind];
  const quote = statement.length > LONGEST_QUOTE ? `${statement.slice(0, LONGEST_QUOTE)}…` : statement;
  return new type({ code, description: `${messageOf(cause)}\n  in: ${quote}`, action, cause });
}
