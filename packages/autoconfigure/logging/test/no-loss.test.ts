import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, runToEnd } from '../../../../test/support/project.js';
import { jsonOf, linesOf, logging, run, textOf } from './application.js';

const FILE = '--logging.file.name=app.log';
const fileOf = (root: string) => readFileSync(path.join(root, 'app.log'), 'utf8');

test('every line before process.exit reaches a reader that is slow', async () => {
  const root = logging(`
    console.log('console makes the pipe non-blocking');
    console.error('writing');
    for (let line = 0; line < 3000; line++) log.info('x'.repeat(500), { line });
    process.exit(3);`);
  const { child, exited, waitFor } = launch(root, { args: [FILE] });
  child.stdout.pause();
  await waitFor(/writing/);
  setTimeout(() => child.stdout.resume(), 200);
  const { stdout, code } = await exited;
  const numbers = Array.from({ length: 3000 }, (_, line) => `line=${line}`);
  expect(stdout.match(/line=\d+$/gm)).toEqual(numbers);
  expect(fileOf(root).match(/line=\d+$/gm)).toEqual(numbers);
  expect(code).toBe(3);
});

test('a line from before the application runs reaches the console once, and the file too', async () => {
  const root = logging('', { before: `log.info('while loading');` });
  const { stdout } = await runToEnd(root, { args: [FILE, '--logging.structured.format.file=json'] });
  expect(textOf(stdout)).toEqual(['INFO shop.orders: while loading']);
  expect(jsonOf(fileOf(root)).map(({ msg }) => msg)).toEqual(['while loading']);
});

test('lines from the start, a destroy hook and an exit handler are all written, in the chosen format', async () => {
  const root = logging(`setInterval(() => {}, 1000); log.info('up');`, {
    sources: 'Pool',
    options: `bootstrapInitializers: [() => log.debug('before the configuration')]`,
    before: `
      class Pool { close() { log.info('destroyed'); } }
      PreDestroy()(Pool.prototype, 'close', {});
      Component()(Pool);
      process.on('exit', () => log.info('exiting'));`,
  });
  const { child, exited, waitFor } = launch(root, {
    args: [FILE, '--logging.structured.format.file=json', '--logging.level.shop=debug'],
  });
  await waitFor(/up$/m);
  child.kill('SIGTERM');
  await exited;
  expect(jsonOf(fileOf(root)).flatMap(({ logger, msg }) => (logger === 'shop.orders' ? msg : []))).toEqual([
    'before the configuration',
    'up',
    'destroyed',
    'exiting',
  ]);
});

test('a failed start is printed once, and is once in the file', async () => {
  const root = logging('', {
    sources: 'Broken',
    before: `class Broken { constructor() { log.info('trying'); throw new Error('no licence'); } } Component()(Broken);`,
  });
  const { stdout, stderr, code } = await runToEnd(root, { args: [FILE] });
  expect(textOf(stdout)).toEqual(['INFO shop.orders: trying']);
  expect(stderr.match(/APPLICATION FAILED TO START/g)).toHaveLength(1);
  expect(textOf(fileOf(root)).filter((line) => !line.startsWith(' '))).toEqual([
    'INFO shop.orders: trying',
    'FATAL vernal.application: APPLICATION FAILED TO START',
  ]);
  expect(fileOf(root)).toMatch(/BEAN_CREATION_FAILED[^]*no licence[^]*main\.js/);
  expect(code).toBe(1);
});

test('an error that ends the process is in the file too', async () => {
  const root = logging(`setTimeout(() => Promise.reject(new RangeError('forgotten')));`);
  const { stdout, stderr, code } = await runToEnd(root, { args: [FILE] });
  expect(fileOf(root)).toMatch(/FATAL vernal\.application: An error was not caught\.\n +RangeError: forgotten\n +at /);
  expect({ stdout, stderr, code }).toEqual({ stdout: '', stderr: expect.stringContaining('forgotten'), code: 1 });
});

test('a closed pipe costs the console only', async () => {
  const root = logging(`
    log.info('up');
    await new Promise((resolve) => process.stdin.once('data', resolve));
    log.info('one'); log.info('two');
    setTimeout(() => process.exit(0), 20);`);
  const { child, exited, waitFor } = launch(root, { args: [FILE] });
  await waitFor(/up$/m);
  child.stdout.destroy().on('close', () => child.stdin.write('go'));
  const { stderr, code } = await exited;
  expect(linesOf(stderr)).toEqual([expect.stringMatching(/cannot be written to standard output.*EPIPE/)]);
  expect(linesOf(fileOf(root))).toHaveLength(3);
  expect(code).toBe(0);
});

test.runIf(existsSync('/bin/sh'))(
  'a full disk costs the file only, and the loss is admitted once there is room',
  () => {
    const root = logging(`
    for (let line = 0; line < 10; line++) log.info('x'.repeat(300));
    const fs = await import('node:fs');
    const kept = fs.readFileSync('app.log', 'utf8').split('\\n').length - 1;
    fs.truncateSync('app.log');
    log.info('again', { kept });`);
    // A limit on the size of files makes writes fail as they do on a full disk.
    const { stdout, stderr, status } = spawnSync(
      '/bin/sh',
      ['-c', `ulimit -f 2 && exec "$0" dist/main.js ${FILE}`, process.execPath],
      { cwd: root, encoding: 'utf8', env: {} },
    );
    expect(linesOf(stdout)).toHaveLength(11);
    expect(linesOf(stderr)).toEqual([expect.stringMatching(/cannot be written to .*app\.log.*EFBIG/)]);
    const [, dropped, kept] = /WARN vernal\.logging: .* dropped=(\d+)\n.* again kept=(\d+)\n$/.exec(fileOf(root))!;
    expect(Number(dropped) + Number(kept)).toBe(10);
    expect(status).toBe(0);
  },
);

test('a file that cannot be opened stops the start', async () => {
  const { stderr, code } = await run('', '--logging.file.name=dist');
  expect(stderr).toMatch(/LOG_FILE_UNWRITABLE[^]*EISDIR[^]*Set logging\.file\.name/);
  expect(code).toBe(1);
});
