import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const workspace = path.resolve(import.meta.dirname, '../..');

function packagesIn(folder) {
  const manifest = path.join(folder, 'package.json');
  if (existsSync(manifest)) return [{ folder, ...JSON.parse(readFileSync(manifest, 'utf8')) }];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
    .flatMap((entry) => packagesIn(path.join(folder, entry.name)));
}

/** The package.json of each published package, with its `folder`; core first. */
export const publicPackages = packagesIn(path.join(workspace, 'packages'))
  .filter((each) => !each.private)
  .sort((a, b) => Number(b.name === '@vernal/core') - Number(a.name === '@vernal/core') || (a.name < b.name ? -1 : 1));

/** The importable entries of a package, as `{ specifier, types, code }`. */
export function entriesOf({ name, folder, exports = {} }) {
  return Object.entries(exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({
      specifier: path.posix.join(name, subpath),
      types: path.join(folder, target.types),
      code: path.join(folder, target.default),
    }));
}

export function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replace(/(?<!\\)\|/g, '\\|')).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}
