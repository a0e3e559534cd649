import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project, workspace } from './support.js';

// What the compiler infers can only be tested by the compiler, against the published declarations.
const source = `
import { type ApplicationContext, ApplicationRunner, attribute, annotationsOf, Bean, ConfigurationProperties, defineAnnotation, duration, type ObjectProvider, token } from '@vernal/core';
import * as z from 'zod';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function inferred<Wanted>(): <Actual>(value: Actual, ...proof: Equal<Actual, Wanted> extends true ? [] : [never]) => void;
declare const context: ApplicationContext;

abstract class Clock { abstract now(): Date; }
class Till { constructor(readonly clock: Clock) {} }
interface Mailer { send(): void }
class Shop extends ConfigurationProperties('shop', z.object({ wait: duration('5s'), name: z.string().optional() })) {}

inferred<Till>()(context.getBean(Till));
inferred<Clock>()(context.getBean(Clock));
inferred<Mailer>()(context.getBean(token<Mailer>('Mailer')));
inferred<Clock>()(context.getBean('clock', Clock));
inferred<unknown>()(context.getBean('clock'));
inferred<Promise<Till>>()(context.getBeanAsync(Till));
inferred<Map<string, Clock>>()(context.getBeansOfType(Clock));
inferred<ObjectProvider<Clock>>()(context.getBeanProvider(Clock));
inferred<number>()(context.getBean(Shop).wait);
inferred<string | undefined>()(context.getBean(Shop).name);
inferred<{ lanes: number }>()(context.environment.bind('till', z.object({ lanes: z.int() })));
// @ts-expect-error the proof itself can fail
inferred<Till>()(context.getBean(Clock));
// @ts-expect-error properties are read-only
context.getBean(Shop).wait = 1;

const Table = defineAnnotation({ name: 'Table', targets: ['class'], attributes: { name: attribute.required<string>(), rows: attribute.default(1) }, value: 'name' });
inferred<number | undefined>()(annotationsOf(Till).get(Table)?.rows);
Table('a', { rows: 2 });
// @ts-expect-error a required attribute is missing
Table();
// @ts-expect-error an attribute has the wrong type
Table('a', { rows: 'many' });
// @ts-expect-error there is no such attribute
Bean({ initMehtod: 'open' });
// @ts-expect-error implementing would leave no trace at run time
class Job implements ApplicationRunner { run() {} }
`;

test('the published types infer what they should', () => {
  const compilerOptions = { strict: true, noEmit: true, target: 'es2023', module: 'nodenext', types: ['node'] };
  const root = project(
    { 'check.ts': source, 'tsconfig.json': { compilerOptions, files: ['check.ts'] } },
    { install: { '@types/node': 'node_modules/@types/node' } },
  );
  const { status, stdout } = spawnSync(path.join(workspace, 'node_modules/.bin/tsc'), ['-p', root], {
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
