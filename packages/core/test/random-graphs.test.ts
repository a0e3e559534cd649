import { type ApplicationContext, VernalError } from '@vernal/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, start } from './support.js';

const node = fc.record({
  scope: fc.constantFrom('singleton', 'singleton', 'singleton', 'prototype'),
  lazy: fc.boolean(),
  ticks: fc.nat(3),
  fails: fc.integer({ min: 0, max: 24 }).map((roll) => roll === 0),
  edges: fc.array(fc.nat(100), { maxLength: 3 }),
  backEdge: fc.option(fc.nat(100), { freq: 2, nil: undefined }),
});

test('random graphs are created in dependency order, once each, and destroyed in reverse', async () => {
  const root = folderWith();
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(node, { minLength: 1, maxLength: 9 }),
    fc.integer({ min: 0, max: 3 }),
    async (nodes, cyclic) => {
      const needs = nodes.map(({ edges, backEdge }, index) => [
        ...(index > 0 ? edges.map((edge) => edge % index) : []),
        ...(cyclic === 0 && backEdge !== undefined ? [backEdge % nodes.length] : []),
      ]);
      const reachable = (from: number[]) => {
        const found = new Set(from);
        for (const index of found) for (const need of needs[index]) found.add(need);
        return found;
      };
      const hasCycle = nodes.some((_, index) => reachable(needs[index]).has(index));
      const wanted = reachable(
        nodes.flatMap(({ scope, lazy }, index) => (scope === 'singleton' && !lazy ? [index] : [])),
      );

      const [begun, ready, destroyed]: number[][] = [[], [], []];
      const register = (context: ApplicationContext) => {
        for (const [index, { scope, lazy, ticks, fails }] of [...nodes.entries()].reverse()) {
          const finish = () => {
            if (fails) throw new Error('planned failure');
            ready.push(index);
            return { index, close: () => destroyed.push(index) };
          };
          const factory = (...given: { index: number }[]) => {
            begun.push(index);
            expect(given.map((each) => each.index)).toEqual(needs[index]);
            return ticks === 0
              ? finish()
              : Array.from({ length: ticks })
                  .reduce<Promise<void>>((wait) => wait.then(() => {}), Promise.resolve())
                  .then(finish);
          };
          context.registerBean({
            name: `n${index}`,
            scope,
            lazy,
            inject: needs[index].map((need) => `n${need}`),
            factory,
          });
        }
      };
      const outcome = await start([], { root, initializers: [register] }).then(
        (context) => context.close().then(() => 'started'),
        (error: VernalError) =>
          error.code === 'BEAN_CREATION_FAILED' && !error.message.includes('planned failure')
            ? error.message
            : error.code,
      );

      outcomes.add(outcome);
      expect(outcome).toBe(
        hasCycle ? 'BEAN_CYCLE' : [...wanted].some((index) => nodes[index].fails) ? 'BEAN_CREATION_FAILED' : 'started',
      );
      if (hasCycle) expect(begun).toEqual([]);
      if (outcome === 'started') expect(new Set(ready)).toEqual(wanted);
      const singletons = (list: number[]) => list.filter((index) => nodes[index].scope === 'singleton');
      expect(singletons(begun)).toEqual([...new Set(singletons(begun))]);
      expect(destroyed.toSorted((a, b) => a - b)).toEqual(singletons(ready).toSorted((a, b) => a - b));
      for (const index of singletons(ready)) {
        for (const need of singletons([...reachable(needs[index])])) {
          expect(ready.indexOf(need)).toBeLessThan(ready.indexOf(index));
          expect(destroyed.indexOf(need)).toBeGreaterThan(destroyed.indexOf(index));
        }
      }
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: 300 });
  expect(outcomes.size).toBe(3);
});

test.for(['synchronous', 'async'])('a %s chain 10,000 beans deep does not overflow the stack', async (kind) => {
  const register = (context: ApplicationContext) => {
    for (let index = 10_000; index > 0; index--)
      context.registerBean({ name: `n${index}`, inject: [`n${index - 1}`], factory: (below: number) => below + 1 });
    context.registerBean({ name: 'n0', factory: () => (kind === 'async' ? Promise.resolve(0) : 0) });
  };
  expect((await start([], { initializers: [register] })).getBean('n10000')).toBe(10_000);
});
