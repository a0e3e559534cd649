import { startApplication } from '@vernal/test';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project, runToEnd } from '../../../test/support/project.js';

const main = (ending: string) => `import { Application, BootApplication } from '@vernal/core';
export class Worker {}
BootApplication()(Worker);
${ending}`;

const importMain = (root: string) => import(path.join(root, 'src/main.js'));

test('an application in plain JavaScript and without starters is scanned too', async () => {
  const root = project({
    'src/main.js': main('async function start() { await Application.run(Worker); }\nawait start();'),
    'src/job.js': `import { Component } from '@vernal/core';
export class Job { static made = 0; constructor() { Job.made++; } }
Component()(Job);`,
  });
  const { Worker } = await importMain(root);
  const { Job } = await import(path.join(root, 'src/job.js'));
  await using app = await startApplication(Worker, { properties: { 'boot.config.strict': true } });
  expect([app.getBean('job') instanceof Job, Job.made]).toEqual([true, 1]);
  for (const options of [{ slice: 'web' }, { slice: 'data' }, { rollback: true }] as const)
    await expect(startApplication(Worker, options)).rejects.toMatchObject({ code: 'TEST_STARTER_MISSING' });
});

test('under node:test it starts compiled code, with mocks and the installed auto-configurations', async () => {
  const root = project(
    {
      'src/main.js': main('await Application.run(Worker);'),
      'src/job.js': `import { Component } from '@vernal/core';
export class Job { run() { return 'real'; } }
Component()(Job);`,
      'check.js': `import { ContextRunner, spyBean, startApplication } from '@vernal/test';
import { test } from 'node:test';
import { Job } from './src/job.js';
import { Worker } from './src/main.js';
test('runner', () => new ContextRunner().withInstalledAutoConfigurations().run((context) => console.log(context.getBean('bambooServer').name)));
test('application', async () => {
  const app = await startApplication(Worker, { beans: [spyBean(Job)] });
  console.log(app.getBean(Job).run(), app.getBean(Job).run.mock.calls.length);
  await app.close();
});`,
    },
    { install: { '@vernal/test': 'packages/test', 'bamboo-starter': 'examples/bamboo-starter' } },
  );
  const { code, output } = await runToEnd(root, { main: 'check.js', env: { VITEST: 'true' } });
  expect({ code, output }).toEqual({ code: 0, output: expect.stringMatching(/^bamboo_server0$[^]*^real 1$/m) });
});

test('an entry file that goes on to use the context is told what to do', async () => {
  const root = project({ 'src/main.js': main("(await Application.run(Worker)).getBean('job');") });
  await expect(importMain(root)).rejects.toMatchObject({ code: 'TEST_ENTRY_USES_CONTEXT' });
});

test("the management port of the application's files becomes a random one", async () => {
  const root = project({ 'src/main.js': main(''), 'resources/application.properties': 'management.server.port=9090' });
  await using app = await startApplication((await importMain(root)).Worker);
  expect(app.context.environment.getProperty('management.server.port')).toBe('0');
});
