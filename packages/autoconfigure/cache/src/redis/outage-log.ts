import { getLogger } from '@vernal/core';
import type { RedisClient } from './redis-client.js';

const log = getLogger('vernal.redis');

/** Says once that Redis is away and once that it is back, however many commands and connections fail in between. */
export class OutageLog {
  #isAway = false;

  constructor(private readonly address: string) {}

  begin(error: unknown): void {
    if (this.#isAway) return;
    this.#isAway = true;
    log.warn(
      `Redis at ${this.address} is unavailable (${reasonOf(error)}). Until it is back, cached methods run uncached and other commands fail.`,
    );
  }

  end(): void {
    if (this.#isAway) log.info(`Redis at ${this.address} is back.`);
    this.#isAway = false;
  }
}

const logs = new WeakMap<RedisClient, OutageLog>();

/** The connection and the cache both notice an outage, and share one log of it. */
export function outageLogOf(client: RedisClient): OutageLog {
  const outages = logs.get(client) ?? new OutageLog(addressOf(client));
  logs.set(client, outages);
  return outages;
}

export function addressOf({ options: { path, host, port } }: RedisClient): string {
  return path ?? `${host}:${port}`;
}

// A name with several addresses fails with one error for each, and no message of its own.
function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
