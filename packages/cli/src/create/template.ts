// What a new application and a new starter have in common.
import type { PackageFile, Ranges } from '../project/package-file.js';
import { type Supply, VENDOR_FOLDER } from './supply.js';

/** Text by path. */
export type Files = Record<string, string>;

export const TOOLS: Ranges = { '@types/node': '^20.19.0', typescript: '^7.1.2', vitest: '^4.1.12' };

export function zodRange(supply: Supply): string {
  return supply.manifestOf('@vernal/core').peerDependencies?.zod ?? '^4';
}

/** `OrderDesk` for `order-desk`. A class's name cannot start with a digit. */
export function className(name: string): string {
  return name.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase()).replace(/^(?=\d)/, 'My');
}

export const VENDOR_NOTE = `Vernal's packages are the tarballs in \`${VENDOR_FOLDER}\`. Commit them, and the project installs on any machine.`;

export function commonFiles(manifest: PackageFile, compilerOptions: object, ignored: readonly string[]): Files {
  const tsconfig = {
    compilerOptions: {
      target: 'es2023',
      lib: ['es2023', 'esnext.disposable'],
      module: 'nodenext',
      types: ['node'],
      strict: true,
      isolatedModules: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      sourceMap: true,
      rootDir: 'src',
      outDir: 'dist',
      ...compilerOptions,
    },
    include: ['src'],
  };
  return {
    'package.json': json(manifest),
    'tsconfig.json': json(tsconfig),
    'test/tsconfig.json': json({
      extends: '../tsconfig.json',
      compilerOptions: { noEmit: true, rootDir: '..' },
      include: ['.'],
    }),
    'vitest.config.js': `import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    include: ['{src,test}/**/*.{test,spec}.ts'],
    // Loaded first, it keeps an entry file that a test imports from starting the application by itself.
    setupFiles: ['@vernal/test'],
    testTimeout: 30_000,
  },
});
`,
    '.gitignore': ['node_modules/', 'dist/', ...ignored, ''].join('\n'),
  };
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
