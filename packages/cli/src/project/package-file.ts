import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { displayPath } from '@vernal/core/spi';

export type Ranges = Record<string, string>;

/** The fields of a package.json that the commands use. */
export interface PackageFile {
  name?: string;
  version?: string;
  type?: string;
  main?: string;
  exports?: unknown;
  packageManager?: string;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  overrides?: Record<string, unknown>;
  resolutions?: Ranges;
}

export function readPackageFile(folder: string): PackageFile {
  const file = path.join(folder, 'package.json');
  try {
    const content: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    if (typeof content !== 'object' || content === null || Array.isArray(content)) throw new Error('it is no object');
    return content;
  } catch (error) {
    throw invalid(file, (error as Error).message);
  }
}

function invalid(file: string, reason: string): VernalError {
  return new VernalError({
    code: 'CLI_PACKAGE_FILE_INVALID',
    description: `${displayPath(file)} cannot be read: ${reason}.`,
    action: 'Make it valid JSON, saved as UTF-8.',
  });
}

/** Keeps the file's indentation and line ends. */
export function rewritePackageFile(folder: string, content: PackageFile): void {
  const file = path.join(folder, 'package.json');
  const bytes = readFileSync(file);
  if (!isUtf8(bytes)) throw invalid(file, 'it is not UTF-8, and writing it again would lose characters');
  const before = bytes.toString();
  const text = `${JSON.stringify(content, undefined, /^[ \t]+/m.exec(before)?.[0] ?? 2)}\n`;
  writeFileSync(file, before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
}

/** The packages without which this one does not work. */
export function requiredBy({ dependencies, peerDependencies = {}, peerDependenciesMeta = {} }: PackageFile): string[] {
  const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta[name]?.optional);
  return [...Object.keys(dependencies ?? {}), ...peers];
}

/** A folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Where Node finds a package from a folder. Unlike `require.resolve`, an `exports` map cannot refuse it. */
export function locatePackage(name: string, from: string): string | undefined {
  const found = foldersUpFrom(from)
    .map((folder) => path.join(folder, 'node_modules', name))
    .find((folder) => existsSync(path.join(folder, 'package.json')));
  return found && realpathSync(found);
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder + path.sep);
}

/** A relative path with forward slashes, which means the same on every system. */
export function portablePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, '/');
}
