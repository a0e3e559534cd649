// One contract, for memory and for Redis.
import { setTimeout as sleep } from 'node:timers/promises';
import { Cacheable, CacheEvict, cacheKey, CachePut } from '@vernal/autoconfigure-cache';
import { describe, expect, test, vi } from 'vitest';
import { deferred, settingsFor, start, stores } from './support.js';

interface Book {
  id: number;
  title: string;
}

class Library {
  source = vi.fn((...args: unknown[]): unknown => `loaded ${args.length}`);

  @Cacheable('books')
  async find(...args: unknown[]) {
    return this.source(...args);
  }

  @Cacheable('books')
  async findThroughOther(id: number) {
    return this.find(id);
  }

  @Cacheable('books', {
    key: (book: Book) => book.id,
    condition: (book: Book) => book.id > 0,
    unless: (result: unknown, book: Book) => result === 'draft' || book.title === 'secret',
  })
  async describe(book: Book) {
    return this.source(book);
  }

  @Cacheable(['books', 'archive'])
  async findAnywhere(id: number) {
    return this.source(id);
  }

  @CachePut('books', { key: (id: number) => id, unless: (title: string) => title === '' })
  async rename(_id: number, title: string) {
    return title;
  }

  @CachePut('books', { resultKey: (book: Book) => book.id })
  @CacheEvict('books', { allEntries: true })
  async replaceAll(title: string) {
    return { id: 7, title };
  }

  @Cacheable('books', { key: (id: number) => id })
  @CachePut('books', { key: (id: number) => id, condition: (_id: number, isFresh: boolean) => isFresh })
  async findMaybeFresh(id: number, _isFresh: boolean) {
    return this.source(id);
  }

  @CacheEvict('books')
  @CacheEvict('archive', { condition: (id: number) => id !== 2 })
  async remove(id: number) {
    this.source(id);
  }

  @CacheEvict('books', { beforeInvocation: true })
  async removeFirst(id: number) {
    this.source(id);
  }
}

const failing = () => {
  throw new Error('out of print');
};

describe.each(stores)('on %s', (store) => {
  async function library(properties = {}) {
    const { service, caches } = await start(Library, { ...settingsFor(store), ...properties });
    expect(caches.provider.name).toBe(store);
    return { service, source: service.source, caches, books: caches.getCache('books') };
  }

  test('a second call is answered from the cache, and both are counted', async () => {
    const { service, source, books } = await library();
    expect([await service.find(1), await service.find(1)]).toEqual(['loaded 1', 'loaded 1']);
    expect(source).toHaveBeenCalledOnce();
    await books.evict(1);
    expect(books.statistics).toEqual({ hits: 1, misses: 1, puts: 1, evictions: 1 });
  });

  test('arguments that differ have entries of their own', async () => {
    const { service, source } = await library();
    const long = 'x'.repeat(500);
    const calls = () => [
      ...[1, '1', 1n, true, 'true', null, 'null', '\0null', '', NaN, '\ud800', '\ud801', long, `${long}y`].map((x) => [
        x,
      ]),
      ...[[1], [1, 2], '[1,2]', { a: 1 }, { a: '1' }, { a: { b: 1 } }, { a: undefined }, {}].map((x) => [x]),
      ...[new Date(1), new Date(2), new Set([1]), new Map([[1, 2]]), Buffer.from('a'), Buffer.from('b')].map((x) => [
        x,
      ]),
      ...[new URL('https://example.com/a'), new URL('https://example.com/b'), /a/, /a/i].map((x) => [x]),
      [],
      [1, 2],
      [2, 1],
      ['a,b'],
      ['a', 'b'],
      [undefined, 1],
    ];
    source.mockImplementation(() => source.mock.calls.length);
    for (let round = 0; round < 2; round++) {
      for (const [index, args] of calls().entries()) expect(await service.find(...args)).toBe(index + 1);
    }
  });

  test('the order of keys and a trailing undefined make no difference', async () => {
    const { service, source, books } = await library();
    await service.find({ a: 1, b: new Set([1, 2]) }, 'en');
    await service.find({ b: new Set([2, 1]), a: 1 }, 'en', undefined);
    expect(source).toHaveBeenCalledOnce();
    expect(await books.get(cacheKey({ a: 1, b: new Set([1, 2]) }, 'en'))).toBe('loaded 2');
  });

  test.for([0, '', false, null, undefined, NaN])('%j is cached', async (value) => {
    const { service, source } = await library();
    source.mockReturnValue(value);
    expect([await service.find(1), await service.find(1)]).toEqual([value, value]);
    expect(source).toHaveBeenCalledOnce();
  });

  test('concurrent misses run the method once, and its rejection is not cached', async () => {
    const { service, source, books } = await library();
    const load = deferred();
    source.mockReturnValueOnce(load.promise);
    const calls = Promise.allSettled(Array.from({ length: 20 }, () => service.find(1)));
    await expect.poll(() => books.statistics.misses).toBe(20);
    load.reject(new Error('out of print'));
    expect(new Set((await calls).map(({ status }) => status))).toEqual(new Set(['rejected']));
    expect(source).toHaveBeenCalledOnce();

    expect(new Set(await Promise.all(Array.from({ length: 20 }, () => service.find(1))))).toEqual(
      new Set(['loaded 1']),
    );
    expect(source).toHaveBeenCalledTimes(2);
  });

  test.for(['evict', 'clear', 'put'] as const)(
    'a load that began before %s is not stored or joined',
    async (change) => {
      const { service, source, books } = await library();
      const load = deferred<string>();
      source.mockReturnValueOnce(load.promise).mockReturnValue('new');
      const slow = service.find(1);
      await expect.poll(() => source).toHaveBeenCalled();
      await books[change](1, 'new');
      expect(await service.find(1)).toBe('new');
      load.resolve('old');
      expect(await slow).toBe('old');
      expect(await books.get(1)).toBe('new');
    },
  );

  test('a stale load leaves an evicted key empty, and another key is not disturbed', async () => {
    const { service, source, books } = await library();
    const load = deferred<string>();
    source.mockReturnValue(load.promise);
    const slow = Promise.all([service.find(1), service.find(2)]);
    await expect.poll(() => source).toHaveBeenCalledTimes(2);
    await books.evict(1);
    load.resolve('old');
    await slow;
    expect([await books.get(1), await books.get(2)]).toEqual([undefined, 'old']);
  });

  test('a method that calls another with the same cache and key does not wait for itself', async () => {
    const { service } = await library();
    expect(await service.findThroughOther(1)).toBe('loaded 1');
  });

  test('key, condition and unless decide what is kept', async () => {
    const { service, source, books } = await library();
    await books.put(0, 'never read');
    source.mockImplementation((book) => (book as Book).title);
    const titles = ['unread', 'Emma', 'draft', 'secret'];
    for (const [id, title] of titles.entries()) expect(await service.describe({ id, title })).toBe(title);
    expect(await Promise.all([1, 2, 3].map((id) => books.get(id)))).toEqual(['Emma', undefined, undefined]);
    expect(await service.describe({ id: 1, title: 'Persuasion' })).toBe('Emma');
  });

  test('@CachePut always runs, and stores under the key of its arguments or its result', async () => {
    const { service, books } = await library();
    await service.rename(1, 'Emma');
    await service.rename(1, 'Persuasion');
    await service.rename(1, '');
    expect(await service.find(1)).toBe('Persuasion');
    await service.replaceAll('Sanditon');
    expect([await books.get(1), await books.get(7)]).toEqual([undefined, { id: 7, title: 'Sanditon' }]);
  });

  test('beside @Cacheable, a @CachePut whose condition holds runs the method on a hit too', async () => {
    const { service, source } = await library();
    source.mockImplementation(() => source.mock.calls.length);
    const results = [];
    for (const isFresh of [true, false, true, false]) results.push(await service.findMaybeFresh(1, isFresh));
    expect(results).toEqual([1, 1, 2, 2]);
  });

  test('several caches are asked in order, and each @CacheEvict has its own condition', async () => {
    const { service, source, books, caches } = await library();
    await caches.getCache('archive').put(2, 'archived');
    expect([await service.findAnywhere(1), await service.findAnywhere(2)]).toEqual(['loaded 1', 'archived']);
    expect(source).toHaveBeenCalledOnce();
    await Promise.all([service.remove(1), service.remove(2)]);
    const left = [books, caches.getCache('archive')].flatMap((cache) => [cache.get(1), cache.get(2)]);
    expect(await Promise.all(left)).toEqual([undefined, undefined, undefined, 'archived']);
  });

  test('a method that fails evicts only with beforeInvocation', async () => {
    const { service, source, books } = await library();
    await books.put(1, 'Emma');
    source.mockImplementation(failing);
    await expect(service.remove(1)).rejects.toThrow('out of print');
    expect(await books.get(1)).toBe('Emma');
    await expect(service.removeFirst(1)).rejects.toThrow('out of print');
    expect(await books.get(1)).toBeUndefined();
  });

  test('beyond max-size the entry that was used longest ago goes', async () => {
    const { books, caches } = await library({ 'boot.cache.max-size': 1, 'boot.cache.caches.books.max-size': 2 });
    for (const cache of [books, caches.getCache('other')]) {
      await cache.put('a', 1);
      await cache.put('b', 2);
      await cache.get('a');
      await cache.put('c', 3);
    }
    const contents = (name: string) => Promise.all(['a', 'b', 'c'].map((key) => caches.getCache(name).get(key)));
    expect(await contents('books')).toEqual([1, undefined, 3]);
    expect(await contents('other')).toEqual([undefined, undefined, 3]);
  });

  test('an entry ends time-to-live after its write, however often it is read', async () => {
    const { books, caches } = await library({
      'boot.cache.time-to-live': '150ms',
      'boot.cache.caches.archive.time-to-live': 0,
    });
    await caches.getCache('archive').put(1, 'kept');
    const before = Date.now();
    await books.put(1, 'Emma');
    while (await books.get(1)) await sleep(10);
    expect(Date.now() - before).toBeGreaterThan(140);
    expect(await caches.getCache('archive').get(1)).toBe('kept');
  });

  test('clearing a cache touches no other, whatever their names', async () => {
    const { caches } = await library();
    const names = ['a', 'a*', 'a:entry:', 'a}:', 'a%7D', 'ab'];
    for (const [index, cleared] of names.entries()) {
      for (const name of names) await caches.getCache(name).put(1, name);
      await caches.getCache(cleared).clear();
      const left = await Promise.all(names.map((name) => caches.getCache(name).get(1)));
      expect(left).toEqual((names as unknown[]).with(index, undefined));
    }
  });

  test('get with a loader fills a miss once', async () => {
    const { books, source } = await library();
    expect(await Promise.all([books.get(1, source), books.get(1, source)])).toEqual(['loaded 0', 'loaded 0']);
    expect(source).toHaveBeenCalledOnce();
  });
});
