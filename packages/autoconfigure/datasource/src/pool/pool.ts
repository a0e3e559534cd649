import { getLogger } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import { ConnectionUnavailableError } from '../errors/data-access-errors.js';
import { LONGEST_TIMER } from '../settings/timers.js';

const log = getLogger('vernal.datasource');

export interface PoolSettings {
  readonly maxSize: number;
  readonly maxAcquireTime: number;
  readonly maxCreateConnectionTime: number;
  /** 0 means no limit, here and for `maxLifeTime`. */
  readonly maxIdleTime: number;
  readonly maxLifeTime: number;
}

export interface PoolStatistics {
  /** Connections in use. */
  readonly active: number;
  readonly idle: number;
  /** Callers that are waiting for one. */
  readonly pending: number;
  readonly max: number;
}

interface Waiter {
  resolve(session: Session): void;
  reject(error: unknown): void;
}

/** A firewall may have dropped a connection that was quiet for this long, so it is tried before it is handed out. */
const TRUSTED_IDLE_TIME = 5000;

/**
 * One pool for all three databases. The drivers' own differ in just what matters here: mysql2's has no deadline for a
 * wait and keeps the process alive, and SQLite has none.
 */
export class Pool {
  readonly #openedAt = new Map<Session, number>();
  /** The most recently used is last, and is used first, so that spare ones age and close. */
  readonly #idle: { readonly session: Session; readonly since: number }[] = [];
  readonly #waiters = new Set<Waiter>();
  readonly #sweeper: NodeJS.Timeout | undefined;
  #opening = 0;
  #checking = 0;
  #isClosed = false;

  constructor(
    private readonly open: () => Promise<Session>,
    readonly settings: PoolSettings,
    private readonly description: string,
  ) {
    const { maxIdleTime } = settings;
    if (maxIdleTime > 0) this.#sweeper = setInterval(() => this.#sweep(), Math.min(maxIdleTime, 30_000)).unref();
  }

  get statistics(): PoolStatistics {
    const idle = this.#idle.length;
    return { active: this.#openedAt.size - idle, idle, pending: this.#waiters.size, max: this.settings.maxSize };
  }

  /** Callers are served in the order in which they ask. A timeout of 0 means none. */
  acquire(timeout: number = this.settings.maxAcquireTime): Session | Promise<Session> {
    if (this.#isClosed) return Promise.reject(this.#closedError());
    const last = this.#idle.at(-1);
    if (last && this.#waiters.size === 0 && Date.now() - last.since < TRUSTED_IDLE_TIME) return this.#takeIdle();
    return new Promise((resolve, reject) => {
      const settle =
        <T>(finish: (value: T) => void) =>
        (value: T): void => {
          clearTimeout(timer);
          this.#waiters.delete(waiter);
          finish(value);
        };
      const waiter: Waiter = { resolve: settle(resolve), reject: settle(reject) };
      const timer = setTimeout(
        () => waiter.reject(this.#timeoutError(timeout)),
        Math.min(timeout || Infinity, LONGEST_TIMER),
      );
      this.#waiters.add(waiter);
      this.#supply();
    });
  }

  /** Takes a connection back. A transaction that is still open on it is rolled back, so the next user never shares it. */
  release(session: Session): void {
    const { maxLifeTime } = this.settings;
    const openedAt = this.#openedAt.get(session);
    if (openedAt === undefined) return;
    if (session.isBroken || (maxLifeTime > 0 && Date.now() - openedAt >= maxLifeTime)) return this.discard(session);
    if (!session.inTransaction) return this.#offer(session);
    void session.rollback().then(
      () => this.#offer(session),
      () => this.discard(session),
    );
  }

  discard(session: Session): void {
    const index = this.#idle.findIndex((each) => each.session === session);
    if (index >= 0) this.#idle.splice(index, 1);
    if (this.#openedAt.delete(session)) void session.close();
    this.#supply();
  }

  /** Closes every connection. The database rolls back what is still open on one. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#sweeper);
    for (const waiter of this.#waiters) waiter.reject(this.#closedError());
    const sessions = [...this.#openedAt.keys()];
    this.#openedAt.clear();
    this.#idle.length = 0;
    await Promise.all(sessions.map((session) => session.close()));
  }

  #takeIdle(): Session {
    const { session } = this.#idle.pop()!;
    session.setInUse(true);
    return session;
  }

  #offer(session: Session): void {
    if (session.isBroken || !this.#openedAt.has(session)) return this.discard(session);
    const [waiter] = this.#waiters;
    if (waiter) return waiter.resolve(session);
    session.setInUse(false);
    this.#idle.push({ session, since: Date.now() });
  }

  #supply(): void {
    while (this.#waiters.size > this.#opening + this.#checking) {
      if (this.#idle.length > 0) void this.#check(this.#takeIdle());
      else if (this.#openedAt.size + this.#opening < this.settings.maxSize) void this.#add();
      else return;
    }
  }

  async #check(session: Session): Promise<void> {
    this.#checking++;
    // A failure has marked the session as broken, if it is.
    await probe(session, this.settings.maxCreateConnectionTime).catch(() => {});
    this.#checking--;
    this.#offer(session);
  }

  async #add(): Promise<void> {
    this.#opening++;
    let session: Session;
    try {
      session = await this.open();
    } catch (error) {
      this.#opening--;
      // While other connections work, as when the server is at its limit, one of them will serve the waiters.
      const othersWork = [...this.#openedAt.keys()].some(({ isBroken }) => !isBroken);
      if (!othersWork) for (const waiter of this.#waiters) waiter.reject(error);
      else log.warn(`The pool of ${this.description} could not grow.`, error);
      return;
    }
    this.#opening--;
    if (this.#isClosed) return session.close();
    this.#openedAt.set(session, Date.now());
    session.onBroken = () => {
      if (!this.#idle.some((each) => each.session === session)) return;
      log.debug(`An idle connection to ${this.description} was lost.`);
      this.discard(session);
    };
    this.#offer(session);
  }

  #sweep(): void {
    const limit = Date.now() - this.settings.maxIdleTime;
    for (const { session } of this.#idle.filter(({ since }) => since <= limit)) this.discard(session);
  }

  #timeoutError(timeout: number): ConnectionUnavailableError {
    const { active, pending, max } = this.statistics;
    return new ConnectionUnavailableError({
      code: 'CONNECTION_TIMEOUT',
      description: `No connection to ${this.description} became free within ${timeout} ms (in use: ${active} of ${max}, waiting: ${pending}).`,
      action:
        'Shorten the transactions that hold them, or raise pool.max-size or pool.max-acquire-time. SQLite has one connection, which a transaction keeps until it ends.',
    });
  }

  #closedError(): ConnectionUnavailableError {
    return new ConnectionUnavailableError({
      code: 'DATASOURCE_CLOSED',
      description: `The pool of ${this.description} has been closed.`,
      action: "Finish such work before the application closes, or in a SmartLifecycle's stop().",
    });
  }
}

/** Rejects unless the database answers in time. */
export async function probe(session: Session, timeout: number): Promise<void> {
  const timer = setTimeout(() => session.interrupt(), timeout);
  await session.query('select 1').finally(() => clearTimeout(timer));
}
