import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { publicPackages } from '../scripts/reference/packages.js';
import { project, workspace } from './support/project.js';

const manual = readdirSync(path.join(workspace, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const readmes = publicPackages.map(({ folder }) => path.relative(workspace, path.join(folder, 'README.md')));
const pages = ['README.md', 'CONTRIBUTING.md', ...manual, ...readmes].map((name) => ({
  name,
  text: readFileSync(path.join(workspace, name), 'utf8'),
}));

test('the code in the docs compiles', () => {
  const blocks = pages.flatMap(({ name, text }) =>
    [...text.matchAll(/^```ts\n([^]*?)^```/gm)].map((block) => [
      `${name}.line-${text.slice(0, block.index).split('\n').length}.ts`,
      `${block[1]}\nexport {};`,
    ]),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    lib: ['es2023', 'esnext.disposable'],
    module: 'nodenext',
    types: ['node'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const vernal = publicPackages.slice(1).map(({ name, folder }) => [name, path.relative(workspace, folder)]);
  const install = {
    ...Object.fromEntries(vernal),
    vitest: 'node_modules/vitest',
    '@types/node': 'node_modules/@types/node',
  };
  const root = project({ ...Object.fromEntries(blocks), 'tsconfig.json': { compilerOptions } }, { install });
  const { status, stdout } = spawnSync(path.join(workspace, 'node_modules/.bin/tsc'), ['-p', '.'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(blocks.length).toBeGreaterThan(20);
  expect([stdout, status]).toEqual(['', 0]);
});

test('the links in the docs lead somewhere', () => {
  const anchorsOf = (file: string) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ name, text }) =>
    [...text.replace(/```[^]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, target, anchor]) => {
        const file = path.resolve(workspace, target ? path.join(path.dirname(name), target) : name);
        return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : [`${name}: ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
});

test('the reference of the API, the properties and the error codes is up to date', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/reference/index.js', '--check'], {
    cwd: workspace,
    encoding: 'utf8',
  });
  expect([stderr, status]).toEqual(['', 0]);
});
