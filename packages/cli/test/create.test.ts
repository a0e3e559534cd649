// What these projects do once they are installed is shown by the tests in test-install/.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { type Files, folderWith, writeFiles } from '../../../test/support/project.js';
import { startVernal, vernal } from './support.js';

const core = { peerDependencies: { '@vernal/core': '^1.0.0' } };
const PACKAGES = {
  core: { peerDependencies: { zod: '^4.6.0' } },
  cli: core,
  test: core,
  'starter-web': { ...core, dependencies: { '@vernal/autoconfigure-web': '^1.0.0' } },
  'autoconfigure-web': { ...core, dependencies: { fastify: '^5' } },
  'starter-cache': {
    peerDependencies: { '@vernal/autoconfigure-web': '^1.0.0' },
    peerDependenciesMeta: { '@vernal/autoconfigure-web': { optional: true } },
  },
};

function supply() {
  const folder = folderWith();
  for (const [name, manifest] of Object.entries(PACKAGES)) {
    writeFiles(folder, {
      'package/LICENSE': 'x'.repeat(700),
      'package/package.json': { name: `@vernal/${name}`, version: '1.0.0', ...manifest },
    });
    execFileSync('tar', ['-czf', `vernal-${name}-1.0.0.tgz`, 'package/LICENSE', 'package/package.json'], {
      cwd: folder,
    });
  }
  return ['--supply', folder];
}

const tarball = (name: string) => ({ [`@vernal/${name}`]: `file:vendor/vernal/vernal-${name}-1.0.0.tgz` });
const read = (...names: string[]) => readFileSync(path.join(...names), 'utf8');
const manifestOf = (...names: string[]) => JSON.parse(read(...names, 'package.json'));

describe('new', () => {
  test("names a tarball for each of Vernal's packages that a package manager may ask for", async () => {
    const folder = folderWith();
    expect((await vernal(folder, 'new', 'Café Shop', ...supply())).stdout).toContain('cd "Café Shop"');
    const { name, dependencies, overrides, resolutions } = manifestOf(folder, 'Café Shop');
    expect({ name, dependencies, overrides, resolutions }).toEqual({
      name: 'cafe-shop',
      dependencies: { ...tarball('core'), ...tarball('starter-web'), ...tarball('autoconfigure-web'), zod: '^4.6.0' },
      overrides: Object.assign({}, ...Object.keys(PACKAGES).map(tarball), {
        '@vernal/starter-cache': 'file:vendor/vernal/not-added',
      }),
      resolutions: tarball('autoconfigure-web'),
    });
    expect(readdirSync(path.join(folder, 'Café Shop/vendor/vernal'))).toHaveLength(6);
    expect(read(folder, 'Café Shop/src/main.ts')).toContain('class CafeShopApplication');
    expect(read(folder, 'Café Shop/resources/application.yml')).toContain('$schema=../application.schema.json');
  });

  test('does not install an optional peer', async () => {
    const folder = folderWith();
    await vernal(folder, 'new', '.', '--starters', 'cache', ...supply());
    expect(Object.keys(manifestOf(folder).dependencies)).toEqual(['@vernal/core', '@vernal/starter-cache', 'zod']);
  });

  test.each<Files>([{ 'shop/README.md': 'mine' }, { 'shop/src': 'mine' }, { shop: 'mine' }])(
    'writes nothing at all beside %j',
    async (files) => {
      const folder = folderWith(files);
      const before = readdirSync(folder, { recursive: true });
      const [file] = Object.keys(files);
      const { code, stderr } = await vernal(folder, 'new', 'shop', ...supply());
      expect([code, stderr]).toEqual([1, expect.stringContaining(`exist already: ${file}.`)]);
      expect([readdirSync(folder, { recursive: true }), read(folder, file)]).toEqual([before, 'mine']);
    },
  );

  test.each([
    [['shop', '--starters', 'web,cahce'], "Did you mean 'cache'? The starters are: cache, web."],
    [['shop', '--starters', 'redis'], "Redis is in 'cache'."],
    [[], 'The project needs a name.'],
    [['商店'], "No package can be named after '商店'."],
  ])('refuses %j, and asks nothing without a terminal', async (args, message) => {
    const folder = folderWith();
    const { code, stderr } = await vernal(folder, 'new', ...args, ...supply());
    expect([code, stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining(message), []]);
  });

  test('names a damaged tarball', async () => {
    const folder = folderWith({ 'vernal-core-1.0.0.tgz': 'version https://git-lfs' });
    expect((await vernal(folder, 'new', 'shop', '--supply', '.')).stderr).toContain(
      'vernal-core-1.0.0.tgz is no package',
    );
  });
});

describe('add', () => {
  test.each([
    ['npm install', {}],
    ['pnpm install --no-frozen-lockfile', { 'pnpm-lock.yaml': '' }],
    ['yarn install', { 'yarn.lock': '' }],
  ])("runs '%s', with the project's own tarballs", async (command, lock) => {
    const [manager] = command.split(' ');
    const bin = folderWith({ [manager]: `#!/bin/sh\necho "ran ${manager} $*"` });
    chmodSync(path.join(bin, manager), 0o755);
    const root = folderWith(lock);
    await vernal(root, 'new', '.', ...supply());

    const { code, stdout } = await startVernal(root, ['add', 'cache'], { env: { PATH: bin } }).exited;
    expect([code, stdout]).toEqual([0, `ran ${command}\nAdded @vernal/starter-cache.\n`]);
    expect(manifestOf(root)).toMatchObject({
      dependencies: tarball('starter-cache'),
      overrides: tarball('starter-cache'),
    });
  });

  test("keeps a package.json's own choices and layout, and reports a failed installation", async () => {
    const root = folderWith({
      '.npmrc': 'save-exact=true',
      'package.json': '\uFEFF{\r\n\t"dependencies": { "@vernal/core": "file:../core" }\r\n}',
    });
    const { code, stderr } = await startVernal(root, ['add', 'web', ...supply()], { env: { PATH: root } }).exited;
    expect([code, stderr]).toEqual([1, expect.stringContaining("'npm install' could not be started")]);
    expect(read(root, '.npmrc')).toMatch(/^save-exact=true\n#.*\n@vernal:registry=file:/);
    expect(read(root, 'package.json')).toContain('\r\n\t\t"@vernal/core": "file:../core",\r\n');
  });

  test('leaves a package.json alone that is not UTF-8', async () => {
    const bytes = Buffer.from('{ "description": "Café" }', 'latin1');
    const root = folderWith({ 'package.json': bytes });
    expect((await vernal(root, 'add', 'web', ...supply())).stderr).toContain('it is not UTF-8');
    expect([readdirSync(root), readFileSync(path.join(root, 'package.json'))]).toEqual([['package.json'], bytes]);
  });
});
