import { loadEnvironment } from '@vernal/core';
import { MapPropertySource, SourceNames } from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import { environmentOf, expectFault, type Files, folderWith } from '../support.js';

/** The values that `who` has, strongest first. */
async function ranking(files: Files, args: string[] = [], env = {}) {
  const explanation = (await environmentOf(files, { args, env })).explain('who');
  return explanation ? [explanation, ...explanation.overridden].map(({ value }) => value) : [];
}

/** Files in each of which `who` is the file's own name, followed by any further lines. */
const named = (...entries: (string | [string, string])[]): Files =>
  Object.fromEntries(
    entries.map((entry) => [entry].flat()).map(([name, more = '']) => [name, `who: ${name}\n${more}`]),
  );

describe('sources', () => {
  test("rank in Spring Boot's order, and each value knows its origin", async () => {
    const key = 'vcap.application.who';
    const root = folderWith({
      'package.json': {},
      'resources/application.yml': `\n${key}: classpath`,
      'application.yml': `${key}: root`,
    });
    const cwd = folderWith({ '.env': '\nVCAP_APPLICATION_WHO=dotenv', 'application.properties': `${key}=cwd` });
    const env = {
      VCAP_APPLICATION: '{"who":"vcap"}',
      BOOT_APPLICATION_JSON: `{"${key}":"json"}`,
      VCAP_APPLICATION_WHO: 'variable',
    };
    const environment = await loadEnvironment({
      root,
      cwd,
      env,
      args: [`--${key}=argument`],
      properties: { [key]: 'override' },
      defaultProperties: { [key]: 'default' },
    });
    const { overridden, ...winner } = environment.explain(key)!;
    expect([winner, ...overridden].map(({ value, origin }) => [value, origin])).toEqual([
      ['override', { kind: 'other', description: 'overrides' }],
      ['argument', { kind: 'argument', name: key }],
      ['vcap', { kind: 'variable', name: 'VCAP_APPLICATION' }],
      ['json', { kind: 'variable', name: 'BOOT_APPLICATION_JSON' }],
      ['variable', { kind: 'variable', name: 'VCAP_APPLICATION_WHO' }],
      ['dotenv', { kind: 'file', file: `${cwd}/.env`, line: 2, column: 22 }],
      ['cwd', { kind: 'file', file: `${cwd}/application.properties`, line: 1, column: 22 }],
      ['root', { kind: 'file', file: `${root}/application.yml`, line: 1, column: 23 }],
      ['classpath', { kind: 'file', file: `${root}/resources/application.yml`, line: 2, column: 23 }],
      ['default', { kind: 'other', description: 'defaultProperties' }],
    ]);
  });

  test('can be listed and added to', async () => {
    const { propertySources } = await environmentOf({ '.env': 'A=1' }, { dotenv: false });
    propertySources.addLast(MapPropertySource.from('last', {}));
    propertySources.addAfter(SourceNames.arguments, MapPropertySource.from('second', {}));
    expect([...propertySources].map(({ name }) => name)).toEqual([
      'commandLineArgs',
      'second',
      'systemEnvironment',
      'random',
      'last',
      'defaultProperties',
      'conventionalVariables',
    ]);
    await expectFault(
      () => propertySources.addBefore('randm', MapPropertySource.from('x', {})),
      'PROPERTY_SOURCE_UNKNOWN',
      "Did you mean 'random'?",
    );
  });

  test('PORT, DATABASE_URL and REDIS_URL serve when the property is not set', async () => {
    const environment = await environmentOf(
      { '.env': 'REDIS_URL=redis://r', 'application.yml': 'spring.datasource.url: file' },
      { env: { PORT: '81', DATABASE_URL: 'pg://d' } },
    );
    expect(
      ['server.port', 'boot.datasource.url', 'boot.data.redis.url'].map((key) => environment.getProperty(key)),
    ).toEqual(['81', 'file', 'redis://r']);
  });

  test('JSON keeps long integers, and says where it is broken without quoting itself', async () => {
    expect(
      (await environmentOf({}, { env: { SPRING_APPLICATION_JSON: '{"id":12345678901234567890}' } })).getProperty('id'),
    ).toBe('12345678901234567890');
    const { message } = await expectFault(
      environmentOf({}, { env: { BOOT_APPLICATION_JSON: '{"pin": hunter}' } }),
      'APPLICATION_JSON_INVALID',
      'BOOT_APPLICATION_JSON',
    );
    expect(message).not.toContain('hunter');
  });

  test('random values', async () => {
    const environment = await environmentOf({});
    expect(
      environment.resolvePlaceholders('${random.uuid} ${random.value} ${random.long} ${random.int[-3,-2]}'),
    ).toMatch(/^[\da-f-]{36} [\da-f]{32} -?\d+ -3$/);
    await expectFault(() => environment.getProperty('random.int(0)'), 'PROPERTY_INVALID', 'random.int(0)');
  });
});

describe('locations', () => {
  test('the defaults, with profile files above the plain files of their group', async () => {
    const order = [
      'config/application-eu.yml',
      'application-eu.yml',
      'application-qa.yml',
      'config/b/application.yml',
      'config/a/application.yml',
      'config/application.yml',
      'application.properties',
      'application.yml',
      'application.yaml',
      'resources/application-qa.yml',
      'resources/config/application.yml',
      'resources/application.yml',
    ];
    expect(
      await ranking(named(...order, 'application-us.yml', 'config/a/deep/application.yml'), [
        '--boot.profiles.active=qa,eu',
      ]),
    ).toEqual(order);
  });

  test('name, location and additional location', async () => {
    const files = named(
      'shop.yml',
      'application.yml',
      'a/shop.yml',
      'a/shop-qa.yml',
      'b/shop.yml',
      'one.yml',
      'one-qa.yml',
    );
    const args = ['--boot.config.name=shop', '--boot.profiles.active=qa'];
    expect(await ranking(files, [...args, '--boot.config.additional-location=one.yml'])).toEqual([
      'one-qa.yml',
      'one.yml',
      'shop.yml',
    ]);
    expect(await ranking(files, [...args, '--boot.config.location=a/,b/'])).toEqual([
      'b/shop.yml',
      'a/shop-qa.yml',
      'a/shop.yml',
    ]);
    expect(await ranking(files, [...args, '--boot.config.location=a/;b/'])).toEqual([
      'a/shop-qa.yml',
      'b/shop.yml',
      'a/shop.yml',
    ]);
    expect(await ranking(files, ['--boot.config.location=file:./*/shop.yml'])).toEqual(['b/shop.yml', 'a/shop.yml']);
  });

  test.for([
    ['file:absent.yml', 'CONFIG_LOCATION_MISSING'],
    ['classpath:absent/', 'CONFIG_LOCATION_MISSING'],
    ['configtree:absent/', 'CONFIG_LOCATION_MISSING'],
    ['env:ABSENT', 'CONFIG_LOCATION_MISSING'],
    ['vault:app', 'CONFIG_LOCATION_INVALID'],
    ['folder', 'CONFIG_LOCATION_INVALID'],
  ])('%s is refused, unless it is optional', async ([location, code]) => {
    await expectFault(
      ranking(named(['application.yml', `boot.config.import: ${location}`])),
      code,
      location,
      'application.yml:2',
    );
    expect(await ranking(named(['application.yml', `boot.config.import: optional:${location}`]))).toEqual([
      'application.yml',
    ]);
  });

  test('on-not-found forgives what is missing', async () => {
    expect(await ranking({}, ['--boot.config.location=absent/', '--boot.config.on-not-found=ignore'])).toEqual([]);
  });
});

describe('imports', () => {
  test('beat their importer, are relative to it, have profile variants, and load once', async () => {
    const files = named(
      ['config/application.yml', 'boot.config.import: [parts/a.yml, "${second:b}.yml"]'],
      ['config/parts/a.yml', 'boot.config.import: c.yml'],
      ['config/parts/c.yml', 'boot.config.import: ../parts/a.yml'],
      'config/b.yml',
      'config/b-qa.yml',
      'config/application-qa.yml',
    );
    expect(await ranking(files, ['--boot.profiles.active=qa'])).toEqual([
      'config/b-qa.yml',
      'config/application-qa.yml',
      'config/b.yml',
      'config/parts/c.yml',
      'config/parts/a.yml',
      'config/application.yml',
    ]);
  });

  test('that an argument names rank below the arguments and variables, and above the files', async () => {
    expect(
      await ranking(named('application.yml', 'extra.yml'), ['--boot.config.import=extra.yml'], { WHO: 'variable' }),
    ).toEqual(['variable', 'extra.yml', 'application.yml']);
  });

  test('of a tree, a variable and a file without extension', async () => {
    const files = {
      'secrets/one/who': 'tree\n',
      'secrets/two/db/key': 'a\nb\n',
      'secrets/two/store.jks': Buffer.of(0, 1, 0xff),
      settings: 'who: hinted',
    };
    const args = ['--boot.config.import=configtree:secrets/*/,env:EXTRA[.yaml],file:settings[.yml]'];
    expect(await ranking(files, args, { EXTRA: 'who: variable' })).toEqual(['hinted', 'variable', 'tree']);
    expect((await environmentOf(files, { args, env: { EXTRA: '' } })).getProperty('db.key')).toBe('a\nb\n');
  });

  test("through a starter's own prefix and format", async () => {
    const files = {
      'node_modules/acme/package.json': {
        name: 'acme',
        type: 'module',
        boot: {
          factories: { ConfigDataLocationResolver: './index.js#Vault', PropertySourceLoader: './index.js#Json' },
        },
      },
      'node_modules/acme/index.js': `export class Json { extensions = ['json']; load({ text }) { return [JSON.parse(text)]; } }
        export class Vault { prefix = 'vault'; async load({ path, profile, properties }) { return [{ who: [properties.getProperty('vault.host'), path, profile].join('/') }]; } }`,
      'application.json': { who: 'json', vault: { host: 'safe' }, 'boot.config.import': 'vault:shop' },
    };
    expect(await ranking(files, ['--boot.profiles.active=qa'])).toEqual(['safe/shop/qa', 'safe/shop/', 'json']);
    await expectFault(ranking({ ...files, 'application.json': '{' }), 'FILE_SYNTAX', 'application.json');
  });
});

describe('profiles', () => {
  const activeWith = async (yaml: string, args: string[] = []) =>
    (await environmentOf({ 'application.yml': yaml }, { args })).activeProfiles;

  test('included ones come first, the strongest source chooses the active ones, and groups expand', async () => {
    const yaml = 'spring.profiles: { active: dev, include: base, group: { prod: [db, mq], db: [sql, prod] } }';
    expect(await activeWith(yaml)).toEqual(['base', 'dev']);
    expect(await activeWith(yaml, ['--boot.profiles.active=prod, eu', '--boot.profiles.include=cli'])).toEqual([
      'cli',
      'base',
      'prod',
      'db',
      'sql',
      'mq',
      'eu',
    ]);
  });

  test('the default ones apply while none is active', async () => {
    const files = named('application-default.yml', 'application-desk.yml');
    expect([
      await ranking(files),
      await ranking(files, ['--boot.profiles.default=desk']),
      await ranking(files, ['--boot.profiles.active=qa']),
    ]).toEqual([['application-default.yml'], ['application-desk.yml'], []]);
  });

  test('documents switch on by expression and by platform', async () => {
    const conditions = [
      "on-profile: 'qa & !(us | uk)'",
      'on-profile: [us, qa]',
      'on-profile: us',
      'on-cloud-platform: heroku',
      'on-cloud-platform: kubernetes',
    ];
    const files = {
      'application.yml': conditions
        .map((condition, index) => `who: ${index}\nboot.config.activate.${condition}`)
        .join('\n---\n'),
    };
    expect(await ranking(files, ['--boot.profiles.active=qa'], { DYNO: 'web.1' })).toEqual(['3', '1', '0']);
    expect(await ranking(files, ['--boot.main.cloud-platform=kubernetes'], { DYNO: 'web.1' })).toEqual(['4']);
  });

  test.for([
    ['boot.config.activate.on-profile: a & b | c', 'PROFILE_EXPRESSION_INVALID'],
    ['boot.config.activate.on-profile: a\nboot.profiles.include: b', 'PROFILE_KEY_MISPLACED'],
    ['spring.profiles: a', 'PROFILE_KEY_MISPLACED'],
    ['boot.profiles.active: a b', 'PROFILE_NAME_INVALID'],
  ])('%j is refused at its line', ([yaml, code]) => expectFault(activeWith(yaml), code, /application\.yml:\d/));

  test('name checks can be turned off', async () =>
    expect(await activeWith('boot.profiles: { active: _odd, validate: false }')).toEqual(['_odd']));
});
