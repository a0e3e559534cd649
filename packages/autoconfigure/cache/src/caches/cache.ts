import { after, type Eventual, isThenable, onFailure } from './eventual.js';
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
  readonly run: () => unknown;
  readonly unless?: ((result: unknown) => unknown) | undefined;
}

type Transactions = readonly CacheTransaction[];

const EVERY_KEY = Symbol('every key');

/** One named cache. Its keys are compared by their contents, and inside a transaction its changes wait for the commit. */
export class Cache<Value = unknown> {
  readonly name: string;
  readonly limits: CacheLimits;
  readonly #store: CacheStore;
  readonly #transactions: CacheTransactions;
  readonly #loader = new Loader(true);
  /** The keys that each open transaction will change. Until then it must not read their old values. */
  readonly #changedBy = new WeakMap<object, Set<Key | typeof EVERY_KEY>>();
  /** While there are none, a hit need not ask for its transaction. */
  #waitingChanges = 0;
  /** When this process last put, evicted or cleared. */
  #changedAt = -Infinity;
  readonly #counts = { hits: 0, misses: 0, puts: 0, evictions: 0 };

  /** @internal */
  constructor(name: string, limits: CacheLimits, store: CacheStore, transactions: CacheTransactions) {
    this.name = name;
    this.limits = limits;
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
    const entry = this.#isChanged(id, this.#transactions.active()) ? undefined : await this.#store.find(id);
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
    if (!entry || (this.#waitingChanges > 0 && this.#isChanged(key, this.#transactions.active()))) return undefined;
    this.#counts.hits++;
    return entry;
  }

  /** @internal The cached value, or else the result of one shared run of `load`. */
  load(key: Key, loader: Loader, load: Load): unknown {
    const transactions = this.#transactions.active();
    if (this.#isChanged(key, transactions)) {
      this.#counts.misses++;
      return load.run();
    }
    return after(this.#store.findOrClaim(key), (found) => {
      if (found instanceof Entry) {
        this.#counts.hits++;
        return loader.isAsync ? found.promise : found.value;
      }
      this.#counts.misses++;
      // A transaction's snapshot may be from before the last change.
      const changedAt = Math.max(this.#changedAt, found.changedAt ?? -Infinity);
      const mayKeep = transactions.every(({ root }) => root.startedAt > changedAt && !root.readsUncommitted);
      const loads = loader.loadsIn(transactions);
      const running = loads?.find(key, found.ticket);
      if (running) {
        found.release();
        return running;
      }
      const result = this.#fill(key, found, load, transactions, mayKeep);
      if (!isThenable(result)) return loader.isAsync ? Promise.resolve(result) : result;
      loader.isAsync = true;
      return loads ? loads.share(key, found.ticket, result) : result;
    });
  }

  /** @internal */
  write(key: Key, value: unknown): Eventual<void> {
    // The value may be one that was rolled back.
    if (this.#transactions.isUndone()) return this.remove(key);
    let stored: unknown;
    try {
      stored = this.#store.encode(value);
    } catch (error) {
      // The old value is out of date all the same.
      return after(this.remove(key), () => {
        throw error;
      });
    }
    // Once a commit has freed its locks, the next transaction's put can overtake its own. An earlier change of the
    // same transaction would revoke the reservation, so a put that follows one has none.
    const transactions = this.#transactions.active();
    const isReserved = transactions.length === 1 && !this.#isChanged(key, transactions);
    const reservation = isReserved ? this.#store.reserve?.(key) : undefined;
    const put = (): Eventual<void> => {
      this.#counts.puts++;
      this.#changedAt = performance.now();
      return after(reservation, (held) => (held ? held.put(stored) : this.#store.put(key, stored)));
    };
    const changed = this.#change(key, put, () => void after(reservation, (held) => held?.release()));
    return after(reservation, () => changed);
  }

  /** @internal With no key it removes every entry. */
  remove(key: Key | undefined): Eventual<void> {
    return this.#change(key ?? EVERY_KEY, () => this.#drop(key ?? EVERY_KEY));
  }

  /** @internal Whether the caller's changes wait for a commit. */
  get isDeferring(): boolean {
    return this.#transactions.active().length > 0;
  }

  /** @internal Like `remove`, whatever becomes of the caller's transaction. */
  removeAtOnce(key: Key | undefined): Eventual<void> {
    return this.#drop(key ?? EVERY_KEY);
  }

  #drop(key: Key | typeof EVERY_KEY): Eventual<void> {
    this.#counts.evictions++;
    this.#changedAt = performance.now();
    return key === EVERY_KEY ? this.#store.clear() : this.#store.evict(key);
  }

  #fill(key: Key, claim: Claim, load: Load, transactions: Transactions, mayKeep: boolean): unknown {
    const keep = (value: unknown): Eventual<void> => {
      if (!mayKeep || load.unless?.(value)) return claim.release();
      const stored = this.#store.encode(value);
      const settle = (): Eventual<void> => {
        if (!mayKeep || this.#isChanged(key, transactions)) return claim.release();
        this.#counts.puts++;
        return claim.fill(stored);
      };
      if (transactions.length === 0) return settle();
      // A load that outlives its transaction cannot tell whether what it read was committed.
      if (transactions.some(({ isActive }) => !isActive)) return claim.release();
      let open = transactions.length;
      for (const transaction of transactions) {
        transaction.follow((outcome) => {
          mayKeep &&= outcome === 'committed';
          return --open === 0 ? settle() : undefined;
        });
      }
    };
    return onFailure(
      () => {
        const loaded = this.#transactions.watch(load.run, () => (mayKeep = false));
        return after(loaded, (value) => after(keep(value), () => value));
      },
      () => claim.release(),
    );
  }

  #change(key: Key | typeof EVERY_KEY, apply: () => Eventual<void>, abandon?: () => void): Eventual<void> {
    const transactions = this.#transactions.active();
    if (transactions.length === 0) return apply();
    for (const transaction of transactions) {
      this.#changedBy.set(transaction.root, (this.#changedBy.get(transaction.root) ?? new Set()).add(key));
      this.#waitingChanges++;
      transaction.follow((outcome) => {
        this.#waitingChanges--;
        if (outcome !== 'committed') abandon?.();
        if (outcome === 'rolled-back') return undefined;
        // After a lost commit, or one of several, nobody knows which value is right, so the cache must hold neither.
        return outcome === 'committed' && transactions.length === 1 ? apply() : this.#drop(key);
      });
    }
  }

  #isChanged(key: Key, transactions: Transactions): boolean {
    return transactions.some(({ root }) => {
      const changed = this.#changedBy.get(root);
      return changed !== undefined && (changed.has(key) || changed.has(EVERY_KEY));
    });
  }

  #keyOf(key: unknown): Key {
    return keyOfValue(key, `the cache '${this.name}'`);
  }
}
