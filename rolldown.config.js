// Builds the package in the working directory. Its entries are the files that its package.json names:
// `./dist/NAME.js`, in `exports`, `bin` or `boot.factories`, comes from `src/NAME.ts`.
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';

const { exports, bin, boot } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = JSON.stringify([exports, bin, boot]).matchAll(/\.\/dist\/([\w/-]+)\.js/g);

export default defineConfig({
  input: Object.fromEntries([...entries].map(([, name]) => [name, `src/${name}.ts`])),
  platform: 'node',
  external: (id, importer) =>
    importer !== undefined && !/^[.\0]/.test(id) && !isAbsolute(id) && !id.startsWith('@oxc-project/'),
  transform: { target: 'node20.19' },
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'chunks/[name].js',
    // Bean names and error messages come from class names.
    keepNames: true,
    sourcemap: true,
  },
});
