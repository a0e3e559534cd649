import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folderWith } from '../test/support/project.js';
import { shell, tarballs } from './support.js';

const tar = (...args: string[]) => execFileSync('tar', args, { encoding: 'utf8' });
const manifestIn = (file: string) => tar('-xzOf', file, 'package/package.json');

test.each(Object.entries(tarballs))('%s holds only what users need', (name, file) => {
  const files = tar('-tzf', file)
    .trim()
    .replaceAll(/^package\//gm, '')
    .split('\n');
  expect(files.filter((each) => !/^(dist|resources)\//.test(each)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
  expect(files.filter((each) => /\.(test|spec)\.|tsbuildinfo|(?<!\.d)\.ts$/.test(each))).toEqual([]);
  expect(manifestIn(file)).not.toMatch(/"(workspace|catalog|link|file):/);
  const { version } = JSON.parse(manifestIn(tarballs['@vernal/core']));
  expect(JSON.parse(manifestIn(file))).toMatchObject({ name, version, license: 'MIT', engines: { node: '>=20.19' } });
});

test('all pass publint and are-the-types-wrong', async () => {
  const { run } = await shell();
  const tools = folderWith({
    'package.json': { dependencies: { publint: '~0.3.12', '@arethetypeswrong/cli': '~0.18.2' } },
  });
  await run(tools, 'npm install');
  for (const [name, file] of Object.entries(tarballs)) {
    // CommonJS loads these ES modules through `require`, which the profile knows nothing of, and consumers.test.ts shows.
    const checks = [
      'node_modules/.bin/publint run --strict',
      'node_modules/.bin/attw --profile esm-only --no-definitely-typed',
    ];
    // The command has nothing to import.
    await Promise.all(checks.slice(0, name === '@vernal/cli' ? 1 : 2).map((check) => run(tools, check, file)));
  }
});
