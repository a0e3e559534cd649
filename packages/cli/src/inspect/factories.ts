import { FactoriesLoader } from '@vernal/core';
import { installedRoot } from '../project/project.js';
import { printJson, printLines } from '../terminal.js';

/** Reads the manifests alone: nothing is compiled or imported. */
export function factories({ json }: { readonly json?: boolean }): number {
  const loader = FactoriesLoader.forApplication(installedRoot());
  const packages = loader.installation.contributors.map((owner) => ({
    name: owner.name,
    version: owner.version,
    folder: owner.folder,
    entries: loader.allEntries
      .filter((entry) => entry.package === owner)
      .map((entry) => ({
        key: entry.key,
        use: entry.use,
        onPackage: entry.onPackage,
        missingPackages: loader.missingPackages(entry),
      })),
  }));
  const lines = packages.flatMap(({ name, version, entries }) => [
    `${name} ${version}`,
    ...entries.flatMap(({ key, use, missingPackages }, index) => [
      ...(entries[index - 1]?.key === key ? [] : [`  ${key}`]),
      `    ${use}${missingPackages.length > 0 ? ` (idle without ${missingPackages.join(', ')})` : ''}`,
    ]),
  ]);
  if (json) printJson({ packages });
  else printLines(lines.length > 0 ? lines : ['No installed package has boot.factories.']);
  return 0;
}
