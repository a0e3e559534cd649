import { readdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../test/support/project.js';
import { application, component, MAIN, vernal, vernalJson } from './support.js';

test('every command that the help lists has a help of its own', async () => {
  const folder = folderWith();
  const { stdout } = await vernal(folder, '--help');
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toEqual(['new', 'add', 'dev', 'check', 'why', 'graph', 'factories', 'schema', 'compile', 'build']);
  for (const [index, help] of (await Promise.all(commands.map((name) => vernal(folder, name, '--help')))).entries())
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: vernal ${commands[index]}`) });
});

test.each([
  [['chekc'], /Did you mean check/],
  [['check', '--profil', 'a'], /Did you mean --profile/],
  [['graph', '--format', 'png'], /mermaid, dot/],
  [['build', '--boot.profiles.active=prod'], /does not run the application.*'--boot.profiles.active'/],
  [['why'], /missing required argument 'name'/],
])('wrong use exits with 2: %j', async (args, message) => {
  expect(await vernal(folderWith(), ...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  ['CLI_PROJECT_MISSING', () => folderWith()],
  ['CLI_CORE_MISSING', () => folderWith({ 'package.json': {} })],
  ['CLI_PACKAGE_FILE_INVALID', () => application({ 'package.json': '{ "name": }' })],
  ['CLI_COMPILE_FAILED', () => application({ 'src/main.ts': 'class {' })],
  ['CLI_APPLICATION_NOT_RUN', () => application({ 'src/main.ts': 'export {};' })],
  ['CLI_ENTRY_FAILED', () => application({ 'src/main.ts': 'throw new Error("early");' })],
])('%s exits with 1, and is data under --json', async (code, create) => {
  const result = await vernal(create(), 'check', '--json');
  expect(result.code).toBe(1);
  expect(JSON.parse(result.stdout)).toMatchObject({ ok: false, faults: [{ code }] });
});

test("a decorator's fault in the entry file is reported as itself", async () => {
  const root = application({ 'src/main.ts': MAIN.replace('@BootApplication()', '@BootApplication') });
  expect((await vernalJson(root, 'check')).results).toMatchObject([{ faults: [{ code: 'ANNOTATION_NOT_CALLED' }] }]);
});

test('a property reaches the application without a -- before it', async () => {
  expect(await vernalJson(application(), 'why', 'bamboo.name', '--bamboo.name=a b')).toMatchObject({
    property: { value: 'a b' },
  });
});

test('compile leaves no output of a renamed file', async () => {
  const root = application({ 'src/old.ts': component('Till') });
  await vernal(root, 'compile');
  renameSync(path.join(root, 'src/old.ts'), path.join(root, 'src/new.ts'));
  expect(await vernal(root, 'compile')).toMatchObject({ code: 0, output: '' });
  expect(readdirSync(path.join(root, 'dist')).sort()).toEqual(['main.js', 'main.js.map', 'new.js', 'new.js.map']);
});

test('--entry names another entry file', async () => {
  const root = application({
    'src/main.ts': 'export {};',
    'src/tools/job.ts': `import { Application } from '@vernal/core'; await Application.run(class Job {});`,
  });
  expect(await vernalJson(root, 'check', '--entry', 'src/tools/job.ts')).toMatchObject({ ok: true });
  expect((await vernalJson(root, 'check', '--entry', 'src/job.ts')).faults[0].code).toBe('CLI_ENTRY_MISSING');
});
