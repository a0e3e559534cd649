import { Component, VernalError, Value } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { environmentOf, expectFault, start } from '../support.js';

const properties = {
  zone: 'eu',
  'host.eu': 'lisbon',
  maxSize: '3',
  'pool.maxSize': '4',
  quote: "it's",
  code: '#{1 + 1}',
  empty: '',
  ping: '${pong}',
  pong: '${ping}',
};
const environment = () =>
  environmentOf({}, { properties, env: { POOL_MIN_IDLE: '1', SPRING_APPLICATION_NAME: 'shop' } });

describe('placeholders', () => {
  test.for([
    ['${host.${zone}}:${port:${absent:80}}', 'lisbon:80'],
    ['${absent:jdbc:pg://h/{db}}|${empty:x}|${absent:}', 'jdbc:pg://h/{db}||'],
    ['${PID} ${user.dir}', `${process.pid} ${process.cwd()}`],
    ['\\${zone} ${zone $zone ${zone}', '${zone} ${zone $zone eu'],
    ['${pool.max-size} ${pool.min-idle} ${boot.application.name} ${ZONE:unset}', '4 1 shop unset'],
  ])('%s', async ([text, resolved]) => expect((await environment()).resolvePlaceholders(text)).toBe(resolved));

  test('a cycle and a missing key are explained', async () => {
    const loaded = await environment();
    await expectFault(() => loaded.getProperty('ping'), 'PLACEHOLDER_CYCLE', 'ping -> pong -> ping');
    await expectFault(() => loaded.resolvePlaceholders('${zoen}'), 'PLACEHOLDER_UNRESOLVABLE', "Did you mean 'zone'?");
    await expectFault(() => loaded.getRequiredProperty('absent'), 'PROPERTY_MISSING', '--absent=VALUE');
  });
});

describe('expressions', () => {
  test.for<[string, unknown]>([
    ['#{{1 + 2 * 3, 7 / 2, 7.0 / 2, -7 % 4, 2 ^ 3, 0x10}}', [7, 3, 3.5, -3, 8, 16]],
    ["#{${maxSize} > 2 and not (1 eq 2) ? 'big' : 'small'}", 'big'],
    ["#{{null ?: 'a', '' ?: 'b', 0 ?: 'c', null?.length, {a: null}.a?.b}}", ['a', 'b', 0, null, null]],
    ["#{{'ab1' matches '[a-z]+\\d', 'ab1' matches '[a-z]+', 2 between {1, 3}}}", [true, false, true]],
    ["#{{a: {1, 2}, 'b c': {:}}}", { a: [1, 2], 'b c': {} }],
    ["#{{{10, 20}[1], {a: 1}['a'], {a: 1}[b], 'xy'[0]}}", [20, 1, null, 'x']],
    ["#{'a,b'.toUpperCase().split(',').size()}", 2],
    ['${absent:#{null}}', null],
    ['${zone:#{null}}-#{1 + 1}', 'eu-2'],
    ['${code}', '#{1 + 1}'],
    ["#{'${quote}' + '!'}", "it's!"],
    ["#{{'__proto__': 1}.size()}", 1],
  ])('%s', async ([text, value]) => expect((await environment()).evaluate(text)).toEqual(value));

  test.for([
    '#{1 +}',
    '#{1 / 0}',
    "#{'a' - 1}",
    '#{{1}[1]}',
    '#{1 ? 2 : 3}',
    '#{null.a}',
    '#{1',
    "#{'a}",
    `#{${'('.repeat(200)}}`,
  ])('%s is refused', async (text) => {
    const loaded = await environment();
    await expectFault(() => loaded.evaluate(text), 'EXPRESSION_INVALID');
  });

  test.for([
    'till.constructor',
    "till['const' + 'ructor']",
    'till.__proto__',
    "till.__lookupGetter__('x')",
    'till.open',
    'till.open.call(null)',
    'till.host',
    "''.constructor",
    "{1}.map('x')",
    "{a: 1}.constructor('x')",
    'T(Object)',
    'new Date()',
    'process.env',
    'globalThis',
  ])('%s reaches no constructor, prototype or global', async (expression) => {
    @Component()
    class Till {
      host = process;
      open() {}
    }
    @Component()
    class Probe {
      constructor(@Value(`#{${expression}}`) readonly found: unknown) {}
    }
    await expect(start([Till, Probe])).rejects.toMatchObject({
      code: expect.stringMatching(/EXPRESSION_INVALID|BEAN_MISSING/),
    });
  });

  test('arithmetic agrees with whole-number arithmetic, with as few parentheses as precedence needs', async () => {
    const loaded = await environment();
    type Term = { text: string; value: bigint; level: number };
    const { term } = fc.letrec<{ term: Term }>((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.integer({ min: -9, max: 9 }).map((value) => ({ text: String(value), value: BigInt(value), level: 3 })),
        fc.tuple(tie('term'), fc.constantFrom('+', '-', '*', '/', '%'), tie('term')).map(([left, operator, right]) => {
          if (right.value === 0n) return left;
          const level = '+-'.includes(operator) ? 1 : 2;
          const [a, b] = [left.value, right.value];
          const text = `${left.level < level ? `(${left.text})` : left.text} ${operator} ${right.level <= level ? `(${right.text})` : right.text}`;
          return { text, level, value: { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b }[operator] };
        }),
      ),
    }));
    fc.assert(
      fc.property(term, ({ text, value }) => loaded.evaluate(`#{${text}}`) === Number(value)),
      { seed: 3, numRuns: 500 },
    );
  });

  test('any text either has a value or is refused with a fault', async () => {
    const loaded = await environment();
    const pieces = [
      '#{',
      '${',
      '}',
      '{',
      ':',
      "'",
      '\\',
      '(',
      ')',
      '[',
      ']',
      '.',
      '?',
      ',',
      '+',
      '-',
      '1',
      'zone',
      'ping',
      'null',
      ' matches ',
      "'a'",
      '.split',
      '.concat()',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces)), fc.boolean(), (parts, isWrapped) => {
      try {
        loaded.evaluate(isWrapped ? `#{${parts.join('')}}` : parts.join(''));
      } catch (error) {
        expect(error).toBeInstanceOf(VernalError);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});

test('profile expressions agree with boolean logic', async () => {
  const loaded = await environmentOf({}, { additionalProfiles: ['a', 'b'] });
  const { term } = fc.letrec<{ term: [string, boolean] }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<[string, boolean][]>(['a', true], ['b', true], ['c', false]),
      tie('term').map(([text, value]): [string, boolean] => [`!${text}`, !value]),
      fc
        .tuple(fc.array(tie('term'), { minLength: 2, maxLength: 3 }), fc.boolean())
        .map(([terms, isAnd]): [string, boolean] => [
          `(${terms.map(([text]) => text).join(isAnd ? ' & ' : '|')})`,
          terms[isAnd ? 'every' : 'some'](([, value]) => value),
        ]),
    ),
  }));
  fc.assert(
    fc.property(term, ([text, value]) => loaded.matchesProfiles(text) === value),
    { seed: 5, numRuns: 300 },
  );
});
