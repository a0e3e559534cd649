import {
  type DatabaseSchema,
  type DialectName,
  type Expression,
  sql,
  type SqlClient,
} from '@vernal/autoconfigure-datasource';
import { getLogger } from '@vernal/core';
import { LOCK_FORMAT, type LockClaim, TaskLockStore, unknownLockFormat } from './task-lock-store.js';

const log = getLogger('vernal.task');

const DIALECTS: Record<DialectName, { now: string; keepExisting: string; exactText: string }> = {
  postgres: {
    now: 'cast(extract(epoch from clock_timestamp()) * 1000 as bigint)',
    keepExisting: 'on conflict do nothing',
    exactText: '',
  },
  mysql: {
    now: 'cast(unix_timestamp(now(3)) * 1000 as signed)',
    keepExisting: 'on duplicate key update name = name',
    exactText: ' character set utf8mb4 collate utf8mb4_bin',
  },
  sqlite: {
    now: "cast(unixepoch('subsec') * 1000 as integer)",
    keepExisting: 'on conflict do nothing',
    exactText: '',
  },
};

/** Keeps each lock in a row. A claim is one conditional update, so no connection is held while a task runs. */
export class DatabaseLockStore extends TaskLockStore {
  readonly #dialect: (typeof DIALECTS)[DialectName];
  readonly #table: Expression<unknown>;
  readonly #now: Expression<number>;

  /** @param table Plain identifiers only, since it goes into the SQL as it is. */
  constructor(
    private readonly client: SqlClient,
    private readonly schema: DatabaseSchema,
    private readonly table: string,
  ) {
    super();
    this.#dialect = DIALECTS[schema.dataSource.dialect];
    this.#table = sql.raw(table);
    this.#now = sql.raw(this.#dialect.now);
  }

  override async prepare(): Promise<void> {
    if (this.schema.dataSource.isEmbedded) {
      log.warn(
        'Task locks are kept in an in-memory database, which no other instance sees. Set boot.datasource.url, or boot.task.scheduling.lock.store=redis.',
      );
    }
    const probe = (): Promise<unknown> =>
      this.client`select name, format, holder, expires, fired from ${this.#table} where 1 = 0`;
    // It looks first, since an account that may not create tables is refused even with `if not exists`.
    await probe().catch(async () => {
      await this.schema.define(`create table if not exists ${this.table} (
        name varchar(255)${this.#dialect.exactText} not null primary key,
        format integer not null,
        holder varchar(400) not null,
        expires bigint not null,
        fired bigint not null
      )`);
      await probe();
    });
  }

  async acquire(claim: LockClaim): Promise<boolean> {
    if (await this.#take(claim)) return true;
    const row = await this.client.one<{ format: number }>`select format from ${this.#table} where name = ${claim.name}`;
    if (row && row.format !== LOCK_FORMAT) throw unknownLockFormat(claim.name, row.format);
    if (row) return false;
    await this.client.update`insert into ${this.#table} (name, format, holder, expires, fired)
      values (${claim.name}, ${LOCK_FORMAT}, '', 0, -1) ${sql.raw(this.#dialect.keepExisting)}`;
    return this.#take(claim);
  }

  async renew({ name, holder, lease }: LockClaim): Promise<boolean> {
    const { affectedRows } = await this.client.update`update ${this.#table} set expires = ${this.#now} + ${lease}
      where name = ${name} and holder = ${holder}`;
    return affectedRows > 0;
  }

  async release({ name, holder }: LockClaim, lastRun: number): Promise<void> {
    await this.client.update`update ${this.#table} set holder = '', expires = 0, fired = ${lastRun}
      where name = ${name} and holder = ${holder}`;
  }

  async #take({ name, holder, lease, firing, since }: LockClaim): Promise<boolean> {
    const { affectedRows } = await this.client.update`update ${this.#table}
      set holder = ${holder}, expires = ${this.#now} + ${lease}, fired = ${firing}
      where name = ${name} and format = ${LOCK_FORMAT} and expires <= ${this.#now} and fired < ${since}`;
    return affectedRows > 0;
  }
}
