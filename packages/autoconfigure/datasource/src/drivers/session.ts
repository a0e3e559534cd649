import { getLogger } from '@vernal/core';
import type { QueryResult } from 'kysely';
import { DataAccessError } from '../errors/data-access-errors.js';
import { type FailureKind, translate } from '../errors/translate.js';
import { HALF_CHARACTER, hasHalfCharacter, WHOLE_CHARACTERS } from './text.js';

export const ISOLATIONS = ['READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'] as const;
export type Isolation = (typeof ISOLATIONS)[number];

export interface TransactionMode {
  readonly isolation?: Isolation | undefined;
  readonly readOnly?: boolean | undefined;
}

export type Row = Record<string, unknown>;
export type Result = QueryResult<Row>;

const log = getLogger('vernal.sql');

/** One physical connection. It runs one statement at a time, and its errors are portable ones. */
export abstract class Session {
  /** Set once the connection is of no more use. */
  isBroken = false;
  /** Told when it breaks, even while no statement is running. */
  onBroken: (() => void) | undefined;

  /** Whether the database itself has a transaction open, whatever the application believes. */
  abstract get inTransaction(): boolean;

  async query(sql: string, parameters: readonly unknown[] = []): Promise<Result> {
    log.debug(sql);
    checkText(sql);
    try {
      return await this.send(sql, parameters);
    } catch (error) {
      throw this.#portable(error, sql);
    }
  }

  /** The rows of a query, a few at a time. No transaction may be open. */
  async *stream(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row[]> {
    log.debug(sql);
    checkText(sql);
    try {
      yield* this.rowsOf(sql, parameters, chunkSize);
    } catch (error) {
      throw this.#portable(error, sql);
    }
  }

  abstract begin(mode: TransactionMode): Promise<unknown>;

  commit(): Promise<unknown> {
    return this.query('commit');
  }

  async rollback(): Promise<void> {
    if (this.inTransaction) await this.query('rollback');
  }

  /** Whether the connection keeps the process alive. */
  abstract setInUse(isInUse: boolean): void;

  /** Stops the statement that is running, without waiting for the server. On a server that breaks the connection. */
  abstract interrupt(): void;

  abstract close(): Promise<void>;

  protected abstract send(sql: string, parameters: readonly unknown[]): Promise<Result>;

  protected abstract rowsOf(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row[]>;

  protected abstract classify(error: unknown): FailureKind;

  protected markBroken(): void {
    this.isBroken = true;
    this.onBroken?.();
  }

  #portable(error: unknown, sql: string): DataAccessError {
    if (error instanceof DataAccessError) return error;
    const kind = this.isBroken ? 'connectionLost' : this.classify(error);
    if (kind === 'connectionLost') this.markBroken();
    return translate(kind, error, sql);
  }
}

function checkText(sql: string): void {
  if (!hasHalfCharacter(sql)) return;
  throw new DataAccessError({
    code: 'VALUE_UNSUPPORTED',
    description: `The text of a statement has ${HALF_CHARACTER}, which the database cannot store.`,
    action: WHOLE_CHARACTERS,
  });
}

export function isolationClause(isolation: Isolation): string {
  return `isolation level ${isolation.toLowerCase().replace('_', ' ')}`;
}
