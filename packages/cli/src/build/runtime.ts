// Goes into every bundle. It tells core what the disk would have told it: which packages are installed, and where
// their code is. Paths are those that the files would have below the bundle's folder.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Installation, type InstalledPackage, type ModuleLoader, nodeModuleLoader, onLaunch } from '@vernal/core/spi';

/** What a scan does with a file: takes it, takes it only for an include filter, or never takes it. */
export type ScanRole = 'component' | 'class' | 'none';

export type BundledModules = Record<string, readonly [ScanRole, () => ReturnType<ModuleLoader['load']>]>;

// Every chunk of a bundle is in one folder, just below its root.
const root = path.dirname(import.meta.dirname);
const declaredIn = new WeakMap<object, string>();

export function pathOf(file: string): string {
  return path.join(root, file);
}

export function urlOf(file: string): string {
  return pathToFileURL(pathOf(file)).href;
}

/** Each class calls this as it is declared, since the file that is running no longer says where it was written. */
export function declare(type: object, file: string): void {
  declaredIn.set(type, file);
}

export function install(packages: readonly InstalledPackage[], bundled: BundledModules): void {
  const files = new Map(Object.entries(bundled).map(([file, module]) => [pathOf(file), module]));
  const below = (folder: string): string[] => [...files.keys()].filter((file) => file.startsWith(folder + path.sep));
  const modules: ModuleLoader = {
    exists: (file) => files.has(file) || below(file).length > 0 || existsSync(file),
    load: (file) => files.get(file)?.[1]() ?? nodeModuleLoader.load(file),
    componentFiles: (folder, { anyClass }) =>
      below(folder).filter((file) => {
        const [role] = files.get(file)!;
        const isOthers = folder === root && file.startsWith(pathOf('packages/'));
        return !isOthers && (role === 'component' || (role === 'class' && anyClass));
      }),
    fileOf: (type) => {
      const file = declaredIn.get(type);
      return file && pathOf(file);
    },
  };
  const placed = packages.map((each) => ({ ...each, folder: pathOf(each.folder) }));
  const installation = new Installation(root, placed, modules);
  onLaunch((application, args, proceed) =>
    proceed(application.options.installation ? application : application.with({ installation }), args),
  );
}
