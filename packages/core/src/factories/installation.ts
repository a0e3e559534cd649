import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { displayPath } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import { readTextFile } from '../resources/files.js';
import { CORE_PACKAGE, type InstalledPackage } from './installed-package.js';
import { type ModuleLoader, nodeModuleLoader } from './module-loader.js';
import { findPackages } from './package-cache.js';

/** The application's class path: its root, the packages that are installed, and the way to their code. */
export class Installation {
  /** @param packages The application's own first, then the others by name. */
  constructor(
    readonly root: string,
    readonly packages: readonly InstalledPackage[],
    readonly modules: ModuleLoader = nodeModuleLoader,
  ) {}

  /** Finds the packages of the application whose package.json is in `root`. */
  static discover(root: string, modules?: ModuleLoader): Installation {
    if (!existsSync(root)) {
      throw new VernalError({
        code: 'APPLICATION_ROOT_MISSING',
        description: `The application's root ${root} does not exist.`,
        action: 'Give the folder that holds its package.json.',
      });
    }
    const real = realpathSync.native(root);
    const packages = findPackages(real);
    checkDuplicates(packages, real);
    return new Installation(real, packages, modules);
  }

  /** The application's own package. */
  get application(): InstalledPackage {
    return this.packages[0]!;
  }

  /** The packages that have a `boot` field, each once. */
  get contributors(): InstalledPackage[] {
    const all = this.packages.filter(({ boot }) => boot);
    return all.filter((each) => all.find(({ name }) => name === each.name) === each);
  }

  /** The `resources` folders: the application's, then each contributor's. */
  get classpath(): string[] {
    const folders = new Set([this.root, ...this.contributors.map(({ folder }) => folder)]);
    return [...folders].map((folder) => path.join(folder, 'resources'));
  }

  /** Every installed copy of a package, by its name or an alias. */
  packagesNamed(name: string): InstalledPackage[] {
    return this.packages.filter((each) => each.name === name || each.aliases.includes(name));
  }

  /** The same installation as if these packages were not there. */
  without(names: readonly string[]): Installation {
    const hidden = new Set(names.flatMap((name) => this.packagesNamed(name)));
    const kept = this.packages.filter((each) => each === this.application || !hidden.has(each));
    return new Installation(this.root, kept, this.modules);
  }
}

/** The nearest folder with a package.json, from `start` upwards; `start` itself if there is none. */
export function nearestPackageRoot(start: string): string {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, 'package.json')) && !onlyMarksOutput(folder)) return folder;
    if (folder === path.dirname(folder)) return path.resolve(start);
  }
}

// A build may leave a package.json in its output, just to say which kind of module is there.
function onlyMarksOutput(folder: string): boolean {
  if (!/^(dist|out|lib|esm|cjs)$/.test(path.basename(folder))) return false;
  return /^\s*\{\s*"type"\s*:\s*"\w+"\s*\}\s*$/.test(readTextFile(path.join(folder, 'package.json')));
}

// Two copies of one version of a starter are harmless, since only the first is loaded. Two copies of core are not:
// each would keep its own record of what is annotated.
function checkDuplicates(packages: readonly InstalledPackage[], root: string): void {
  const watched = new Set([CORE_PACKAGE, ...packages.filter(({ boot }) => boot).map(({ name }) => name)]);
  const faults = [...watched].flatMap((name) => {
    const copies = packages.filter((each) => each.name === name);
    const distinct = name === CORE_PACKAGE ? copies.length : new Set(copies.map(({ version }) => version)).size;
    if (distinct < 2) return [];
    const linked = packages.find(
      ({ folder }) =>
        folder !== root &&
        !folder.includes('node_modules') &&
        copies.some((copy) => copy.folder.startsWith(folder + path.sep)),
    );
    const list = copies.map(({ version, folder }) => `\n  ${version} in ${displayPath(folder)}`).join('');
    return {
      code: 'PACKAGE_DUPLICATED',
      description: `${name} is installed more than once:${list}`,
      action: linked
        ? `${linked.name} is a link to ${displayPath(linked.folder)}, and brings its own copy. Install it as a package, with 'npm install --install-links' or from the tarball of 'npm pack'.`
        : `Run 'npm explain ${name}' to see what asks for each, and bring them to one version with 'npm dedupe' or an override.`,
    };
  });
  if (faults.length > 0) throw new VernalError(faults);
}
