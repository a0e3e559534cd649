import type { ConcreteClass } from '@vernal/core';
import { CacheAutoConfiguration, CacheManager, RedisAutoConfiguration } from '@vernal/autoconfigure-cache';
import { ContextRunner } from '@vernal/test';
import { onTestFinished } from 'vitest';
import { ownRedisKeys, redisUrl } from '../../../../test/support/redis.js';

export const runner = new ContextRunner(import.meta.dirname).withAutoConfiguration(
  RedisAutoConfiguration,
  CacheAutoConfiguration,
);

export const stores = redisUrl ? ['memory', 'redis'] : ['memory'];

/** The settings for a store. On Redis the keys are the test's own, and a busy machine is not taken for an outage. */
export function settingsFor(store: string) {
  if (store !== 'redis') return { 'boot.cache.type': store };
  return {
    'boot.data.redis.url': redisUrl!,
    'boot.application.name': ownRedisKeys(),
    'boot.cache.redis.timeout': '5s',
  };
}

/** A context with one service, closed when the test ends. */
export async function start<T extends object>(type: ConcreteClass<T>, properties: object, base = runner) {
  const context = await base
    .withProperties({ ...properties })
    .withUserConfiguration(type)
    .start();
  onTestFinished(() => context.close());
  return { context, service: context.getBean(type), caches: context.getBean(CacheManager) };
}

/** A promise that the test settles. */
export function deferred<T = void>() {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((...settlers) => void ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}
