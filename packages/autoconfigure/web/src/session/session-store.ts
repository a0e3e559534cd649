import { ExtensionPoint } from '@vernal/core/spi';
import type { LRUCache } from 'lru-cache';

/** Where sessions are kept. `data` is JSON, and `timeToLive` is in milliseconds. */
export abstract class SessionStore extends ExtensionPoint {
  abstract get(id: string): Promise<string | undefined>;
  abstract set(id: string, data: string, timeToLive: number): Promise<void>;
  /** Lets a session live longer, if it is still there. */
  abstract touch(id: string, timeToLive: number): Promise<void>;
  abstract delete(id: string): Promise<void>;
}

// About what the id and the cache's own records take.
const OVERHEAD = 256;

/** Keeps sessions in this process. When they fill `maxBytes`, the one that was used longest ago leaves. */
export class MemorySessionStore extends SessionStore {
  #cache: Promise<LRUCache<string, string>> | undefined;

  constructor(private readonly maxBytes: number) {
    super();
  }

  async get(id: string): Promise<string | undefined> {
    return (await this.#open()).get(id);
  }

  async set(id: string, data: string, timeToLive: number): Promise<void> {
    const size = Buffer.byteLength(data) + OVERHEAD;
    if (size > this.maxBytes) {
      throw new RangeError(`A session of ${size} bytes is larger than server.servlet.session.max-memory.`);
    }
    (await this.#open()).set(id, data, { size, ttl: Math.ceil(timeToLive) });
  }

  async touch(id: string, timeToLive: number): Promise<void> {
    const cache = await this.#open();
    const data = cache.get(id);
    if (data !== undefined)
      cache.set(id, data, { size: Buffer.byteLength(data) + OVERHEAD, ttl: Math.ceil(timeToLive) });
  }

  async delete(id: string): Promise<void> {
    (await this.#open()).delete(id);
  }

  #open(): Promise<LRUCache<string, string>> {
    return (this.#cache ??= import('lru-cache').then(({ LRUCache }) => new LRUCache({ maxSize: this.maxBytes })));
  }
}
