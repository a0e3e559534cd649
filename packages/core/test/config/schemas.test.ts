// The corners of zod that people use, and what binding makes of them.
import { dataSize, duration, secret } from '@vernal/core';
import { maskValues } from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { environmentOf, expectFault, failureOf } from '../support.js';

async function bind(schema, properties = {}) {
  const environment = await environmentOf({}, { properties });
  const value = environment.bind('x', schema);
  return { value, unknown: environment.audit().unknown.map(({ description }) => description) };
}
const messageOf = async (schema, properties) => (await failureOf(bind(schema, properties))).message;

describe("a group's default", () => {
  const kb = z.int().transform((count) => count * 1024);

  test('is not transformed a second time', async () => {
    const group = z.object({ n: z.int(), kb: kb.prefault(1) }).default({ n: 5, kb: 1024 });
    expect((await bind(group, { 'x.n': 1 })).value).toEqual({ n: 1, kb: 1024 });
    expect((await bind(group, { 'x.kb': 2 })).value).toEqual({ n: 5, kb: 2048 });
  });

  test('is input where it is a prefault', async () => {
    const group = z.object({ n: z.int(), kb }).prefault({ n: 5, kb: 3 });
    expect((await bind(group, { 'x.n': 1 })).value).toEqual({ n: 1, kb: 3072 });
  });
});

test('a union of groups reports the keys that its choice has no use for', async () => {
  const either = z.union([z.object({ p: z.int().default(1) }), z.object({ q: z.int() })]);
  expect(await bind(either, { 'x.q': 2 })).toEqual({
    value: { p: 1 },
    unknown: ["The property 'x.q' is unknown, and has no effect."],
  });
});

test('an intersection merges at every level', async () => {
  const both = z.intersection(z.object({ g: z.object({ a: z.int() }) }), z.object({ g: z.object({ b: z.int() }) }));
  expect((await bind(both, { 'x.g.a': 1, 'x.g.b': 2 })).value).toEqual({ g: { a: 1, b: 2 } });
  expect((await bind(z.int().and(z.int().min(2)), { x: 3 })).value).toBe(3);
});

test('a record with fixed keys gives the absent ones their defaults, and a partial one leaves them out', async () => {
  const [zone, lanes] = [z.enum(['eu', 'us']), z.object({ n: z.int().default(1) })];
  expect((await bind(z.record(zone, lanes), { 'x.EU.n': 4 })).value).toEqual({ eu: { n: 4 }, us: { n: 1 } });
  expect((await bind(z.partialRecord(zone, lanes), { 'x.eu.n': 4 })).value).toEqual({ eu: { n: 4 } });
});

test('a bare number means the same as a default and as a value', async () => {
  const schema = z.object({ wait: duration(30, { unit: 's' }), size: dataSize(2, { unit: 'KB' }) });
  expect((await bind(schema)).value).toEqual({ wait: 30_000, size: 2048 });
  expect((await bind(schema, { 'x.wait': 30, 'x.size': 2 })).value).toEqual({ wait: 30_000, size: 2048 });
});

test('zod/mini binds like zod, and zod 3 is refused', async () => {
  const schema = mini.object({ n: mini.int(), pin: secret(mini.optional(mini.int())) });
  expect((await bind(schema, { 'x.n': 7 })).value).toEqual({ n: 7 });
  expect(await messageOf(schema, { 'x.n': '1.000' })).toMatch('expected an integer');
  expect(await messageOf(schema, { 'x.n': 1, 'x.pin': 'Zq81-hush' })).not.toMatch('hush');
  await expectFault(bind(z3.object({})), 'PROPERTIES_CLASS_INVALID', 'no zod 4 schema');
});

describe('a secret', () => {
  const long = z.string().min(20);

  test.each([
    ['an extended group', secret(z.object({ v: long })).extend({ more: z.int().optional() })],
    ['a partial group', secret(z.object({ v: long })).partial()],
    ['the end of a pipe', z.object({ v: z.string().pipe(secret(long)) })],
    ['a preprocessed value', z.object({ v: z.preprocess((text) => text, secret(long)) })],
  ])('stays one in %s', async (_, schema) => {
    expect(await messageOf(schema, { 'x.v': 'Zq81-hush-4482' })).toMatch(`'x.v' = "******" is invalid`);
    expect(maskValues({ v: 'open' }, schema)).toEqual({ v: '******' });
  });

  test('may be a group that holds itself', () => {
    const Link = secret(
      z.object({
        v: z.string(),
        get next() {
          return Link.optional();
        },
      }),
    );
    expect(Link.parse({ v: 'a', next: { v: 'b' } })).toEqual({ v: 'a', next: { v: 'b' } });
  });

  test('that is short is not given away by the masking of other words', async () => {
    expect(await messageOf(z.object({ token: z.string().min(10) }), { 'x.token': 'a' })).toMatch('Too small');
    const quoting = z.string().refine(() => false, { error: ({ input }) => `'${String(input)}' is a bad one` });
    expect(await messageOf(z.object({ token: quoting }), { 'x.token': 'ad' })).toMatch("'******' is a bad one");
  });

  test('is not every key that sounds like one', () => {
    const open = { maxTokens: 5, sortKey: 'createdAt', 'cache-key': 'id' };
    expect(maskValues({ ...open, 'api-key': 'k', adminTokens: 't' })).toEqual({
      ...open,
      'api-key': '******',
      adminTokens: '******',
    });
  });
});
