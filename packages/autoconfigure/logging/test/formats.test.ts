import { hostname } from 'node:os';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../../../test/support/project.js';
import { jsonOf, linesOf, logging, run, textOf } from './application.js';

const JSON_CONSOLE = '--logging.structured.format.console=json';
const instant = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);

test('text lines have a level, a logger, a message and fields, and pino is not loaded for them', async () => {
  const { stdout, stderr } = await run(`
    log.info('Placed 100% of %s', { id: 7, note: 'two words', tags: ['a'], gone: undefined });
    const { createRequire } = await import('node:module');
    log.warn('Loaded', { pino: Object.keys(createRequire(import.meta.url).cache).some((file) => /pino/.test(file)) });`);
  expect(textOf(stdout)).toEqual([
    'INFO shop.orders: Placed 100% of %s id=7 note="two words" tags=["a"]',
    'WARN shop.orders: Loaded pino=false',
  ]);
  expect(stderr).toBe('');
});

test('levels go by prefix and by group, and change at run time', async () => {
  const { stdout } = await run(
    `log.debug('by prefix'); log.trace('hidden');
     getLogger('mail.smtp').warn('hidden'); getLogger('mail.smtp').error('by group');
     logLevels.set('shop', 'trace'); log.trace('changed');`,
    '--logging.level.shop=DEBUG',
    '--logging.group.outbound=mail,sms',
    '--logging.level.outbound=error',
  );
  expect(textOf(stdout)).toEqual([
    'DEBUG shop.orders: by prefix',
    'ERROR mail.smtp: by group',
    'TRACE shop.orders: changed',
  ]);
});

test.for([
  { name: 'a pipe', isTerminal: false, hasColor: false },
  { name: 'a terminal', isTerminal: true, hasColor: true },
  { name: 'a terminal with NO_COLOR', isTerminal: true, env: { NO_COLOR: '1' }, hasColor: false },
  { name: 'a pipe, always', isTerminal: false, args: ['--boot.output.ansi.enabled=ALWAYS'], hasColor: true },
])('colours on $name: $hasColor', async ({ isTerminal, env, args, hasColor }) => {
  const root = logging(`log.warn('Low')`, { before: `process.stdout.isTTY = ${isTerminal};` });
  const { stdout } = await runToEnd(root, { env, args });
  expect(stdout).toContain(
    hasColor ? '\x1b[33m WARN\x1b[0m \x1b[36mshop.orders\x1b[0m: Low' : ' WARN shop.orders: Low',
  );
});

const trace = expect.stringMatching(/^TypeError: outer\n +at [^]*\nCaused by: Error: inner\n +at /);

test.for([
  {
    format: 'json',
    line: {
      level: 'error',
      time: instant,
      pid: expect.any(Number),
      hostname: hostname(),
      logger: 'shop.orders',
      msg: 'Failed %s',
      err: {
        type: 'TypeError',
        message: 'outer',
        stack: expect.stringContaining('main.js'),
        cause: { type: 'Error', message: 'inner', stack: expect.stringContaining('main.js') },
      },
      region: 'eu',
      id: 7,
      paid: false,
    },
  },
  {
    format: 'ecs',
    line: {
      ecs: { version: '8.11' },
      '@timestamp': instant,
      log: { level: 'ERROR', logger: 'shop.orders' },
      process: { pid: expect.any(Number) },
      service: { name: 'till', version: '2', environment: 'test', node: { name: 'a' } },
      message: 'Failed %s',
      error: { type: 'TypeError', message: 'outer', stack_trace: trace },
      region: 'eu',
      id: 7,
      paid: false,
    },
  },
  {
    format: 'logstash',
    line: {
      '@version': '1',
      '@timestamp': instant,
      level: 'ERROR',
      level_value: 40_000,
      logger_name: 'shop.orders',
      message: 'Failed %s',
      stack_trace: trace,
      region: 'eu',
      id: 7,
      paid: false,
    },
  },
  {
    format: 'gelf',
    line: {
      version: '1.1',
      host: 'till',
      timestamp: expect.any(Number),
      level: 3,
      short_message: 'Failed %s',
      full_message: expect.stringMatching(/^Failed %s\n\nTypeError: outer/),
      _level_name: 'ERROR',
      _log_logger: 'shop.orders',
      _process_pid: expect.any(Number),
      _service_version: '2',
      _error_type: 'TypeError',
      _error_message: 'outer',
      _error_stack_trace: trace,
      _region: 'eu',
      __id: 7,
      _paid: 'false',
    },
  },
])('the $format layout', async ({ format, line }) => {
  const { stdout } = await run(
    `log.error('Failed %s', { id: 7, paid: false, error: new TypeError('outer', { cause: new Error('inner') }) })`,
    `--logging.structured.format.console=${format}`,
    '--logging.structured.json.add.region=eu',
    '--logging.structured.ecs.service.name=till',
    '--logging.structured.ecs.service.version=2',
    '--logging.structured.ecs.service.environment=test',
    '--logging.structured.ecs.service.node-name=a',
  );
  expect(jsonOf(stdout)).toEqual([line]);
});

test('an error keeps its properties, members and causes, even in a circle', async () => {
  const { stdout } = await run(`
    const refused = Object.assign(new Error('refused'), { code: 'ECONNREFUSED' });
    const all = new AggregateError([refused, 'a string'], 'none answered');
    refused.cause = all;
    const outer = new Error('first', { cause: all });
    outer.stack;
    outer.message = 'changed later';
    log.error('Failed', outer);`);
  expect(textOf(stdout).flatMap((line) => (/^ +at /.test(line) ? [] : line.trim()))).toEqual([
    'ERROR shop.orders: Failed',
    'Error: changed later',
    'Error: first',
    'Caused by: AggregateError: none answered',
    'Includes: Error: refused',
    '{"code":"ECONNREFUSED"}',
    'Caused by: [Circular]',
    'Includes: a string',
  ]);
});

test('values that JSON lacks are still logged, and a toJSON that throws costs only its field', async () => {
  const { stdout } = await run(
    `class Odd { toJSON() { throw new Error('no'); } }
     class Link { next = this; }
     log.info('Values', { big: 2n ** 64n, nan: NaN, at: new Date(0), map: new Map([['a', 1]]), set: new Set([1]),
       pairs: new Map([[{ a: 1 }, 2]]), bytes: Buffer.alloc(3), odd: new Odd(), link: new Link(), pattern: /a/g, other: new RangeError('far') });`,
    JSON_CONSOLE,
  );
  expect(jsonOf(stdout)[0]).toMatchObject({
    big: '18446744073709551616',
    nan: 'NaN',
    at: '1970-01-01T00:00:00.000Z',
    map: { a: 1 },
    set: [1],
    pairs: [[{ a: 1 }, 2]],
    bytes: '[3 bytes]',
    odd: '[Unreadable]',
    link: { next: '[Circular]' },
    pattern: '/a/g',
    other: { type: 'RangeError', message: 'far' },
  });
});

test("a field cannot replace a line's own members", async () => {
  const { stdout } = await run(
    `log.info('Real', JSON.parse('{"level":"fatal","msg":"Fake","__proto__":1,"valueOf":2,"method":"GET","headers":{},"socket":3}'))`,
    JSON_CONSOLE,
  );
  expect(jsonOf(stdout)[0]).toMatchObject({
    level: 'info',
    msg: 'Real',
    _level: 'fatal',
    _msg: 'Fake',
    ___proto__: 1,
    _valueOf: 2,
    method: 'GET',
  });
});

const pieces = fc.constantFrom('\n', '\r', '\u2028', '\x85', '\x1b[2J', '"', '\\', '%j', '日本', '2026-01-01 ERROR x');
const texts = fc.sample(fc.string({ unit: pieces, minLength: 1 }), { seed: 6, numRuns: 200 });
const logTexts = `for (const text of ${JSON.stringify(texts)})
  getLogger(text).info(text, { [text]: text, error: new Error(text) });`;
// oxlint-disable-next-line no-control-regex -- what must not be in a log
const CONTROL = /[\0-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]/;

test("a user's text cannot forge a text line", async () => {
  const { stdout } = await run(logTexts);
  expect(linesOf(stdout).filter((line) => !line.startsWith('    '))).toHaveLength(texts.length);
  expect(stdout).not.toMatch(CONTROL);
});

test("a user's text comes back unchanged from a JSON line", async () => {
  const { stdout } = await run(logTexts, JSON_CONSOLE);
  expect(jsonOf(stdout).map((line) => [line.msg, line[line.msg]])).toEqual(texts.map((text) => [text, text]));
  expect(stdout).not.toMatch(CONTROL);
});

test.for([[], [JSON_CONSOLE]])('secrets and logging.redact are masked wherever they are (%s)', async (args) => {
  const { stdout } = await run(
    `class User { name = 'shown-1'; password = 'hidden'; Email = 'hidden'; }
     const error = Object.assign(new Error('postgres://app:hidden@db/shop'), { config: { authorization: 'hidden' } });
     withLogFields({ token: 'hidden' }, () => log.error('Failed', {
       error, user: new User(), headers: new Headers({ cookie: 'hidden', accept: 'shown-2' }),
       number: 'shown-3', cards: [{ number: 'hidden' }], vault: { any: { pin: 'hidden' }, pin: 'shown-4' } }));`,
    '--logging.redact=email,cards.number,vault.*.pin',
    ...args,
  );
  expect(stdout).not.toContain('hidden');
  expect(stdout.match(/shown-\d/g)).toEqual(['shown-1', 'shown-2', 'shown-3', 'shown-4']);
  expect(stdout).toContain('postgres://app:******@db/shop');
});

test('fields follow await, add up, and stay apart', async () => {
  const { stdout } = await run(`
    const handle = (requestId) => withLogFields({ requestId }, async () => {
      await new Promise(setImmediate);
      withLogFields({ step: 1 }, () => log.info('In', { seen: currentLogFields().requestId }));
    });
    await Promise.all([handle('a'), handle('b')]);
    log.info('Out');`);
  expect(textOf(stdout)).toEqual([
    'INFO shop.orders: In requestId=a step=1 seen=a',
    'INFO shop.orders: In requestId=b step=1 seen=b',
    'INFO shop.orders: Out',
  ]);
});

test("a wrong format stops the start and lists the right ones; Spring Boot's other keys are no warning", async () => {
  const wrong = await run('', '--logging.structured.format.console=xml');
  expect(wrong.stderr).toMatch(/logging\.structured\.format\.console[^]*logstash/);
  expect(wrong.code).toBe(1);

  const spring = await run('', '--logging.pattern.console=%m', '--logging.structured.format.console=');
  expect(textOf(spring.stdout)).toEqual([expect.stringMatching(/^INFO .*Ignored.*logging\.pattern\.console/)]);
});

test.for(['cards.number', 'cards.*.number', 'cards[*].number', 'CARDS[0]["number"]'])(
  'logging.redact=%s finds the numbers in a list',
  async (pattern) => {
    const { stdout } = await run(
      `log.info('Paid', { cards: [{ number: 1, kind: 'visa' }], 'pay.pin': 2, codes: [3], number: 4 })`,
      `--logging.redact=${pattern},pay.pin,codes.*`,
    );
    expect(stdout).toContain('Paid cards=[{"number":"******","kind":"visa"}] pay.pin=****** codes=["******"] number=4');
  },
);

test('a pattern that could never match stops the start', async () => {
  const { stderr, code } = await run('', '--logging.redact=card*');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/logging\.redact[^]*a whole name/)]);
});

test("a request in an HTTP client's error does not give its headers away, nor a properties object its secrets", async () => {
  const { stdout } = await run(
    `const http = await import('node:http');
     const server = http.createServer((_, response) => response.end());
     await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
     const headers = { authorization: 'Bearer hidden' };
     const request = http.get({ host: '127.0.0.1', port: server.address().port, headers, agent: false });
     const response = await new Promise((resolve) => request.once('response', resolve));
     server.close();

     const [{ ConfigurationProperties, secret }, z] = [await import('@vernal/core'), await import('zod')];
     class Bank extends ConfigurationProperties('bank', z.object({ pin: secret(z.string()), city: z.string() })) {}
     const error = Object.assign(new Error('refused'), { request, response: response.resume() });
     log.error('Failed', { error, bank: new Bank({ pin: 'hidden', city: 'Oslo' }) });`,
    JSON_CONSOLE,
  );
  expect(stdout).not.toContain('hidden');
  expect(jsonOf(stdout)).toMatchObject([
    { err: { request: '[ClientRequest]', response: '[IncomingMessage]' }, bank: { pin: '******', city: 'Oslo' } },
  ]);
});

test('both errors of a failed disposal are written', async () => {
  const { stdout } = await run(`
    log.error('Failed', Object.defineProperties(new Error('both'), { name: { value: 'SuppressedError' },
      error: { value: new Error('closing') }, suppressed: { value: new Error('working') } }));`);
  expect(stdout.match(/Includes: .*/g)).toEqual(['Includes: Error: closing', 'Includes: Error: working']);
});

test("ECS nests dotted names, and they cannot reach into a line's own members", async () => {
  const { stdout } = await run(
    `log.info('Real', { 'http.request.method': 'GET', 'http.version': 2, 'log.level': 'FATAL', a: 1, 'a.b': 2 })`,
    '--logging.structured.format.console=ecs',
  );
  const [line] = jsonOf(stdout);
  expect(line).toMatchObject({ http: { request: { method: 'GET' }, version: 2 }, _log: { level: 'FATAL' }, a: 1 });
  expect([line.log.level, line['a.b']]).toEqual(['INFO', 2]);
});

test('the properties in force are a bean', async () => {
  const root = logging(`console.log(context.getBean(LoggingProperties).threshold.console)`);
  expect((await runToEnd(root, { args: ['--logging.threshold.console=warn'] })).stdout).toBe('warn\n');
});
