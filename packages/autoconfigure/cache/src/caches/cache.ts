import { after, type Eventual, isThenable } from './eventual.js';
import { keyOfValue } from './keys.js';
import { Loader } from './loader.js';
import { type CacheLimits, type CacheStore, type Claim, Entry, type Key } from './store.js';
import type { CacheTransaction, CacheTransactions } from './transactions.js';

/** Counted by this process since it started. */
export interface CacheStatistics {
  readonly hits: number;
  readonly misses: number;
  readonly puts: number;
  /** Calls that evicted an entry or cleared the cache. Entries that expire or make room are not counted. */
  readonly evictions: number;
}

interface Load {
  run(): unknown;
  readonly unless?: ((result: unknown) => unknown) | undefined;
}

const EVERY_KEY = Symbol('every key');
/** The application's own callbacks and listeners must find the cache up to date, and must not delay that. */
const FIRST = { first: true } as const;

/** One named cache. Its keys are compared by their contents, and inside a transaction its changes wait for the commit. */
export class Cache<Value = unknown> {
  readonly #store: CacheStore;
  readonly #transactions: CacheTransactions | undefined;
  readonly #loader = new Loader(true);
  /** The keys that each open transaction will change. Until then it must not read their old values. */
  readonly #changedBy = new WeakMap<object, Set<Key | typeof EVERY_KEY>>();
  /** While there are none, a hit need not ask for its transaction. */
  #waitingChanges = 0;
  /** When this process last put, evicted or cleared. */
  #changedAt = -Infinity;
  readonly #counts = { hits: 0, misses: 0, puts: 0, evictions: 0 };

  constructor(
    readonly name: string,
    readonly limits: CacheLimits,
    store: CacheStore,
    transactions?: CacheTransactions,
  ) {
    this.#store = store;
    this.#transactions = transactions;
  }

  get statistics(): CacheStatistics {
    return { ...this.#counts };
  }

  /** The value of a key. With `load`, a miss is filled as for a `@Cacheable` method. */
  get(key: unknown): Promise<Value | undefined>;
  get(key: unknown, load: () => Value | PromiseLike<Value>): Promise<Value>;
  async get(key: unknown, load?: () => unknown): Promise<unknown> {
    const id = this.#keyOf(key);
    if (load) return this.load(id, this.#loader, { run: load });
    const entry = this.#isChanged(id, this.#transactions?.current()) ? undefined : await this.#store.find(id);
    this.#counts[entry ? 'hits' : 'misses']++;
    return entry?.value;
  }

  async put(key: unknown, value: Value): Promise<void> {
    await this.write(this.#keyOf(key), value);
  }

  async evict(key: unknown): Promise<void> {
    await this.remove(this.#keyOf(key));
  }

  async clear(): Promise<void> {
    await this.remove(undefined);
  }

  /** @internal A hit that needs no waiting and no allocation. Otherwise the caller goes on to `load`. */
  findAtOnce(key: Key): Entry | undefined {
    const entry = this.#store.findAtOnce?.(key);
    if (!entry || (this.#waitingChanges > 0 && this.#isChanged(key, this.#transactions?.current()))) return undefined;
    this.#counts.hits++;
    return entry;
  }

  /** @internal The cached value, or else the result of one shared run of `load`. */
  load(key: Key, loader: Loader, load: Load): unknown {
    const transaction = this.#transactions?.current();
    if (this.#isChanged(key, transaction)) {
      this.#counts.misses++;
      return load.run();
    }
    return after(this.#store.findOrClaim(key), (found) => {
      if (found instanceof Entry) {
        this.#counts.hits++;
        return loader.isAsync ? found.promise : found.value;
      }
      this.#counts.misses++;
      // Its snapshot may be from before that change.
      if (transaction && transaction.root.startedAt <= this.#changedAt) {
        found.release();
        return load.run();
      }
      // A transaction loads alone: others must not see what it reads, and may be waiting for its locks.
      const running = transaction ? undefined : loader.find(key, found.ticket);
      if (running) {
        found.release();
        return running;
      }
      const result = this.#fill(key, found, load, transaction);
      if (!isThenable(result)) return loader.isAsync ? Promise.resolve(result) : result;
      loader.isAsync = true;
      return transaction ? result : loader.share(key, found.ticket, result);
    });
  }

  /** @internal */
  write(key: Key, value: unknown): Eventual<void> {
    // The value may be one that was rolled back.
    if (this.#transactions?.isUndone()) return this.remove(key);
    let stored: unknown;
    try {
      stored = this.#store.encode(value);
    } catch (error) {
      // The old value is out of date all the same.
      return after(this.remove(key), () => {
        throw error;
      });
    }
    return this.#change(key, () => {
      this.#counts.puts++;
      this.#changedAt = performance.now();
      return this.#store.put(key, stored);
    });
  }

  /** @internal With no key it removes every entry. */
  remove(key: Key | undefined): Eventual<void> {
    return this.#change(key ?? EVERY_KEY, () => this.#drop(key ?? EVERY_KEY));
  }

  #drop(key: Key | typeof EVERY_KEY): Eventual<void> {
    this.#counts.evictions++;
    this.#changedAt = performance.now();
    return key === EVERY_KEY ? this.#store.clear() : this.#store.evict(key);
  }

  #fill(key: Key, claim: Claim, load: Load, transaction: CacheTransaction | undefined): unknown {
    const keep = (value: unknown): Eventual<void> => {
      if (load.unless?.(value)) return claim.release();
      const stored = this.#store.encode(value);
      const settle = (isWanted: boolean): Eventual<void> => {
        if (!isWanted) return claim.release();
        this.#counts.puts++;
        return claim.fill(stored);
      };
      if (!transaction) return settle(true);
      // A load that outlives its transaction cannot tell whether what it read was committed.
      if (this.#transactions?.current() !== transaction) return settle(false);
      transaction.afterCompletion(
        (outcome) => settle(outcome === 'committed' && !this.#isChanged(key, transaction)),
        FIRST,
      );
    };
    const fail = (error: unknown): never => {
      claim.release();
      throw error;
    };
    try {
      const result = after(load.run(), (value) => after(keep(value), () => value));
      return isThenable(result) ? result.then(undefined, fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  #change(key: Key | typeof EVERY_KEY, apply: () => Eventual<void>): Eventual<void> {
    const transaction = this.#transactions?.current();
    if (!transaction) return apply();
    this.#changedBy.set(transaction.root, (this.#changedBy.get(transaction.root) ?? new Set()).add(key));
    this.#waitingChanges++;
    transaction.afterCompletion((outcome) => {
      this.#waitingChanges--;
      if (outcome === 'rolled-back') return undefined;
      // If nobody knows which value is right, the cache must hold neither.
      return outcome === 'committed' ? apply() : this.#drop(key);
    }, FIRST);
  }

  #isChanged(key: Key, transaction: CacheTransaction | undefined): boolean {
    const changed = transaction && this.#changedBy.get(transaction.root);
    return changed !== undefined && (changed.has(key) || changed.has(EVERY_KEY));
  }

  #keyOf(key: unknown): Key {
    return keyOfValue(key, `the cache '${this.name}'`);
  }
}
