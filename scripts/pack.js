// Writes the tarball of every public package into release/, or into the folder given as the argument.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';

const destination = path.resolve(process.argv[2] ?? 'release');
mkdirSync(destination, { recursive: true });
for (const name of readdirSync(destination)) {
  if (/^vernal-.*\.tgz$/.test(name)) rmSync(path.join(destination, name));
}

const pnpm = (...args) => execFileSync('pnpm', args, { encoding: 'utf8' });
const published = JSON.parse(pnpm('list', '--recursive', '--depth=-1', '--json')).filter((each) => !each.private);
pnpm(...published.map(({ name }) => `--filter=${name}`), 'pack', '--pack-destination', destination);
console.log(readdirSync(destination).join('\n'));
