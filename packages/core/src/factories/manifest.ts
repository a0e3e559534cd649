import path from 'node:path';
import { isPlainObject } from '../annotations/class.js';
import { didYouMean, nearestName } from '../errors/nearest-name.js';
import { displayPath } from '../errors/place.js';
import { type Fault, VernalError } from '../errors/vernal-error.js';
import type { InstalledPackage } from './installed-package.js';

/** One line of a package's `boot.factories`. */
export interface FactoryEntry {
  readonly key: string;
  /** The package, the file and the export, such as `bamboo-starter/dist/bamboo.js#BambooAutoConfiguration`. */
  readonly name: string;
  /** As the manifest has it. */
  readonly use: string;
  readonly file: string;
  readonly exportName: string;
  readonly onPackage: readonly string[];
  readonly package: InstalledPackage;
}

const SHAPE = 'Write it as "boot": { "factories": { "KEY": ["./file.js#Export"] } }.';
const ENTRY_SHAPE = 'An entry is "./file.js#Export", or { "use": "./file.js#Export", "onPackage": ["name"] }.';

/** The entries of one package, from the nested form and the literal `"boot.factories"` key. */
export function readManifest(owner: InstalledPackage): FactoryEntry[] {
  const boot = owner.boot ?? {};
  const refuse = (problem: string, action: string): VernalError =>
    new VernalError({
      code: 'FACTORIES_MANIFEST',
      description: `In ${owner.name}, ${problem}.`,
      action,
      place: manifestPlace(owner),
    });

  const misspelt = Object.keys(boot).find((key) => key !== 'factories' && nearestName(key, ['factories']));
  if (misspelt) throw refuse(`boot.${misspelt} has no meaning`, `Did you mean 'factories'? ${SHAPE}`);

  return [boot.factories, boot['boot.factories']].flatMap((factories) => {
    if (factories === undefined) return [];
    if (!isPlainObject(factories)) throw refuse(`boot.factories is ${JSON.stringify(factories)}, not an object`, SHAPE);
    return Object.entries(factories).flatMap(([key, entries]) =>
      [entries]
        .flat()
        .map((entry) =>
          readEntry(owner, key, entry, (problem, hint = '') =>
            refuse(`the entry ${JSON.stringify(entry)} of the key ${key} ${problem}`, hint + ENTRY_SHAPE),
          ),
        ),
    );
  });
}

function readEntry(
  owner: InstalledPackage,
  key: string,
  entry: unknown,
  refuse: (problem: string, hint?: string) => VernalError,
): FactoryEntry {
  const { use, onPackage = [], ...others } = isPlainObject(entry) ? entry : { use: entry };
  const [unknown] = Object.keys(others);
  if (unknown) throw refuse(`has the unknown field '${unknown}'`, didYouMean(unknown, ['use', 'onPackage']));
  const packages: unknown[] = [onPackage].flat();
  if (!packages.every((name) => typeof name === 'string')) throw refuse('has an onPackage that is no list of names');
  const reference = typeof use === 'string' ? parseReference(use) : undefined;
  if (typeof use !== 'string' || !reference) throw refuse('names no file');

  const file = path.resolve(owner.folder, reference.file);
  const inside = path.relative(owner.folder, file).replaceAll(path.sep, '/');
  if (inside.startsWith('../')) throw refuse('points outside its package');
  const { exportName } = reference;
  return {
    key,
    name: `${owner.name}/${inside}#${exportName}`,
    use,
    file,
    exportName,
    onPackage: packages,
    package: owner,
  };
}

/** Splits `./file.js#Name`. Without a name it means the default export. */
export function parseReference(reference: string): { file: string; exportName: string } | undefined {
  const [, file = reference, exportName = 'default'] = /^(.*)#([^#/.]*)$/.exec(reference) ?? [];
  return file.trim() === '' || exportName === '' ? undefined : { file, exportName };
}

/** A fault of one entry, which names its package, its key and itself. */
export function entryFault(entry: FactoryEntry, fault: Omit<Fault, 'place'>): Fault {
  const subject = `The entry "${entry.use}" of the key ${entry.key} in ${entry.package.name}`;
  return { ...fault, description: `${subject} ${fault.description}`, place: manifestPlace(entry.package) };
}

function manifestPlace({ folder }: InstalledPackage): string {
  return displayPath(path.join(folder, 'package.json'));
}
