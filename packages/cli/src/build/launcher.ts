// Writes the module that a bundle starts with: the installed packages, and a way to every file that core may load.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { FactoriesLoader } from '@vernal/core';
import { componentFiles, type InstalledPackage } from '@vernal/core/spi';
import type { ScanRole } from '../bundled/installation.js';
import { ORIGINS } from '../bundled/origins.js';
import { ownFile } from '../own-files.js';
import { isInside } from '../project/package-file.js';
import type { Project } from '../project/project.js';
import type { Layout } from './layout.js';

export const INSTALLATION = ownFile('bundled-installation.js');

/**
 * The files that core may ask for by name. Which of them it does ask for is left to the run, since conditions and
 * profiles decide which scans and auto-configurations apply.
 */
export async function loadableFiles(project: Project, layout: Layout, out: string): Promise<Map<string, ScanRole>> {
  const { installation } = layout;
  const files = new Map<string, ScanRole>();
  const scanned = installation.packages.slice(1).filter(mayBeScanned);
  for (const folder of [project.codeFolder, ...scanned.map((each) => each.folder)]) {
    const components = new Set(componentFiles(folder, { typeScript: false }));
    for (const file of componentFiles(folder, { typeScript: false, anyClass: true })) {
      if (file !== project.entry && !isInside(out, file)) files.set(file, components.has(file) ? 'component' : 'class');
    }
  }

  const loader = new FactoriesLoader(installation);
  for (const entry of loader.allEntries.filter((each) => loader.missingPackages(each).length === 0)) {
    // For a missing file this throws core's own report.
    if (!existsSync(entry.file)) await loader.loadExport(entry);
    if (!files.has(entry.file)) files.set(entry.file, 'none');
  }
  return files;
}

// A package that has components depends on core. Vernal's own are reached through their manifests alone.
function mayBeScanned({ name, coreRange }: InstalledPackage): boolean {
  return coreRange !== undefined && !name.startsWith('@vernal/');
}

export function launcherCode({ entry }: Project, files: ReadonlyMap<string, ScanRole>, layout: Layout): string {
  const text = (value: unknown): string => JSON.stringify(value);
  const packages = layout.installation.packages.map((each) => ({ ...each, folder: layout.placeOf(each.folder) }));
  const modules = [...files].map(
    ([file, role]) => `  ${text(layout.placeOf(file))}: [${text(role)}, () => import(${text(file)})],`,
  );
  const entryPlace = layout.placeOf(entry);
  return [
    `import { install } from ${text(INSTALLATION)};`,
    `install(${ORIGINS}, ${text(packages)}, {`,
    ...modules,
    '});',
    `process.argv[1] = ${ORIGINS}.pathOf(${text(entryPlace)});`,
    // Not awaited: the files that a scan imports need this module to have finished loading.
    `void import(${text(path.resolve(entry))});`,
  ].join('\n');
}
