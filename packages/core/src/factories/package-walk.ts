import { readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { compareText, kindOfPath } from '../resources/files.js';
import { type InstalledPackage, type PackageFile, readPackageFile } from './installed-package.js';

/** Says whether a path exists, and lets the caller remember that the answer depended on it. */
export type Observe = (path: string) => boolean;

/**
 * The application's package, then the others by name. It follows Node's `node_modules` look-up on the disk rather than
 * `require.resolve`, which an `exports` map can refuse.
 */
export function walkPackages(root: string, observe: Observe): InstalledPackage[] {
  const found = new Map<string, PackageFile>();
  const visit = (link: string, installedAs: string): void => {
    const folder = realpathSync.native(link);
    let file = found.get(folder);
    if (!file) {
      observe(path.join(folder, 'package.json'));
      found.set(folder, (file = readPackageFile(folder, installedAs)));
    }
    const { name, aliases } = file.description;
    if (link !== root && installedAs !== name && !aliases.includes(installedAs)) aliases.push(installedAs);
  };
  // A folder's stamp covers the coming and going of its entries, so an absent package needs no stamp of its own.
  const locate = (modules: string, name: string): string | undefined => {
    const link = path.join(modules, name);
    return observe(modules) && observe(path.dirname(link)) && observe(path.join(link, 'package.json'))
      ? link
      : undefined;
  };

  visit(root, path.basename(root));
  const ownModules = path.join(root, 'node_modules');
  for (const name of packageNamesIn(ownModules, observe)) {
    const link = locate(ownModules, name);
    if (link) visit(link, name);
  }
  // A Map's iterator also yields what is added along the way.
  for (const [folder, file] of found) {
    const searched = moduleFoldersOf(folder);
    for (const name of folder === root ? file.declares : file.requires) {
      const link = searched.reduce<string | undefined>((hit, modules) => hit ?? locate(modules, name), undefined);
      if (link) visit(link, name);
    }
  }

  const [own, ...others] = [...found.values()].map(({ description }) => description);
  return [own!, ...others.sort((a, b) => compareText(a.name, b.name) || compareText(a.folder, b.folder))];
}

function packageNamesIn(modules: string, observe: Observe): string[] {
  // Links that lead nowhere are among them, so that the cache notices when they are mended.
  const namesIn = (folder: string): string[] =>
    observe(folder) && kindOfPath(folder) === 'folder'
      ? readdirSync(folder)
          .filter((name) => !name.startsWith('.'))
          .sort(compareText)
      : [];
  return namesIn(modules).flatMap((name) =>
    name.startsWith('@') ? namesIn(path.join(modules, name)).map((inner) => `${name}/${inner}`) : [name],
  );
}

function moduleFoldersOf(folder: string): string[] {
  const parent = path.dirname(folder);
  const own = path.basename(folder) === 'node_modules' ? [] : [path.join(folder, 'node_modules')];
  return parent === folder ? own : [...own, ...moduleFoldersOf(parent)];
}
