import {
  Application,
  ApplicationArguments,
  ApplicationAvailability,
  ApplicationFailedEvent,
  ApplicationReadyEvent,
  ApplicationRunner,
  AvailabilityChangeEvent,
  CommandLineRunner,
  Component,
  EventListener,
  getLogger,
  logLevels,
  Order,
  PostConstruct,
  token,
} from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { captureLog, expectFault, failureOf, folderWith, project, start } from './support.js';

describe('the steps', () => {
  const STEPS = [
    'starting',
    'environmentPrepared',
    'bannerPrinted',
    'contextCreated',
    'initializersApplied',
    'contextPrepared',
    'contextLoaded',
    'contextRefreshed',
    'started',
    'runnersCalled',
    'ready',
    'failed',
  ];
  const watched = (order: string[]) => ({
    listeners: [
      (event: object) => order.push(event instanceof AvailabilityChangeEvent ? event.state : event.constructor.name),
    ],
    runListeners: [Object.fromEntries(STEPS.map((step) => [step, () => order.push(`${step}()`)]))],
  });

  test('are each an event and a call, in order', async () => {
    captureLog();
    const order: string[] = [];
    @Component()
    class Job extends ApplicationRunner {
      @PostConstruct() init() {
        order.push('bean');
      }
      run() {
        order.push('runner');
      }
      @EventListener() onReady(_event: ApplicationReadyEvent) {
        order.push('bean hears ready');
      }
    }
    const context = await start([Job], {
      ...watched(order),
      bannerMode: 'console',
      banner: () => String(order.push('banner')),
      initializers: [() => void order.push('initializer')],
    });
    expect(context.getBean(ApplicationAvailability)).toMatchObject({
      liveness: 'CORRECT',
      readiness: 'ACCEPTING_TRAFFIC',
    });
    await context.close();
    expect(order.join(' ')).toBe(
      [
        'ApplicationStartingEvent starting()',
        'ApplicationEnvironmentPreparedEvent environmentPrepared()',
        'banner ApplicationBannerPrintedEvent bannerPrinted()',
        'ApplicationContextCreatedEvent contextCreated()',
        'initializer ApplicationInitializersAppliedEvent initializersApplied()',
        'ApplicationContextInitializedEvent contextPrepared()',
        'ApplicationPreparedEvent contextLoaded()',
        'bean ContextRefreshedEvent contextRefreshed()',
        'ApplicationStartedEvent started() CORRECT',
        'runner ApplicationRunnersCalledEvent runnersCalled()',
        'ApplicationReadyEvent bean hears ready ready() ACCEPTING_TRAFFIC',
        'REFUSING_TRAFFIC ContextClosedEvent',
      ].join(' '),
    );
  });

  test('end with failed, which carries the faults', async () => {
    const order: string[] = [];
    @Component()
    class Job extends ApplicationRunner {
      run() {
        throw new Error('no work');
      }
      @EventListener() onFailure({ error }: ApplicationFailedEvent) {
        order.push(error.code);
      }
    }
    await expectFault(start([Job], watched(order)), 'RUNNER_FAILED', "'job'", 'no work');
    expect(order.slice(-6)).toEqual([
      'started()',
      'CORRECT',
      'ApplicationFailedEvent',
      'RUNNER_FAILED',
      'failed()',
      'ContextClosedEvent',
    ]);
  });

  test('are timed, per phase and per bean', async () => {
    @Component()
    class Till {}
    const { steps } = (await start([Till])).startup;
    expect(steps.filter(({ kind }) => kind === 'phase').map(({ name }) => name)).toEqual([
      'factories',
      'environment',
      'context',
      'define',
      'plan',
      'create',
      'runners',
    ]);
    expect(steps).toContainEqual({
      kind: 'bean',
      name: 'till',
      startedAt: expect.any(Number),
      duration: expect.any(Number),
    });
  });
});

test("the application's own package.json can use the keys, which share a bootstrap registry", async () => {
  const log = captureLog();
  const keys = [
    'BootstrapRegistryInitializer',
    'ApplicationRunListener',
    'ApplicationListener',
    'EnvironmentPostProcessor',
    'ApplicationContextInitializer',
  ];
  const root = project({
    'package.json': {
      type: 'module',
      boot: { factories: Object.fromEntries(keys.map((key) => [key, `./hooks.js#${key}`])) },
    },
    'hooks.js': `import { ApplicationReadyEvent } from '@vernal/core';
      import { MapPropertySource } from '@vernal/core/spi';
      const say = (text) => console.log('%s', text);
      export const BootstrapRegistryInitializer = { initialize: (registry) => registry.register(Date, () => new Date(7)) };
      export class ApplicationRunListener { starting({ bootstrap }) { say('starting ' + bootstrap.get(Date).getTime()); } }
      export class ApplicationListener { eventType = ApplicationReadyEvent; onApplicationEvent({ context }) { say('ready ' + context.getBean('added')); } }
      export class EnvironmentPostProcessor {
        constructor(bootstrap) { this.time = bootstrap.get(Date).getTime(); }
        postProcessEnvironment({ propertySources }) { propertySources.addFirst(MapPropertySource.from('mine', { time: this.time })); }
      }
      export class ApplicationContextInitializer { initialize(context) { context.registerSingleton('added', context.environment.getProperty('time')); } }`,
  });
  await start([], { root });
  expect(log.lines).toEqual(['starting 7', 'ready 7']);
  await expectFault(
    start([], { bootstrapInitializers: [(registry) => void registry.get(token('Vault'))] }),
    'BOOTSTRAP_OBJECT_MISSING',
    'Vault',
  );
});

test('an application is set up with sources, defaults and profiles, and boot.main overrules its options', async () => {
  const component = (name: string) =>
    `import { Component } from '@vernal/core';\nexport class ${name} {}\nComponent()(${name});`;
  const root = project({
    'jobs/job.js': component('Job'),
    'more/extra.js': component('Extra'),
    'resources/application-eu.yml': 'zone: eu',
  });
  const base = new Application({
    root,
    env: {},
    manageProcess: false,
    bannerMode: 'off',
    logStartupInfo: false,
    dryRun: true,
    defaultProperties: { zone: 'none', size: 1 },
  });
  await using context = await base
    .with({ sources: [`${root}/jobs`], additionalProfiles: ['eu'] })
    .run(['--spring.main.dry-run=false', `--boot.main.sources=${root}/more`]);
  expect([context.isActive, context.containsBean('job'), context.containsBean('extra')]).toEqual([true, true, true]);
  expect(['zone', 'size'].map((key) => context.environment.getProperty(key))).toEqual(['eu', '1']);
});

describe('the type', () => {
  const server = (type: string) => ({
    [`node_modules/${type}/package.json`]: { name: type, boot: { applicationType: type } },
  });

  test.for([
    [{}, undefined, 'none'],
    [server('fetch'), undefined, 'fetch'],
    [{ ...server('fetch'), ...server('server') }, undefined, 'server'],
    [{ ...server('fetch'), ...server('server') }, 'REACTIVE', 'fetch'],
    [server('server'), 'servlet', 'server'],
    [server('server'), 'none', 'none'],
  ] as const)('%j and %s give %s', async ([files, stated, type]) => {
    expect((await start([], { files, properties: { 'boot.main.web-application-type': stated } })).applicationType).toBe(
      type,
    );
  });

  test('that nothing serves is a fault', () =>
    expectFault(start([], { args: ['--boot.main.web-application-type=servlet'] }), 'WEB_SERVER_MISSING', 'servlet'));
});

test('both kinds of runner get the arguments, in one order', async () => {
  const calls: unknown[] = [];
  @Component()
  @Order(3)
  class Third extends ApplicationRunner {
    run(args: ApplicationArguments) {
      calls.push([args.getOptionValues('tag'), args.containsOption('dry'), args.nonOptionArgs]);
    }
  }
  @Component()
  @Order(2)
  class Second extends CommandLineRunner {
    async run(...args: string[]) {
      await Promise.resolve();
      calls.push(args.join(' '));
    }
  }
  @Component()
  @Order(1)
  class First extends ApplicationRunner {
    constructor(readonly bean: ApplicationArguments) {
      super();
    }
    run(args: ApplicationArguments) {
      calls.push(args === this.bean);
    }
  }
  await start([Third, Second, First], { args: ['--tag=a', 'file', '--tag=b', '--dry', '--', '--x'] });
  expect(calls).toEqual([true, '--tag=a file --tag=b --dry -- --x', [['a', 'b'], true, ['file', '--x']]]);
});

describe('the banner and the log', () => {
  const files = {
    'resources/banner.txt':
      '\\${AnsiColor.BRIGHT_RED}${application.title}${application.formatted-version} ${motto} ${absent} ${db.password}',
  };
  const printed = async (properties: object, options = {}) => {
    const log = captureLog();
    await start([], {
      files,
      properties: { motto: 'fresh', 'db.password': 'x', 'boot.main.banner-mode': 'console', ...properties },
      ...options,
    });
    return log.text();
  };

  test('banner.txt has placeholders and colours, and three modes', async () => {
    expect(await printed({})).toBe('\\shop (v1.2.3) fresh ${absent} ${db.password}');
    expect(
      await printed({ 'boot.output.ansi.enabled': 'always', 'boot.application': { name: 'till', version: '2' } }),
    ).toBe('\\\x1b[91mtill (v2) fresh ${absent} ${db.password}\x1b[0m');
    expect(await printed({ 'boot.main.banner-mode': 'log' })).toMatch(/INFO vernal\.application: \\shop/);
    expect(await printed({ 'boot.main.banner-mode': false })).toBe('');
    expect(await printed({}, { files: {} })).toContain('Vernal');
    expect(
      await printed(
        { 'boot.banner': { location: 'file:art.txt', charset: 'iso-8859-7' } },
        { files: { 'art.txt': Buffer.of(0xe4) } },
      ),
    ).toBe('δ');
    expect((await failureOf(printed({ 'boot.banner.location': 'absent.txt' }))).code).toBe('RESOURCE_NOT_FOUND');
  });

  test('the log gives the application, Node, the process, the profiles and the time', async () => {
    const log = captureLog();
    await start([], { logStartupInfo: true, additionalProfiles: ['eu'] });
    expect(log.text()).toContain(`Starting shop 1.2.3 on Node ${process.version} with PID ${process.pid}.`);
    expect(log.text()).toMatch(
      /Active profiles: eu\.[^]*The profile 'eu' is active, but no file[^]*Started shop in \d+ ms/,
    );
  });

  test('a profile that is one slip from a real one is a warning', async () => {
    const log = captureLog();
    await start([], { files: { 'resources/application-prod.yml': '' }, additionalProfiles: ['prdo'] });
    expect(log.text()).toMatch(/WARN.*'prdo' is active.*Did you mean 'prod'\?/);
  });

  test('an error travels as error or err, and a field that throws does not', async () => {
    const log = captureLog();
    await start([]);
    getLogger('shop').error('a', { err: new RangeError('low ink'), till: 1 });
    getLogger('shop').error('b', {
      get broken() {
        throw new Error('no value');
      },
    });
    expect(log.lines).toEqual([
      expect.stringMatching(/a \{ till: 1 \}\n {4}RangeError: low ink/),
      expect.stringContaining("unreadableFields: 'no value'"),
    ]);
  });

  test('levels go by prefix and group, apply to what was logged before they were read, and change at run time', async () => {
    const log = captureLog();
    const [sql, web] = [getLogger('shop.db.sql'), getLogger('shop.web')];
    const properties = {
      logging: { level: { root: 'error', storage: 'debug' }, group: { storage: 'shop.db, other' } },
    };
    await start([], {
      properties,
      runListeners: [{ starting: () => [sql, web].forEach((logger) => logger.debug('early')) }],
    });
    logLevels.set('shop', 'info');
    web.info('late\nERROR forged', { token: 'abc', url: 'pg://u:pw@h/db' });
    expect(log.lines.map((line) => line.slice(25))).toEqual([
      'DEBUG shop.db.sql: early',
      " INFO shop.web: late\n    ERROR forged { token: '******', url: 'pg://u:******@h/db' }",
    ]);
    await start([], { root: folderWith() });
  });
});
