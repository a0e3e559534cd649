import { readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { FactoriesLoader } from '@vernal/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  captureLog,
  expectFault,
  failureOf,
  type Files,
  folderWith,
  link,
  project,
  runToEnd,
  start,
  writeFiles,
} from './support.js';

/** A package at `folder` whose one entry, of the key Greeter, says the package's name. */
function starter(folder: string, name: string, json: object = {}): Files {
  return {
    [`${folder}/package.json`]: {
      name,
      version: '1.0.0',
      type: 'module',
      boot: { factories: { Greeter: ['./greeter.js#Greeter'] } },
      ...json,
    },
    [`${folder}/greeter.js`]: `export class Greeter { from = '${name}'; constructor(...args) { this.args = args; } }`,
  };
}

const library = (folder: string, name: string, json: object = {}): Files => ({
  [`${folder}/package.json`]: { name, version: '1.0.0', ...json },
});
const found = (root: string) =>
  FactoriesLoader.forApplication(root)
    .entries('Greeter')
    .map((entry) => entry.package.name);

describe('finding starters', () => {
  test('hoisted, nested, scoped, aliased, in a cycle, and behind any exports map', () => {
    const root = folderWith({
      ...library('.', 'app', { dependencies: { middle: '1' } }),
      ...starter('node_modules/hoisted', 'hoisted', { exports: { '.': { import: './greeter.js' } } }),
      ...starter('node_modules/@acme/scoped', '@acme/scoped'),
      ...starter('node_modules/nickname', 'aliased'),
      ...library('node_modules/middle', 'middle', {
        dependencies: { nested: '1', absent: '1' },
        optionalDependencies: { optional: '1' },
        devDependencies: { tool: '1' },
      }),
      ...starter('node_modules/middle/node_modules/nested', 'nested', { dependencies: { middle: '1', deeper: '1' } }),
      ...starter('node_modules/middle/node_modules/nested/node_modules/deeper', 'deeper'),
      ...starter('node_modules/middle/node_modules/optional', 'optional'),
      ...starter('node_modules/middle/node_modules/tool', 'tool'),
    });
    expect(found(root)).toEqual(['@acme/scoped', 'aliased', 'deeper', 'hoisted', 'nested', 'optional']);
    const { installation } = FactoriesLoader.forApplication(root);
    expect(installation.packagesNamed('nickname')).toEqual(installation.packagesNamed('aliased'));
  });

  test("in pnpm's store, following required peers only", () => {
    const store = 'node_modules/.pnpm';
    const root = folderWith({
      ...library('.', 'app', { dependencies: { top: '1' } }),
      ...library(`${store}/top@1/node_modules/top`, 'top', {
        dependencies: { inner: '1' },
        peerDependencies: { peer: '1', maybe: '1' },
        peerDependenciesMeta: { maybe: { optional: true } },
      }),
      ...Object.assign(
        {},
        ...['inner', 'peer', 'maybe'].map((name) => starter(`${store}/${name}@1/node_modules/${name}`, name)),
      ),
    });
    link(path.join(root, store, 'top@1/node_modules/top'), path.join(root, 'node_modules/top'));
    for (const name of ['inner', 'peer', 'maybe'])
      link(
        path.join(root, store, `${name}@1/node_modules/${name}`),
        path.join(root, store, 'top@1/node_modules', name),
      );
    expect(found(root)).toEqual(['inner', 'peer']);
  });

  test("in a workspace, only what the application's package.json leads to", () => {
    const workspace = folderWith({
      ...library('apps/shop', 'shop', { devDependencies: { linked: '*' } }),
      ...starter('packages/linked', 'linked', { dependencies: { shared: '1' } }),
      ...starter('node_modules/shared', 'shared'),
      ...starter('node_modules/for-another-app', 'for-another-app'),
    });
    link(path.join(workspace, 'packages/linked'), path.join(workspace, 'node_modules/linked'));
    expect(found(path.join(workspace, 'apps/shop'))).toEqual(['linked', 'shared']);
  });

  test('a broken package.json that has nothing to do with Vernal does no harm, and a byte-order mark is fine', () => {
    const files = starter('node_modules/marked', 'marked');
    const root = folderWith({
      ...files,
      'package.json': {},
      'node_modules/marked/package.json': `\uFEFF${JSON.stringify(files['node_modules/marked/package.json'])}`,
      'node_modules/broken/package.json': '{ "name": ',
      'node_modules/odd/package.json': { boot: './start.js', dependencies: 'none' },
      'node_modules/empty/readme.md': '',
    });
    expect(found(root)).toEqual(['marked']);
  });
});

describe('the cache', () => {
  test('is used while it holds, and never once the disk has changed', () => {
    // Files are trusted only once they have aged.
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    const root = folderWith({
      'package.json': {},
      ...library('node_modules/middle', 'middle', { dependencies: { late: '1' } }),
      'node_modules/@a/b/readme': '',
    });
    const cache = path.join(root, 'node_modules/.cache/vernal/packages.json');
    expect(found(root)).toEqual([]);
    const written = statSync(cache).ino;
    expect([found(root), statSync(cache).ino]).toEqual([[], written]);

    writeFiles(root, starter('node_modules/middle/node_modules/late', 'late'));
    expect(found(root)).toEqual(['late']);
    writeFiles(root, starter('node_modules/@a/b', '@a/b'));
    expect(found(root)).toEqual(['@a/b', 'late']);
    writeFiles(root, library('node_modules/@a/b', '@a/b'));
    expect(found(root)).toEqual(['late']);
    writeFiles(root, { [path.relative(root, cache)]: readFileSync(cache, 'utf8').slice(0, 40) });
    expect(found(root)).toEqual(['late']);
    rmSync(path.join(root, 'node_modules/middle'), { recursive: true });
    expect(found(root)).toEqual([]);
    writeFiles(root, starter('node_modules/new', 'new'));
    expect(found(root)).toEqual(['new']);
    link(path.join(root, 'target'), path.join(root, 'node_modules/other'));
    expect(found(root)).toEqual(['new']);
    writeFiles(root, starter('target', 'other'));
    expect(found(root)).toEqual(['new', 'other']);
  });

  test('that cannot be written does no harm', () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    expect(
      found(
        folderWith({
          'package.json': {},
          'node_modules/.cache': 'a file in the way',
          ...starter('node_modules/a', 'a'),
        }),
      ),
    ).toEqual(['a']);
  });
});

describe('loading', () => {
  test('ESM and CommonJS, in order, once each, from any directory and an awkward path', async () => {
    const root = project(
      {
        'package.json': { name: 'app', type: 'module', 'boot.factories': { Greeter: './own.js' } },
        'own.js': `export default (first) => ({ from: 'own ' + first });`,
        ...starter('node_modules/b', 'b', {
          boot: {
            factories: {
              Greeter: [
                './greeter.js#Greeter',
                'greeter.js#Greeter',
                { use: './never.js', onPackage: ['a', 'absent'] },
              ],
            },
          },
        }),
        'node_modules/b/never.js': `throw new Error('imported');`,
        ...library('node_modules/a', 'a', {
          boot: { factories: { Greeter: ['./plain.js', './named.js#Hidden', './compiled.js'] } },
        }),
        'node_modules/a/plain.js': `module.exports = class { from = 'a plain'; };`,
        'node_modules/a/named.js': `Object.assign(module.exports, { Hidden: { from: 'a named' } });`,
        'node_modules/a/compiled.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = class { from = 'a compiled'; };`,
        ...starter('node_modules/z', 'z', {
          boot: { factories: { Greeter: [{ use: './greeter.js#Greeter', onPackage: 'a' }] } },
        }),
        'node_modules/z/greeter.js': `import { Order } from '@vernal/core'; export class Greeter { from = 'z'; } Order(1)(Greeter);`,
        'main.js': `import { FactoriesLoader } from '@vernal/core';
          const loader = FactoriesLoader.forApplication(import.meta.dirname);
          const greeters = await loader.loadFactories('Greeter', 1, 2);
          console.log(JSON.stringify([greeters.map(({ from }) => from), greeters.at(-1).args, loader.loadFactoryNames('Greeter').slice(-2), loader.loadFactoryNames('Other')]));`,
      },
      { name: 'my café #1' },
    );
    const { output } = await runToEnd(root, { main: 'main.js', cwd: folderWith() });
    expect(JSON.parse(output)).toEqual([
      ['z', 'own 1', 'a plain', 'a named', 'a compiled', 'b'],
      [1, 2],
      ['b/greeter.js#Greeter', 'z/greeter.js#Greeter'],
      [],
    ]);
  });
});

describe('faults', () => {
  const withEntry = (entry: unknown, source = 'export const Greeter = {};') =>
    folderWith({
      'package.json': {},
      ...starter('node_modules/acme', 'acme', { boot: { factories: { Greeter: [entry] } } }),
      'node_modules/acme/greeter.js': source,
    });
  const load = async (root: string) => FactoriesLoader.forApplication(root).loadFactories('Greeter');

  test.for([
    [42, undefined, 'FACTORIES_MANIFEST', 'names no file'],
    [{ use: './greeter.js', onPackages: ['a'] }, undefined, 'FACTORIES_MANIFEST', "Did you mean 'onPackage'?"],
    ['../other/file.js', undefined, 'FACTORIES_MANIFEST', 'outside its package'],
    ['./absent.js#Greeter', undefined, 'FACTORY_FILE_MISSING', './absent.js#Greeter'],
    ['./greeter.js#Greter', undefined, 'FACTORY_EXPORT_MISSING', "Did you mean 'Greeter'?"],
    ['./greeter.js', undefined, 'FACTORY_EXPORT_MISSING', "'default'"],
    ['./greeter.js#Greeter', `throw new Error('bad start');`, 'FACTORY_FAILED', 'imported: bad start'],
    [
      './greeter.js#Greeter',
      `export class Greeter { constructor() { throw new Error('bad start'); } }`,
      'FACTORY_FAILED',
      'created: bad start',
    ],
  ] as const)('the entry %j names its package and key', ([entry, source, code, part]) =>
    expectFault(load(withEntry(entry, source)), code, 'acme', 'Greeter', part),
  );

  test.for([
    { boot: { factories: ['./greeter.js'] } },
    { boot: { factorys: {} } },
    '{ "name": "acme", "boot": { "factories": { } ',
  ])('the manifest %j', (json) =>
    expectFault(
      load(folderWith({ 'package.json': {}, 'node_modules/acme/package.json': json })),
      'FACTORIES_MANIFEST',
      'acme',
    ),
  );

  test.for(['acme', '@vernal/core'])('two versions of %s are reported with both paths', async (name) => {
    const root = folderWith({
      'package.json': {},
      ...starter(`node_modules/${name}`, name),
      ...library('node_modules/middle', 'middle', { dependencies: { [name]: '2' } }),
      ...starter(`node_modules/middle/node_modules/${name}`, name, { version: '2.0.0' }),
    });
    await expectFault(
      load(root),
      'PACKAGE_DUPLICATED',
      `1.0.0 in ${root}/node_modules/${name}`,
      `2.0.0 in ${root}/node_modules/middle/node_modules/${name}`,
    );
  });

  test('an entry without the method of its key is refused, and a key near a built-in one is pointed out', async () => {
    const log = captureLog();
    const boot = { factories: { EnvironmentPostProcessor: './greeter.js#Greeter', Autoconfiguration: './greeter.js' } };
    await expectFault(
      start([], { files: starter('node_modules/acme', 'acme', { boot }) }),
      'FACTORIES_MANIFEST',
      'acme',
      'no method postProcessEnvironment',
    );
    expect(log.text()).toContain("Did you mean 'AutoConfiguration'?");
  });

  test('two copies of one version of a starter load once', () => {
    const middle = library('node_modules/middle', 'middle', { dependencies: { acme: '1' } });
    expect(
      found(
        folderWith({
          'package.json': {},
          ...middle,
          ...starter('node_modules/acme', 'acme'),
          ...starter('node_modules/middle/node_modules/acme', 'acme'),
        }),
      ),
    ).toEqual(['acme']);
  });

  test('a starter for another version of core is refused', async () => {
    const files = {
      ...library('node_modules/@vernal/core', '@vernal/core'),
      ...starter('node_modules/acme', 'acme', { peerDependencies: { '@vernal/core': '^2.0.0' } }),
    };
    expect((await failureOf(start([], { files }))).message).toMatch(
      /acme 1\.0\.0 was built for @vernal\/core \^2\.0\.0, and 1\.0\.0 is installed/,
    );
  });
});
