import { ExtensionPoint } from '@vernal/core/spi';
import type { Eventual } from './eventual.js';

/** Two keys are the same if a `Map` takes them for the same. */
export type Key = string | number | bigint | boolean;

/** A cached value, boxed so that `undefined` can be one. */
export class Entry {
  #promise: Promise<unknown> | undefined;

  constructor(readonly value: unknown) {}

  /** One promise serves every hit. */
  get promise(): Promise<unknown> {
    return (this.#promise ??= Promise.resolve(this.value));
  }
}

/** The right to fill a missing entry. A put, an eviction or a clear that comes first revokes it. */
export interface Claim<Stored = unknown> {
  /** Equal for the claims on a key between which nothing was revoked: these may share one load. */
  readonly ticket: unknown;
  /**
   * For a store that processes share: by `performance.now()`, a moment after which none has put, evicted or cleared.
   * A transaction that began before it may read from an older snapshot, so it does not fill the claim.
   */
  readonly changedAt?: number;
  /** Stores the value, unless the claim is revoked. */
  fill(stored: Stored): Eventual<void>;
  /** Called in place of `fill`. */
  release(): void;
}

/** A put that is to follow a commit. A put, an eviction or a clear that comes first revokes it, and a load does not. */
export interface Reservation<Stored = unknown> {
  /** Stores the value. If the reservation is revoked, either change may be the newer one, so this evicts the key. */
  put(stored: Stored): Eventual<void>;
  /** Called in place of `put`. */
  release(): void;
}

/** Where one cache keeps its entries. A store that cannot be reached answers with misses; it does not throw. */
export interface CacheStore<Stored = unknown> {
  /** The entry, for a store that can tell without waiting. This is the whole path of a hit. */
  findAtOnce?(key: Key): Entry | undefined;
  find(key: Key): Eventual<Entry | undefined>;
  findOrClaim(key: Key): Eventual<Entry | Claim<Stored>>;
  /** The form in which a value is kept. It throws for a value that would not come back as it went in. */
  encode(value: unknown): Stored;
  put(key: Key, stored: Stored): Eventual<void>;
  /** Without this, the puts of two transactions may arrive in the wrong order, and leave the older value. */
  reserve?(key: Key): Eventual<Reservation<Stored>>;
  evict(key: Key): Eventual<void>;
  clear(): Eventual<void>;
}

export interface CacheLimits {
  /** The most entries. Beyond that, the one that was used longest ago goes. */
  readonly maxSize: number;
  /** Whole milliseconds from an entry's write to its end; 0 for no end. */
  readonly timeToLive: number;
}

/** Makes the stores of one kind. A bean of this type replaces the built-in ones. */
export abstract class CacheProvider extends ExtensionPoint {
  /** `memory`, `redis`, `none`, or your own. */
  abstract readonly name: string;
  /** Whether its stores never return a promise, which synchronous methods need. */
  abstract readonly isSynchronous: boolean;
  /** If not, annotated methods are left as they are. */
  readonly isEnabled: boolean = true;

  abstract createStore(cacheName: string, limits: CacheLimits): CacheStore;
}
