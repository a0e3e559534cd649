// Vernal's packages are on no registry, so projects install them from tarballs that they keep in a folder of their own.
import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { VernalError } from '@vernal/core';
import { didYouMean, displayPath, nearestPackageRoot } from '@vernal/core/spi';
import { ownFile } from '../own-files.js';
import { type PackageFile, type Ranges, requiredBy } from '../project/package-file.js';

export const VENDOR_FOLDER = 'vendor/vernal';

const STARTER_PREFIX = '@vernal/starter-';
// npm looks an optional peer up even when it does not install it. It passes over an absent folder in silence, whereas
// it would look for a tarball in the wrong place, and call it corrupted.
const NOT_ADDED = `file:${VENDOR_FOLDER}/not-added`;
const TAR_BLOCK = 512;

/** People ask for a starter by the name of what is behind it. */
const SIGNPOSTS: readonly [RegExp, string][] = [
  [/^(postgres(ql)?|pg)$/, "For PostgreSQL add 'datasource', and install the package pg. "],
  [/^(mysql2?|mariadb)$/, "For MySQL and MariaDB add 'datasource', and install the package mysql2. "],
  [/^(sqlite|sql|db|database|jdbc|data-jpa|flyway|kysely)$/, "Databases and migrations are in 'datasource'. "],
  [/^(data-)?redis$/, "Redis is in 'cache'. "],
  [/^(health|metrics|prometheus|terminus)$/, "Health checks and metrics are in 'actuator'. "],
];

interface Tarball {
  readonly file: string;
  readonly manifest: PackageFile;
}

export interface Wanted {
  readonly dependencies?: readonly string[];
  readonly devDependencies?: readonly string[];
}

/** A folder of Vernal's tarballs. */
export class Supply {
  readonly #tarballs: ReadonlyMap<string, Tarball>;

  private constructor(folder: string) {
    const tarballs = tarballsIn(folder).map((file) => ({ file, manifest: manifestIn(file) }));
    this.#tarballs = new Map(tarballs.map((each) => [each.manifest.name ?? '', each]));
  }

  /** For a new project: the command's own, or else those of the project in which it is installed. */
  static forNewProject(stated: string | undefined): Supply {
    return Supply.#first(stated, [ownFile('supply'), path.join(nearestPackageRoot(process.cwd()), VENDOR_FOLDER)]);
  }

  /** A project's own come first, since they match what it has installed. */
  static forProject(root: string, stated: string | undefined): Supply {
    return Supply.#first(stated, [path.join(root, VENDOR_FOLDER), ownFile('supply')]);
  }

  static #first(stated: string | undefined, usual: readonly string[]): Supply {
    const folder = (stated ? [path.resolve(stated)] : usual).find((each) => tarballsIn(each).length > 0);
    if (folder) return new Supply(folder);
    throw new VernalError({
      code: 'CLI_SUPPLY_MISSING',
      description: stated
        ? `${stated} holds none of Vernal's tarballs.`
        : "This copy of the command carries none of Vernal's packages.",
      action: "Run 'npm run pack' in a checkout of Vernal, and name its release folder with --supply FOLDER.",
    });
  }

  /** The short names, such as `web`. */
  get starters(): string[] {
    const names = [...this.#tarballs.keys()].filter((name) => name.startsWith(STARTER_PREFIX));
    return names.map((name) => name.slice(STARTER_PREFIX.length)).sort();
  }

  /** The short name of a starter that is given by either of its names. */
  starterNamed(given: string): string {
    const name = given.toLowerCase().replace(/^(@vernal\/)?starter-/, '');
    if (this.starters.includes(name)) return name;
    const signpost = SIGNPOSTS.find(([pattern]) => pattern.test(name))?.[1];
    throw new VernalError({
      code: 'CLI_USAGE_STARTER',
      description: `There is no starter named '${given}'.`,
      action: `${signpost ?? didYouMean(name, this.starters)}The starters are: ${this.starters.join(', ')}. One of a third party is installed like any other package.`,
    });
  }

  manifestOf(name: string): PackageFile {
    return this.#get(name).manifest;
  }

  /** Copies the tarballs that a project lacks. All go along, so that a later `vernal add` needs nothing else. */
  copyInto(root: string): void {
    mkdirSync(path.join(root, VENDOR_FOLDER), { recursive: true });
    for (const { file } of this.#tarballs.values()) {
      const copy = path.join(root, VENDOR_FOLDER, path.basename(file));
      if (!existsSync(copy)) copyFileSync(file, copy, constants.COPYFILE_EXCL);
    }
  }

  /** A package.json with these packages added, in such a way that no package manager asks a registry for any of them. */
  addTo(project: PackageFile, wanted: Wanted): PackageFile {
    // Those that come along are listed too, so that every peer is met by the project itself.
    const runtime = this.#withRequired(wanted.dependencies ?? []);
    const development = this.#withRequired(wanted.devDependencies ?? []);
    const declared = { ...project.devDependencies, ...project.dependencies };
    const dependencies = { ...this.#ranges(runtime, declared), ...project.dependencies };
    const devDependencies = without({ ...this.#ranges(development, declared), ...project.devDependencies }, runtime);
    const all = { ...dependencies, ...devDependencies };
    const broughtAlong = Object.keys(all)
      .flatMap((name) => Object.keys(this.#tarballs.get(name)?.manifest.dependencies ?? {}))
      .filter((name) => this.#tarballs.has(name));
    const overrides = { ...project.overrides };
    for (const name of this.#tarballs.keys()) {
      if ((overrides[name] ?? NOT_ADDED) === NOT_ADDED) overrides[name] = all[name] ?? NOT_ADDED;
    }
    return {
      ...project,
      dependencies: sorted(dependencies),
      devDependencies: sorted(devDependencies),
      overrides: sorted(overrides),
      // For pnpm and yarn. pnpm would install an optional peer that is named here.
      resolutions: sorted({ ...this.#ranges(broughtAlong, all), ...project.resolutions }),
    };
  }

  #withRequired(names: readonly string[]): string[] {
    const all = new Set(names);
    for (const name of all) {
      for (const required of requiredBy(this.manifestOf(name))) if (required.startsWith('@vernal/')) all.add(required);
    }
    return [...all];
  }

  #ranges(names: readonly string[], chosen: Ranges): Ranges {
    return Object.fromEntries(
      names.map((name) => [name, chosen[name] ?? `file:${VENDOR_FOLDER}/${path.basename(this.#get(name).file)}`]),
    );
  }

  #get(name: string): Tarball {
    const tarball = this.#tarballs.get(name);
    if (tarball) return tarball;
    throw new VernalError({
      code: 'CLI_SUPPLY_MISSING',
      description: `The tarball of ${name} is missing from the supply.`,
      action: "Run 'npm run pack' in a checkout of Vernal, and name its release folder with --supply FOLDER.",
    });
  }
}

export function starterPackage(starter: string): string {
  return STARTER_PREFIX + starter;
}

function tarballsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => /^vernal-.*\.tgz$/.test(name)).map((name) => path.join(folder, name));
}

/** In a tar, each file follows a block that holds its name and its size. */
function manifestIn(file: string): PackageFile {
  try {
    const tar = gunzipSync(readFileSync(file));
    for (let header = 0; header < tar.length;) {
      const start = header + TAR_BLOCK;
      const size = Number.parseInt(tar.toString('ascii', header + 124, header + 136), 8);
      if (tar.toString('utf8', header, header + 100).startsWith('package/package.json\0'))
        return JSON.parse(tar.toString('utf8', start, start + size)) as PackageFile;
      header = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
    }
    throw new Error('it holds no package.json');
  } catch (error) {
    throw new VernalError({
      code: 'CLI_SUPPLY_DAMAGED',
      description: `${displayPath(file)} is no package: ${(error as Error).message}.`,
      action: "Restore it from version control, or from the release folder of 'npm run pack'.",
    });
  }
}

function without<T>(entries: Record<string, T>, names: readonly string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => !names.includes(name)));
}

/** Nothing for an empty field, which package.json is better without. */
function sorted<T>(entries: Record<string, T>): Record<string, T> | undefined {
  const list = Object.entries(entries).sort(([a], [b]) => a.localeCompare(b, 'en'));
  return list.length > 0 ? Object.fromEntries(list) : undefined;
}
