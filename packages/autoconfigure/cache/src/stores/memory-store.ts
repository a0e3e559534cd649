import { LRUCache } from 'lru-cache';
import { type CacheLimits, CacheProvider, type CacheStore, type Claim, Entry, type Key } from '../caches/store.js';

/** Keeps values in this process, as they are: nothing is copied. */
export class MemoryCacheProvider extends CacheProvider {
  readonly name = 'memory';
  readonly isSynchronous = true;

  createStore(_cacheName: string, limits: CacheLimits): CacheStore {
    return new MemoryStore(limits);
  }
}

class MemoryStore implements CacheStore<Entry> {
  readonly #entries: LRUCache<Key, Entry>;
  /** For each key that is being loaded, its open claims. */
  readonly #claims = new Map<Key, Set<Claim<Entry>>>();

  constructor({ maxSize, timeToLive }: CacheLimits) {
    this.#entries = new LRUCache({ max: maxSize, ttl: timeToLive });
  }

  findAtOnce(key: Key): Entry | undefined {
    return this.#entries.get(key);
  }

  find(key: Key): Entry | undefined {
    return this.#entries.get(key);
  }

  findOrClaim(key: Key): Entry | Claim<Entry> {
    return this.#entries.get(key) ?? this.#claim(key);
  }

  encode(value: unknown): Entry {
    return new Entry(value);
  }

  put(key: Key, entry: Entry): void {
    this.#claims.delete(key);
    this.#entries.set(key, entry);
  }

  evict(key: Key): void {
    this.#claims.delete(key);
    this.#entries.delete(key);
  }

  clear(): void {
    this.#claims.clear();
    this.#entries.clear();
  }

  #claim(key: Key): Claim<Entry> {
    const open = this.#claims.get(key) ?? new Set();
    const stands = (): boolean => this.#claims.get(key) === open;
    const claim: Claim<Entry> = {
      ticket: open,
      fill: (entry) => {
        if (stands()) this.put(key, entry);
      },
      release: () => {
        open.delete(claim);
        if (open.size === 0 && stands()) this.#claims.delete(key);
      },
    };
    this.#claims.set(key, open.add(claim));
    return claim;
  }
}
