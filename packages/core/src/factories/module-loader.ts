import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Class, isPlainObject } from '../annotations/class.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

/** How code is reached. Node does it by default; a test runner or a bundle supplies its own. */
export interface ModuleLoader {
  exists(file: string): boolean;
  load(file: string): Promise<ModuleExports>;
  /** The files that the scan of a folder imports, where they are known without looking at the disk. */
  componentFiles?(folder: string, options: { readonly anyClass: boolean }): readonly string[];
  /** The file that declared a class, where that is not the file that is running. */
  fileOf?(type: Class): string | undefined;
}

export const nodeModuleLoader: ModuleLoader = {
  exists: existsSync,
  load: (file) => import(pathToFileURL(file).href),
};

/** A module's exports by name. Node sees only some of a CommonJS module's, and wraps its default in another. */
export function exportsOf(module: ModuleExports): ModuleExports {
  const commonJs = module.default;
  if (!isPlainObject(commonJs)) return module;
  return commonJs.__esModule === true ? { ...commonJs } : { ...commonJs, ...module };
}
