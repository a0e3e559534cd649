import { AutoConfiguration, Bean, Configuration, getLogger } from '@vernal/core';
import { Cacheable, CacheEvict, CacheManager, CachePut, ConditionalOnRedis } from '@vernal/autoconfigure-cache';
import { CacheProvider, MemoryCacheProvider } from '@vernal/autoconfigure-cache/spi';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { redisUrl } from '../../../../test/support/redis.js';
import { runner, start } from './support.js';

class Prices {
  #calls = 0;

  @Cacheable('prices')
  of(_item: unknown) {
    return ++this.#calls;
  }

  @Cacheable('quotes')
  async quote(_item: unknown) {
    return ++this.#calls;
  }

  @Cacheable('offers')
  undeclared(_item: string) {
    return Promise.resolve(++this.#calls);
  }

  @CachePut('prices', { key: (item: string) => item })
  set(_item: string, price: number) {
    return price;
  }

  @CacheEvict('prices')
  forget(_item: string) {}

  twice(item: string) {
    return [this.of(item), this.of(item)];
  }
}

const storeOf = (chosen: typeof runner) => chosen.run((context) => context.getBean(CacheManager).provider.name);

describe('the store', () => {
  test('is a bounded one in memory by default', async () => {
    const { caches } = await start(Prices, {});
    expect(caches.provider.name).toBe('memory');
    expect(caches.cacheNames).toEqual(['prices', 'quotes', 'offers']);
    expect(caches.getCache('prices').limits).toEqual({ maxSize: 10_000, timeToLive: 0 });
  });

  test.for(['simple', 'CAFFEINE'])("is memory for Spring's %s", async (type) => {
    expect(await storeOf(runner.withProperties({ 'spring.cache.type': type }))).toBe('memory');
  });

  test('is memory when REDIS_URL is empty', async () => {
    expect(await storeOf(runner.withEnv({ REDIS_URL: '' }))).toBe('memory');
  });

  test.skipIf(!redisUrl)('is Redis once Redis has settings, unless the type says otherwise', async () => {
    const configured = runner.withEnv({ REDIS_URL: redisUrl! });
    expect(await storeOf(configured)).toBe('redis');
    expect(await storeOf(configured.withProperties({ 'boot.cache.type': 'memory' }))).toBe('memory');
  });

  test('keeps nothing for none', async () => {
    const { service, caches } = await start(Prices, { 'boot.cache.type': 'none' });
    await caches.getCache('prices').put('tea', 9);
    expect(service.twice('tea')).toEqual([1, 2]);
    expect(await caches.getCache('prices').get('tea')).toBeUndefined();
  });

  test("yields to the application's own provider or manager", async () => {
    const provider = new MemoryCacheProvider();
    const asksForRedis = runner.withProperties({ 'boot.cache.type': 'redis' });
    const { caches } = await start(Prices, {}, asksForRedis.withBean(CacheProvider, provider));
    expect(caches.provider).toBe(provider);

    const manager = new CacheManager(provider);
    const { service } = await start(Prices, {}, asksForRedis.withBean(CacheManager, manager));
    service.of('tea');
    expect(await manager.getCache('prices').get('tea')).toBe(1);
  });
});

describe('in memory', () => {
  test('synchronous methods stay synchronous, and this.method() is cached too', async () => {
    const { service } = await start(Prices, {});
    expect(service.twice('tea')).toEqual([1, 1]);
    expect(service.set('tea', 9)).toBe(9);
    expect(service.of('tea')).toBe(9);
    expect(service.forget('tea')).toBeUndefined();
    expect(service.of('tea')).toBe(2);
  });

  test('a method that returns a promise without saying so gives one on a hit too', async () => {
    const { service } = await start(Prices, {});
    expect(await Promise.all([service.undeclared('tea'), service.undeclared('tea')])).toEqual([1, 1]);
    expect(await service.undeclared('tea').then(String)).toBe('1');
  });

  test('an instance is a key by its fields, or by toJSON if they are private', async () => {
    class Point {
      constructor(readonly x: number) {}
    }
    class Money {
      readonly #cents: number;
      constructor(cents: number) {
        this.#cents = cents;
      }
      toJSON() {
        return this.#cents;
      }
    }
    const { service } = await start(Prices, {});
    const keys = [new Point(1), new Point(2), { x: 1 }, new Money(1), new Money(2), new Point(1), new Money(2)];
    expect(keys.map((key) => service.of(key))).toEqual([1, 2, 3, 4, 5, 1, 5]);
  });

  class Account {
    readonly kind = 'account';
    #id = 1;
    id = () => this.#id;
  }
  const circular: Record<string, unknown> = {};
  circular.self = [circular];

  test.for([
    ['a function', { onDone() {} }],
    ['a symbol', [Symbol('a')]],
    ['an object with a symbol as a key', { [Symbol('a')]: 1 }],
    ['an object that contains itself', circular],
    ['an instance of WeakMap', new WeakMap()],
    ['an instance of Error', new Error('a')],
    ['an instance of Account', Object.assign(new Account(), { id: 1 })],
  ] as const)('a key with %s is refused', async ([what, key]) => {
    const { service } = await start(Prices, {});
    expect(() => service.of(key)).toThrow(`A key for Prices.of holds ${what}`);
    await expect(service.quote(key)).rejects.toMatchObject({ code: 'CACHE_KEY_UNSUPPORTED' });
  });
});

describe('settings', () => {
  test('that only Spring has get the summary line, and no warning', async () => {
    const [info, warn] = (['info', 'warn'] as const).map((level) => vi.spyOn(getLogger('vernal.config'), level));
    onTestFinished(() => [info, warn].forEach((spy) => spy.mockRestore()));
    const properties = { 'spring.cache.caffeine.spec': 'maximumSize=5', 'spring.cache.redis.cache-null-values': false };
    await start(Prices, properties);
    expect(warn).not.toHaveBeenCalled();
    for (const key of Object.keys(properties)) expect(info.mock.calls.join()).toContain(key.replace('spring', ''));
  });

  test('of one cache can come from a variable', async () => {
    const withVariable = runner.withEnv({ BOOT_CACHE_CACHES_USERPROFILES_TIMETOLIVE: '1h30m' });
    const { caches } = await start(Prices, { 'boot.cache.redis.time-to-live': '1s' }, withVariable);
    expect(caches.getCache('user-profiles').limits.timeToLive).toBe(5_400_000);
    expect(caches.getCache('prices').limits.timeToLive).toBe(0);
  });

  test('for a misspelt cache are warned of', async () => {
    const warn = vi.spyOn(getLogger('vernal.cache'), 'warn');
    onTestFinished(() => warn.mockRestore());
    await start(Prices, { 'boot.cache.caches.pirces.max-size': 5, 'boot.cache.caches.rates.max-size': 5 });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/'pirces'.*Did you mean 'prices'/)]]);
  });

  test('cache-names fixes the caches that there are', async () => {
    const { caches } = await start(Prices, { 'boot.cache.cache-names': 'prices,quotes,offers,spare' });
    expect(caches.cacheNames).toContain('spare');
    expect(() => caches.getCache('spore')).toThrow("Did you mean 'spare'?");
  });

  test.for([
    ['boot.cache.type', 'hazelcast'],
    ['boot.cache.max-size', '0'],
    ['boot.cache.caches.prices.time-to-live', '-1s'],
    ['boot.cache.redis.timeout', '0'],
    ['boot.data.redis.url', 'cache.example.com:6379'],
    ['boot.data.redis.url', 'http://:Hunter2Secret@cache.example.com'],
    ['boot.data.redis.url', 'redis://:Hunter2Secret/x@cache.example.com'],
    ['boot.data.redis.url', 'redis://cache.example.com/first'],
  ])('%s=%s is a fault that names the key', async ([key, value]) => {
    const { message } = await runner.withProperties({ [key]: value }).failure();
    expect(message).toContain(key);
    expect(message).not.toContain('Hunter2Secret');
  });
});

describe('start-up', () => {
  test('reports each synchronous method when the store is Redis, with nothing connected', async () => {
    const { faults } = await runner
      .withProperties({ 'boot.cache.type': 'redis' })
      .withUserConfiguration(Prices)
      .failure();
    expect(faults.map(({ code, description }) => `${code} ${description.split(' ')[0]}`)).toEqual(
      ['of', 'undeclared', 'set', 'forget'].map((name) => `CACHE_METHOD_SYNCHRONOUS Prices.${name}`),
    );
    expect(faults[0].place).toContain('auto-configuration.test.ts');
  });

  test('finds a synchronous method of a bean whose class only its factory knows', async () => {
    @Configuration()
    class Untyped {
      @Bean()
      prices(): object {
        return new Prices();
      }
    }
    const remote = Object.assign(new MemoryCacheProvider(), { isSynchronous: false });
    const { code } = await runner.withBean(CacheProvider, remote).withUserConfiguration(Untyped).failure();
    expect(code).toBe('CACHE_METHOD_SYNCHRONOUS');
  });

  test('reports every annotation that cannot work', async () => {
    class Faulty {
      @Cacheable([])
      unnamed() {}
      @Cacheable('prices', { key: '#id' as never })
      spel() {}
      @CacheEvict('prices', { allEntries: true, key: () => 1 })
      both() {}
      @Cacheable('prcies')
      slip() {}
      @Cacheable('prices')
      static shared() {}
    }
    const { faults } = await runner
      .withProperties({ 'boot.cache.cache-names': 'prices' })
      .withUserConfiguration(Faulty)
      .failure();
    expect(faults.map(({ description }) => description)).toEqual([
      'A caching annotation on Faulty.unnamed names no cache.',
      'A caching annotation on Faulty.spel has a key that is not a function.',
      'A caching annotation on Faulty.both has both key and allEntries.',
      "The cache 'prcies' is not among those of boot.cache.cache-names: prices.",
      'A caching annotation on Faulty.shared has no effect, since the method is static.',
    ]);
  });
});

test('@ConditionalOnRedis holds only where Redis is asked for', async () => {
  @AutoConfiguration({ after: 'RedisAutoConfiguration' })
  @ConditionalOnRedis()
  class NeedsRedis {}
  const holds = (properties: object) =>
    runner
      .withAutoConfiguration(NeedsRedis)
      .withProperties({ 'boot.cache.type': 'none', ...properties })
      .run((context) => context.containsBean(NeedsRedis));
  expect(await holds({})).toBe(false);
  expect(await holds({ 'spring.data.redis.ssl.enabled': true })).toBe(true);
  expect(await holds({ 'boot.session.store-type': 'redis' })).toBe(true);
});
