import { readPackageFile, rewritePackageFile } from '../project/package-file.js';
import { projectRoot } from '../project/project.js';
import { print } from '../terminal.js';
import { barRegistry, install } from './package-manager.js';
import { starterPackage, Supply } from './supply.js';

export interface AddOptions {
  readonly install: boolean;
  readonly supply?: string | undefined;
}

export async function add(names: readonly string[], options: AddOptions): Promise<number> {
  const root = projectRoot();
  const supply = Supply.forProject(root, options.supply);
  const dependencies = [...new Set(names.map((name) => starterPackage(supply.starterNamed(name))))];
  rewritePackageFile(root, supply.addTo(readPackageFile(root), { dependencies }));
  supply.copyInto(root);
  barRegistry(root);
  if (options.install) await install(root);
  print(`Added ${dependencies.join(', ')}.`);
  return 0;
}
