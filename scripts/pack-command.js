// Writes dist/, which is what an installation from a git URL gets. It depends on no other package of Vernal's, since
// those are on no registry.
import { cpSync } from 'node:fs';
import { build } from 'rolldown';

const cli = 'packages/cli/dist';

await build({
  input: `${cli}/vernal.js`,
  platform: 'node',
  external: /^rolldown(\/|$)/,
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'chunks/[name].js', keepNames: true },
});
// These run with the application's own packages.
for (const name of ['probe.js', 'bundle-runtime.js', 'supply'])
  cpSync(`${cli}/${name}`, `dist/${name}`, { recursive: true });
