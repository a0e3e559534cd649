import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { foldersUpFrom, readPackageFile } from '../project/package-file.js';
import { note } from '../terminal.js';

/** A registry that cannot be reached. Whatever a real one has under the name is not Vernal. */
const NO_REGISTRY = { key: '@vernal:registry', value: 'file:///no-registry/' };

const MANAGERS = {
  npm: { locks: ['package-lock.json', 'npm-shrinkwrap.json'], install: ['install'] },
  pnpm: { locks: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], install: ['install', '--no-frozen-lockfile'] },
  yarn: { locks: ['yarn.lock'], install: ['install'] },
  bun: { locks: ['bun.lock', 'bun.lockb'], install: ['install'] },
};

type PackageManager = keyof typeof MANAGERS;

const NAMES = Object.keys(MANAGERS) as PackageManager[];

/** The one that the project names or has a lock file of; else the one that started this command; else npm. */
function packageManagerOf(root: string): PackageManager {
  const named = (text = ''): PackageManager | undefined => NAMES.find((name) => text.split(/[@/]/)[0] === name);
  for (const folder of foldersUpFrom(root)) {
    const has = (file: string): boolean => existsSync(path.join(folder, file));
    const stated = has('package.json') ? named(readPackageFile(folder).packageManager) : undefined;
    const found = stated ?? NAMES.find((name) => MANAGERS[name].locks.some(has));
    if (found) return found;
  }
  return named(process.env.npm_config_user_agent) ?? 'npm';
}

/** Makes any attempt to fetch one of these packages fail, unless the project has chosen a registry for them. */
export function barRegistry(root: string): void {
  const file = path.join(root, '.npmrc');
  const before = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (before.includes(NO_REGISTRY.key)) return;
  const comment = '# Whatever a registry has under @vernal is not Vernal, so an attempt to fetch it must fail.';
  appendFileSync(file, `${before === '' ? '' : '\n'}${comment}\n${NO_REGISTRY.key}=${NO_REGISTRY.value}\n`);
}

export async function install(root: string): Promise<void> {
  const manager = packageManagerOf(root);
  note(`Running ${manager} install...`);
  const child = spawn(manager, MANAGERS[manager].install, {
    cwd: root,
    stdio: 'inherit',
    // On Windows they are batch files.
    shell: process.platform === 'win32',
    // In a monorepo only the root's .npmrc counts.
    env: {
      [`npm_config_${NO_REGISTRY.key}`]: NO_REGISTRY.value,
      ...process.env,
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    },
  });
  const problem = await new Promise<string | undefined>((resolve) => {
    child.on('error', ({ message }) => resolve(`could not be started (${message})`));
    child.on('exit', (code, signal) => resolve(code === 0 ? undefined : `ended with ${signal ?? `exit code ${code}`}`));
  });
  if (problem === undefined) return;
  throw new VernalError({
    code: 'CLI_INSTALL_FAILED',
    description: `package.json is changed, but '${manager} install' ${problem}.`,
    action: `Fix the cause, and run '${manager} install'.`,
  });
}
