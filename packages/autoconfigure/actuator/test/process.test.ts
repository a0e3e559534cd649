import { expect, test } from 'vitest';
import { compile, launch, project } from '../../../../test/support/project.js';

const MAIN = `import { Application, BootApplication } from '@vernal/core';
@BootApplication()
export class Worker {}
await Application.run(Worker);`;

test('an application with no web server ends by itself, unless it serves a management port', async () => {
  const root = compile(
    project({ 'src/main.ts': MAIN }, { install: { '@vernal/starter-actuator': 'packages/starters/actuator' } }),
  );
  const batch = await launch(root, { args: ['--management.endpoints.web.exposure.include=*'] }).exited;
  expect([batch.code, batch.output]).toEqual([0, expect.stringContaining('No endpoint is served')]);

  const worker = launch(root, { env: { MANAGEMENT_SERVER_PORT: '0', MANAGEMENT_SERVER_ADDRESS: '127.0.0.1' } });
  const [, port] = await worker.waitFor(/endpoints are on port (\d+)[^]*Started/);
  expect(await (await fetch(`http://127.0.0.1:${port}/actuator/health/readiness`)).json()).toEqual({ status: 'UP' });
  worker.child.kill('SIGTERM');
  expect((await worker.exited).code).toBe(143);
});
