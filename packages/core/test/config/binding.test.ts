import { inspect } from 'node:util';
import {
  Component,
  ConditionalOnProperty,
  ConfigurationProperties,
  dataSize,
  deprecated,
  duration,
  EnableConfigurationProperties,
  getLogger,
  secret,
  Value,
} from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, environmentOf, expectFault, failureOf, start } from '../support.js';

const bind = async (yaml: string, shape: z.ZodRawShape, options = {}) =>
  (await environmentOf({ 'application.yml': `shop:\n${yaml.replace(/^/gm, '  ')}` }, options)).bind(
    'shop',
    z.object(shape),
  );

enum Size {
  Small,
  ExtraLarge,
}
const store = z.discriminatedUnion('type', [
  z.object({ type: z.literal('disk'), path: z.string() }),
  z.object({ type: z.literal('in-memory'), size: z.int().default(9) }),
]);
const tree: z.ZodType = z.object({ name: z.string(), children: z.lazy(() => z.array(tree)).optional() });

describe('conversion follows the schema', () => {
  test.for<[string, z.ZodType, unknown]>([
    ['"false"', z.boolean(), false],
    ['On', z.boolean(), true],
    ['"false"', z.coerce.boolean(), false],
    ['010', z.int(), 10],
    ['010', z.string(), '010'],
    ['12345678901234567890', z.bigint(), 12_345_678_901_234_567_890n],
    ['2030-02-28', z.date(), new Date('2030-02-28')],
    ['read_only', z.enum(['read-only', 'off']), 'read-only'],
    ['extra-large', z.enum(Size), Size.ExtraLarge],
    ['5', z.union([z.literal('auto'), z.int()]), 5],
    ['AUTO', z.union([z.literal('auto'), z.int()]), 'auto'],
    ['[a, b]', z.union([z.string(), z.array(z.string())]), ['a', 'b']],
    ['{type: IN_MEMORY}', store, { type: 'in-memory', size: 9 }],
    ['', z.int().default(3), 3],
    ['~', z.int().nullable().default(3), null],
    ['oops', z.int().catch(4), 4],
    ['1, 2', z.array(z.int()), [1, 2]],
    ['[]', z.array(z.int()).default([1]), []],
    ['a, b, a', z.set(z.string()), new Set(['a', 'b'])],
    ['a, 2', z.tuple([z.string(), z.int()]), ['a', 2]],
    ['{a.b: 1, C: 2, c: 3}', z.record(z.string(), z.int()), { 'a.b': 1, C: 2, c: 3 }],
    ['{404: gone}', z.map(z.int(), z.string()), new Map([[404, 'gone']])],
    ['{a: {b: [x]}}', z.record(z.string(), z.unknown()), { a: { b: ['x'] } }],
    ['{name: a, children: [{name: b}]}', tree, { name: 'a', children: [{ name: 'b' }] }],
    ['{a: 1}', z.object({ a: z.int(), b: z.int() }).default({ a: 0, b: 5 }), { a: 1, b: 5 }],
    ['2', z.int().transform((value) => value * 2), 4],
    ['1h30m', duration(), 5_400_000],
    ['1.1s', duration(), 1100],
    ['PT0.5S', duration(), 500],
    ['30', duration('1s', { unit: 's' }), 30_000],
    ['', duration('2s'), 2000],
    ['1.5 mb', dataSize(), 1_572_864],
    ['2', dataSize('1KB', { unit: 'MB' }), 2_097_152],
  ])('%$: %s', async ([text, schema, value]) => expect((await bind(`it: ${text}`, { it: schema })).it).toEqual(value));

  test.for<[string, z.ZodType, string]>([
    ['12abc', z.number(), 'expected a number'],
    ['1.000', z.number().int(), 'expected an integer'],
    ['1.5', z.int(), 'expected an integer'],
    ['12345678901234567890', z.number(), 'expected a number'],
    ['maybe', z.coerce.boolean(), 'expected true or false'],
    ['2030-02-30', z.date(), 'expected a date'],
    ['blue', z.enum(['red', 'green']), 'expected one of red, green'],
    ['x', z.union([z.literal('auto'), z.int()]), 'expected "auto" or number'],
    ['{type: tape}', store, 'shop.it.type'],
    ['{type: disk}', store, "'shop.it.path' is required"],
    ['[a]', z.string(), 'given a list'],
    ['a', z.object({ b: z.string().optional() }), 'a group of keys'],
    ['5 fortnights', duration(), 'a duration such as'],
    ['', duration(), 'required and empty: expected a duration'],
    ['10 PB', dataSize(), 'a size such as'],
    ['3', z.int().refine((value) => value % 2 === 0, 'must be even'), 'must be even'],
  ])('%$: %s is refused', async ([text, schema, part]) =>
    expect((await failureOf(bind(`it: ${text}`, { it: schema }))).message).toContain(part),
  );

  test('durations and sizes are read back as they were written', async () => {
    const environment = await environmentOf({});
    const property = fc.property(fc.nat(99), fc.nat(59), fc.nat(999), (hours, minutes, millis) => {
      const total = hours * 3_600_000 + minutes * 60_000 + millis;
      const spellings = [
        `${hours}h${minutes}m${millis}ms`,
        `${hours} H ${minutes} M ${millis / 1000} S`,
        `PT${hours}H${minutes}M${millis / 1000}S`,
        String(total),
      ];
      for (const text of spellings) expect(duration().parse(text)).toBe(total);
      expect(environment.bind('none', z.object({ size: dataSize(`${millis}k`) })).size).toBe(millis * 1024);
    });
    fc.assert(property, { seed: 6 });
  });
});

test('names are relaxed, objects and maps merge, and lists are replaced', async () => {
  const shape = {
    openHour: z.int(),
    backOffice: z.object({ maxStaff: z.int(), room: z.string() }),
    tags: z.array(z.string()),
    sites: z.record(z.string(), z.object({ staff: z.int(), room: z.string() })),
  };
  const yaml = 'open_hour: 8\nback-office: {maxStaff: 1, room: A}\ntags: [a, b]\nsites: {eu-west: {staff: 1, room: B}}';
  expect(
    await bind(yaml, shape, {
      env: { SHOP_BACK_OFFICE_MAXSTAFF: '2', SHOP_TAGS_0: 'z', SHOP_SITES_EU_WEST_STAFF: '3' },
    }),
  ).toEqual({
    openHour: 8,
    backOffice: { maxStaff: 2, room: 'A' },
    tags: ['z'],
    sites: { 'eu-west': { staff: 3, room: 'B' } },
  });
});

test('an absent group gets its defaults at every depth, and the result is frozen', async () => {
  const pool = z.object({ size: z.int().default(2), retry: z.object({ wait: duration('1s') }) });
  const bound: any = await bind('', { pool, spare: pool.optional(), labels: z.record(z.string(), z.string()) });
  expect(bound).toEqual({ pool: { size: 2, retry: { wait: 1000 } }, labels: {} });
  expect(Object.isFrozen(bound.pool.retry)).toBe(true);
});

test('__proto__ is only a key', async () => {
  const { labels }: any = await bind(
    'labels: {__proto__: {polluted: yes}, constructor: {a: b}}\n__proto__: {polluted: yes}',
    { labels: z.record(z.string(), z.record(z.string(), z.string())) },
  );
  expect([Object.keys(labels), Object.getPrototypeOf(labels) === Object.prototype, 'polluted' in {}]).toEqual([
    ['__proto__', 'constructor'],
    true,
    false,
  ]);
});

test('every invalid property is reported at once, with its key, value, origin and what was expected', async () => {
  const shape = {
    lanes: z.int(),
    port: z.int().max(9),
    url: z.string(),
    owner: z.string(),
    tills: z.array(z.object({ open: z.boolean() })),
  };
  const { faults } = await failureOf(
    bind('lanes: several\nurl: ${DB}\ntills:\n  - open: ajar', shape, { env: { SHOP_PORT: '80' } }),
  );
  expect(faults.map(({ description, place }) => `${description} ${place?.replace(/.*\//, '')}`).sort()).toEqual([
    "The placeholder ${DB} in the value of 'shop.url' has no value. application.yml:3:8",
    `The property 'shop.lanes' = "several" is invalid: expected an integer. application.yml:2:10`,
    "The property 'shop.owner' is required and not set: expected text. shop.owner, in no source",
    `The property 'shop.port' = "80" is invalid: Too big: expected number to be <=9. the environment variable SHOP_PORT`,
    `The property 'shop.tills[0].open' = "ajar" is invalid: expected true or false. application.yml:5:13`,
  ]);
});

describe('keys that have no effect', () => {
  const schema = z.object({
    name: z.string().optional(),
    maxSize: z.int().optional(),
    old: deprecated(z.int().optional(), 'bamboo.max-size'),
  });
  class Bamboo extends ConfigurationProperties('bamboo', springOnly(schema, ['tomcat'])) {}
  @EnableConfigurationProperties(Bamboo)
  @ConditionalOnProperty('bamboo.enabled', { matchIfMissing: true })
  class Main {}
  const logged = async (text: string, env = {}) => {
    const log = captureLog();
    await start([Main], { files: { 'application.properties': text }, env });
    return log.lines.map((line) =>
      line
        .slice(25)
        .trim()
        .replace('vernal.config: ', '')
        .replace(/\(\/.*\//, '('),
    );
  };

  test.for([
    ['bamboo.nmae', 'bamboo.name'],
    ['bamboo.max.size', 'bamboo.max-size'],
    ['bambo.name', 'bamboo.name'],
    ['bamboo.enabeld', 'bamboo.enabled'],
    ['spring.profile.active', 'boot.profiles.active'],
    ['sprng.main.dry-run', 'boot.main.dry-run'],
  ])('%s is a warning that offers %s', async ([key, nearest]) => {
    expect(await logged(`${key}=1`)).toEqual([
      `WARN The property '${key}' is unknown, and has no effect. Did you mean '${nearest}'? (application.properties:1:${key.length + 2})`,
    ]);
  });

  test('a variable is warned of only when it is near a real name', async () => {
    expect(await logged('', { BAMBOO_SERVICE_HOST: 'h', BAMBOO_NAEM: 'x' })).toEqual([
      expect.stringMatching(/'BAMBOO_NAEM'.*'bamboo\.name'/),
    ]);
  });

  test('keys that a condition or a placeholder reads, those of a feature that is off, and other prefixes pass in silence', async () => {
    expect(await logged('bamboo.enabled=true\nbamboo.host=h\nbamboo.name=${bamboo.host}\nmine.key=1')).toEqual([]);
    expect(await logged('bamboo.enabled=false\nbamboo.name=x')).toEqual([]);
  });

  test("a deprecated key names its replacement, and Spring's own keys get one line", async () => {
    expect(
      await logged('bamboo.old=1\nbamboo.tomcat.threads=2\nspring.jpa.show-sql=true\nboot.config.strict=true'),
    ).toEqual([
      expect.stringMatching(/^WARN.*'bamboo\.old' is deprecated\. Use 'bamboo\.max-size'/),
      expect.stringMatching(/^INFO Ignored.*: bamboo\.tomcat\.threads, spring\.jpa\.show-sql\.$/),
    ]);
  });

  test('in strict mode an unknown key is an error', () =>
    expectFault(
      logged('bamboo.colour=1\nboot.config.strict=true'),
      'PROPERTY_UNKNOWN',
      'bamboo.colour',
      'application.properties:1',
    ));
});

describe('secrets', () => {
  test('are masked in errors: by schema, by name, in URLs, and through placeholders', async () => {
    const echo = z.string().refine(() => false, { error: ({ input }) => `not ${String(input)}` });
    const shape = {
      pin: secret(echo),
      vault: secret(z.object({ a: z.int() })),
      apiKey: z.int(),
      url: z.int(),
      dsn: z.int(),
    };
    const yaml =
      'pin: aaaa\nvault.a: bbbb\napi-key: cccc\nurl: pg://ines:dd@dd@host/db?password=eeee\ndsn: x-${DB_PASSWORD}';
    const { message, faults } = await failureOf(bind(yaml, shape, { env: { DB_PASSWORD: 'ffff' } }));
    expect(faults).toHaveLength(5);
    expect(message).toContain('pg://ines:******@host/db?password=******');
    expect(message).not.toMatch(/aaaa|bbbb|cccc|dd@|eeee|ffff/);
  });

  test('are masked in explanations, in log lines, and when a properties object is printed', async () => {
    const log = captureLog();
    class Shop extends ConfigurationProperties(
      'shop',
      z.object({ name: z.string(), pin: secret(z.string()).describe('The pin.') }),
    ) {}
    @Component()
    class Till {
      constructor(@Value('${door}', { schema: secret(z.string()) }) readonly door: string) {}
    }
    const context = await start([Shop, Till], {
      properties: { 'shop.name': 'Corner', 'shop.pin': 'pin-4711', door: 'door-0815' },
      defaultProperties: { 'shop.pin': 'weak' },
    });
    getLogger('shop').info(`opening with ${context.getBean(Shop).pin} and ${context.getBean(Till).door}`);
    expect(log.text()).toMatch(/opening with \*{6} and \*{6}$/);
    expect(context.environment.explain('shop.pin')).toMatchObject({
      value: '******',
      overridden: [{ value: '******' }],
    });
    expect(inspect(context.getBean(Shop))).toBe("{ name: 'Corner', pin: '******' }");
  });
});
