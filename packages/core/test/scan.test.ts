import { describe, expect, test } from 'vitest';
import { compile, type Files, folderWith, project, runToEnd } from './support.js';

const IMPORTS = `import { Application, AutoConfiguration, Autowired, Bean, BootApplication, BootConfiguration, Component, ComponentScan, ConfigurationProperties, defineAnnotation, Inject, Lazy, type Ref, Service, Value } from '@vernal/core';\n`;
const LIST_BEANS = `.then((context) => console.log(context.registry.definitions.filter(({ source }) => source !== 'Vernal').map(({ name }) => name).sort().join(' ')))`;
const args = ['--boot.main.banner-mode=off', '--logging.level.root=warn'];

function application(
  files: Record<string, string>,
  { extra = {}, options = {} }: { extra?: Files; options?: object } = {},
) {
  const sources = {
    'main.ts': `@BootApplication() export class Main {}\nawait Application.run(Main)${LIST_BEANS};`,
    ...files,
  };
  const withImports = Object.entries(sources).map(([name, text]) => [`src/${name}`, IMPORTS + text]);
  return compile(project({ ...Object.fromEntries(withImports), ...extra }), options);
}

describe('the scan', () => {
  test('takes every kind of component, from any directory, and imports nothing else', async () => {
    const loud = `console.log('IMPORTED');\n`;
    const root = application(
      {
        'main.ts': `@Component() class BesideMain {}\n@BootApplication() export class Main {}\nawait Application.run(Main)${LIST_BEANS};`,
        'named.ts': `@Service() export class Named {}\nexport class NoComponent {}`,
        'deep/er/default.ts': `@Component() export default class ByDefault {}`,
        'hidden.ts': `@Component() class NotExported {}`,
        'test/probe.ts': `@Component() export class InFolderNamedTest {}`,
        'settings.ts': `import * as z from 'zod';\nexport class Settings extends ConfigurationProperties('shop', z.object({})) {}`,
        'auto.ts': `@AutoConfiguration() export class LeftOut {}`,
        '__generated__/client.ts': `@Component() export class Generated {}\nexport const help = 'call Application.run(Main)';`,
        'seed.ts': `${loud}// A class of ConfigurationProperties('a') or @Component() would go here.`,
        'script.ts': `${loud}export class Plain {}`,
        'named.test.ts': `${loud}@Component() export class Fake {}`,
        '__tests__/fake.ts': `${loud}@Component() export class Fake {}`,
        'second-entry.ts': `${loud}@BootApplication() export class Other {}\nawait Application.run(Other);`,
        'optional.ts': `${loud}@AutoConfiguration() export class NeedsDriver {}`,
      },
      {
        extra: {
          'dist/by-hand.js': `import { Component } from '@vernal/core';\nexport class ByHand {}\nComponent()(ByHand);`,
          'package.json': {
            type: 'module',
            boot: { factories: { AutoConfiguration: { use: './dist/optional.js#NeedsDriver', onPackage: 'driver' } } },
          },
        },
      },
    );
    expect((await runToEnd(root, { args, cwd: folderWith() })).output).toBe(
      'besideMain byDefault byHand generated inFolderNamedTest main named notExported settings\n',
    );
  });

  test('takes folders, classes and packages, through filters', async () => {
    const root = application(
      {
        'app/main.ts': '',
        'main.ts': `import { Anchor } from './by-class/anchor.js';
import { Base, Marked } from './marks.js';
@BootConfiguration()
@ComponentScan({ classes: Anchor, packages: 'plugin', nameGenerator: ({ name }) => '_' + name })
@ComponentScan('./filtered', {
  include: [{ annotation: Marked }, { type: Base }, { pattern: /Job$/ }],
  exclude: [{ annotation: Service }, { pattern: /^old\\// }, { custom: ({ type }) => type.name === 'Unwanted' }],
})
export class Main {}
await Application.run(Main)${LIST_BEANS};`,
        'marks.ts': `export const Marked = defineAnnotation({ name: 'Marked', targets: ['class'] });\nexport class Base {}\n@Component() export class Outside {}`,
        'by-class/anchor.ts': `@Component() export class Anchor {}`,
        'filtered/a.ts': `import { Marked } from '../marks.js';\n@Marked() export class ByMark {}\n@Service() export class ByService {}\n@Component() export class Unwanted {}\n@Component() export class Kept {}`,
        'filtered/b.ts': `import { Base } from '../marks.js';\nexport class ByType extends Base {}\nexport class NightJob {}\nexport class Bystander {}`,
        'filtered/old/c.ts': `@Component() export class Old {}`,
      },
      {
        extra: {
          'node_modules/plugin/package.json': { name: 'plugin', type: 'module' },
          'node_modules/plugin/dist/widget.js': `import { Component } from '@vernal/core';\nexport class Widget {}\nComponent()(Widget);`,
        },
      },
    );
    expect((await runToEnd(root, { args })).output).toBe('_Anchor _Widget byMark byType kept main nightJob\n');
  });

  test('two classes of one name are reported with both source files', async () => {
    const { stderr, code } = await runToEnd(
      application({ 'a/till.ts': '@Service() export class Till {}', 'b/till.ts': '\n@Service() export class Till {}' }),
      { args },
    );
    expect(stderr).toMatch(/BEAN_NAME_TAKEN[^]*src\/a\/till\.ts:2\b[^]*src\/b\/till\.ts:3\b/);
    expect(code).toBe(1);
  });

  test('a file that imports from the awaiting entry file is explained', async () => {
    const root = application({
      'till.ts': `import { label } from './label.js';\n@Service() export class Till { name = label; }`,
      'label.ts': `import { Main } from './main.js';\nexport const label = () => Main.name;`,
    });
    const { stderr, code } = await runToEnd(root, { args });
    expect(stderr).toMatch(/SCAN_IMPORTS_ENTRY[^]*src\/till\.ts -> src\/label\.ts -> src\/main\.ts/);
    expect(code).toBe(1);
  });

  test('a file that throws is named, with its stack', async () => {
    const { stderr } = await runToEnd(
      application({ 'till.ts': `@Service() export class Till {}\nthrow new Error('no paper');` }),
      { args },
    );
    expect(stderr).toMatch(/SCAN_IMPORT_FAILED at src\/till\.ts:3[^]*Error: no paper\s+at /);
  });
});

describe('files that import each other', () => {
  const cycle = (ofHen: string, ofEgg: string) => ({
    'hen.ts': `import { Egg } from './egg.js';\n@Service() export class Hen { constructor(${ofHen}) {} }`,
    'egg.ts': `import { Hen } from './hen.js';\n@Service() export class Egg { constructor(${ofEgg}) {} }`,
    'main.ts': `@BootApplication() export class Main {}\nApplication.run(Main)${LIST_BEANS};`,
  });

  test.for(['module', 'commonjs'])('get their own message as %s', async (type) => {
    const { stderr, code } = await runToEnd(
      application(cycle('egg: Egg', 'hen: Hen'), { extra: { 'package.json': { type } } }),
      { args },
    );
    expect(stderr).toMatch(/IMPORT_CYCLE[^]*two files import each other[^]*Ref</);
    expect(code).toBe(1);
  });

  test.for(['module', 'commonjs'])('work with the remedy as %s', async (type) => {
    const files = cycle('@Lazy() @Inject(() => Egg) egg: Ref<Egg>', '@Inject(() => Hen) hen: Ref<Hen>');
    expect((await runToEnd(application(files, { extra: { 'package.json': { type } } }), { args })).output).toBe(
      'egg hen main\n',
    );
  });
});

test.for([true, false])('fields are injected with useDefineForClassFields: %s', async (useDefineForClassFields) => {
  const files = {
    'main.ts': `@Service() class Clock {}
class Base { constructor(@Inject() readonly inherited: Clock) {} }
@BootApplication() export class Main extends Base { @Autowired() clock!: Clock; @Value('\${lanes:2}') lanes: number = 1; }
const main = (await Application.run(Main)).getBean(Main);
console.log(main.clock instanceof Clock, main.inherited === main.clock, main.lanes);`,
  };
  expect((await runToEnd(application(files, { options: { useDefineForClassFields } }), { args })).output).toBe(
    'true true 2\n',
  );
});
