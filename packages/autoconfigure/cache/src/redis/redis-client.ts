/* oxlint-disable typescript/no-unsafe-declaration-merging -- the class is never instantiated */
import type { Redis } from 'ioredis';

// ioredis takes longer to load than the rest of the starter, so its class cannot be the bean's type.
export interface RedisClient extends Redis {}

/** The type to inject the Redis client by. The bean is an ioredis `Redis`, and connects only if something needs it. */
export abstract class RedisClient {}
