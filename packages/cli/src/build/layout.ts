import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Installation } from '@vernal/core/spi';
import { foldersUpFrom, isInside, type PackageFile, portablePath, readPackageFile } from '../project/package-file.js';

/** A package that a bundled file belongs to. */
export interface Owner {
  readonly folder: string;
  readonly name: string;
  readonly manifest: PackageFile;
  /** Its folder in the bundle. */
  readonly place: string;
}

/** Where each file would be in the bundle: the application's keep their paths, and a package's go below its name. */
export class Layout {
  readonly #owners = new Map<string, Owner>();
  readonly #places = new Set<string>();

  constructor(readonly installation: Installation) {
    for (const { folder, name } of installation.packages) this.#add(folder, name);
  }

  get application(): Owner {
    return this.ownerOf(this.installation.root);
  }

  ownerOf(file: string): Owner {
    const { root } = this.installation;
    // A package.json that is not installed as a package, such as one that only sets "type", starts no package.
    const isPackage = (folder: string): boolean =>
      this.#owners.has(folder) ||
      /[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/@][^\\/]*$/.test(folder) ||
      (!isInside(root, folder) && existsSync(path.join(folder, 'package.json')) && !!readPackageFile(folder).name);
    const folder = foldersUpFrom(file).find(isPackage) ?? path.dirname(file);
    return this.#owners.get(folder) ?? this.#add(folder, path.basename(folder));
  }

  placeOf(file: string): string {
    const { folder, place } = this.ownerOf(file);
    return path.posix.join(place, portablePath(folder, file));
  }

  #add(folder: string, name: string): Owner {
    let place = folder === this.installation.root ? '.' : `packages/${name}`;
    while (this.#places.has(place)) place += '+';
    const owner = { folder, name, place, manifest: manifestOf(folder) };
    this.#places.add(place);
    this.#owners.set(folder, owner);
    return owner;
  }
}

function manifestOf(folder: string): PackageFile {
  try {
    return readPackageFile(folder);
  } catch {
    // As at start-up, an unrelated package's broken package.json stops nothing.
    return {};
  }
}
