import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { getLogger } from '../logging/logger.js';
import type { InstalledPackage } from './installed-package.js';
import { walkPackages } from './package-walk.js';

const log = getLogger('vernal.factories');

const FORMAT = 1;
const ABSENT = 0;
// A second change within one tick of the file system's clock would leave the same stamp, so young files are not trusted.
const COARSEST_CLOCK_TICK = 2000;

/** A path's change time, which no tool can set back; `ABSENT` if there is nothing there. */
type Stamp = number;

interface CacheFile {
  readonly format: number;
  readonly root: string;
  readonly stamps: readonly (readonly [string, Stamp, number])[];
  readonly packages: readonly InstalledPackage[];
}

/**
 * The installed packages. The walk is cached with a stamp of every path that it consulted, and the cache is used only
 * while all of them hold, so it cannot go stale.
 */
export function findPackages(root: string): readonly InstalledPackage[] {
  const file = path.join(root, 'node_modules', '.cache', 'vernal', 'packages.json');
  const cached = readCache(file, root);
  if (cached) return cached;

  const startedAt = Date.now();
  const stamps = new Map<string, readonly [Stamp, number]>();
  const packages = walkPackages(root, (observed) => {
    if (!stamps.has(observed)) stamps.set(observed, stampOf(observed));
    return stamps.get(observed)?.[0] !== ABSENT;
  });
  const hasModules = stamps.get(path.join(root, 'node_modules'))?.[0] !== ABSENT;
  if (hasModules && [...stamps.values()].every(([changed]) => changed < startedAt - COARSEST_CLOCK_TICK)) {
    writeCache(file, { format: FORMAT, root, packages, stamps: [...stamps].map(([name, stamp]) => [name, ...stamp]) });
  }
  return packages;
}

function stampOf(file: string): readonly [changed: Stamp, inode: number] {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? [stats.ctimeMs || 1, stats.ino] : [ABSENT, 0];
  } catch {
    return [ABSENT, 0];
  }
}

function readCache(file: string, root: string): readonly InstalledPackage[] | undefined {
  try {
    const cache = JSON.parse(readFileSync(file, 'utf8')) as CacheFile;
    const holds = ([name, changed, inode]: CacheFile['stamps'][number]): boolean => {
      const now = stampOf(name);
      return now[0] === changed && now[1] === inode;
    };
    return cache.format === FORMAT && cache.root === root && cache.stamps.every(holds) ? cache.packages : undefined;
  } catch {
    // An absent or damaged cache only costs a walk.
    return undefined;
  }
}

function writeCache(file: string, cache: CacheFile): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, JSON.stringify(cache));
    renameSync(draft, file);
  } catch (error) {
    log.debug(`The list of installed packages is not cached: ${String(error)}`);
  }
}
