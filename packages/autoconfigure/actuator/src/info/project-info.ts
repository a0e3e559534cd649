// What is known of the running code: its package, its build and its commit.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Environment } from '@vernal/core';
import type { InstalledPackage } from '@vernal/core/spi';
import type { Info } from './info-endpoint.js';

const SHORT_ID_LENGTH = 7;

/** The `build.*` properties, with the application's package for what they leave out. */
export function buildInfo(environment: Environment, { name, version }: InstalledPackage): Info {
  return {
    artifact: environment.getProperty('build.artifact', name),
    name: environment.getProperty('build.name', name),
    version: environment.getProperty('build.version', version),
    group: environment.getProperty('build.group'),
    time: instantOf(environment.getProperty('build.time')),
  };
}

/** The `git.*` properties or, without them, the repository that `root` is in. */
export async function gitInfo(environment: Environment, root: string, isFull: boolean): Promise<Info | undefined> {
  const given = environment.getProperty('git.commit.id') ?? environment.getProperty('git.commit.id.full');
  const [id, time, branch] = given
    ? [given, environment.getProperty('git.commit.time'), environment.getProperty('git.branch')]
    : await askGit(root);
  if (!id) return undefined;
  const abbrev = id.slice(0, SHORT_ID_LENGTH);
  return { branch, commit: { id: isFull ? { abbrev, full: id } : abbrev, time: instantOf(time) } };
}

async function askGit(cwd: string): Promise<(string | undefined)[]> {
  try {
    const args = ['log', '-1', '--no-show-signature', '--decorate=short', '--format=%H%n%ct%n%D'];
    const { stdout } = await promisify(execFile)('git', args, { cwd, timeout: 5000 });
    const [id, time, references = ''] = stdout.split('\n');
    return [id, time, /^HEAD -> ([^\s,]+)/.exec(references.replace(/^grafted, /, ''))?.[1]];
  } catch {
    // A deployed application seldom has a repository, or git.
    return [];
  }
}

/** ISO 8601 for seconds or milliseconds since 1970, or a time with a zone. Any other text is ambiguous, and stays as it is. */
function instantOf(text: string | undefined): string | undefined {
  const given = text?.trim();
  if (!given) return undefined;
  const hasZone = /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:?\d\d)$/.test(given);
  const milliseconds = /^\d{9,10}$/.test(given) ? `${given}000` : given;
  const time = /^\d{12,13}$/.test(milliseconds) ? Number(milliseconds) : hasZone ? Date.parse(given) : NaN;
  return Number.isNaN(time) ? given : new Date(time).toISOString();
}
