import { LRUCache } from 'lru-cache';
import {
  type CacheLimits,
  CacheProvider,
  type CacheStore,
  type Claim,
  Entry,
  type Key,
  type Reservation,
} from '../caches/store.js';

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
  readonly #claims = new Holds();
  readonly #reservations = new Holds();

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
    this.#reservations.revoke(key);
    this.#set(key, entry);
  }

  reserve(key: Key): Reservation<Entry> {
    const { stands, release } = this.#reservations.take(key);
    return { put: (entry) => (stands() ? this.put(key, entry) : this.evict(key)), release };
  }

  evict(key: Key): void {
    this.#claims.revoke(key);
    this.#reservations.revoke(key);
    this.#entries.delete(key);
  }

  clear(): void {
    this.#claims.revokeAll();
    this.#reservations.revokeAll();
    this.#entries.clear();
  }

  #claim(key: Key): Claim<Entry> {
    const { ticket, stands, release } = this.#claims.take(key);
    return { ticket, fill: (entry) => (stands() ? this.#set(key, entry) : undefined), release };
  }

  #set(key: Key, entry: Entry): void {
    this.#claims.revoke(key);
    this.#entries.set(key, entry);
  }
}

/** Holds on keys. Those on one key have one ticket, and are revoked together. */
class Holds {
  readonly #tickets = new Map<Key, { holders: number }>();

  take(key: Key): { readonly ticket: unknown; readonly stands: () => boolean; readonly release: () => void } {
    const ticket = this.#tickets.get(key) ?? { holders: 0 };
    ticket.holders++;
    this.#tickets.set(key, ticket);
    const stands = (): boolean => this.#tickets.get(key) === ticket;
    const release = (): void => {
      if (--ticket.holders === 0 && stands()) this.revoke(key);
    };
    return { ticket, stands, release };
  }

  revoke(key: Key): void {
    this.#tickets.delete(key);
  }

  revokeAll(): void {
    this.#tickets.clear();
  }
}
