// Writes dist/, which is what an installation from a git URL gets. It depends on no other package of Vernal's, since
// those are on no registry.
import { cpSync } from 'node:fs';
import { build } from 'rolldown';

const cli = 'packages/cli/dist';

const options = { platform: 'node', external: /^rolldown(\/|$)/ };
const output = { dir: 'dist', chunkFileNames: 'chunks/[name].js', keepNames: true };

await build({ ...options, input: `${cli}/vernal.js`, output: { ...output, cleanDir: true } });
// These run in the application, with its own copy of core.
for (const name of ['probe', 'bundled-main', 'bundled-installation'])
  await build({ ...options, input: `${cli}/${name}.js`, external: /^@vernal\//, output });
cpSync(`${cli}/supply`, 'dist/supply', { recursive: true });
