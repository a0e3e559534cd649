import { createHash } from 'node:crypto';
import { getLogger } from '@vernal/core';
import { Cacheable, cacheKey, CachePut } from '@vernal/autoconfigure-cache';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { inspectRedis, redisUrl } from '../../../../test/support/redis.js';
import { deferred, settingsFor, start } from './support.js';

class Shelf {
  source = vi.fn((_key: unknown): unknown => 'loaded');

  @Cacheable('books')
  async find(key: unknown) {
    return this.source(key);
  }

  @CachePut('books', { key: (key: unknown) => key })
  async save(_key: unknown, value: unknown) {
    return value;
  }
}

async function shelf(settings: object = settingsFor('redis')) {
  const { service, caches } = await start(Shelf, settings);
  const root = `${Reflect.get(settings, 'boot.application.name')}:cache:v1:{books}:`;
  return { service, source: service.source, books: caches.getCache('books'), root };
}

const patiently = { timeout: 20_000 };

describe.skipIf(!redisUrl)('values', () => {
  test('come back from Redis as they went in', async () => {
    const { books } = await shelf();
    const value: Record<string, unknown> = {
      date: new Date('2030-01-02T03:04:05.678Z'),
      map: new Map<unknown, unknown>([[1n, new Set([-0, NaN, undefined])]]),
      big: -(2n ** 80n),
      bytes: [Buffer.from('abc'), Buffer.alloc(0), new Uint8Array([0, 255]), new Uint8Array([1, 2, 3]).subarray(1)],
      text: ['😀', 'half \ud83d', '\0', '["Date","2030"]'],
    };
    value.self = value;
    await books.put(1, value);
    expect(await books.get(1)).toStrictEqual(value);

    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      key: fc.stringMatching(/^[a-z ]*$/),
    });
    const survives = fc.asyncProperty(anything, async (each) => {
      await books.put(1, each);
      expect(await books.get(1)).toEqual(each);
    });
    await fc.assert(survives, { seed: 7 });
  });

  test('hold only their own bytes, never the rest of the memory that those are a view of', async () => {
    const { books, root } = await shelf();
    const memory = Buffer.from('a password, then abc');
    await books.put(1, [memory.subarray(-3), new Uint8Array(memory.buffer, memory.byteOffset + 17, 3)]);
    expect((await inspectRedis().get(`${root}entry:1`)).length).toBeLessThan(120);
  });

  class Author {}
  class Chapters extends Array {}
  class Link extends URL {}

  test.for([
    ['an instance of Author at result.authors[0]', { authors: [new Author()] }],
    ['a function at result.open', { open() {} }],
    ['a symbol', Symbol('a')],
    ['an instance of Error', new Error('a')],
    ['an instance of Chapters', new Chapters()],
    ['an instance of Link', new Link('https://example.com/')],
  ] as const)('with %s are an error, which leaves no old value behind', async ([what, value]) => {
    const { service, source, books } = await shelf();
    source.mockReturnValue(value);
    await expect(service.find(1)).rejects.toThrow(`A value for the cache 'books' holds ${what}`);
    await books.put(1, 'old');
    await expect(service.save(1, value)).rejects.toMatchObject({ code: 'CACHE_VALUE_UNSUPPORTED' });
    expect(await books.get(1)).toBeUndefined();
  });
});

describe.skipIf(!redisUrl)('the stored format', () => {
  test('is the documented one', async () => {
    const { books, root } = await shelf({ ...settingsFor('redis'), 'boot.cache.redis.time-to-live': '1h' });
    const redis = inspectRedis();
    await books.put({ id: 1, tag: 'a' }, { title: 'Emma', added: new Date(0), cover: Buffer.from('abc') });
    const key = `${root}entry:{"id":1,"tag":"a"}`;
    expect(await redis.get(key)).toBe(
      '[{"title":1,"added":2,"cover":3},"Emma",["Date","1970-01-01T00:00:00.000Z"],["Buffer",4],[5],"YWJj"]',
    );
    expect(await redis.zrange(`${root}used`, 0, -1)).toEqual(['{"id":1,"tag":"a"}']);
    for (const each of [key, `${root}used`, `${root}changed`]) expect(await redis.ttl(each)).toBeGreaterThan(3500);
  });

  // Instances of two releases share a server, so a change to one of these texts needs a new format.
  test('has these texts for keys and values', async () => {
    const { books, root } = await shelf();
    const redis = inspectRedis();
    const samples: [unknown, string, string][] = [
      [undefined, 'undefined', '-1'],
      [null, 'null', '[null]'],
      [NaN, 'NaN', '-3'],
      [1.5, '1.5', '[1.5]'],
      [true, 'true', '[true]'],
      [2n, '2n', '[["BigInt","2"]]'],
      ['é\ud83d', '"é\\ud83d"', '["é\\ud83d"]'],
      [[1, 'a'], '[1,"a"]', '[[1,2],1,"a"]'],
      [{ b: 1, a: 2 }, '{"a":2,"b":1}', '[{"b":1,"a":2},1,2]'],
      [new Date(5), 'Date(5)', '[["Date","1970-01-01T00:00:00.005Z"]]'],
      [new Set([2, 1]), 'Set{1,2}', '[["Set",1,2],2,1]'],
      [new Map([['a', 1]]), 'Map{"a":1}', '[["Map",1,2],"a",1]'],
      [/a/i, 'RegExp("/a/i")', '[["RegExp","a","i"]]'],
      [new URL('https://example.com'), 'URL("https://example.com/"){}', '[["URL","https://example.com/"]]'],
      [Buffer.from('abc'), 'Buffer(YWJj)', '[["Buffer",1],[2],"YWJj"]'],
      [new Uint8Array([1, 2]), 'Uint8Array(AQI=)', '[["Uint8Array",1],["ArrayBuffer","AQI="]]'],
      [Uint8Array.of(1, 2).subarray(1), 'Uint8Array(Ag==)', '[["View",1],[2],["Uint8Array",3],["ArrayBuffer","Ag=="]]'],
    ];
    for (const [sample, key, text] of samples) {
      await books.put(sample, sample);
      expect.soft(await redis.get(`${root}entry:${key}`), key).toBe(text);
      expect(await books.get(sample)).toStrictEqual(sample);
    }
    await books.put(cacheKey(1, 'en'), 0);
    await books.put('x'.repeat(199), 0);
    const hash = createHash('sha256')
      .update(`"${'x'.repeat(199)}"`)
      .digest('hex');
    expect(await redis.zrange(`${root}used`, -2, -1)).toEqual(['(1,"en")', `#${hash}`]);
  });

  test('an unreadable entry is a miss, and is replaced', async () => {
    const { service, books, root } = await shelf();
    await books.put(1, 'Emma');
    await inspectRedis().set(`${root}entry:1`, 'not a value');
    expect(await service.find(1)).toBe('loaded');
    await service.find(1);
    expect(await books.get(1)).toBe('loaded');
  });

  test('the claims that failed loads leave behind are bounded', async () => {
    const { service, source, root } = await shelf();
    const redis = inspectRedis();
    await redis.zadd(`${root}claims`, Array.from({ length: 10_000 }, (_, id) => [Date.now() * 1000, id]).flat());
    source.mockRejectedValue(new Error('out of print'));
    await expect(service.find('another')).rejects.toThrow('out of print');
    expect(await redis.zcard(`${root}claims`)).toBe(10_000);
  });

  test('applications keep to their own prefix, and a clear leaves only its time', async () => {
    const settings = settingsFor('redis');
    const own = await shelf(settings);
    const prefix = `${settings['boot.application.name']}-other/`;
    const other = await shelf({ ...settings, 'boot.cache.redis.key-prefix': prefix });
    await other.books.put(1, 'Emma');
    await Promise.all(Array.from({ length: 1500 }, (_, id) => own.books.put(id, id)));
    await own.books.clear();
    expect((await inspectRedis().keys(`${settings['boot.application.name']}*`)).sort()).toEqual([
      `${prefix}cache:v1:{books}:changed`,
      `${prefix}cache:v1:{books}:entry:1`,
      `${prefix}cache:v1:{books}:used`,
      `${own.root}changed`,
    ]);
  });
});

test.skipIf(!redisUrl)("one instance's eviction revokes a load under way in another", async () => {
  const settings = settingsFor('redis');
  const [reader, writer] = [await shelf(settings), await shelf(settings)];
  const load = deferred<string>();
  reader.source.mockReturnValueOnce(load.promise).mockReturnValue('new');
  const slow = reader.service.find(1);
  await expect.poll(() => reader.source).toHaveBeenCalled();
  await writer.books.evict(1);
  expect(await reader.service.find(1)).toBe('new');
  load.resolve('old');
  await slow;
  expect(await writer.service.find(1)).toBe('new');
});

describe.skipIf(!redisUrl)('an outage', () => {
  async function behindProxy() {
    const proxy = await tcpProxy(redisUrl!);
    const log = getLogger('vernal.redis');
    const [warn, info] = [vi.spyOn(log, 'warn'), vi.spyOn(log, 'info')];
    onTestFinished(() => void vi.restoreAllMocks());
    // The client's own deadline is beyond the test's, so only the cache's can end a wait.
    const deadlines = { 'boot.cache.redis.timeout': '1s', 'boot.data.redis.timeout': '1h' };
    return { proxy, warn, info, settings: { ...settingsFor('redis'), ...deadlines, 'boot.data.redis.url': proxy.url } };
  }

  const resumed = (service: Shelf, hits: () => number) =>
    expect.poll(() => service.find('probe').then(hits), patiently).toBeGreaterThan(0);

  test.for([
    ['stop', 'start'],
    ['hang', 'resume'],
  ] as const)('by %s sends calls to the method, is logged once, and ends by itself', async ([begin, end]) => {
    const { proxy, settings, warn, info } = await behindProxy();
    const { service, source, books } = await shelf(settings);
    await service.save(1, 'old');

    await proxy[begin]();
    for (let call = 0; call < 100; call++) expect(await service.find(1)).toBe('loaded');
    await Promise.all([service.find(2), service.find(2)]);
    expect(source).toHaveBeenCalledTimes(101);
    await books.evict(1);

    await proxy[end]();
    await resumed(service, () => books.statistics.hits);
    expect(await service.find(1), 'the eviction that Redis missed').toBe('loaded');
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`${new URL(proxy.url).host} is unavailable`)]]);
    expect(info.mock.calls.filter(([line]) => line.includes('is back'))).toHaveLength(1);
  });

  test('at start-up does not stop the application', async () => {
    const { proxy, settings, warn } = await behindProxy();
    await proxy.stop();
    const { service, books } = await shelf(settings);
    expect(await service.find(1)).toBe('loaded');
    await proxy.start();
    await resumed(service, () => books.statistics.hits);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('ECONNREFUSED')]]);
  });
});
