import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile, type Files, launch, project, runToEnd } from './support.js';

const IMPORTS = `import * as z from 'zod'; import { Application, ApplicationContext, ApplicationRunner, Bean, BootApplication, Component, ConfigurationProperties, ExitCodeGenerator, PostConstruct, PreDestroy, SmartLifecycle, Value } from '@vernal/core';\n`;

function application(beans: string, { run = 'await Application.run(Main);', files = {} as Files, options = {} } = {}) {
  const resources = { 'resources/application.properties': 'boot.main.banner-mode=off' };
  return compile(
    project({
      ...resources,
      'src/main.ts': `${IMPORTS}${beans}\n@BootApplication() export class Main {}\n${run}`,
      ...files,
    }),
    options,
  );
}

describe('the end', () => {
  const closing = `@Component() class Pool { @PreDestroy() async close() { await new Promise((done) => setTimeout(done, 10)); console.log('closed'); } }`;

  test('an application with nothing left to do closes its beans, and exits with the generated code', async () => {
    const root = application(
      `${closing}\n@Component() class Code extends ExitCodeGenerator { getExitCode() { return 7; } }`,
      {
        run: `await Application.run(Main); setTimeout(() => console.log('worked'), 30);`,
      },
    );
    expect(await runToEnd(root)).toMatchObject({ code: 7, stdout: expect.stringMatching(/worked\nclosed\n$/) });
  });

  test('Application.exit closes at once, also from a runner', async () => {
    const root = application(`${closing}
@Component() class Job extends ApplicationRunner { constructor(readonly context: ApplicationContext) { super(); } async run() { console.log(await Application.exit(this.context, () => 0, () => 3)); } }`);
    expect(await runToEnd(root, { args: ['--boot.main.keep-alive=true'] })).toMatchObject({
      code: 3,
      stderr: '',
      stdout: expect.stringMatching(/closed\n3\n$/),
    });
  });

  test.for([
    ['SIGTERM', 143],
    ['SIGINT', 130],
  ] as const)('%s closes the context', async ([signal, code]) => {
    const running = launch(application(closing, { run: `await Application.run(Main); console.log('up');` }), {
      args: ['--boot.main.keep-alive=true'],
    });
    await running.waitFor(/^up/m);
    running.child.kill(signal);
    expect(await running.exited).toMatchObject({ code, stderr: '', stdout: expect.stringMatching(/closed\n$/) });
  });

  test('without the shutdown hook a signal closes nothing', async () => {
    const running = launch(application(closing), {
      args: ['--boot.main.keep-alive=true', '--boot.main.register-shutdown-hook=false'],
    });
    await running.waitFor(/Started/);
    running.child.kill('SIGTERM');
    expect((await running.exited).stdout).not.toContain('closed');
  });

  test('a signal in the middle of the start lets the waiting bean finish, begins no other, and destroys', async () => {
    const root = application(`
@Component() class Slow { @PostConstruct() init() { return new Promise((done) => process.once('SIGTERM', () => setTimeout(done, 20))); } @PreDestroy() end() { console.log('slow closed'); } }
@Component() class Next { constructor(slow: Slow) { console.log('next began'); } }`);
    const running = launch(root, { args: ['--boot.lifecycle.slow-start-warning=20ms'] });
    await running.waitFor(/Still waiting for the bean 'slow'/);
    running.child.kill('SIGTERM');
    const { code, stdout, stderr } = await running.exited;
    expect([code, stderr, stdout.includes('slow closed'), stdout.includes('next began')]).toEqual([
      143,
      '',
      true,
      false,
    ]);
  });

  test.for(['a second signal', 'the timeout'])('%s ends the wait, and names what was stuck', async (way) => {
    const root = application(
      `@Component() class Stuck { @PreDestroy() end() { console.log('ending'); return new Promise(() => {}); } }`,
    );
    const running = launch(root, {
      args: [
        '--boot.main.keep-alive=true',
        `--boot.lifecycle.timeout-per-shutdown-phase=${way === 'the timeout' ? '50ms' : '1h'}`,
      ],
    });
    await running.waitFor(/Started/);
    running.child.kill('SIGTERM');
    await running.waitFor(/ending/);
    if (way !== 'the timeout') await sleep(200).then(() => running.child.kill('SIGTERM'));
    expect(await running.exited).toMatchObject({
      code: 143,
      stdout: expect.stringContaining("waiting for the bean 'stuck' to be destroyed"),
    });
  });

  test('a runner that can never finish is reported, and the beans are closed', async () => {
    const root = application(
      `${closing}\n@Component() class Job extends ApplicationRunner { run() { return new Promise(() => {}); } }`,
    );
    expect(await runToEnd(root)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("'job'"),
      stdout: expect.stringMatching(/closed\n$/),
    });
  });

  test('close() removes its handlers', async () => {
    const count = `console.log(['SIGTERM', 'SIGINT', 'beforeExit'].map((name) => process.listenerCount(name)).join());`;
    const root = application('', {
      run: `const context = await Application.run(Main); ${count} await context.close(); await context.close(); ${count}`,
    });
    expect((await runToEnd(root)).stdout).toMatch(/1,1,1\n0,0,0\n$/);
  });
});

describe('a failed start', () => {
  const faulty = `abstract class Mailer {}
abstract class Clock {}
@Component() class SystemClock extends Clock { constructor() { super(); console.log('constructed'); } }
@Component() class FixedClock extends Clock {}
@Component() class Signup { constructor(mailer: Mailer, clock: Clock) {} }
@Component() class Receipts { constructor(mailer: Mailer) {} }
@Component() class Above { constructor(signup: Signup) {} }
setInterval(() => {}, 1000);`;
  const files = {
    'src/till.ts': `${IMPORTS}export class TillProperties extends ConfigurationProperties('till', z.object({ lanes: z.int() })) {}`,
    'resources/application.yml': 'till:\n  lanes: several\n',
  };

  test.for([[[]], [['--boot.main.dry-run=true']]])(
    'reports every fault once, before any constructor runs: %j',
    async ([args]) => {
      const { code, stderr, output } = await runToEnd(application(faulty, { files }), { args });
      expect(
        stderr
          .match(/^\d\. .*/gm)
          ?.map((line) => line.slice(3))
          .sort(),
      ).toEqual([
        'BEAN_AMBIGUOUS at src/main.ts:6',
        'BEAN_MISSING at src/main.ts:6',
        'PROPERTY_INVALID at resources/application.yml:2:10',
      ]);
      expect(stderr).toMatch(
        /no bean of type Mailer\.\s+Asked for by:\s+parameter 'mailer' of Signup's constructor \(src\/main\.ts:6\)\s+parameter 'mailer' of Receipts/,
      );
      expect(stderr).toMatch(/'systemClock'[^]*'fixedClock'[^]*parameter 'clock' of Signup/);
      expect(stderr).toMatch(
        /'till\.lanes' = "several" is invalid: expected an integer\.\s+Asked for by:\s+TillProperties/,
      );
      expect([
        code,
        output.match(/no bean of type Mailer/g)?.length,
        /constructed|Above|\n\s+at /.test(output),
      ]).toEqual([1, 1, false]);
    },
  );

  test('gives a caller the same faults as data', async () => {
    const root = application(faulty.replace(/setInterval.*/, ''), {
      files,
      run: `await Application.run(Main).catch(({ faults }) => console.log(JSON.stringify(faults)));`,
    });
    const { code, stdout, stderr } = await runToEnd(root);
    const faults = JSON.parse(stdout.trim().split('\n').at(-1)!);
    expect([code, faults.length]).toEqual([1, 3]);
    for (const fault of faults) expect(stderr).toContain(`${fault.code} at ${fault.place}`);
  });

  test('a dry run without faults exits with 0, and constructs nothing', async () => {
    const root = application(`@Component() class Till { constructor() { console.log('constructed'); } }`, {
      run: `(await Application.run(Main)).getBean(Till);`,
    });
    expect(await runToEnd(root, { args: ['--boot.main.dry-run=true'] })).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringMatching(/no fault was found\.\n$/),
    });
  });

  test('a dry run ends although a file has left a timer behind', async () => {
    expect(
      (await runToEnd(application('setInterval(() => {}, 1000);'), { args: ['--boot.main.dry-run=true'] })).code,
    ).toBe(0);
  });

  test('an unknown error keeps its stack and causes, without the secrets, and may choose the code', async () => {
    const root = application(`@Component() class Db { constructor(@Value('\${db.password}') password: string) {
  throw Object.assign(new Error('login failed', { cause: new TypeError('bad ' + password) }), { getExitCode: () => 9 }); } }`);
    const { code, stderr } = await runToEnd(root, { env: { DB_PASSWORD: 'Tr0ub4dor' } });
    expect(stderr).toMatch(
      /BEAN_CREATION_FAILED at src\/main\.ts:2[^]*Error: login failed\s+at new Db[^]*TypeError: bad \*{6}/,
    );
    expect([code, stderr.includes('Tr0ub4dor')]).toEqual([9, false]);
  });

  test('without recorded types, as under tsx or esbuild, is one fault that lists the places', async () => {
    const beans = `@Component() class Clock {}\n@Component() class Till { constructor(clock: Clock, @Value('1') lanes: number) {} }`;
    const { stderr } = await runToEnd(application(beans, { options: { emitDecoratorMetadata: false } }));
    expect(stderr).toMatch(/START\n\nTYPE_METADATA_MISSING[^]*'clock' of Till[^]*'lanes' of Till[^]*tsx and esbuild/);
  });

  test('on a port in use says so', async () => {
    const occupant = createServer().listen(0, '127.0.0.1');
    await once(occupant, 'listening');
    onTestFinished(() => void occupant.close());
    const { port } = occupant.address() as AddressInfo;
    const root = application(`import { createServer } from 'node:net';
@Component() class Server extends SmartLifecycle { start() { return new Promise<void>((done, fail) => createServer().on('error', fail).listen(${port}, '127.0.0.1', done)); } stop() {} }`);
    const { stderr } = await runToEnd(root, { args: [`--server.port=${port}`] });
    expect(stderr).toContain('PORT_IN_USE at the argument --server.port');
    expect(stderr).toContain(`Port ${port} is already in use on 127.0.0.1`);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test('on a missing package names it', async () => {
    const root = application(
      `@Component() class Db { @PostConstruct() connect() { return import('@acme/driver/promise'); } }`,
    );
    expect((await runToEnd(root)).stderr).toMatch(/PACKAGE_MISSING[^]*'db'[^]*npm install @acme\/driver'/);
  });

  test("goes through a starter's analyzer and reporters", async () => {
    const keys = ['FailureAnalyzer', 'FailureAnalysisReporter', 'ExceptionReporter'];
    const root = application(
      `@Component() class Db { constructor() { throw new Error('outer', { cause: new RangeError('low ink') }); } }`,
      {
        files: {
          'node_modules/ink/package.json': {
            name: 'ink',
            type: 'module',
            boot: { factories: Object.fromEntries(keys.map((key) => [key, `./index.js#${key}`])) },
          },
          'node_modules/ink/index.js': `export class FailureAnalyzer { analyze(error) { if (error instanceof RangeError) return { code: 'INK_LOW', description: error.message, action: 'Refill.' }; } }
          export class FailureAnalysisReporter { report(faults) { console.log('reported ' + faults[0].code); } }
          export class ExceptionReporter { reportException({ code }) { console.log('saw ' + code); return 'QUIET' in process.env; } }`,
        },
      },
    );
    expect(await runToEnd(root)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/INK_LOW at src\/main\.ts:2[^]*Refill\./),
      stdout: expect.stringMatching(/saw INK_LOW\nreported INK_LOW\n$/),
    });
    expect(await runToEnd(root, { env: { QUIET: '' } })).toMatchObject({
      code: 1,
      stderr: '',
      stdout: expect.stringMatching(/saw INK_LOW\n$/),
    });
  });
});
