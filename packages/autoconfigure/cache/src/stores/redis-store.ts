import { createHash } from 'node:crypto';
import { getLogger } from '@vernal/core';
import { textOfKey } from '../caches/keys.js';
import {
  type CacheLimits,
  CacheProvider,
  type CacheStore,
  type Claim,
  Entry,
  type Key,
  type Reservation,
} from '../caches/store.js';
import type { RedisClient } from '../redis/redis-client.js';
import { RedisGate } from './redis-gate.js';
import { CLEAR_SOME, EVICT, FILL, FIND, FIND_OR_CLAIM, PUT, RESERVE } from './redis-scripts.js';
import { decodeValue, encodeValue } from './redis-values.js';

const log = getLogger('vernal.cache');

/** Of the keys and the values alike. Change it with either, so that two releases never read each other's entries. */
const FORMAT = 'v1';
const LONGEST_KEY = 200;

export interface RedisCacheOptions {
  readonly keyPrefix: string;
  /** How long a call waits for Redis, in milliseconds. */
  readonly timeout: number;
}

/** Keeps copies of the values in Redis, for every instance of the application. */
export class RedisCacheProvider extends CacheProvider {
  readonly name = 'redis';
  readonly isSynchronous = false;
  readonly #root: string;
  readonly #gate: RedisGate;

  constructor(client: RedisClient, { keyPrefix, timeout }: RedisCacheOptions) {
    super();
    this.#root = `${keyPrefix}cache:${FORMAT}:`;
    this.#gate = new RedisGate(client, timeout, `${this.#root}probe`);
  }

  createStore(cacheName: string, limits: CacheLimits): CacheStore {
    return new RedisStore(cacheName, `${this.#root}{${encodeURIComponent(cacheName)}}:`, limits, this.#gate);
  }

  close(): void {
    this.#gate.close();
  }
}

type Reply = readonly [value: string | null, ticket?: string, quietMicroseconds?: number];

class RedisStore implements CacheStore<string> {
  readonly #name: string;
  readonly #keys: readonly string[];
  readonly #limits: readonly number[];
  readonly #gate: RedisGate;
  /** The ticket of claims made while Redis is away. Every change replaces it, as it would revoke a real one. */
  #offlineTicket = {};

  constructor(name: string, root: string, { timeToLive, maxSize }: CacheLimits, gate: RedisGate) {
    this.#name = name;
    this.#keys = [`${root}used`, `${root}claims`, `${root}changed`, `${root}entry:`];
    this.#limits = [timeToLive, maxSize];
    this.#gate = gate;
  }

  async find(key: Key): Promise<Entry | undefined> {
    const [text] = await this.#ask(FIND, key);
    return text === null ? undefined : this.#read(key, text);
  }

  async findOrClaim(key: Key): Promise<Entry | Claim<string>> {
    const [text, ticket, quietMicroseconds = Infinity] = await this.#ask(FIND_OR_CLAIM, key);
    const entry = text === null ? undefined : await this.#read(key, text);
    return (
      entry ?? {
        ticket: ticket ?? this.#offlineTicket,
        // Counted back from the reply, so that the clocks need not agree, and a delay errs on the safe side.
        changedAt: performance.now() - quietMicroseconds / 1000,
        fill: async (stored) => {
          if (ticket !== undefined) await this.#ask(FILL, key, stored, ...this.#limits, ticket);
        },
        // Other instances may hold the same ticket, so it stays until it is filled, revoked or dropped.
        release: () => {},
      }
    );
  }

  encode(value: unknown): string {
    return encodeValue(value, this.#name);
  }

  put(key: Key, stored: string): Promise<void> {
    return this.#change(() => this.#run(PUT, key, stored, ...this.#limits));
  }

  async reserve(key: Key): Promise<Reservation<string>> {
    const [, ticket = 'none'] = await this.#ask(RESERVE, key);
    return {
      put: (stored) => this.#change(() => this.#run(PUT, key, stored, ...this.#limits, ticket)),
      release: () => {},
    };
  }

  evict(key: Key): Promise<void> {
    return this.#change(() => this.#run(EVICT, key));
  }

  clear(): Promise<void> {
    return this.#change(this.#empty);
  }

  readonly #empty = async (): Promise<void> => {
    while ((await this.#gate.run(CLEAR_SOME, this.#keys)) !== 0);
  };

  /** A change that Redis misses leaves a stale entry there, so the cache is emptied when Redis is back. */
  async #change(work: () => Promise<unknown>): Promise<void> {
    this.#offlineTicket = {};
    await this.#gate.attempt(work, this.#empty);
  }

  async #ask(script: string, key: Key, ...args: (string | number)[]): Promise<Reply> {
    return ((await this.#gate.attempt(() => this.#run(script, key, ...args))) as Reply | null | undefined) ?? [null];
  }

  #run(script: string, key: Key, ...args: (string | number)[]): Promise<unknown> {
    const text = textOfKey(key);
    const id = text.length > LONGEST_KEY ? `#${createHash('sha256').update(text).digest('hex')}` : text;
    return this.#gate.run(script, this.#keys, id, ...args);
  }

  async #read(key: Key, text: string): Promise<Entry | undefined> {
    try {
      return new Entry(decodeValue(text));
    } catch {
      log.warn(`An entry of the cache '${this.#name}' is not in the format ${FORMAT}, and was evicted.`);
      await this.evict(key);
      return undefined;
    }
  }
}
