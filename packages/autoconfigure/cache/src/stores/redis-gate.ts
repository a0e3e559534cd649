import { type OutageLog, outageLogOf } from '../redis/outage-log.js';
import type { RedisClient } from '../redis/redis-client.js';
import { PROBE } from './redis-scripts.js';

const PROBE_INTERVAL_MS = 500;

/** Stands between the caches and Redis. After one failure it turns calls away at once, until Redis answers again. */
export class RedisGate {
  readonly #client: RedisClient;
  readonly #timeout: number;
  readonly #probeKey: string;
  readonly #log: OutageLog;
  readonly #repairs = new Set<() => Promise<void>>();
  #isOpen = true;
  #isClosedForGood = false;

  constructor(client: RedisClient, timeout: number, probeKey: string) {
    this.#client = client;
    this.#timeout = timeout;
    this.#probeKey = probeKey;
    this.#log = outageLogOf(client);
  }

  /**
   * The result of `work`, or `undefined` if Redis is away.
   * @param repair Makes up for the work that was not done. It runs before any call is let through again.
   */
  async attempt<T>(work: () => Promise<T>, repair?: () => Promise<void>): Promise<T | undefined> {
    try {
      if (this.#isOpen) return await work();
    } catch (error) {
      this.#shut(error);
    }
    if (repair) this.#repairs.add(repair);
    return undefined;
  }

  /** Runs a script, and rejects once the deadline has passed. */
  run(script: string, keys: readonly string[], ...args: (string | number)[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      // After a stall of this process the timer is due before the reply has been read: give that one more turn.
      const expire = (): void => reject(new Error(`no answer within ${this.#timeout} ms`));
      const timer = setTimeout(() => setImmediate(expire), this.#timeout);
      void this.#client
        .eval(script, keys.length, ...keys, ...args)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }

  close(): void {
    this.#isClosedForGood = true;
  }

  #shut(error: unknown): void {
    if (!this.#isOpen || this.#isClosedForGood) return;
    this.#isOpen = false;
    this.#log.begin(error);
    this.#probeLater();
  }

  #probeLater(): void {
    const probe = (): void => {
      if (!this.#isClosedForGood) this.#reopen().catch(() => this.#probeLater());
    };
    setTimeout(probe, PROBE_INTERVAL_MS).unref();
  }

  async #reopen(): Promise<void> {
    // A command that waits for a connection would keep a finished process alive.
    if (this.#client.status !== 'ready') return this.#probeLater();
    await this.run(PROBE, [this.#probeKey]);
    // A repair that is asked for again while it runs is visited again by this loop.
    for (const repair of this.#repairs) {
      this.#repairs.delete(repair);
      await repair().catch((error: unknown) => {
        this.#repairs.add(repair);
        throw error;
      });
    }
    this.#isOpen = true;
    this.#log.end();
  }
}
