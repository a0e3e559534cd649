import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { ReadableResource } from '@vernal/core';
import { expect, onTestFinished, test } from 'vitest';
import { environmentOf, expectFault, start } from './support.js';

const files = {
  'resources/sql/a.sql': 'own a',
  'resources/sql/deep/b.sql': 'own b',
  'resources/sql/notes.txt': '',
  'node_modules/starter/package.json': { name: 'starter', boot: {} },
  'node_modules/starter/resources/sql/a.sql': 'starter a',
  'node_modules/starter/resources/sql/c.sql': 'starter c',
  'node_modules/library/package.json': { name: 'library' },
  'node_modules/library/resources/sql/d.sql': 'not on the class path',
  'my files/é.txt': 'on disk',
};

test.for([
  ['classpath:sql/a.sql', ['own a']],
  ['/sql/c.sql', ['starter c']],
  ['classpath*:sql/a.sql', ['own a', 'starter a']],
  ['classpath:sql/?.sql', ['own a', 'starter c']],
  ['classpath*:**/*.sql', ['own a', 'own b', 'starter a', 'starter c']],
  ['classpath:../package.json', []],
  ['file:my files/*', ['on disk']],
] as const)('%s', async ([pattern, texts]) => {
  const { resources } = await start([], { files });
  expect(await Promise.all(resources.getResources(pattern).map((each) => each.text()))).toEqual(texts);
});

test('a file URL, a missing resource and an unknown prefix', async () => {
  const { resources } = await start([], { files });
  expect(await resources.getResource(pathToFileURL(`${resources.cwd}/my files/é.txt`).href).text()).toBe('on disk');
  expect(await resources.getResource('absent.txt').exists()).toBe(false);
  await expectFault(resources.getResource('absent.txt').text(), 'RESOURCE_NOT_FOUND', 'absent.txt');
  await expectFault(() => resources.getResource('vault:a'), 'RESOURCE_PREFIX_UNKNOWN', 'ProtocolResolver');
});

test("a prefix of one's own", async () => {
  class Echo extends ReadableResource {
    async exists() {
      return true;
    }
    async bytes() {
      return Buffer.from(this.location);
    }
  }
  const { resources } = await start([]);
  resources.addProtocolResolver({
    resolve: (location) => (location.startsWith('echo:') ? new Echo(location) : undefined),
  });
  expect(await resources.getResource('echo:hello').text()).toBe('echo:hello');
});

test('http, with credentials that errors do not show, also as an import', async () => {
  const server = createServer((request, response) =>
    response.writeHead(request.url === '/shop.yml' ? 200 : 404).end(`who: ${request.headers.authorization}`),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const base = `http://ines:p%40ss@127.0.0.1:${(server.address() as AddressInfo).port}`;

  const { resources } = await start([]);
  expect(await resources.getResource(`${base}/absent`).exists()).toBe(false);
  expect(
    (await expectFault(resources.getResource(`${base}/absent`).text(), 'RESOURCE_NOT_FOUND', '404')).message,
  ).not.toContain('p%40ss');
  const environment = await environmentOf({}, { args: [`--boot.config.import=${base}/shop.yml`] });
  expect(environment.getProperty('who')).toBe(`Basic ${btoa('ines:p@ss')}`);
});
