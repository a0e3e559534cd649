// What goes into a bundle's folder as files: resources, and the packages that cannot be bundled.
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom, isInside, locatePackage, readPackageFile, requiredBy } from '../project/package-file.js';
import type { Layout, Owner } from './layout.js';

const ADDON_FOLDERS = ['prebuilds', 'build/Release', 'lib', '.'];
const CONFIGURATION = /^config$|^application(-.+)?\.(ya?ml|properties|xml|json)$/;
const NOT_NEEDED_TO_RUN = /\.(md|map|[cm]?ts)$|^(tests?|docs|benchmarks?|examples|\..*)$/;
const ADDON_SOURCE = /\.(c|cc|cpp|h|hpp|o)$/;
// As prebuildify names them, such as `darwin-x64+arm64`. A folder with any other name is kept.
const PREBUILD = /prebuilds[\\/](android|darwin|freebsd|linux|win32)-((?:\+?(?:arm|arm64|ia32|x64))+)$/;

/** Whether a package has a compiled add-on, of its own or in one optional package for each platform. */
export function isNative(folder: string): boolean {
  const hasAddon = (home: string): boolean =>
    existsSync(path.join(home, 'binding.gyp')) ||
    ADDON_FOLDERS.some((inner) => {
      const candidate = path.join(home, inner);
      const names = statSync(candidate, { throwIfNoEntry: false })?.isDirectory()
        ? readdirSync(candidate, { recursive: inner === 'prebuilds', encoding: 'utf8' })
        : [];
      return names.some((name) => name.endsWith('.node'));
    });
  const platformPackages = Object.keys(readPackageFile(folder).optionalDependencies ?? {})
    .flatMap((name) => locatePackage(name, folder) ?? [])
    .filter((home) => 'cpu' in readPackageFile(home));
  return hasAddon(folder) || platformPackages.length > 0;
}

/** The class path, and the configuration that is searched in the application's root. `.env` stays behind. */
export function copyResources(layout: Layout, target: string): void {
  const { root, classpath } = layout.installation;
  const inRoot = readdirSync(root).filter((name) => CONFIGURATION.test(name) && name !== 'application.schema.json');
  for (const source of [...classpath, ...inRoot.map((name) => path.join(root, name))].filter(existsSync))
    copy(source, path.join(target, layout.placeOf(source)));
}

/** Puts a bundled package's files where its code believes itself to be. */
export function copyOwnFiles({ folder, place }: Owner, target: string): void {
  copy(folder, path.join(target, place), (file) => !NOT_NEEDED_TO_RUN.test(path.basename(file)));
}

/** Copies packages, with all that they depend on, into a node_modules in which Node finds the same versions. */
export function copyPackages(packages: ReadonlyMap<string, string>, target: string, whole: ReadonlySet<string>): void {
  const placed = new Map([...packages].map(([name, folder]) => [path.join(target, 'node_modules', name), folder]));
  // A Map's iterator also yields what is added along the way.
  for (const [destination, folder] of placed) {
    const isTrimmed = !whole.has(folder) && isNative(folder);
    copy(folder, destination, (file) => !isTrimmed || runsHere(file));
    const manifest = readPackageFile(folder);
    for (const name of [...requiredBy(manifest), ...Object.keys(manifest.optionalDependencies ?? {})]) {
      const dependency = locatePackage(name, folder);
      const searched = foldersUpFrom(destination)
        .filter((each) => isInside(target, each))
        .map((each) => path.join(each, 'node_modules', name));
      const visible = searched.map((each) => placed.get(each)).find(Boolean);
      if (dependency && visible !== dependency) placed.set(visible ? searched[0]! : searched.at(-1)!, dependency);
    }
  }
}

/** Whether a file of a native package is neither the add-on's source nor a binary for another platform. */
function runsHere(file: string): boolean {
  const [, platform, processors] = PREBUILD.exec(file) ?? [];
  if (platform && processors) return platform === process.platform && processors.split('+').includes(process.arch);
  return !ADDON_SOURCE.test(file);
}

function copy(source: string, destination: string, keeps: (file: string) => boolean = () => true): void {
  cpSync(source, destination, {
    recursive: true,
    dereference: true,
    filter: (file) => file === source || (path.basename(file) !== 'node_modules' && keeps(file)),
  });
}
