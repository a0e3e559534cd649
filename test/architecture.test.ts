import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, workspace } from './support/project.js';

test.for([
  [{ 'beans/a.ts': '../errors/b', 'errors/b.ts': './c' }, ''],
  [{ 'errors/a.ts': '../beans/b' }, 'errors/a.ts (floor 1) imports beans/b.ts from above it'],
  [{ 'beans/a.ts': '../utils/b' }, 'the folder utils is on no floor'],
  [{ 'beans/a.ts': './b', 'beans/b.ts': './a' }, 'import cycle: beans/a.ts -> beans/b.ts -> beans/a.ts'],
  [{ 'beans/a.ts': '../config/b', 'config/c.ts': '../beans/d' }, 'import cycle: beans -> config -> beans'],
] as const)('the architecture check on %j', ([imports, problem]) => {
  const root = folderWith(
    Object.fromEntries(
      Object.entries(imports).map(([file, target]) => [`core/src/${file}`, `import type { A } from '${target}.js';`]),
    ),
  );
  const { status, stderr } = spawnSync(
    process.execPath,
    [path.join(workspace, 'scripts/check-architecture.js'), root],
    { encoding: 'utf8' },
  );
  expect([stderr.replace(/^.*?src: /, '').trim(), status]).toEqual([problem, problem ? 1 : 0]);
});
