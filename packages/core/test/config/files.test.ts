import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { loadEnvironment } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { captureLog, environmentOf, expectFault, folderWith, project, runToEnd } from '../support.js';

async function valuesIn(name: string, content: string | Uint8Array) {
  const { propertySources } = await environmentOf({ [name]: content });
  const loaded = [...propertySources]
    .filter((source) => source.name.includes(name) || source.name === 'dotenv')
    .reverse();
  return Object.fromEntries(loaded.flatMap((source) => [...source.properties].map(({ key, value }) => [key, value])));
}

describe('properties', () => {
  test.for<[string, object]>([
    ['a=1\nb : 2\n  c 3\nd\ne==5 ', { a: '1', b: '2', c: '3', d: '', e: '=5 ' }],
    ['# no=1\n ! no=2 \\\nyes=# kept', { yes: '# kept' }],
    ['list=a,\\\n    b,\\\r\n\t#c\nslash=x\\\\\nend=y\\', { list: 'a,b,#c', slash: 'x\\', end: 'y' }],
    ['odd\\ key\\:\\==\\t\\u00e9\\q\\ ', { 'odd key:=': '\téq ' }],
    ['tags[]=a, b\\,c', { 'tags[0]': 'a', 'tags[1]': 'b,c' }],
    ['a=1\n#---\nboot.config.activate.on-profile=off\na=2\n!---\nb=3', { a: '1', b: '3' }],
    ['a=1\n# ruled\n#---\nboot.config.activate.on-profile=off', {}],
  ])('%j', async ([text, values]) => expect(await valuesIn('application.properties', text)).toEqual(values));

  test('a duplicate key is warned of with both lines, and the last wins', async () => {
    const log = captureLog();
    expect(await valuesIn('application.properties', 'a=1\n\na=2')).toEqual({ a: '2' });
    expect(log.text()).toMatch(/duplicate key 'a' at .*application\.properties:3:3 replaces .*:1:3/);
  });

  test('whatever is written with escapes is read back', async () => {
    const escape = (text: string) =>
      text.replace(/[^a-z]/g, (unit) =>
        /[ =:#!\\]/.test(unit) ? `\\${unit}` : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
    const text = fc.string({
      unit: fc.constantFrom('a', 'u', ' ', '=', ':', '#', '!', '\\', '\n', '\t', 'é', '🌿', ','),
    });
    const entry = fc.record({
      key: text,
      value: text,
      separator: fc.constantFrom('=', ' : ', '\t', '=\\\n   '),
      ending: fc.constantFrom('\n', '\r\n', '\r'),
    });
    const property = fc.asyncProperty(fc.array(entry, { maxLength: 8 }), async (entries) => {
      const written = entries
        .map(
          ({ key, value, separator, ending }, index) => `k${index}${escape(key)}${separator}${escape(value)}${ending}`,
        )
        .join('');
      expect(await valuesIn('application.properties', written)).toEqual(
        Object.fromEntries(entries.map(({ key, value }, index) => [`k${index}${key}`, value])),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('YAML', () => {
  test.for<[string, object]>([
    [
      'a: {b: 010, on: NO}\na.c: [1.10, {d: ~}, []]',
      { 'a.b': '010', 'a.on': 'NO', 'a.c[0]': '1.10', 'a.c[1].d': '', 'a.c[2]': '' },
    ],
    [
      'x: &x {a: 1, b: 1}\ny: &y {b: 2, c: 2}\nz: {a: 3, <<: [*x, *y]}',
      { 'x.a': '1', 'x.b': '1', 'y.b': '2', 'y.c': '2', 'z.a': '3', 'z.b': '1', 'z.c': '2' },
    ],
    ['a: 1\nb: 1\n---\n---\nb: "null"', { a: '1', b: 'null' }],
    ["m:\n  '[a.b]': 1\n  [c.d]: 2", { 'm[a.b]': '1', 'm[c.d]': '2' }],
    ['a: |\n  one\n  two\nb: >-\n  one\n  two', { a: 'one\ntwo\n', b: 'one two' }],
    ['a:\n  list: [\n    1,\n    2\n  ]\nb: [\n  3\n]', { 'a.list[0]': '1', 'a.list[1]': '2', 'b[0]': '3' }],
  ])('%j', async ([text, values]) => expect(await valuesIn('application.yml', text)).toEqual(values));

  test.for([
    ['a:\n\tb: 1', /application\.yml:2:1[^]*Indent with spaces/],
    ['a: 1\nb: 2\na: 3', /'a' is a duplicate key[^]*application\.yml:3:1/],
    ['a: &a [*a]', /alias \*a/],
    ['a=1', /belongs in a \.properties file/],
    ['a: [1, 2\nb: 3\nc: 4', /not closed[^]*application\.yml:2/],
    ['a: @version@', /Put the value in quotes/],
    ['a: !vault x', /tag !vault/],
  ] as const)('%j is refused', ([text, part]) => expectFault(valuesIn('application.yml', text), 'FILE_SYNTAX', part));

  test('a syntax error does not quote the line', async () => {
    expect((await expectFault(valuesIn('application.yml', 'password: "hunter'), 'FILE_SYNTAX')).message).not.toContain(
      'hunter',
    );
  });
});

test('XML properties', async () => {
  expect(
    await valuesIn(
      'application.xml',
      '<properties><comment/><entry key="a"> x &lt; <![CDATA[&]]></entry></properties>',
    ),
  ).toEqual({ a: ' x < &' });
  expect(await valuesIn('application.xml', '')).toEqual({});
  await expectFault(
    valuesIn('application.xml', '<properties>\n<item/></properties>'),
    'FILE_SYNTAX',
    '<item>',
    'application.xml:2',
  );
});

describe('.env', () => {
  test('export, quotes and comments', async () => {
    const text = `# note\r\nexport A=plain text # note\nB = "two\\nlines # kept"\nC='raw\\n' # note\nD="over\nlines"\nE=\nF=a#b\nG= # note\nH=#fff`;
    expect(await valuesIn('.env', text)).toEqual({
      A: 'plain text',
      B: 'two\nlines # kept',
      C: 'raw\\n',
      D: 'over\nlines',
      E: '',
      F: 'a#b',
      G: '',
      H: '#fff',
    });
  });

  test.for(['A=1\nnonsense', 'A=1\nB="open', 'A=1\nB="a"b'])('%j is refused at its line', (text) =>
    expectFault(valuesIn('.env', text), 'FILE_SYNTAX', '.env:2'),
  );

  test('any quoted value is read back', async () => {
    const value = fc.string({ unit: fc.constantFrom('a', 'n', ' ', '#', '=', '"', "'", '\\', '\n', 'é') });
    const property = fc.asyncProperty(fc.array(value, { maxLength: 6 }), async (values) => {
      const written = values.map((each, index) => `V${index}="${each.replace(/["\\]/g, '\\$&')}" # note`).join('\n');
      expect(Object.values(await valuesIn('.env', written))).toEqual(values);
    });
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

describe('as people save them', () => {
  const samples = {
    'application.properties': 'name=Café €5\nsize=2\n',
    'application.yml': 'name: Café €5\nsize: 2\n',
    'application.xml': '<properties>\n<entry key="name">Café €5</entry><entry key="size">2</entry></properties>\n',
    '.env': 'name=Café €5\nsize=2\n',
  };
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const ways: Record<string, (text: string) => string | Uint8Array> = {
    'a byte-order mark': (text) => `\uFEFF${text}`,
    'UTF-16': (text) => utf16(`\uFEFF${text}`),
    'UTF-16, big-endian': (text) => utf16(`\uFEFF${text}`).swap16(),
    'UTF-16 without a mark': utf16,
    'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'no final newline': (text) => text.trimEnd(),
  };

  test.for(Object.entries(ways))('with %s', async ([, save]) => {
    for (const [name, text] of Object.entries(samples))
      expect(await valuesIn(name, save(text))).toEqual({ name: 'Café €5', size: '2' });
  });

  test.for(['', '# only a comment\n'])('%j is no properties', async (text) => {
    for (const name of ['application.properties', 'application.yml', '.env'])
      expect(await valuesIn(name, text)).toEqual({});
  });

  test('half UTF-8 and half not is refused at the line, and a stated encoding is used', async () => {
    await expectFault(
      valuesIn('application.properties', Buffer.concat([Buffer.from('a=é\n'), Buffer.from('b=é', 'latin1')])),
      'FILE_ENCODING',
      'application.properties:2',
    );
    const environment = await environmentOf(
      { greek: Buffer.from('a=ä', 'latin1') },
      { args: ['--boot.config.import=greek[.properties][encoding=iso-8859-7]'] },
    );
    expect(environment.getProperty('a')).toBe('δ');
  });

  test('a stray byte in a line of UTF-8 is refused, and another code page is warned of or used if XML declares it', async () => {
    const log = captureLog();
    await expectFault(
      valuesIn('application.yml', Buffer.concat([Buffer.from('a: é'), Buffer.of(0xeb)])),
      'FILE_ENCODING',
      'application.yml:1',
    );
    const cyrillic = (before: string, after = '') => Buffer.from(`${before}\xec\xee\xf0\xe5${after}`, 'latin1');
    expect(
      await valuesIn(
        'application.xml',
        cyrillic('<?xml version="1.0" encoding="windows-1251"?><properties><entry key="a">', '</entry></properties>'),
      ),
    ).toEqual({ a: 'море' });
    await valuesIn('application.properties', cyrillic('\na='));
    expect(log.lines).toEqual([expect.stringMatching(/application\.properties:2 .*another code page/)]);
  });

  test.for([
    ['application.yml', 'a:\n\u00a0\u00a0b: 1'],
    ['application.yml', 'a: 1\nb:\u00a02\nc: 3'],
    ['application.properties', 'a=1\nb\u00a0=2'],
  ])('a no-break space around a key of %s is named', ([name, text]) =>
    expectFault(valuesIn(name, text), 'FILE_SYNTAX', 'no-break space', `${name}:2`),
  );

  test('in a folder with accents, commas and brackets in its name', async () => {
    const root = folderWith({ 'package.json': {}, 'config/application.yml': 'a: 1' }, 'crème, brûlée; [1] 100%');
    expect((await loadEnvironment({ root, cwd: root, args: [], env: {} })).getProperty('a')).toBe('1');
  });

  test.for(['application.YML', 'resources/application.properties.txt', 'config/Application.yaml'])(
    '%s is refused, unless the real one is beside it',
    async (name) => {
      await expectFault(environmentOf({ [name]: 'a: 1' }), 'CONFIG_FILE_MISNAMED', name, 'Rename it to application.');
      expect(
        (
          await environmentOf({ [name]: 'a: 1', [path.join(path.dirname(name), 'application.xml')]: '<properties/>' })
        ).getProperty('a'),
      ).toBeUndefined();
    },
  );

  test("a folder in a file's place", () =>
    expectFault(
      environmentOf({ 'application.yml/inside': '' }),
      'FILE_UNREADABLE',
      'application.yml',
      'it is a folder',
    ));

  test('a file without permission', async () => {
    // Root may read anything, so the process gives that up once the code is loaded.
    const root = project({
      'application.properties': 'a=1',
      'main.js': `import { loadEnvironment } from '@vernal/core';
        if (process.getuid() === 0) process.setuid(65534);
        await loadEnvironment().catch(({ message }) => console.log(message));`,
    });
    chmodSync(path.dirname(root), 0o755);
    chmodSync(path.join(root, 'application.properties'), 0);
    expect((await runToEnd(root, { main: 'main.js' })).output).toMatch(
      /^application\.properties cannot be read: permission is denied/,
    );
  });

  test('a Kubernetes config map loads once', async () => {
    const root = folderWith({
      'package.json': {},
      'config/..2030_01_01/application.yml': 'a: 1',
      'config/..2030_01_01/db.user': 'ines\n',
    });
    mkdirSync(path.join(root, 'config/lost+found'));
    symlinkSync('..2030_01_01', path.join(root, 'config/..data'));
    for (const name of ['application.yml', 'db.user']) symlinkSync(`..data/${name}`, path.join(root, 'config', name));
    const environment = await loadEnvironment({
      root,
      cwd: root,
      args: ['--boot.config.import=configtree:config/'],
      env: {},
    });
    expect(environment.explain('a')).toMatchObject({ value: '1', overridden: [] });
    expect([...environment.propertySources].flatMap((source) => [...source.properties].map(({ key }) => key))).toEqual([
      'boot.config.import',
      'application.yml',
      'db.user',
      'a',
    ]);
  });
});
