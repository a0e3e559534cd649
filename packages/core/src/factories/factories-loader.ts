import { isClass } from '../annotations/class.js';
import { sortByOrder } from '../annotations/order.js';
import { didYouMean, nearestName } from '../errors/nearest-name.js';
import { displayPath } from '../errors/place.js';
import { collectFaults, type Fault, messageOf, VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { BUILT_IN_KEYS } from './built-in-keys.js';
import { Installation, nearestPackageRoot } from './installation.js';
import { entryFault, type FactoryEntry, readManifest } from './manifest.js';
import { exportsOf } from './module-loader.js';

const log = getLogger('vernal.factories');

/** Reads `boot.factories` from every installed package, and loads what a key names. */
export class FactoriesLoader {
  /** Every entry of every key, met or not: the application's first, then by package name, then as written. */
  readonly allEntries: readonly FactoryEntry[];

  constructor(readonly installation: Installation) {
    const faults: Fault[] = [];
    this.allEntries = installation.contributors.flatMap(
      (owner) =>
        collectFaults(
          (fault) => faults.push(fault),
          () => readManifest(owner),
        ) ?? [],
    );
    if (faults.length > 0) throw new VernalError(faults);
    for (const entry of this.allEntries) warnOfMisspeltKey(entry);
  }

  /** The loader of the application that `folder` is in. A running application has one as a bean. */
  static forApplication(folder: string = process.cwd()): FactoriesLoader {
    return new FactoriesLoader(Installation.discover(nearestPackageRoot(folder)));
  }

  /** The entries of a key whose `onPackage` is met, each once. Nothing is imported. */
  entries(key: string): FactoryEntry[] {
    const met = this.allEntries.filter((entry) => entry.key === key && this.missingPackages(entry).length === 0);
    return met.filter((entry) => met.find(({ name }) => name === entry.name) === entry);
  }

  /** The names of `entries(key)`. Nothing is imported, so `@Order` has no say here. */
  loadFactoryNames(key: string): string[] {
    return this.entries(key).map(({ name }) => name);
  }

  /**
   * An instance for each entry of a key, sorted by `@Order`. A class is constructed with `args`, a function is called
   * with them, and anything else is taken as it is.
   */
  async loadFactories<T = unknown>(key: string, ...args: unknown[]): Promise<T[]> {
    const instances = new Map<unknown, T>();
    for (const entry of this.entries(key)) {
      const exported = await this.loadExport(entry);
      if (!instances.has(exported))
        instances.set(exported, checked(entry, await instantiate(entry, exported, args)) as T);
    }
    return sortByOrder([...instances.values()]);
  }

  /** Which of an entry's `onPackage` are not installed. */
  missingPackages(entry: FactoryEntry): string[] {
    return entry.onPackage.filter((name) => this.installation.packagesNamed(name).length === 0);
  }

  /** Imports an entry's file, and gives the export as it is. */
  async loadExport(entry: FactoryEntry): Promise<unknown> {
    const { modules } = this.installation;
    if (!modules.exists(entry.file)) {
      throw new VernalError(
        entryFault(entry, {
          code: 'FACTORY_FILE_MISSING',
          description: `names ${displayPath(entry.file)}, which does not exist.`,
          action: `Build ${entry.package.name}, correct the entry, or add the file to "files" in its package.json.`,
        }),
      );
    }
    const exported = exportsOf(
      await modules.load(entry.file).catch((cause: unknown) => failed(entry, 'imported', cause)),
    );
    if (exported[entry.exportName] !== undefined) return exported[entry.exportName];
    const names = Object.keys(exported);
    throw new VernalError(
      entryFault(entry, {
        code: 'FACTORY_EXPORT_MISSING',
        description: `names the export '${entry.exportName}', which the file does not have.`,
        action: `${didYouMean(entry.exportName, names)}The file exports: ${names.join(', ') || 'nothing'}. Put one of those after the #.`,
      }),
    );
  }
}

async function instantiate(entry: FactoryEntry, exported: unknown, args: readonly unknown[]): Promise<unknown> {
  if (typeof exported !== 'function') return exported;
  // A class that was compiled for ES5 is a function with methods on its prototype.
  const isConstructor = isClass(exported) || Object.keys((exported.prototype as object | undefined) ?? {}).length > 0;
  try {
    return await (isConstructor ? Reflect.construct(exported, args) : Reflect.apply(exported, undefined, args));
  } catch (cause) {
    return failed(entry, 'created', cause);
  }
}

function checked(entry: FactoryEntry, instance: unknown): unknown {
  const method = BUILT_IN_KEYS.get(entry.key);
  if (!method || typeof Reflect.get(Object(instance) as object, method) === 'function') return instance;
  const action = `Export a class or an object with a method ${method}. An exported function has to return such an object.`;
  throw new VernalError(
    entryFault(entry, { code: 'FACTORIES_MANIFEST', description: `has no method ${method}.`, action }),
  );
}

// Any key is allowed, since third parties define their own, so a slip can only be pointed out.
function warnOfMisspeltKey({ key, package: owner }: FactoryEntry): void {
  const meant = BUILT_IN_KEYS.has(key)
    ? undefined
    : nearestName(key.replace(/^(.*\.)?Enable/, ''), BUILT_IN_KEYS.keys());
  if (meant)
    log.warn(`The key '${key}' in the boot.factories of ${owner.name} is none of Vernal's. Did you mean '${meant}'?`);
}

function failed(entry: FactoryEntry, step: string, cause: unknown): never {
  throw new VernalError(
    entryFault(entry, {
      code: 'FACTORY_FAILED',
      description: `threw while it was being ${step}: ${messageOf(cause)}`,
      action: `Fix the cause, or remove ${entry.package.name}. If the entry needs a package that may be absent, name that in its "onPackage".`,
      cause,
    }),
  );
}
