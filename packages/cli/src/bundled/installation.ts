// Tells core what the disk would have told it: which packages are installed, and where their code is. Paths are
// those that the files would have below the bundle's folder.
import { existsSync } from 'node:fs';
import path from 'node:path';
import {
  Installation,
  type InstalledPackage,
  type ModuleLoader,
  nodeModuleLoader,
  onLaunch,
  resolvePlacesFrom,
} from '@vernal/core/spi';
import type { Origins } from './origins.js';

/** What a scan does with a file: takes it, takes it only for an include filter, or never takes it. */
export type ScanRole = 'component' | 'class' | 'none';

export type BundledModules = Record<string, readonly [ScanRole, () => ReturnType<ModuleLoader['load']>]>;

export function install(origins: Origins, packages: readonly InstalledPackage[], bundled: BundledModules): void {
  const root = origins.pathOf('.');
  resolvePlacesFrom(root);
  const files = new Map(Object.entries(bundled).map(([file, module]) => [origins.pathOf(file), module]));
  const below = (folder: string): string[] => [...files.keys()].filter((file) => file.startsWith(folder + path.sep));
  const modules: ModuleLoader = {
    exists: (file) => files.has(file) || below(file).length > 0 || existsSync(file),
    load: (file) => files.get(file)?.[1]() ?? nodeModuleLoader.load(file),
    componentFiles: (folder, { anyClass }) =>
      below(folder).filter((file) => {
        const [role] = files.get(file)!;
        const isOthers = folder === root && file.startsWith(origins.pathOf('packages/'));
        return !isOthers && (role === 'component' || (role === 'class' && anyClass));
      }),
    fileOf: (type) => {
      const file = origins.classes.get(type);
      return file && origins.pathOf(file);
    },
  };
  const placed = packages.map((each) => ({ ...each, folder: origins.pathOf(each.folder) }));
  const installation = new Installation(root, placed, modules);
  onLaunch((application, args, proceed) =>
    proceed(application.options.installation ? application : application.with({ installation }), args),
  );
}
