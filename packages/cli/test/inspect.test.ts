import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { compile, writeFiles } from '../../../test/support/project.js';
import { application, component, MAIN, startVernal, vernal, vernalJson } from './support.js';

const TILL = component('Till', {
  imports: `import { BambooServer } from 'bamboo-starter';`,
  parameters: 'server: BambooServer',
});

describe('check', () => {
  test('constructs nothing, and runs nothing after Application.run', async () => {
    const touch = `(await import('node:fs')).writeFileSync('touched', '');`;
    const root = application({
      'src/main.ts': MAIN + touch,
      'src/till.ts': component('Till', { body: 'throw new Error("constructed");' }),
    });
    const result = await vernal(path.join(root, 'src'), 'check');
    expect(result).toMatchObject({ code: 0, stdout: expect.stringMatching(/^default: ok, \d+ beans planned\n$/) });
    expect(existsSync(path.join(root, 'touched'))).toBe(false);
  });

  test('reports every fault at once, at its place in the source', async () => {
    const root = application({
      'src/till.ts': component('Till', { imports: 'class Clock {}', parameters: 'clock: Clock' }),
      'resources/application.yml': 'bamboo:\n  timeout: soon\n',
    });
    const { code, stdout, stderr } = await vernal(root, 'check');
    expect([code, stdout]).toEqual([1, 'default: 2 faults\n']);
    expect(stderr).toContain('BEAN_MISSING at src/till.ts:2');
    expect(stderr).toContain('resources/application.yml:2');
  });

  test('checks each profile by itself, named or found', async () => {
    const root = application({
      'src/till.ts': TILL,
      'src/audit.ts': component('Audit', { decorators: `@Profile('audit')` }),
      'resources/application.yml': 'a: 1\n---\nboot.config.activate.on-profile: eu\nb: 2\n',
      'resources/application-prod.yml': 'bamboo.enabled: false',
    });
    const verdicts = ({ results }) => results.map(({ profiles, ok }) => [profiles.join(), ok]);
    expect(verdicts(await vernalJson(root, 'check', '--all-profiles'))).toEqual([
      ['', true],
      ['audit', true],
      ['eu', true],
      ['prod', false],
    ]);
    expect(verdicts(await vernalJson(root, 'check', '--no-compile', '-p', 'eu,prod', '-p', 'eu'))).toEqual([
      ['eu,prod', false],
      ['eu', true],
    ]);
  });

  test('passes on what the run logs as a warning, whatever the level of the log', async () => {
    const root = application({
      'src/till.ts': `import { PostConstruct } from '@vernal/core'; export class Till { @PostConstruct() open() {} }`,
    });
    expect((await vernal(root, 'check', '--logging.level.root=off')).stdout).toMatch(/1 warning\n.*Till is no bean/);
  });

  test('warns of a misspelt key or profile, and --strict fails on the key', async () => {
    const root = application({ 'resources/application.yml': 'bamboo.nmae: x' });
    const { code, stdout } = await vernal(root, 'check', '--profile', 'prdo');
    expect(code).toBe(0);
    expect(stdout).toMatch(/2 warnings\n.*Did you mean 'bamboo.name'.*\n.*'prdo' is active/);
    expect((await vernalJson(root, 'check', '--strict', '--no-compile')).results).toMatchObject([
      { faults: [{ code: 'PROPERTY_UNKNOWN' }], warnings: [] },
    ]);
  });

  test("forgets a deleted file's component, and leaves other files in dist alone", async () => {
    const root = compile(application({ 'src/till.ts': component('Till', { parameters: 'missing: Date' }) }));
    writeFiles(root, { 'dist/by-hand.js': '' });
    rmSync(path.join(root, 'src/till.ts'));
    expect((await vernal(root, 'check')).code).toBe(0);
    expect(existsSync(path.join(root, 'dist/by-hand.js'))).toBe(true);
  });
});

describe('why', () => {
  test('a bean is there', async () => {
    const { stdout } = await vernal(application({ 'src/till.ts': TILL }), 'why', 'BambooServer');
    expect(stdout).toContain("The bean 'bambooServer' is there.");
    expect(stdout).toContain('@Bean BambooAutoConfiguration.bambooServer() of bamboo-starter');
    expect(stdout).toContain('needs: bambooAutoConfiguration, bambooProperties\n  needed by: till');
    expect(stdout).toMatch(/\+ .*ConditionalOnMissingBean/);
  });

  test('a bean is not there, even when its absence fails the start', async () => {
    const root = application({ 'src/till.ts': TILL });
    const { code, stdout, stderr } = await vernal(root, 'why', 'bambooServer', '--', '--bamboo.enabled=false');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^BambooAutoConfiguration of bamboo-starter is not applied.\n {2}- .*bamboo\.enabled/);
    expect(stderr).toContain('1 fault');
  });

  test('an auto-configuration is excluded', async () => {
    const exclusion = '--boot.autoconfigure.exclude=BambooAutoConfiguration';
    const { stdout } = await vernal(application(), 'why', 'BambooAutoConfiguration', '--', exclusion);
    expect(stdout).toMatch(/is not applied.\n.*boot\.autoconfigure\.exclude/);
  });

  test('a property has its value, its default, or a mask', async () => {
    const root = application({
      'resources/application.yml': 'bamboo:\n  name: base\nshop.password: open-sesame-123',
      'resources/application-prod.yml': 'bamboo.name: prod',
    });
    const env = { BAMBOO_NAME: 'variable' };
    expect((await startVernal(root, ['why', 'bamboo.name', '-p', 'prod'], { env }).exited).stdout).toBe(
      [
        'bamboo.name = variable',
        '  from: the environment variable BAMBOO_NAME',
        '  overrides: prod, from resources/application-prod.yml:1:14',
        '  overrides: base, from resources/application.yml:2:9',
        '  default: "bamboo_server0"',
        '  meaning: The name the server reports.\n',
      ].join('\n'),
    );
    expect((await vernal(root, 'why', 'bamboo.timeout', '--no-compile')).stdout).toMatch(/not set.\n {2}default: "5s"/);
    expect((await vernalJson(root, 'why', 'shop.password', '--no-compile')).property.value).toBe('******');
  });

  test('an unknown name gets the nearest one', async () => {
    const { code, stderr } = await vernal(application(), 'why', 'bambooSever');
    expect([code, stderr]).toEqual([1, expect.stringContaining("Did you mean 'bambooServer'?")]);
  });
});

test('graph draws the planned dependencies, whatever the beans are named', async () => {
  const root = application({ 'src/till.ts': TILL.replace('@Component()', `@Component('end "till"')`) });
  expect((await vernal(root, 'graph', '--own')).stdout).toMatch(
    /^flowchart LR\n.*\n {2}b1\["end #34;till#34;"\]\n {2}b2\["bambooServer"\]\n(.*\n)* {2}b1 --> b2\n$/,
  );
  const { stdout } = await vernal(root, 'graph', '--format', 'dot', '--no-compile');
  expect(stdout).toContain(String.raw`"end \"till\"" -> "bambooServer";`);
  expect(stdout).toContain('"bambooServer" -> "bambooProperties";');
});

test('factories lists the entries by package, and says which are idle', async () => {
  const entry = { use: './redis.js#Probe', onPackage: ['ioredis'] };
  const root = application({
    'node_modules/extra/package.json': { name: 'extra', version: '2.0.0', boot: { factories: { Probe: [entry] } } },
  });
  expect((await vernal(root, 'factories')).stdout).toBe(`bamboo-starter 1.0.0
  AutoConfiguration
    ./dist/bamboo.js#BambooAutoConfiguration
extra 2.0.0
  Probe
    ./redis.js#Probe (idle without ioredis)
`);
  expect((await vernalJson(root, 'factories')).packages[1].entries).toEqual([
    { ...entry, key: 'Probe', missingPackages: ['ioredis'] },
  ]);
});

test('schema accepts what binding accepts, and refuses slips', async () => {
  const root = application({
    'src/shop.ts': `
      import { ConfigurationProperties } from '@vernal/core';
      import * as z from 'zod';
      const Shelf = z.object({ label: z.string(), get below() { return z.array(Shelf).optional(); } });
      export class ShopProperties extends ConfigurationProperties('shop', z.object({
        maxItems: z.number().int().max(99).describe('How many fit.'),
        isOpen: z.boolean().default(true),
        mode: z.enum(['self-service', 'counter']).optional(),
        tills: z.array(z.object({ floorNumber: z.number() })).default([]),
        prices: z.record(z.string(), z.number()).default({}),
        shelf: Shelf.optional(),
      })) {}`,
    'resources/application.yml': 'bamboo.enabled: false',
  });
  expect((await vernal(root, 'schema')).code).toBe(0);
  const schema = JSON.parse(readFileSync(path.join(root, 'application.schema.json'), 'utf8'));
  expect(schema.properties.shop.properties['max-items'].description).toBe('How many fit.');
  expect(schema.properties.bamboo.properties.timeout.default).toBe('5s');

  const isValid = new Ajv({ strict: false }).compile(schema);
  const accepted = [
    { shop: { 'max-items': 3, 'is-open': 'off', mode: 'SELF_SERVICE', tills: [{ 'floor-number': '2' }] } },
    { shop: { maxItems: 3, 'prices.tea': 2, prices: { cake: '${PRICE}' }, shelf: { below: [{ label: 'a' }] } } },
    { bamboo: { enabled: false, name: 7, timeout: 500 }, 'bamboo.name': 'x', unrelated: { key: 1 }, shop: null },
    {
      spring: { application: { name: 'x' }, jpa: { 'open-in-view': false } },
      logging: { level: { a: { b: 'INFO' } } },
    },
    { boot: { main: { 'banner-mode': false }, profiles: { active: 'a,b' } } },
  ];
  const refused = [
    { shop: { 'max-itmes': 3 } },
    { shop: { 'max-items': 100 } },
    { shop: { 'max-items': 'many' } },
    { shop: { 'is-open': 'perhaps' } },
    { shop: { mode: 'drive-in' } },
    { shop: { tills: [{ flor: 1 }] } },
    { shop: { prices: { tea: 'free' } } },
    { bamboo: { nmae: 'x' } },
    { spring: { main: { 'banner-mode': 'loud' } } },
    { logging: { level: { root: 'loud' } } },
  ];
  expect(accepted.filter((each) => !isValid(each))).toEqual([]);
  expect(refused.filter((each) => isValid(each))).toEqual([]);
});
