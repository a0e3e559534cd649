import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project, workspace } from '../../../../test/support/project.js';

const source = `
import { defineAnnotation } from '@vernal/core';
import { Cacheable, CacheEvict, CachePut, RedisClient } from '@vernal/starter-cache';

export const CachedById = defineAnnotation({
  name: 'CachedById',
  targets: ['method'],
  meta: [Cacheable('books', { key: (id: number) => id })],
});

export class Books {
  constructor(readonly redis: RedisClient) {}

  @Cacheable('books', { key: (id: number) => id, condition: (id) => id > 0, unless: (title: string | null) => !title })
  async find(id: number, language = 'en'): Promise<string | null> { return this.redis.get(id + language); }

  @CachePut({ cacheNames: ['books'], resultKey: (id: number, title: string) => id + title })
  @CacheEvict('lists', { allEntries: true })
  save(title: string): number { return title.length; }

  @Cacheable('books', { key: (id: string) => id }) // refused
  wrongArgument(id: number) { return id; }

  @CacheEvict('books', { key: (id: number, extra: string) => id + extra }) // refused
  missingArgument(id: number) { return id; }

  @Cacheable('books', { unless: (result: string) => result === '' }) // refused
  async wrongResult() { return 1; }

  @Cacheable('books', { condition: async () => true }) // refused
  asyncCondition() {}

  @Cacheable('books', { key: () => 1, allEntries: true }) // refused
  wrongOption() {}
}`;

test('the compiler checks key, condition and unless against the method', () => {
  const root = project(
    {
      'src/books.ts': source,
      'tsconfig.json': { extends: path.join(workspace, 'tsconfig.base.json'), compilerOptions: { noEmit: true } },
    },
    { install: { '@vernal/starter-cache': 'packages/starters/cache', '@types/node': 'node_modules/@types/node' } },
  );
  const { stdout } = spawnSync(path.join(workspace, 'node_modules/.bin/tsc'), { cwd: root, encoding: 'utf8' });
  const refused = new Set([...stdout.matchAll(/books\.ts\((\d+),/g)].map(([, line]) => Number(line)));
  const marked = source.split('\n').flatMap((line, index) => (line.endsWith('// refused') ? [index + 1] : []));
  expect([...refused], stdout).toEqual(marked);
  expect(stdout).toContain('key does not suit this method');
});
