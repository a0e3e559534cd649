// Writes the tarball of every public package into release/, or into the folder given as the argument.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';

const destination = path.resolve(process.argv[2] ?? 'release');
const supply = path.resolve('packages/cli/dist/supply');
const tarballs = () => readdirSync(destination).filter((name) => /^vernal-.*\.tgz$/.test(name));

const pnpm = (...args) => execFileSync('pnpm', args, { encoding: 'utf8', shell: process.platform === 'win32' });
const pack = (names) => pnpm(...names.map((name) => `--filter=${name}`), 'pack', '--pack-destination', destination);

mkdirSync(destination, { recursive: true });
for (const name of tarballs()) rmSync(path.join(destination, name));
rmSync(supply, { recursive: true, force: true });
const projects = JSON.parse(pnpm('list', '--recursive', '--depth=-1', '--json'));
pack(projects.filter((each) => !each.private).map(({ name }) => name));

// The command carries every package for the projects that it creates, so it is packed again, now with them inside.
for (const name of tarballs()) cpSync(path.join(destination, name), path.join(supply, name));
pack(['@vernal/cli']);
console.log(tarballs().join('\n'));
