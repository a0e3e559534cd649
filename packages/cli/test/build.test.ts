import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { type Files, folderWith, project, runToEnd, writeFiles } from '../../../test/support/project.js';
import { application, component, MAIN, startVernal, TSCONFIG, vernal, vernalJson } from './support.js';

/** Builds into another folder and removes the project, so that the bundle has nothing else to lean on. */
async function bundleOf(root: string, ...args: string[]) {
  const out = folderWith({}, 'déploiement #1');
  const result = await vernal(root, 'build', '--out', out, ...args);
  expect(result.code, result.output).toBe(0);
  rmSync(root, { recursive: true });
  return (args: string[] = [], options = {}) => runToEnd(out, { main: 'main.js', cwd: '/', args, ...options });
}

function installed(name: string, manifest: object, files: Files): Files {
  const all = { 'package.json': { name, version: '1.0.0', ...manifest }, ...files };
  return Object.fromEntries(Object.entries(all).map(([file, content]) => [`node_modules/${name}/${file}`, content]));
}

const QUIET = ['--boot.main.banner-mode=off', '--logging.level.root=warn'];

test('a bundle finds the same beans as the compiled application, and decides conditions when it runs', async () => {
  const root = application({
    'src/main.ts': `
      import { Application, ApplicationContext, BootApplication, Component, ComponentScan, ImportResource } from '@vernal/core';
      import { BambooServer } from 'bamboo-starter';
      import { Shared } from './app/shared.js';
      @Component() class InEntry { constructor(shared: Shared) {} }
      @BootApplication({ scanFolders: ['app'] })
      @ComponentScan({ folders: ['plain'], include: [{ pattern: /Plain$/ }] })
      @ComponentScan({ packages: ['library'] })
      @ImportResource('classpath:beans.xml')
      export class Shop {}
      const context = await Application.run([Shop, InEntry]);
      console.log(context.registry.definitions.map(({ name }) => name).join(' '));
      if (context.containsBean(BambooServer)) console.log(context.getBean(BambooServer).name);`,
    'src/app/shared.ts': `${component('Shared')} @Component() class NotExported {}`,
    'src/app/a/twin.ts': component('Twin').replace('@Component()', `@Component('first')`),
    'src/app/b/twin.ts': component('Twin', { decorators: `@Profile('prod')` }),
    'src/app/script.ts': 'console.log("a script ran");',
    'src/plain/plain.ts': 'export class Plain {}',
    'src/outside.ts': `${component('Outside')} console.log("an unscanned file ran");`,
    'src/legacy.ts': 'export class Legacy {}',
    'resources/beans.xml': '<beans><bean id="fromXml" class="./legacy.js#Legacy"/></beans>',
    'resources/application.yml': 'bamboo.name: 测试服务',
    'config/application-prod.yml': 'bamboo.name: production',
    ...installed(
      'library',
      { type: 'module', peerDependencies: { '@vernal/core': '*' } },
      {
        'dist/tool.js': `import { Component } from '@vernal/core';\nclass Tool {}\nComponent()(Tool);`,
      },
    ),
  });
  await vernal(root, 'check');
  const cases = [[], ['--boot.profiles.active=prod'], ['--bamboo.enabled=false']].map((args) => [...QUIET, ...args]);
  const expected = await Promise.all(cases.map(async (args) => (await runToEnd(root, { args })).output));
  expect(expected[0]).toMatch(/^(?=.* notExported)(?=.* plain)(?=.* tool)(?=.* fromXml)(?!.* twin).*\n测试服务\n$/);
  expect(expected[1]).toMatch(/ twin .*\nproduction\n$/);

  const run = await bundleOf(root, '--no-compile');
  expect(await Promise.all(cases.map(async (args) => (await run(args)).output))).toEqual(expected);
});

test('keeps components of the entry file, names of parameters, and places in the source', async () => {
  const run = await bundleOf(
    application({
      'src/main.ts': `import { Bean, Configuration } from '@vernal/core';
        @Configuration() class Names { @Bean() path(): string { return 'P'; } @Bean() z(): string { return 'Z'; } }
        ${MAIN}`,
      'src/till.ts': component('Till', {
        imports: `import nodePath from 'node:path';`,
        parameters: `path: string, z: string, @Value('\${fail:false}') fails: boolean`,
        body: 'if (fails) throw new Error("shut"); console.log(nodePath.basename(path + z));',
      }),
    }),
  );
  // A start that goes well does not pay for the map of core's chunk.
  const spy = `data:text/javascript,import fs from 'node:fs'; const read = fs.readFileSync;
    fs.readFileSync = (file, ...rest) => (/launch.*map$/.test(file) && console.log(file), read(file, ...rest));`;
  expect((await run(QUIET, { nodeArgs: ['--import', spy.replace('\n', '')] })).output).toBe('PZ\n');
  expect((await run(['--fail=true'])).stderr).toMatch(/ at \S*src\/till\.ts:2\n[^]*new Till \(\S*src\/till\.ts:3:/);
  const { code, stderr } = await run(['--fail=true'], { nodeArgs: ['--enable-source-maps'] });
  expect(code).toBe(1);
  expect(stderr).toMatch(/ at \S*src\/till\.ts:2\n[^]*new Till \(.*src\/till\.ts:3:/);
});

test("copies starters' resources, files that packages read, native packages with what they need, and no .env", async () => {
  const root = application({
    'src/main.ts': `
      import { readFileSync } from 'node:fs';
      import { Application, ResourceLoader } from '@vernal/core';
      import native from 'native';
      import reader from 'reader';
      import dynamic from 'dynamic';
      const context = await Application.run(class Shop {});
      const own = readFileSync(new URL('../resources/own.txt', import.meta.url), 'utf8');
      const starters = await context.getBean(ResourceLoader).getResource('starter.txt').text();
      console.log(own, starters, reader, native, dynamic, context.environment.getProperty('local'));`,
    'resources/own.txt': 'own',
    '.env': 'LOCAL=secret',
    ...installed('starter', { boot: { factories: {} } }, { 'resources/starter.txt': 'starter' }),
    ...installed(
      'reader',
      {},
      {
        'index.js': `'use strict'; module.exports = require('fs').readFileSync(__dirname + '/data.txt', 'utf8');`,
        'data.txt': 'data',
      },
    ),
    ...installed(
      'native',
      { dependencies: { helper: '1', other: '1' } },
      {
        'index.js': `module.exports = [require('fs').existsSync(require.resolve('./prebuilds/x/a.node')), require('helper'), require('other')].join();`,
        'prebuilds/x/a.node': '',
      },
    ),
    ...installed('helper', {}, { 'index.js': 'module.exports = "helper1";' }),
    ...installed(
      'other',
      { dependencies: { helper: '2' } },
      {
        'index.js': 'module.exports = require("helper");',
        ...installed('helper', {}, { 'index.js': 'module.exports = "helper2";' }),
      },
    ),
    ...installed(
      'dynamic',
      {},
      {
        'index.js': 'module.exports = require(["./pa", "rt"].join(""));',
        'part.js': 'module.exports = "part";',
      },
    ),
  });
  const run = await bundleOf(root, '--external', 'dynamic');
  expect((await run([...QUIET, '--logging.level.vernal.application=error'])).output).toBe(
    'own starter data true,helper1,helper2 part undefined\n',
  );
});

test("a native package loses its sources and other platforms' binaries, unless --external names it", async () => {
  const own = `prebuilds/${process.platform}-ia32+${process.arch}/a.node`;
  const files = ['index.js', own, `prebuilds/${process.platform}-ia32/a.node`, 'prebuilds/android-x64/a.node', 'a.cc'];
  const root = application({
    'src/main.ts': `import 'native'; ${MAIN}`,
    ...installed('native', {}, Object.fromEntries(files.map((file) => [file, '']))),
  });
  const copiedWith = async (...args: string[]) => {
    const { folder } = await vernalJson(root, 'build', ...args);
    return files.filter((file) => existsSync(path.join(folder, 'node_modules/native', file)));
  };
  expect(await copiedWith()).toEqual(['index.js', own]);
  expect(await copiedWith('--external', 'native')).toEqual(files);
});

test('bundles CommonJS that starts only when it is the main module', async () => {
  const run = await bundleOf(
    application({
      'package.json': { name: 'shop' },
      'src/main.ts': MAIN.replace('await', 'if (require.main === module) void'),
      'src/till.ts': component('Till', {
        imports: `import { BambooServer } from 'bamboo-starter';`,
        parameters: 'server: BambooServer',
        body: 'console.log(server.name);',
      }),
    }),
  );
  expect((await run(QUIET)).output).toBe('bamboo_server0\n');
});

test('bundles plain JavaScript that lies beside its package.json, twice over', async () => {
  const root = project({
    'main.js': `import { Application, BootApplication } from '@vernal/core';
class Shop {}
BootApplication()(Shop);
await Application.run(Shop);`,
    'till.js': `import { Component } from '@vernal/core';
export class Till { constructor() { console.log('till'); } }
Component()(Till);`,
  });
  for (const _ of ['first', 'second']) expect((await vernal(root, 'build')).code).toBe(0);
  for (const main of ['build/main.js', 'main.js'])
    expect((await runToEnd(root, { main, args: QUIET })).output).toBe('till\n');
});

test('starts from its code cache, unless a chunk has been edited, and reads no package before it is required', async () => {
  const root = application({
    'src/main.ts': `import eager from 'eager';
      export default class Named {}
      export const greeting = await Promise.resolve('hello');
      console.log(greeting, (await import('node:path')).sep, process.argv[2] ? eager.later() : '');`,
    ...installed('eager', {}, { 'index.js': `exports.later = () => {\n  return require('lazy');\n};` }),
    ...installed('lazy', {}, { 'index.js': `module.exports = 'LAZY';` }),
    'spy.cjs': `const vm = require('node:vm');
      vm.Script = class extends vm.Script {
        constructor(code, options) { super(code, options); console.error(code.includes('LAZY'), this.cachedDataRejected); }
      };`,
  });
  const { folder } = await vernalJson(root, 'build');
  const run = (...args: string[]) => runToEnd(root, { main: 'build/main.js', args, nodeArgs: ['-r', './spy.cjs'] });
  expect(await run()).toMatchObject({ stdout: 'hello / \n', stderr: expect.stringMatching(/^(false false\n)+$/) });
  expect(await run('later')).toMatchObject({ stdout: 'hello / LAZY\n', stderr: expect.stringContaining('true false') });

  const chunk = readdirSync(path.join(folder, 'chunks')).find((name) => /^main-.*cjs$/.test(name))!;
  const file = path.join(folder, 'chunks', chunk);
  writeFileSync(file, readFileSync(file, 'utf8').replace('"hello"', '"howdy"'));
  expect((await run()).stdout).toBe('howdy / \n');
});

test.each([
  ['a top-level await outside the entry', { 'src/word.ts': `export default await Promise.resolve('word');` }, []],
  [
    'an ES module left unbundled',
    {
      'src/word.ts': `export { default } from 'modern';`,
      ...installed('modern', { type: 'module', main: 'index.js' }, { 'index.js': `export default 'word';` }),
    },
    ['--external', 'modern'],
  ],
])('bundles %s', async (_, files, args) => {
  const till = component('Till', {
    imports: `import word from './word.js';`,
    body: 'console.log(word, new Error().stack);',
  });
  const run = await bundleOf(application({ ...files, 'src/till.ts': till }), ...args);
  expect((await run(QUIET)).output).toMatch(/^word Error\n +at new Till \(\S*src\/till\.ts:3:/);
});

test('records the build and its commit', async () => {
  const root = application();
  const git = (command: string) => execFileSync('git', command.split(' '), { cwd: root, encoding: 'utf8' }).trim();
  git('init --quiet --initial-branch=trunk');
  git('-c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --allow-empty --message=first');
  await startVernal(root, ['build'], { env: { SOURCE_DATE_EPOCH: '86400' } }).exited;
  const read = (name: string) => readFileSync(path.join(root, 'build/resources', name), 'utf8');
  expect(read('META-INF/build-info.properties')).toBe(
    'build.name=shop\nbuild.version=1.2.3\nbuild.time=1970-01-02T00:00:00.000Z\n',
  );
  expect(read('git.properties')).toContain(`git.branch=trunk\ngit.commit.id=${git('rev-parse HEAD')}\n`);
});

test('never replaces a folder that is not its own, or a good build by a failed one', async () => {
  const root = application({ 'notes/keep.txt': 'kept' });
  for (const out of ['notes', '.', 'dist'])
    expect((await vernalJson(root, 'build', '--out', out)).faults[0].code).toBe('CLI_OUTPUT_OCCUPIED');
  expect(readFileSync(path.join(root, 'notes/keep.txt'), 'utf8')).toBe('kept');

  const { main } = await vernalJson(root, 'build');
  writeFiles(root, { 'src/main.ts': `import 'absent'; ${MAIN}` });
  expect((await vernalJson(root, 'build')).faults).toMatchObject([
    { code: 'CLI_BUNDLE_FAILED', description: expect.stringContaining("imports 'absent', which is not installed") },
  ]);
  expect(existsSync(main)).toBe(true);
});

test('a type error fails the build', async () => {
  const compilerOptions = { ...TSCONFIG.compilerOptions, noCheck: false };
  const root = application({
    'tsconfig.json': { ...TSCONFIG, compilerOptions },
    'src/main.ts': 'export const count: number = "one";',
  });
  expect(await vernal(root, 'build')).toMatchObject({ code: 1, stderr: expect.stringContaining('TS2322') });
});
