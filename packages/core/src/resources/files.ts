import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { displayPath } from '../errors/place.js';
import { codeOf, messageOf, VernalError } from '../errors/vernal-error.js';
import { decodeText } from './text.js';

/** The most that a settings, messages or bean file may hold. */
export const MAX_TEXT_BYTES = 8 * 1024 * 1024;

const ABSENT = new Set<unknown>(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG']);

/** What is at a path, following links. Only absence is quiet: a path that cannot be examined is an error. */
export function kindOfPath(file: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch (error) {
    if (ABSENT.has(codeOf(error))) return undefined;
    throw unreadable(file, error);
  }
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** Reads a text file of bounded size, in whatever encoding `decodeText` finds. */
export function readTextFile(file: string, encoding?: string): string {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > MAX_TEXT_BYTES) {
    throw new VernalError({
      code: 'LIMIT_EXCEEDED',
      description: `${displayPath(file)} holds ${size} bytes, and the limit is ${MAX_TEXT_BYTES}.`,
      action: 'Split the file, or keep bulk data out of the configuration.',
      place: displayPath(file),
    });
  }
  return decodeText(readBytes(file), displayPath(file), encoding);
}

/**
 * The files and folders in a folder, by name, following links. Kubernetes' `..data` and its dated twin are left out,
 * since they hold the same files again.
 */
export function listFolder(folder: string): { name: string; path: string; kind: 'file' | 'folder' }[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (ABSENT.has(codeOf(error))) return [];
    throw unreadable(folder, error);
  }
  return entries
    .filter(({ name }) => !name.startsWith('..'))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => {
      const child = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? kindOfPath(child) : entry.isDirectory() ? 'folder' : 'file';
      return kind ? [{ name: entry.name, path: child, kind }] : [];
    });
}

/** Every file below a folder, by name. A link back to a folder above is not followed. */
export function* walkFiles(
  folder: string,
  enters: (name: string) => boolean = () => true,
  above: readonly string[] = [],
): Generator<string> {
  const entries = listFolder(folder);
  if (entries.length === 0) return;
  const real = realpathSync(folder);
  if (above.includes(real)) return;
  for (const { name, path: child, kind } of entries) {
    if (kind === 'file') yield child;
    else if (enters(name)) yield* walkFiles(child, enters, [...above, real]);
  }
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** For a name that a folder lists, and at which there is nothing. */
export function brokenLink(file: string): VernalError {
  const place = displayPath(file);
  return new VernalError({
    code: 'FILE_UNREADABLE',
    description: `${place} cannot be read: it is a link to a file that does not exist.`,
    action: 'Restore or mount its target, or remove the link.',
    place,
  });
}

function unreadable(file: string, error: unknown): VernalError {
  const [problem, action] =
    codeOf(error) === 'EISDIR'
      ? ['it is a folder, not a file', 'Put the file in its place. Docker makes such a folder when it mounts a file that does not exist.']
      : codeOf(error) === 'EACCES'
        ? ['permission is denied', 'Let the user that runs the application read it.']
        : [messageOf(error), 'Check the path and the file.'];
  const place = displayPath(file);
  return new VernalError({ code: 'FILE_UNREADABLE', description: `${place} cannot be read: ${problem}.`, action, place });
}
