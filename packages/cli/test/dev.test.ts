import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../../../test/support/project.js';
import { application, component, startVernal, TSCONFIG } from './support.js';

function till(body: string) {
  // Only a compiler that reads both files knows that Count is a number.
  const imports = `import { Count } from './count.js';`;
  return component('Till', { imports, parameters: `@Value('\${count}') count: Count`, body });
}

test('restarts on each kind of change, survives failures, and takes the application with it when it stops', async () => {
  const root = application({
    'tsconfig.json': { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, outDir: 'lib' } },
    'src/count.ts': 'export type Count = number;',
    'src/till.ts': till('console.log("sum", count + 1);'),
    'src/extra.ts': component('Extra', { body: 'console.log("extra");' }),
    'resources/application.yml': 'count: 1',
  });
  const dev = startVernal(root, [
    'dev',
    '--profile',
    'local',
    '--inspect=127.0.0.1:0',
    '--',
    '--boot.main.keep-alive=true',
  ]);
  // Killed outright, the command could not stop the application.
  onTestFinished(async () => {
    dev.child.kill('SIGTERM');
    await dev.exited;
  });
  const after = (change: () => void, expected: RegExp) => {
    dev.seen.output = '';
    change();
    return dev.waitFor(expected);
  };
  const write = (files) => () => writeFiles(root, files);

  await dev.waitFor(/Debugger listening[^]*Active profiles: local[^]*sum 2\n[^]*Started/);
  expect(dev.seen.output).not.toContain('restarting');
  await after(write({ 'resources/application.yml': 'count: 2' }), /sum 3\n[^]*Started/);
  await after(write({ 'src/till.ts': 'class {' }), /CLI_COMPILE_FAILED[^]*Waiting for a change/);
  await after(write({ 'src/till.ts': till('throw new Error("shut");') }), /src\/till\.ts:3:[^]*exit code 1/);
  await after(() => {
    rmSync(path.join(root, 'src/extra.ts'));
    writeFiles(root, { 'src/till.ts': till('console.log("sum", count + 10);'), '.env': 'COUNT=5' });
  }, /sum 15\n[^]*Started/);
  expect(dev.seen.output).not.toContain('extra\n');

  const pid = Number([...dev.seen.output.matchAll(/PID (\d+)/g)].at(-1)![1]);
  dev.child.kill('SIGTERM');
  expect((await dev.exited).code).toBe(143);
  expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
});
