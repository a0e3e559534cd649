import { createHash } from 'node:crypto';
import { SessionStore } from '@vernal/autoconfigure-web/spi';
import { ContextRunner } from '@vernal/test';
import { describe, expect, test } from 'vitest';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { inspectRedis, ownRedisKeys, redisUrl } from '../../../../test/support/redis.js';

const runner = new ContextRunner(import.meta.dirname)
  .withInstalledAutoConfigurations()
  .withoutPackages('@vernal/autoconfigure-datasource')
  .withApplicationType('none');

const inRedis = (properties: object) =>
  runner.withProperties({ 'boot.session.store-type': 'redis', 'boot.data.redis.url': redisUrl, ...properties });

const digest = createHash('sha256').update('abc').digest('hex');

test('a store that does not exist is a fault', async () => {
  const { message } = await runner.withProperties({ 'spring.session.store-type': 'jdbc' }).failure();
  expect(message).toMatch(/store-type[^]*memory, redis/);
});

describe.skipIf(!redisUrl)('sessions in Redis', () => {
  test('are stored in the documented format, with their lifetime', async () => {
    const name = ownRedisKeys();
    const [redis, key] = [inspectRedis(), `${name}:session:v1:${digest}`];
    await using context = await inRedis({ 'boot.application.name': name }).start();
    const store = context.getBean(SessionStore);

    await store.set('abc', '{"user":"é"}', 60_000);
    expect([await redis.get(key), await store.get('abc')]).toEqual(['{"user":"é"}', '{"user":"é"}']);
    expect(Math.ceil((await redis.ttl(key)) / 60)).toBe(1);
    await store.touch('abc', 600_000);
    expect(Math.ceil((await redis.ttl(key)) / 60)).toBe(10);
    await store.delete('abc');
    await store.touch('abc', 600_000);
    expect(await store.get('abc')).toBeUndefined();
  });

  test('go under the namespace, if there is one', async () => {
    const namespace = ownRedisKeys();
    await using context = await inRedis({ 'spring.session.redis.namespace': namespace }).start();
    await context.getBean(SessionStore).set('abc', '{}', 60_000);
    expect(await inspectRedis().get(`${namespace}:v1:${digest}`)).toBe('{}');
  });

  test('are a 503 during an outage, never an empty session', async () => {
    const proxy = await tcpProxy(redisUrl!);
    await using context = await inRedis({ 'boot.data.redis.url': proxy.url }).start();
    await proxy.stop();
    await expect(context.getBean(SessionStore).get('abc')).rejects.toMatchObject({ status: 503 });
  });
});
