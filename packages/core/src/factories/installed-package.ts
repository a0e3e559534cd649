import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isPlainObject } from '../annotations/class.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';

export const CORE_PACKAGE = '@vernal/core';

/** A package on the application's class path. It is plain data. */
export interface InstalledPackage {
  readonly name: string;
  readonly version: string;
  /** With links resolved. */
  readonly folder: string;
  /** The other names under which it is installed. */
  readonly aliases: readonly string[];
  /** The `boot` field of its package.json. */
  readonly boot?: Readonly<Record<string, unknown>> | undefined;
  /** The versions of core that it was built for. */
  readonly coreRange?: string | undefined;
}

export interface PackageFile {
  readonly description: InstalledPackage & { readonly aliases: string[] };
  /** The packages that come with it. */
  readonly requires: readonly string[];
  /** Everything that it names, for the application's own package. */
  readonly declares: readonly string[];
}

/** Reads a package.json. One that is broken matters only if it was meant to hold factories. */
export function readPackageFile(folder: string, installedAs: string): PackageFile {
  const json = parse(path.join(folder, 'package.json'));
  const field = (name: string): Record<string, unknown> => (isPlainObject(json[name]) ? json[name] : {});
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

  const peers = field('peerDependencies');
  const isOptional = (name: string): boolean => {
    const meta = field('peerDependenciesMeta')[name];
    return isPlainObject(meta) && meta.optional === true;
  };
  const runtime = Object.keys({ ...field('dependencies'), ...field('optionalDependencies') });
  const literal = json['boot.factories'];
  const hasBoot = isPlainObject(json.boot) || literal !== undefined;
  return {
    description: {
      name: text(json.name) ?? installedAs,
      version: text(json.version) ?? '0.0.0',
      folder,
      aliases: [],
      boot: hasBoot ? { ...field('boot'), ...(literal === undefined ? {} : { 'boot.factories': literal }) } : undefined,
      coreRange: text(peers[CORE_PACKAGE] ?? field('dependencies')[CORE_PACKAGE]),
    },
    requires: [...runtime, ...Object.keys(peers).filter((name) => !isOptional(name))],
    declares: [...runtime, ...Object.keys({ ...peers, ...field('devDependencies') })],
  };
}

function parse(file: string): Record<string, unknown> {
  let text = '';
  try {
    // npm keeps a byte-order mark, and so must be read with one.
    text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const json: unknown = JSON.parse(text);
    return isPlainObject(json) ? json : {};
  } catch (error) {
    if (!/"(boot\.)?factories"|"@vernal\//.test(text.replaceAll('\0', ''))) return {};
    const name = /"name"\s*:\s*"([^"]+)"/.exec(text)?.[1] ?? path.basename(path.dirname(file));
    throw new VernalError({
      code: 'FACTORIES_MANIFEST',
      description: `The package.json of ${name} is not valid JSON, so its boot.factories cannot be read: ${messageOf(error)}.`,
      action: 'Correct the file and save it as UTF-8, or install the package again.',
      place: file,
    });
  }
}
