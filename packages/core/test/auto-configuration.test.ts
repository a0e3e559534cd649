import {
  Bean,
  BootApplication,
  Component,
  ConditionsReport,
  EnableAutoConfiguration,
  FactoriesLoader,
} from '@vernal/core';
import { BaseFolders } from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import { captureLog, expectFault, type Files, project, start } from './support.js';

@EnableAutoConfiguration()
class Main {}

/** A starter in plain JavaScript, with an auto-configuration for each name and the decorators that follow it. */
function starter(name: string, classes: Record<string, string[]>, factories: object = {}): Files {
  const source = Object.entries(classes).map(
    ([each, decorators]) =>
      `export class ${each} { make() { return new Date(0); } }\n${['AutoConfiguration()', ...decorators].map((call) => `core.${call}(${call.startsWith('Bean') ? `${each}.prototype, 'make'` : each});`).join('\n')}`,
  );
  return {
    [`node_modules/${name}/package.json`]: {
      name,
      type: 'module',
      boot: {
        factories: { AutoConfiguration: Object.keys(classes).map((each) => `./index.js#${each}`), ...factories },
      },
    },
    [`node_modules/${name}/index.js`]: `import * as core from '@vernal/core';\n${source.join('\n')}`,
  };
}

async function applied(files: Files, options: Parameters<typeof start>[1] = {}, main: any = Main) {
  const { registry } = await start([main], { root: project(files), ...options });
  return registry.definitions
    .filter(({ packageName, recipe }) => packageName && recipe.kind === 'class')
    .map(({ beanClass }) => beanClass?.name);
}

describe('order', () => {
  test('is by name, then by order, then by before and after, whatever the packages are called', async () => {
    const first = {
      Delta: [],
      Alpha: [`AutoConfigureAfter('Delta', 'NotInstalled')`],
      Last: ['AutoConfigureOrder(1)'],
    };
    const second = { Bravo: [], Echo: [`AutoConfigureBefore(Bravo)`], Zulu: ['AutoConfigureOrder(-1)'] };
    for (const [a, b] of [
      [first, second],
      [second, first],
    ]) {
      expect(await applied({ ...starter('a', a), ...starter('b', b) })).toEqual([
        'Zulu',
        'Delta',
        'Alpha',
        'Echo',
        'Bravo',
        'Last',
      ]);
    }
  });

  test('a cycle is shown', () =>
    expectFault(
      applied(starter('a', { One: [`AutoConfigureAfter('Two')`], Two: [`AutoConfigureAfter('One')`] })),
      'AUTO_CONFIGURATION_CYCLE',
      /One \(a\)\s+goes after Two \(a\)\s+goes after One/,
    ));

  test("the user's bean wins, and two starters may share a class name", async () => {
    @EnableAutoConfiguration()
    class Own {
      @Bean() mine(): Date {
        return new Date(5);
      }
    }
    const dates = { Dates: ['Bean({ type: Date })', 'ConditionalOnMissingBean(Date)'] };
    const context = await start([Own], {
      root: project({ ...starter('a', dates), ...starter('b', { Same: [] }), ...starter('c', { Same: [] }) }),
    });
    expect([context.getBean(Date).getTime(), context.containsBean('same'), context.containsBean('c#Same')]).toEqual([
      5,
      true,
      true,
    ]);
  });
});

describe('exclusion', () => {
  const files = starter('a', { Alpha: [], Bravo: [], Charlie: [], Delta: [] });

  test('by class, by name and by property, adding up', async () => {
    const root = project(files);
    const loader = FactoriesLoader.forApplication(root);
    @BootApplication({
      exclude: (await loader.loadExport(loader.entries('AutoConfiguration')[0])) as any,
      excludeName: 'a#Bravo',
    })
    class Picky {}
    const properties = {
      'spring.autoconfigure.exclude': 'com.acme.Charlie, org.springframework.boot.JmxAutoConfiguration',
    };
    const { conditions } = await start([Picky], { root, properties, scanFilter: () => false });
    expect([
      conditions.exclusions.map(({ subject }) => subject),
      conditions.unconditional.map(({ subject }) => subject),
    ]).toEqual([['Alpha', 'Bravo', 'Charlie'], ['Delta']]);
  });

  test('of something that is none is an error with the nearest name', async () => {
    await expectFault(
      applied(files, { args: ['--boot.autoconfigure.exclude=Charly'] }),
      'AUTO_CONFIGURATION_EXCLUSION',
      "Did you mean 'Charlie'?",
      '--boot.autoconfigure.exclude',
    );
    @EnableAutoConfiguration({ exclude: Date })
    class Confused {}
    await expectFault(applied(files, {}, Confused), 'AUTO_CONFIGURATION_EXCLUSION', "Confused excludes 'Date'");
  });

  test('of all', async () => {
    expect(await applied(files, { args: ['--boot.enableautoconfiguration=false'] })).toEqual([]);
  });
});

test('filters and listeners see the candidates, and --debug prints the report', async () => {
  const log = captureLog();
  const root = project({
    ...starter(
      'a',
      { Kept: [`ConditionalOnNode('>=20')`], Filtered: [], Missed: [`ConditionalOnProperty('a.on')`], Excluded: [] },
      {
        AutoConfigurationImportFilter: './hooks.js#filter',
        AutoConfigurationImportListener: './hooks.js#listener',
      },
    ),
    'node_modules/a/hooks.js': `export const filter = { match: ({ exportName }) => exportName !== 'Filtered' || { matched: false, reason: 'not today' } };
      export const listener = { onAutoConfigurationImport: ({ candidates, exclusions }) => console.log('%s', 'heard ' + candidates.map(({ name }) => name) + ' without ' + exclusions) };`,
    'node_modules/b/package.json': {
      name: 'b',
      boot: { factories: { AutoConfiguration: { use: './absent.js#Redis', onPackage: 'ioredis' } } },
    },
  });
  const context = await start([Main], { root, args: ['--debug', '--boot.autoconfigure.exclude=Excluded'] });
  expect(log.text()).toContain('heard Kept,Missed without Excluded');
  expect(log.text().replace(/\s+/g, ' ')).toContain(
    `Matched: Kept (a) + @ConditionalOnNode: Node ${process.versions.node} is in >=20 Did not match: Missed (a) - @ConditionalOnProperty: a.on is not set Unconditional: none ` +
      'Excluded: Excluded (a): excluded by boot.autoconfigure.exclude Never imported: Filtered (a): not today Redis (b): it needs ioredis, which is not installed',
  );
  expect(context.getBean(ConditionsReport).misses).toMatchObject([{ subject: 'Missed', packageName: 'a' }]);
  expect(context.getBean(BaseFolders).folders).toEqual([import.meta.dirname]);
});

test('a missing bean is explained by the condition that kept it out', () => {
  @Component()
  class Diary {
    constructor(readonly today: Date) {}
  }
  const root = project(starter('a', { Dates: ['Bean({ type: Date })', `ConditionalOnProperty('dates.enabled')`] }));
  return expectFault(
    start([Main, Diary], { root }),
    'BEAN_MISSING',
    'Dates of a would define one, but @ConditionalOnProperty did not match: dates.enabled is not set',
  );
});
