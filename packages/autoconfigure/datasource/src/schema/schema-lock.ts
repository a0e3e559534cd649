import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger, VernalError } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import { ConcurrencyError } from '../errors/data-access-errors.js';
import type { DataSource } from '../pool/data-source.js';

const log = getLogger('vernal.migration');

// Instances of different releases must agree on these, so they are part of the stored format. Each is polled: on
// PostgreSQL a statement that waits for the lock would deadlock with its holder's CREATE INDEX CONCURRENTLY.
const TRY_LOCK = {
  postgres: "select pg_try_advisory_lock(hashtext('vernal.schema'), hashtext(coalesce(current_schema(), ''))) as taken",
  mysql: "select get_lock(concat('vernal.schema.', left(sha2(coalesce(database(), ''), 256), 40)), 0) as taken",
};
const POLL_INTERVAL = 100;

/**
 * Runs work while no other instance is changing the schema. The lock is the connection's, so a crash frees it. SQLite
 * has no such lock: there the work takes the file's own with `beginExclusively`.
 */
export async function withSchemaLock<T>(
  dataSource: DataSource,
  timeout: number,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { dialect, pool } = dataSource;
  const session = await pool.acquire();
  if (dialect === 'sqlite') return keepingForeignKeys(session, work).finally(() => pool.release(session));
  try {
    await poll(dataSource, timeout, async () => Boolean((await session.query(TRY_LOCK[dialect])).rows[0]?.taken));
    return await work(session);
  } finally {
    // This also rids the pool of whatever settings the scripts made.
    pool.discard(session);
  }
}

// SQLite's one connection goes on to serve the application, and its dumps begin by turning the keys off.
async function keepingForeignKeys<T>(session: Session, work: (session: Session) => Promise<T>): Promise<T> {
  const [setting] = (await session.query('pragma foreign_keys')).rows;
  const result = await work(session);
  await session.rollback();
  await session.query(`pragma foreign_keys = ${Number(setting!.foreign_keys)}`);
  return result;
}

/** Begins a transaction. On SQLite that waits for another process that is migrating. */
export function beginExclusively(dataSource: DataSource, session: Session, timeout: number): Promise<void> {
  return poll(dataSource, timeout, () =>
    session.begin({}).then(
      () => true,
      (error: unknown) => (error instanceof ConcurrencyError ? false : Promise.reject(error)),
    ),
  );
}

async function poll({ description }: DataSource, timeout: number, attempt: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + timeout;
  for (let tries = 0; !(await attempt()); tries++) {
    if (tries === 0) log.info(`Waiting for another instance that is changing the schema of ${description}.`);
    if (performance.now() >= deadline) {
      throw new VernalError({
        code: 'MIGRATION_LOCK_TIMEOUT',
        description: `Another instance was still changing the schema of ${description} after ${timeout} ms.`,
        action: 'Let it finish, or stop it if it is stuck. To wait longer, raise boot.flyway.lock-timeout.',
      });
    }
    await sleep(POLL_INTERVAL);
  }
}
