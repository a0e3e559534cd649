import { execFileSync } from 'node:child_process';
import { InfoContributor } from '@vernal/autoconfigure-actuator';
import {
  ConditionalOnProperty,
  ConfigurationProperties,
  duration,
  FactoriesLoader,
  getLogger,
  Lazy,
  secret,
  Service,
} from '@vernal/core';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import type { Files } from '../../../../test/support/project.js';
import { exposing, runner, serve } from './support.js';

class ShopProperties extends ConfigurationProperties(
  'shop',
  z.object({ name: z.string(), pin: secret(z.string()), tills: z.array(z.int()), closeAfter: duration('1s') }),
) {}

@Service()
class Till {
  constructor(readonly properties: ShopProperties) {}
}

@Service()
@Lazy()
class Unused {
  constructor() {
    throw new Error('It must not be constructed.');
  }
}

@Service()
@ConditionalOnProperty('loyalty.enabled')
class Loyalty {}

const YAML = `shop:
  name: corner
  pin: 4711
  tills: 1,2
links:
  db: postgres://shop:hunter22@db/shop
  receipt: pin \${shop.pin}
`;

const shop = (files: Files = {}) =>
  runner({ 'resources/application.yml': YAML, ...files })
    .withUserConfiguration(ShopProperties, Till, Unused, Loyalty)
    .withProperties(exposing('*'));

test('beans tells type, scope, place and dependencies, and constructs nothing', async () => {
  const { beans } = (await (await serve(shop())).json('/beans')).contexts.application;
  expect(beans.till).toEqual({
    aliases: [],
    scope: 'singleton',
    type: 'Till',
    resource: expect.stringMatching(/^class Till \(.*introspection\.test\.ts:\d+\)$/),
    dependencies: ['shopProperties'],
  });
  expect(beans.unused.type).toBe('Unused');
});

test('conditions gives the reason for a match and for a miss', async () => {
  const app = await serve(shop().withProperties({ 'boot.autoconfigure.exclude': 'MetricsAutoConfiguration' }));
  const report = (await app.json('/conditions')).contexts.application;
  expect(report.negativeMatches.Loyalty.notMatched).toEqual([
    { condition: '@ConditionalOnProperty', message: 'loyalty.enabled is not set' },
  ]);
  expect(report.positiveMatches['HealthAutoConfiguration#pingHealthIndicator'][0].message).toContain('no bean');
  expect(report.exclusions).toEqual(['MetricsAutoConfiguration']);
  expect(report.unconditionalClasses).toContain('ActuatorAutoConfiguration');
});

describe('env', () => {
  test('masks every value by default, and gives origins', async () => {
    const app = await serve(shop().withEnv({ SHOP_NAME: 'market' }).withProfiles('eu'));
    const { activeProfiles, propertySources } = await app.json('/env');
    expect(activeProfiles).toEqual(['eu']);
    const values = propertySources.flatMap((source: any) =>
      Object.values(source.properties).map((each: any) => each.value),
    );
    expect([...new Set(values)]).toEqual(['******']);

    const one = await app.json('/env/shop.name');
    expect(one.property).toEqual({ source: 'systemEnvironment', value: '******' });
    expect(one.propertySources.flatMap((source: any) => source.property?.origin ?? [])).toEqual([
      'the environment variable SHOP_NAME',
      expect.stringMatching(/application\.yml:2:9$/),
    ]);
    expect(await app.status('/env/shop.nothing')).toBe(404);
  });

  test('keeps secrets masked when values are shown', async () => {
    const variables = { API_TOKEN: 'abc', PROMPT: '${unclosed} $' };
    const app = await serve(
      shop().withEnv(variables).withProperties({ 'management.endpoint.env.show-values': 'always' }),
    );
    const valueOf = async (key: string) => (await app.json(`/env/${key}`)).property.value;
    expect(
      await Promise.all(['shop.name', 'shop.pin', 'links.db', 'links.receipt', 'API_TOKEN', 'PROMPT'].map(valueOf)),
    ).toEqual(['corner', '******', 'postgres://shop:******@db/shop', 'pin ${shop.pin}', '******', '${unclosed} $']);
    expect(await app.text('/env')).not.toMatch(/"4711"|hunter22|"abc"/);
  });

  test('filters by a pattern, and refuses one that is invalid or never ends', async () => {
    const app = await serve(shop().withEnv({ [`${'A'.repeat(60)}_`]: '1' }));
    const search = (pattern: string) => app.json(`/env?${String(new URLSearchParams({ pattern }))}`);
    const keys = (await search('^shop\\.[np]')).propertySources.flatMap((source: any) =>
      Object.keys(source.properties),
    );
    expect(keys).toEqual(['shop.name', 'shop.pin']);
    expect((await search('(')).detail).toContain('Invalid regular expression');
    expect((await search('^(A+)+$')).detail).toContain('too long');
  });
});

describe('configprops', () => {
  const shopOf = async (properties: object) =>
    (await (await serve(shop().withProperties(properties))).json('/configprops/shop')).contexts.application.beans;

  test('masks every value by default', async () => {
    const { shopProperties, ...others } = await shopOf({});
    expect(others).toEqual({});
    expect(shopProperties.properties).toEqual({
      name: '******',
      pin: '******',
      tills: ['******', '******'],
      closeAfter: '******',
    });
    expect(shopProperties.inputs.name).toEqual({
      value: '******',
      origin: expect.stringContaining('application.yml:2'),
    });
  });

  test('shows bound values and their inputs on request, apart from secrets', async () => {
    const { shopProperties } = await shopOf({ 'management.endpoint.configprops.show-values': 'always' });
    expect(shopProperties.properties).toEqual({ name: 'corner', pin: '******', tills: [1, 2], closeAfter: 1000 });
    expect(shopProperties.inputs).toMatchObject({
      pin: { value: '******' },
      tills: [{ value: '1,2' }, { value: '1,2' }],
      closeAfter: {},
    });
  });
});

test('loggers reads, sets and resets a level, of a logger or a group', async () => {
  const logger = getLogger('shop.orders.Checkout');
  const app = await serve(shop().withProperties({ 'logging.group.sales': 'shop.orders,shop.tills' }));
  expect((await app.json('/loggers')).loggers).toMatchObject({
    ROOT: { configuredLevel: 'OFF', effectiveLevel: 'OFF' },
    'shop.orders.Checkout': { configuredLevel: null, effectiveLevel: 'OFF' },
  });
  expect((await app.post('/loggers/shop', { configuredLevel: 'DEBUG' })).status).toBe(204);
  expect(logger.isEnabled('debug')).toBe(true);
  await app.post('/loggers/shop', { configuredLevel: null });
  expect(logger.isEnabled('debug')).toBe(false);
  await app.post('/loggers/sales', { configuredLevel: 'warn' });
  expect(await app.json('/loggers/sales')).toEqual({ configuredLevel: 'WARN', members: ['shop.orders', 'shop.tills'] });
  expect(await app.json('/loggers/shop.orders.Checkout')).toEqual({ configuredLevel: null, effectiveLevel: 'WARN' });
  for (const body of [{ configuredLevel: 'LOUD' }, { level: 'DEBUG' }])
    expect((await app.post('/loggers/shop', body)).status).toBe(400);
  expect(await app.status('/loggers/no.such')).toBe(404);
});

test("startup has the phases, and each bean's step inside the creation", async () => {
  const app = await serve(shop());
  const { timeline } = await app.json('/startup');
  expect(await (await app.request('/startup', { method: 'POST' })).json()).toEqual({ timeline });
  const { events } = timeline;
  const create = events.find((event: any) => event.startupStep.name === 'vernal.create');
  const till = events.find((event: any) => event.startupStep.tags[0]?.value === 'till');
  expect(till).toMatchObject({
    duration: expect.stringMatching(/^PT[\d.]+S$/),
    startupStep: { parentId: create.startupStep.id },
  });
  expect(till.startTime >= create.startTime && till.endTime <= create.endTime).toBe(true);
});

describe('info', () => {
  const ID = 'f3a9c1d2e4b5a6978877665544332211aabbccdd';
  const files = {
    'resources/git.properties': `git.branch=main\ngit.commit.id=${ID}\ngit.commit.time=2026-03-01T10\\:00\\:00+0100\ngit.remote.origin.url=private`,
    'resources/META-INF/build-info.properties': 'build.version=1.2.3-rc.1\nbuild.time=1772355600',
  };

  test('tells of the package, the build and the commit', async () => {
    expect(
      await (
        await serve(shop(files).withProperties({ 'boot.config.strict': true, 'info.team': 'tills' }))
      ).json('/info'),
    ).toEqual({
      package: { name: 'shop', version: '1.2.3' },
      build: { artifact: 'shop', name: 'shop', version: '1.2.3-rc.1', time: '2026-03-01T09:00:00.000Z' },
      git: { branch: 'main', commit: { id: 'f3a9c1d', time: '2026-03-01T09:00:00.000Z' } },
    });
  });

  test('a time may be in milliseconds', async () => {
    const app = await serve(shop().withProperties({ 'build.time': '1772355600500' }));
    expect((await app.json('/info')).build.time).toBe('2026-03-01T09:00:00.500Z');
  });

  test("parts can be switched, and a contributor's entries are added", async () => {
    const settings = {
      package: { enabled: false },
      build: { enabled: false },
      env: { enabled: true },
      git: { mode: 'full' },
    };
    const own = { info: () => ({ region: 'eu' }) } as unknown as InfoContributor;
    const base = shop(files)
      .withBean(InfoContributor, own)
      .withProperties({ 'management.info': settings, info: { team: { name: 'tills', token: 'x' } } });
    expect(await (await serve(base)).json('/info')).toEqual({
      region: 'eu',
      team: { name: 'tills', token: '******' },
      git: expect.objectContaining({ commit: expect.objectContaining({ id: { abbrev: 'f3a9c1d', full: ID } }) }),
    });
    expect(
      await (await serve(base.withProperties({ 'management.info.git.enabled': false }))).json('/info'),
    ).not.toHaveProperty('git');
  });

  test('asks the repository when there is no git.properties', async () => {
    const base = shop();
    const before = await serve(base);
    expect(await before.json('/info')).not.toHaveProperty('git');
    const cwd = before.context.getBean(FactoriesLoader).installation.root;
    const git = (...args: string[]) =>
      execFileSync(
        'git',
        ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
        { cwd, encoding: 'utf8' },
      );
    git('init', '--initial-branch=release/2');
    git('commit', '--allow-empty', '--message=Start');
    expect((await (await serve(base)).json('/info')).git).toMatchObject({
      branch: 'release/2',
      commit: { id: git('rev-parse', 'HEAD').slice(0, 7) },
    });
  });
});
