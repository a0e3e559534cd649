import { expect, test } from 'vitest';
import { type Files, project, runToEnd } from '../support.js';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const yaml = (text: string) => ({ 'application.yml': text });
const properties = (text: string) => ({ 'application.properties': text });

const cases: Record<string, [() => Files, RegExp]> = {
  'file size': [() => properties(`a=${'x'.repeat(9 * 2 ** 20)}`), /^LIMIT_EXCEEDED .*bytes/],
  'number of properties': [
    () => properties(lines(260_000, (index) => `k${index}=`)),
    /^LIMIT_EXCEEDED .*250000 properties/,
  ],
  'number of YAML items': [() => yaml(`a: [${'1,'.repeat(3_000_000)}]`), /^LIMIT_EXCEEDED .*keys and items/],
  'YAML nesting': [() => yaml(`a: ${'['.repeat(5000)}${']'.repeat(5000)}`), /^LIMIT_EXCEEDED .*100 levels/],
  'nesting through aliases': [
    () => yaml(`a0: &a0 [x]\n${lines(200, (index) => `a${index + 1}: &a${index + 1} [*a${index}]`)}`),
    /^LIMIT_EXCEEDED .*100 levels/,
  ],
  'YAML aliases that multiply': [
    () => yaml(`a0: &a0 [x]\n${lines(30, (index) => `a${index + 1}: &a${index + 1} [${`*a${index},`.repeat(9)}]`)}`),
    /^LIMIT_EXCEEDED .*expands/,
  ],
  'nesting of a key': [() => properties(`shop.any${'.a'.repeat(100_000)}=1`), /100 levels/],
  'list index': [() => properties('shop.list[4000000000]=x'), /^PROPERTY_INVALID .*shop\.list\[4000000000\]/],
  'items of a comma list': [() => properties(`shop.list=${','.repeat(4_000_000)}`), /more than \d+ items/],
  'placeholders that multiply': [
    () => properties(`shop.list=\${p40}\np0=x\n${lines(40, (index) => `p${index + 1}=\${p${index}}\${p${index}}`)}`),
    /^LIMIT_EXCEEDED .*placeholders/,
  ],
  'placeholders that grow': [
    () => properties(`big=${'x'.repeat(2 ** 20)}\nshop.list=${'${big}'.repeat(5000)}`),
    /^LIMIT_EXCEEDED .*grows/,
  ],
  'depth of placeholders': [
    () => properties(`shop.list=\${p0}\n${lines(20_000, (index) => `p${index}=\${p${index + 1}}`)}`),
    /^LIMIT_EXCEEDED .*deep/,
  ],
  imports: [
    () =>
      Object.fromEntries(
        Array.from({ length: 150 }, (_, index) => [
          index ? `${index}.properties` : 'application.properties',
          `boot.config.import=optional:${index + 1}.properties`,
        ]),
      ),
    /^LIMIT_EXCEEDED .*imports/,
  ],
  documents: [() => properties(lines(5000, () => 'a=1\n#---')), /^LIMIT_EXCEEDED .*documents/],
};

test.for(Object.keys(cases))('past the limit on %s, refusal is clear under a 256 MB heap', async (name) => {
  const [files, refusal] = cases[name];
  const main = `import { loadEnvironment } from '@vernal/core'; import * as z from 'zod';
    const schema = z.object({ list: z.array(z.string()).optional(), any: z.unknown().optional() });
    await loadEnvironment().then((environment) => environment.bind('shop', schema)).catch(({ code, message }) => console.log(code, message.slice(0, 600)));`;
  expect(
    (
      await runToEnd(project({ ...files(), 'main.js': main }), {
        main: 'main.js',
        nodeArgs: ['--max-old-space-size=256'],
      })
    ).output,
  ).toMatch(refusal);
});
