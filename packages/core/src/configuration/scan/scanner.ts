import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { annotationsOf, membersOf } from '../../annotations/annotations.js';
import type { AttributeValues } from '../../annotations/attribute.js';
import { type Class, isClass } from '../../annotations/class.js';
import { allAnnotatedClasses, recordOf } from '../../annotations/records.js';
import { Component } from '../../beans/bean-annotations.js';
import { isPropertiesClass, placeOfPropertiesClass } from '../../binding/configuration-properties.js';
import { displayPath } from '../../errors/place.js';
import { VernalError } from '../../errors/vernal-error.js';
import type { ModuleLoader } from '../../factories/module-loader.js';
import { getLogger } from '../../logging/logger.js';
import type { ComponentScan } from '../configuration-annotations.js';
import type { DefinitionContext } from '../definition-context.js';
import { componentFiles, entryFile, isTestFile, isTypeScript } from './component-files.js';
import { importFile } from './import-file.js';
import { passes, type ScannedClass } from './type-filter.js';

const log = getLogger('vernal.scan');

export type ScanOptions = Partial<AttributeValues<typeof ComponentScan.definition.attributes>>;

/** The file in which a decorated class, or a properties class, was declared. */
export function fileOfClass(type: Class, modules?: ModuleLoader): string | undefined {
  const record = recordOf(type);
  const use = record && [record, ...record.members].flatMap(({ uses }) => uses)[0];
  return modules?.fileOf?.(type) ?? (use?.place ?? placeOfPropertiesClass(type))?.file;
}

/** The folders that a scan names. `from` is the file against which relative ones resolve. */
export function baseFoldersOf(
  { folders = [], classes = [], packages = [] }: ScanOptions,
  from: string,
  { factories }: Pick<DefinitionContext, 'factories'>,
): string[] {
  const { installation } = factories;
  const refuse = (what: string, action: string): never => {
    throw new VernalError({ code: 'SCAN_BASE_MISSING', description: `The scan names ${what}.`, action, place: from });
  };
  const named = [
    ...folders.map((folder) => path.resolve(path.dirname(from), folder)),
    ...classes.map((type) =>
      path.dirname(
        fileOfClass(type, installation.modules) ??
          refuse(`${type.name}, whose file is unknown`, 'Name a class that has a decorator.'),
      ),
    ),
    ...packages.map((specifier) => {
      const [, name = '', inner = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
      const { folder } =
        installation.packagesNamed(name)[0] ??
        refuse(`the package ${name}, which is not installed`, `Run 'npm install ${name}'.`);
      return path.join(folder, inner || (installation.modules.exists(path.join(folder, 'dist')) ? 'dist' : ''));
    }),
  ];
  const missing = named.find((folder) => !installation.modules.exists(folder));
  if (missing)
    refuse(
      `the folder ${missing}, which does not exist`,
      'A folder is relative to the file that names it, once that is compiled.',
    );
  return named.length > 0
    ? named.map((folder) => (existsSync(folder) ? realpathSync(folder) : folder))
    : [path.dirname(from)];
}

/** The classes that a scan takes, in the order of their files. */
export async function scan(options: ScanOptions, from: string, context: DefinitionContext): Promise<Class[]> {
  const { include = [], exclude = [], useDefaultFilters = true } = options;
  const isTaken = (scanned: ScannedClass): boolean => {
    const isComponent = scanned.annotations.has(Component) || isPropertiesClass(scanned.type);
    const isIncluded = (useDefaultFilters && isComponent) || include.some((filter) => passes(scanned, filter));
    return isIncluded && !exclude.some((filter) => passes(scanned, filter)) && context.isScannable(scanned.type);
  };
  const taken: Class[] = [];
  for (const folder of baseFoldersOf(options, from, context)) {
    const anyClass = include.some((filter) => !('annotation' in filter));
    const classes = await classesIn(folder, from, anyClass, context);
    const plain: Class[] = [];
    for (const scanned of classes) {
      if (isTaken(scanned)) taken.push(scanned.type);
      else if (!scanned.annotations.has(Component) && !exclude.some((filter) => passes(scanned, filter)))
        plain.push(scanned.type);
    }
    if (useDefaultFilters)
      context.passedOver.add(
        plain,
        classes.map(({ type }) => type),
      );
    if (classes.length <= 1 && classes.every(({ type }) => membersOf(type).length === 0 && fileOfClass(type) === from))
      log.info(`The scan found no component in ${displayPath(folder)} or below it.`);
  }
  return taken;
}

async function classesIn(
  folder: string,
  from: string,
  anyClass: boolean,
  { factories }: DefinitionContext,
): Promise<ScannedClass[]> {
  const { modules } = factories.installation;
  const unmet = new Set(
    factories.allEntries.filter((entry) => factories.missingPackages(entry).length > 0).map(({ file }) => file),
  );
  const typeScript = isTypeScript(from) && !folder.includes(`${path.sep}node_modules${path.sep}`);
  const files = (
    modules.componentFiles?.(folder, { anyClass }) ?? componentFiles(folder, { typeScript, anyClass })
  ).filter((file) => !unmet.has(file));
  // These are running already. They are never imported, and yet what they declare is known.
  const running = [from, entryFile() ?? from].filter((file) => file.startsWith(folder + path.sep) && !isTestFile(file));

  const shortNames = new Map(
    [...files, ...running].map((file) => [file, path.relative(folder, file).replaceAll(path.sep, '/')]),
  );
  const classes = new Map<Class, ScannedClass>();
  const add = (type: Class, declaredIn: string | undefined): void => {
    const file = shortNames.get(declaredIn ?? '');
    if (file !== undefined) classes.set(type, { type, annotations: annotationsOf(type), file });
  };
  const autoConfigurations = new Set<unknown>();
  for (const file of files) {
    const exported = await importFile(file, modules, running);
    for (const entry of factories.entries('AutoConfiguration'))
      if (entry.file === file) autoConfigurations.add(exported[entry.exportName]);
    for (const value of Object.values(exported)) if (isClass(value) && !classes.has(value)) add(value, file);
  }
  for (const type of allAnnotatedClasses()) if (!classes.has(type)) add(type, fileOfClass(type, modules));
  for (const type of autoConfigurations) classes.delete(type as Class);
  return [...classes.values()];
}
