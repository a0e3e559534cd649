// The shared Redis server, on which each test keeps to keys of its own.
import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { workspace } from './project.js';
import { serverUrl } from './services.js';

export const redisUrl = serverUrl('redis');

/** A plain ioredis client, for looking at what an application stored. It is closed when the test ends. */
export function inspectRedis(url = redisUrl) {
  const { Redis } = createRequire(path.join(workspace, 'packages/autoconfigure/cache/package.json'))('ioredis');
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  return redis;
}

/** An application name that nothing else has. Keys that start with it are deleted when the test ends. */
export function ownRedisKeys() {
  const name = `vernal-test-${randomUUID()}`;
  const redis = inspectRedis();
  onTestFinished(async () => {
    for await (const keys of redis.scanStream({ match: `${name}*`, count: 1000 })) {
      if (keys.length > 0) await redis.unlink(keys);
    }
  });
  return name;
}
