// What people bring along from other formats and tools.
import path from 'node:path';
import { maskSecrets } from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, environmentOf, expectFault, folderWith, link } from '../support.js';

describe('YAML', () => {
  test.for([
    ['a: b\u0007', 'Remove the invisible character'],
    ['a: "C:\\Users"', 'single quotes'],
    ['a: [${x:1}, b]', 'put a placeholder in quotes'],
    ['server:\n  port:\u00a08080', 'no-break space'],
  ])('%j is refused with its cure', ([text, cure]) =>
    expectFault(environmentOf({ 'application.yml': text }), 'FILE_SYNTAX', cure),
  );

  test.for([
    'password: # none',
    'password: #none locally',
    'password:\n  hunter2secret==',
    'a: &p redis:6379\nb: *p',
    'url:\n  r2dbc:postgresql://db/x',
    'base:\n  dc=example,dc=com',
    'label: "prix:\u00a010"',
  ])('%j is read without a word', async (text) => {
    const log = captureLog();
    await environmentOf({ 'application.yml': text });
    expect(log.lines).toEqual([]);
  });

  test('one key that is written both dotted and nested is warned of', async () => {
    const log = captureLog();
    await environmentOf({ 'application.yml': 'a.b: 1\na:\n  b: 2' });
    expect(log.text()).toMatch("The duplicate key 'a.b'");
  });
});

test('.env has the defaults and the single quotes of a shell', async () => {
  const environment = await environmentOf({ '.env': 'A=${NONE:-8080}\nB=\'x${y}z${\'\nC="${A}"' });
  expect(['a', 'b', 'c'].map((key) => environment.getProperty(key))).toEqual(['8080', 'x${y}z${', '8080']);
});

test('JSON in single quotes in .env keeps its own placeholders', async () => {
  const environment = await environmentOf({ '.env': `BOOT_APPLICATION_JSON='{"dir":"\${none:/tmp}/x"}'` });
  expect(environment.getProperty('dir')).toBe('/tmp/x');
});

test("elsewhere a shell's default is warned of, and a negative one is not", async () => {
  const environment = await environmentOf({});
  const log = captureLog();
  expect(environment.resolvePlaceholders('${LIMIT:-1} ${SOME_HOST:-localhost}')).toBe('-1 -localhost');
  expect(log.lines).toEqual([expect.stringContaining('write ${SOME_HOST:DEFAULT}')]);
});

test('a random number with a default stays in its range', async () => {
  expect((await environmentOf({})).resolvePlaceholders('${random.int(10):5}')).toMatch(/^\d$/);
});

test.for(['application.yml', '.env'])('a broken link named %s is refused', async (name) => {
  const root = folderWith({ 'package.json': {} });
  link(path.join(root, 'gone'), path.join(root, name));
  await expectFault(
    environmentOf({}, { root, cwd: root }),
    'FILE_UNREADABLE',
    name,
    'a link to a file that does not exist',
  );
});

describe('XML', () => {
  const xml = (entry: string) => environmentOf({ 'application.xml': `<properties>${entry}</properties>` });

  test('a value in an attribute is refused', () =>
    expectFault(xml('<entry key="a" value="7"/>'), 'FILE_SYNTAX', 'in an attribute'));

  test('a bare & is explained without quoting what follows it', async () => {
    const { message } = await expectFault(xml('<entry key="password">ab&Hush77x;</entry>'), 'FILE_SYNTAX', '&amp;');
    expect(message).not.toMatch('Hush');
  });
});

test.for([
  [{ 'application.yml': 'shop:\n  port:9000' }, [], 'put a colon and a space'],
  [{ 'application.yml': 'db:\n  password: #abc123' }, [], 'is empty, since # starts a comment'],
  [{ 'application.yml': 'boot.config.name: shop' }, [], "'boot.config.name' has no effect in a file"],
  [{}, ['--spring.profiles.active', 'dev'], 'write --spring.profiles.active=VALUE'],
])('%j with %j is warned of', async ([files, args, cure]) => {
  const log = captureLog();
  await environmentOf(files, { args });
  expect(log.lines).toEqual([expect.stringContaining(cure)]);
});

test('a bare option is true, and a repeated one is explained', async () => {
  const environment = await environmentOf({}, { args: ['--a.on', '--c.on=', '--b.on=off', '--b.on=off'] });
  const schema = z.object({ on: z.boolean().default(false) });
  expect([environment.bind('a', schema), environment.bind('c', schema)]).toEqual([{ on: true }, { on: false }]);
  await expectFault(() => environment.bind('b', schema), 'PROPERTY_INVALID', 'given twice');
});

test('an unknown encoding is not blamed on the file', () =>
  expectFault(
    environmentOf({ 'a.properties': 'a=1' }, { args: ['--boot.config.import=file:a.properties[encoding=utf-9]'] }),
    'FILE_ENCODING',
    "'utf-9', which is no known encoding",
  ));

test.for(['pg//bob:Hush77x@db/x', 'pg:/bob:Hush77x@db/x', 'host=db password=Hush77x', 'https://db/x?a=1&sig=Hush77x'])(
  'the credentials of %s are masked',
  (text) => expect(maskSecrets(text)).toBe(text.replace('Hush77x', '******')),
);
