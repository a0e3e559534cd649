import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, workspace } from '../test/support/project.js';
import { release, shell } from './support.js';

const HELLO = '{"message":"Hello, world!"}';

function copyOfSources(from: string) {
  const copy = folderWith();
  const filter = (file: string) => !/^(node_modules|dist|release|\.git|\.turbo)$/.test(path.basename(file));
  cpSync(from, copy, { recursive: true, filter });
  return copy;
}

test('from a git URL to a running application, on a machine that never saw the repository', async () => {
  const { run, get } = await shell();
  // The work tree rather than HEAD, so that what is tested is what is there.
  const repository = copyOfSources(workspace);
  await run(repository, 'git init --quiet');
  await run(repository, 'git add .');
  await run(
    repository,
    'git -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=sources',
  );

  const first = folderWith();
  await run(first, 'npm install', `git+${pathToFileURL(repository).href}`);
  // Without it, npx would look the name up in a registry.
  expect(existsSync(path.join(first, 'node_modules/.bin/vernal'))).toBe(true);
  await run(first, 'npx --no-install vernal new shop --starters web');

  const shop = copyOfSources(path.join(first, 'shop'));
  for (const folder of [first, repository]) rmSync(folder, { recursive: true });
  expect(await run(shop, 'npm install')).not.toContain('corrupted');
  const schema = () => JSON.parse(readFileSync(path.join(shop, 'application.schema.json'), 'utf8')).properties;
  expect(Object.keys(schema())).toEqual(expect.arrayContaining(['greeting', 'server']));
  expect(await run(shop, 'npm test')).toContain('1 passed');
  expect(await run(shop, 'npx --no-install vernal check --strict')).toMatch(/^default: ok, \d+ beans planned$/m);
  await run(shop, 'npx --no-install vernal build');
  expect(await get(shop, 'npm start --', '/hello')).toBe(HELLO);
  expect(await get(copyOfSources(path.join(shop, 'build')), 'node main.js', '/hello')).toBe(HELLO);

  await run(shop, 'npx --no-install vernal add cache');
  expect(schema().boot.properties).toHaveProperty('cache');
  await run(copyOfSources(shop), 'npm ci --omit=dev');
});

const create = `node ${path.join(workspace, 'packages/cli/dist/vernal.js')} new`;

test('a project with every starter installs with pnpm, and its bundle carries the SQLite driver', async () => {
  const { run, get, install } = await shell();
  const root = folderWith();
  await run(root, `${create} . --starters web,logging,datasource,cache,scheduling,actuator --supply`, release);
  await run(root, install.pnpm);
  expect(await run(root, 'npm test')).toContain('1 passed');
  const bundle = folderWith();
  await run(root, 'npm run build -- --out', bundle);
  rmSync(root, { recursive: true });
  expect(JSON.parse(await get(bundle, 'node main.js', '/actuator/health'))).toMatchObject({ status: 'UP' });
});

test('a new starter passes its tests, and works in a new application without a web server', async () => {
  const { run } = await shell();
  const folder = folderWith();
  const [starter, job] = ['mail-starter', 'job'].map((name) => path.join(folder, name));
  await run(folder, `${create} mail-starter --starter`);
  await run(starter, 'npm install');
  expect(await run(starter, 'npm test')).toContain('4 passed');
  await run(starter, 'npm pack');

  await run(folder, `${create} job --starters none`);
  await run(job, 'npm install ../mail-starter/mail-starter-0.1.0.tgz');
  expect(await run(job, 'npm test')).toContain('1 passed');
  expect(await run(job, 'npm start')).toContain('Hello, world!');
  expect(await run(job, 'node_modules/.bin/vernal why MailClient')).toContain("The bean 'mailClient' is there.");
});
