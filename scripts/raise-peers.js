// Follows `changeset version`. A package works with every later core, so its peer ranges have no upper end; changesets
// leaves such a range alone, and its lower end has to be the new version.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { publicPackages } from './reference/packages.js';

for (const { folder, version } of publicPackages) {
  const file = path.join(folder, 'package.json');
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll(/"workspace:>=[^"]+"/g, `"workspace:>=${version}"`));
}
