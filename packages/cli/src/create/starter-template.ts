import type { Supply } from './supply.js';
import { className, commonFiles, type Files, TOOLS, VENDOR_NOTE, zodRange } from './template.js';

/** The names that a starter's files use. */
interface Names {
  /** Of its properties, and of its source file. */
  readonly prefix: string;
  /** What its classes' names start with. */
  readonly stem: string;
}

export function starterFiles(name: string, supply: Supply): Files {
  const prefix = name.replace(/^(vernal-)?starter-|(-vernal)?-starter$/g, '').replace(/^(?=\d)/, 'my-');
  const names = { prefix, stem: className(prefix) };
  const own = {
    name,
    version: '0.1.0',
    type: 'module',
    files: ['dist', 'resources'],
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    boot: { factories: { AutoConfiguration: [`./dist/index.js#${names.stem}AutoConfiguration`] } },
    scripts: { build: 'tsc', prepack: 'tsc', test: 'tsc && vitest run' },
    engines: { node: '>=20.19' },
    peerDependencies: { '@vernal/core': `>=${supply.manifestOf('@vernal/core').version}`, zod: zodRange(supply) },
    devDependencies: { ...TOOLS, zod: zodRange(supply) },
  };
  return {
    ...commonFiles(supply.addTo(own, { devDependencies: ['@vernal/core', '@vernal/test'] }), { declaration: true }, []),
    'README.md': readme(name, names),
    'src/index.ts': source(names),
    [`test/${prefix}.test.ts`]: tests(names),
  };
}

function source({ prefix, stem }: Names): string {
  return `import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConfigurationProperties,
  duration,
  EnableConfigurationProperties,
} from '@vernal/core';
import * as z from 'zod';

/** What the starter provides. It knows nothing of Vernal, and works with plain \`new\`. */
export class ${stem}Client {
  constructor(readonly timeout: number) {}
}

export class ${stem}Properties extends ConfigurationProperties(
  '${prefix}',
  z.object({
    enabled: z.boolean().default(true).describe('Whether there is a client.'),
    timeout: duration('5s').describe('How long a call may take.'),
  }),
) {}

@AutoConfiguration()
@EnableConfigurationProperties(${stem}Properties)
@ConditionalOnProperty('${prefix}.enabled', { matchIfMissing: true })
export class ${stem}AutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  ${stem.charAt(0).toLowerCase()}${stem.slice(1)}Client(properties: ${stem}Properties): ${stem}Client {
    return new ${stem}Client(properties.timeout);
  }
}
`;
}

function tests({ prefix, stem }: Names): string {
  return `import { ContextRunner } from '@vernal/test';
import { expect, test } from 'vitest';
import { ${stem}AutoConfiguration, ${stem}Client } from '../src/index.js';

const runner = new ContextRunner(import.meta.dirname).withAutoConfiguration(${stem}AutoConfiguration);

test('provides a client', async () => {
  await using context = await runner.start();
  expect(context.getBean(${stem}Client).timeout).toBe(5000);
});

test('follows a property', async () => {
  await using context = await runner.withProperties({ '${prefix}.timeout': '1m' }).start();
  expect(context.getBean(${stem}Client).timeout).toBe(60_000);
});

test('can be switched off', async () => {
  await using context = await runner.withProperties({ '${prefix}.enabled': false }).start();
  expect(context.containsBean(${stem}Client)).toBe(false);
});

test("yields to the application's own bean", async () => {
  const own = new ${stem}Client(1);
  await using context = await runner.withBean(${stem}Client, own).start();
  expect(context.getBean(${stem}Client)).toBe(own);
});
`;
}

function readme(name: string, { prefix, stem }: Names): string {
  return `# ${name}

A Vernal starter. An application that installs it has the bean \`${stem}Client\`, unless it defines its own.

| Property | Default | Meaning |
|---|---|---|
| \`${prefix}.enabled\` | \`true\` | Whether there is a client. |
| \`${prefix}.timeout\` | \`5s\` | How long a call may take. |

To work on it: \`npm install\`, \`npm test\`, and \`npm pack\` for a tarball. \`boot.factories\` in package.json is what
makes an application find it.

${VENDOR_NOTE}
`;
}
