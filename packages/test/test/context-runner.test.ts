import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnPackage,
  Configuration,
  token,
  Value,
} from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { expect, test, vi } from 'vitest';
import { project } from '../../../test/support/project.js';

class Greeter {
  closed = false;
  constructor(readonly text: string) {}
  close() {
    this.closed = true;
  }
}

@AutoConfiguration()
@ConditionalOnPackage('zod')
class GreeterAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  greeter(@Value('${greeter.text:hello}') text: string): Greeter {
    return new Greeter(text);
  }
}

const runner = new ContextRunner(import.meta.dirname).withAutoConfiguration(GreeterAutoConfiguration);
const textOf = (each: ContextRunner) => each.run((context) => context.getBean(Greeter).text);

test('a variation leaves the shared runner as it was', async () => {
  expect(await textOf(runner.withProperties({ 'greeter.text': 'hi' }))).toBe('hi');
  expect(await textOf(runner)).toBe('hello');
});

test("it sees the variables that it is given, and not the process's", async () => {
  vi.stubEnv('GREETER_TEXT', 'from the shell');
  expect(await textOf(runner)).toBe('hello');
  expect(await textOf(runner.withEnv({ GREETER_TEXT: 'given' }).withEnv({ OTHER: '1' }))).toBe('given');
  vi.unstubAllEnvs();
});

test("the user's beans come before the auto-configuration", async () => {
  @Configuration()
  class Own {
    @Bean()
    ownGreeter(): Greeter {
      return new Greeter('configured');
    }
  }
  expect(await textOf(runner.withUserConfiguration(Own))).toBe('configured');
  expect(await textOf(runner.withBean(Greeter, new Greeter('given')))).toBe('given');
  const Limit = token<number>('Limit');
  expect(await runner.withBean(Limit, 3).run((context) => context.getBean(Limit))).toBe(3);
});

test('an added bean has the name that a scan would give it', async () => {
  class URLStore {}
  expect(await runner.withBean(URLStore, {}).run((context) => context.containsBean('URLStore'))).toBe(true);
});

test('a hidden package fails a condition', async () => {
  expect(await runner.withoutPackages('zod').run((context) => context.containsBean(Greeter))).toBe(false);
});

test("a hidden package fails the manifest's onPackage", async () => {
  const entry = { use: './greeter.js#GreeterAutoConfiguration', onPackage: ['extra'] };
  const root = project({
    'package.json': { name: 'starter', boot: { factories: { AutoConfiguration: [entry] } } },
    'node_modules/extra/package.json': { name: 'extra' },
  });
  const own = new ContextRunner(root).withAutoConfiguration(GreeterAutoConfiguration);
  expect(await textOf(own)).toBe('hello');
  expect(await own.withoutPackages('extra').run((context) => context.containsBean(Greeter))).toBe(false);
});

test('the context closes when the test throws', async () => {
  let greeter: Greeter | undefined;
  const failing = runner.run((context) => {
    greeter = context.getBean(Greeter);
    throw new Error('expected');
  });
  await expect(failing).rejects.toThrow('expected');
  expect(greeter?.closed).toBe(true);
});

test('failure() gives the error, and rejects when there is none', async () => {
  const error = await runner.withProperties({ 'greeter.text': '${nowhere}' }).failure();
  expect(error.message).toContain('nowhere');
  await expect(runner.failure()).rejects.toMatchObject({ code: 'TEST_CONTEXT_STARTED' });
});
