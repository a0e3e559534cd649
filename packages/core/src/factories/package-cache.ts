import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { getLogger } from '../logging/logger.js';
import type { InstalledPackage } from './installed-package.js';
import { walkPackages } from './package-walk.js';

const log = getLogger('vernal.factories');

const FORMAT = 2;
// A second change within one tick of the file system's clock would leave the same stamp, so young files are not trusted.
const COARSEST_CLOCK_TICK = 2000;

/** A path with its inode and its change time, which no tool can set back. */
type Stamp = readonly [path: string, inode: number, changed: number];

interface CacheFile {
  readonly format: number;
  readonly root: string;
  /** What is in the application's node_modules. Its change time would not do, since the cache itself is in there. */
  readonly listing: string;
  readonly present: readonly Stamp[];
  readonly absent: readonly string[];
  readonly packages: readonly InstalledPackage[];
}

/**
 * The installed packages. The walk is cached with the state of every path that it consulted, and the cache is used only
 * while all of that holds, so it cannot go stale.
 */
export function findPackages(root: string): readonly InstalledPackage[] {
  const modules = path.join(root, 'node_modules');
  const file = path.join(modules, '.cache', 'vernal', 'packages.json');
  const listing = listingOf(modules);
  const cache = listing === undefined ? undefined : readCache(file);
  if (cache?.format === FORMAT && cache.root === root && cache.listing === listing && holds(cache))
    return cache.packages;

  const startedAt = Date.now();
  const observed = new Map<string, Stamp | undefined>();
  const packages = walkPackages(root, (each) => {
    if (!observed.has(each)) observed.set(each, stampOf(each));
    return observed.get(each) !== undefined;
  });
  observed.delete(modules);
  const present = [...observed.values()].filter((stamp) => stamp !== undefined);
  const absent = [...observed.keys()].filter((each) => !observed.get(each));
  if (listing !== undefined && present.every(([, , changed]) => changed < startedAt - COARSEST_CLOCK_TICK))
    writeCache(file, { format: FORMAT, root, listing, present, absent, packages });
  return packages;
}

function holds({ present, absent }: CacheFile): boolean {
  const isUnchanged = (stamp: Stamp): boolean => {
    const now = stampOf(stamp[0]);
    return now?.[1] === stamp[1] && now[2] === stamp[2];
  };
  return present.every(isUnchanged) && !absent.some(existsSync);
}

function listingOf(folder: string): string | undefined {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('.'))
      .join('/');
  } catch {
    return undefined;
  }
}

const QUIET = { throwIfNoEntry: false };

function stampOf(file: string): Stamp | undefined {
  try {
    const stats = statSync(file, QUIET);
    return stats && [file, stats.ino, stats.ctimeMs];
  } catch {
    return undefined;
  }
}

function readCache(file: string): CacheFile | undefined {
  try {
    const cache = JSON.parse(readFileSync(file, 'utf8')) as CacheFile;
    return [cache.present, cache.absent, cache.packages].every(Array.isArray) ? cache : undefined;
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
