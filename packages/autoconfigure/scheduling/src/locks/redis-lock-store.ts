import type { RedisClient } from '@vernal/autoconfigure-cache';
import { LOCK_FORMAT, type LockClaim, TaskLockStore, unknownLockFormat } from './task-lock-store.js';

const READ_LOCK = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local format, holder, expires, fired = unpack(redis.call('HMGET', KEYS[1], 'format', 'holder', 'expires', 'fired'))`;

// The client sends a command again if its connection broke before the answer, so a holder may meet its own claim.
const ACQUIRE = `${READ_LOCK}
  if format and format ~= '${LOCK_FORMAT}' then return format end
  if format and holder ~= ARGV[1] and (tonumber(expires) > now or tonumber(fired) >= tonumber(ARGV[4])) then return 0 end
  redis.call('HSET', KEYS[1], 'format', '${LOCK_FORMAT}', 'holder', ARGV[1], 'expires', now + ARGV[2], 'fired', ARGV[3])
  return 1`;

const RENEW = `${READ_LOCK}
  if holder ~= ARGV[1] then return 0 end
  redis.call('HSET', KEYS[1], 'expires', now + ARGV[2])
  return 1`;

const RELEASE = `
  if redis.call('HGET', KEYS[1], 'holder') == ARGV[1] then
    redis.call('HSET', KEYS[1], 'holder', '', 'expires', 0, 'fired', ARGV[2])
  end`;

/** Keeps each lock in a hash. The key does not expire, since it also remembers the last run. */
export class RedisLockStore extends TaskLockStore {
  constructor(
    private readonly redis: Pick<RedisClient, 'eval'>,
    private readonly keyPrefix: string,
  ) {
    super();
  }

  async acquire({ name, holder, lease, firing, since }: LockClaim): Promise<boolean> {
    const answer = await this.#call(ACQUIRE, name, holder, lease, firing, since);
    if (typeof answer === 'string') throw unknownLockFormat(name, answer);
    return answer === 1;
  }

  async renew({ name, holder, lease }: LockClaim): Promise<boolean> {
    return (await this.#call(RENEW, name, holder, lease)) === 1;
  }

  async release({ name, holder }: LockClaim, lastRun: number): Promise<void> {
    await this.#call(RELEASE, name, holder, lastRun);
  }

  #call(script: string, name: string, ...args: readonly (string | number)[]): Promise<unknown> {
    return this.redis.eval(script, 1, this.keyPrefix + name, ...args);
  }
}
