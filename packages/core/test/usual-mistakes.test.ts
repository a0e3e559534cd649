// What newcomers get wrong, and whether they are led to the cure.
import path from 'node:path';
import {
  Autowired,
  Component,
  ConfigurationProperties,
  EnableAutoConfiguration,
  EnableConfigurationProperties,
  FactoriesLoader,
  getLogger,
  PropertySource,
  secret,
} from '@vernal/core';
import { componentFiles } from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, compile, expectFault, failureOf, folderWith, link, project, runToEnd, start } from './support.js';

const IMPORTS = `import { Application, Bean, BootApplication, Component, ConditionalOnProperty, Configuration, Lazy, PostConstruct, token } from '@vernal/core';\n`;
const MAIN = `@BootApplication() export class Main {}\nawait Application.run(Main);`;

function run(files: Record<string, string>, options = {}) {
  const sources = Object.entries({ 'main.ts': MAIN, ...files }).map(([name, text]) => [`src/${name}`, IMPORTS + text]);
  return runToEnd(compile(project(Object.fromEntries(sources)), options));
}

describe('a forgotten decorator', () => {
  test('on a class is pointed out, unless the class becomes a bean another way', async () => {
    const open = `@PostConstruct() open() {}`;
    const { stdout, code } = await run({
      'till.ts': `export class Till { ${open} }`,
      'beans.ts': `export class Beans { @Bean() greeting(): string { return ''; } }`,
      'others.ts': `export class Base { ${open} }\n@Component() export class Derived extends Base {}
        export abstract class Printer {}\nclass Laser extends Printer { ${open} }
        class Hidden { ${open} }\nclass Optional { ${open} }
        @Configuration() export class Others {
          @Bean() printer(): Printer { return new Laser(); }
          @Bean({ type: token('hidden') }) @Lazy() hidden() { return new Hidden(); }
          @Bean() @ConditionalOnProperty('off') optional(): Optional { return new Optional(); }
        }`,
    });
    expect(stdout.match(/WARN .*/g)).toEqual([
      expect.stringMatching(/@Bean on Beans.greeting \(src.beans.ts:2\) has no effect.* Put @Configuration\(\)/),
      expect.stringMatching(/@PostConstruct on Till.open \(src.till.ts:2\) has no effect.* Put @Component\(\)/),
    ]);
    expect(code).toBe(0);
  });

  test('on the main class is pointed out', async () => {
    const { stdout } = await run({ 'main.ts': `class Main {}\nawait Application.run(Main);` });
    expect(stdout).toMatch(/WARN.*Main has no decorator.*Put @BootApplication\(\) on it/);
  });
});

test('text that only looks like a comment, a test or an entry hides no component', async () => {
  const { stdout } = await run({
    'main.ts': `${MAIN.replace('await', 'const context = await')}\nconsole.log(context.containsBean('shop'), context.containsBean('help'));`,
    'shop.ts': `import { ConfigurationProperties } from '@vernal/core';\nimport * as z from 'zod';
      export const glob = \`src/*.ts\`;
      export class Shop extends ConfigurationProperties('shop', z.object({})) {}\n/** Done. */\nexport const done = 1;`,
    'help.ts': `@Component() export class Help { text = \`\nApplication.run(Main)\nimport { test } from 'vitest'\` }`,
  });
  expect(stdout).toMatch('true true');
});

test.for([
  ['list.tsx', 'const row = (u) => <li><b>{u.name}</b><a href={`/users/${u.id}`}>more</a></li>;'],
  ['price.ts', 'const price = (total?: number) => `${total! / 100} EUR/kg`;'],
  ['pattern.ts', 'const slashes = /\\/*$/;'],
  ['large.ts', `const data = '${'x'.repeat(9_000_000)}';`],
])('the source %s holds a component', ([name, text]) => {
  const folder = folderWith({ [name]: `${text}\n@Component()\nexport class Till {}\n/** Done. */` });
  expect(componentFiles(folder, { typeScript: true })).toEqual([path.join(folder, name)]);
});

test('a start that can never go on is reported, and its beans are destroyed', async () => {
  const { stdout, stderr, code } = await run({
    'till.ts': `import { ApplicationReadyEvent, EventListener, PreDestroy } from '@vernal/core';
      @Component() export class Till {
        @EventListener() open(_: ApplicationReadyEvent) { return new Promise(() => {}); }
        @PreDestroy() shut() { console.log('shut'); }
      }`,
  });
  expect(stderr).toMatch(/START_STALLED[^]*the step 'ready'/);
  expect([stdout, code]).toEqual([expect.stringContaining('shut'), 1]);
});

test('faults that are met while defining join the one report', async () => {
  @PropertySource('absent.properties')
  @EnableAutoConfiguration()
  class Main {
    constructor(readonly url: URL) {}
  }
  const files = { 'resources/messages.properties': 'a=C:\\users' };
  const { faults } = await failureOf(start([Main], { files, args: ['--boot.enableautoconfiguration=nope'] }));
  expect(faults.map(({ code }) => code)).toEqual([
    'RESOURCE_NOT_FOUND',
    'PROPERTY_INVALID',
    'BEAN_MISSING',
    'FILE_SYNTAX',
  ]);
});

test("a package.json that only marks the build's output is not the root", () => {
  const root = folderWith({ 'package.json': { name: 'shop' }, 'dist/package.json': { type: 'module' } });
  expect(FactoriesLoader.forApplication(path.join(root, 'dist')).installation.root).toBe(root);
});

test('missing parentheses have a place', async () => {
  const { stderr } = await run({ 'till.ts': `// @ts-ignore\n@Component export class Till {}` });
  expect(stderr).toMatch(/ANNOTATION_NOT_CALLED at src.till\.ts:3/);
});

test('a scan that finds nothing names its folder', async () => {
  expect((await run({})).stdout).toMatch('The scan found no component in dist or below it.');
});

test('a field that is used in the constructor is explained', async () => {
  @Component()
  class Printer {
    print() {}
  }
  @Component()
  class Till {
    @Autowired() printer!: Printer;
    constructor() {
      this.printer.print();
    }
  }
  await expectFault(start([Printer, Till]), 'BEAN_CREATION_FAILED', 'Fields are injected after the constructor');
});

test('a missing properties class is not taken for a misspelling of another', async () => {
  class FanProperties extends ConfigurationProperties('fan', z.object({})) {}
  class VanProperties extends ConfigurationProperties('van', z.object({})) {}
  @EnableConfigurationProperties(VanProperties)
  class Main {
    constructor(readonly fan: FanProperties) {}
  }
  const { faults } = await failureOf(start([Main]));
  expect(faults[0].action).toMatch(/^Export FanProperties/);
});

describe('a wrong profile', () => {
  const files = { 'resources/application-prod.yml': 'a: 1', 'resources/application.local.yml': 'a: 2' };

  test.for([
    ['--boot.profiles.active=production', "Did you mean 'prod'?"],
    ['--boot.profiles.active=local', 'application.local.yml to application-local.yml.'],
    ['--profile=prod', 'Write --boot.profiles.active=prod.'],
  ])('%s is warned of', async ([argument, cure]) => {
    const log = captureLog();
    await start([], { files, args: [argument] });
    expect(log.lines.filter((line) => line.includes('WARN'))).toEqual([expect.stringContaining(cure)]);
  });

  test.for([
    ['--boot.profiles.active=live'],
    ['--boot.profiles.active=local', '--boot.config.import=classpath:application.local.yml'],
  ])('%j is only mentioned', async (args) => {
    const log = captureLog();
    await start([], { files, args });
    expect(log.lines).toEqual([expect.stringMatching(/INFO.*There are: prod\./)]);
  });
});

test("a slip before a map's key finds the map", async () => {
  const log = captureLog();
  await start([], { args: ['--logging.levels.com.shop=debug', '--boot.banners.location.x=1'] });
  expect(log.text()).not.toMatch('boot.banner.location');
  expect(log.text()).toMatch("Did you mean 'logging.level.com.shop'?");
});

test('a linked starter that brings its own core is told apart from a duplicate', async () => {
  const core = { name: '@vernal/core', version: '1.0.0' };
  const starter = folderWith({
    'package.json': { name: 'sensors', peerDependencies: { '@vernal/core': '*' } },
    'node_modules/@vernal/core/package.json': core,
  });
  const root = folderWith({ 'package.json': {}, 'node_modules/@vernal/core/package.json': core });
  link(starter, path.join(root, 'node_modules/sensors'));
  await expectFault(() => FactoriesLoader.forApplication(root), 'PACKAGE_DUPLICATED', /sensors is a link.*npm pack/);
});

test("a logger takes an object that is no error for the line's fields", () => {
  class User {
    id = 1;
    password = 'hunter2';
  }
  const log = captureLog();
  getLogger('shop').info('Saved', new User());
  getLogger('shop').info('Counted', [1, 2]);
  class Safe extends ConfigurationProperties('safe', z.object({ code: secret(z.int().default(4482)) })) {}
  getLogger('shop').info('Bound', new Safe());
  expect(log.lines).toEqual([
    expect.stringContaining("Saved { id: 1, password: '******' }"),
    expect.stringContaining('Counted { details: [ 1, 2 ] }'),
    expect.stringContaining("code: '******'"),
  ]);
});
