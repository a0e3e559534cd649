import type { Class } from '../annotations/class.js';
import { beansBroughtBy } from '../configuration/bean-methods.js';
import type { ConditionOutcome } from '../configuration/conditions/report.js';
import type { DefinitionContext } from '../configuration/definition-context.js';
import { didYouMean } from '../errors/nearest-name.js';
import { type Fault, VernalError } from '../errors/vernal-error.js';
import { entryFault, type FactoryEntry } from '../factories/manifest.js';
import { type Candidate, namesOf } from './sort.js';

/** Turns an auto-configuration down before its file is imported. It is a key of `boot.factories`. */
export interface AutoConfigurationImportFilter {
  match(
    entry: FactoryEntry,
    context: DefinitionContext,
  ): boolean | ConditionOutcome | Promise<boolean | ConditionOutcome>;
}

export interface Exclusion {
  readonly target: Class | string;
  /** What excludes it. */
  readonly by: string;
  readonly place: string | undefined;
}

const KEY = 'AutoConfiguration';

/** Loads the auto-configurations that are neither excluded nor filtered out, and notes the others in the report. */
export async function loadCandidates(
  exclusions: readonly Exclusion[],
  context: DefinitionContext,
): Promise<Candidate[]> {
  const { factories, conditions, registry } = context;
  const filters = await factories.loadFactories<AutoConfigurationImportFilter>('AutoConfigurationImportFilter');
  const unmatched = new Set(exclusions);
  const knownNames = new Set<string>();
  const exclusionOf = (entry: FactoryEntry, type?: Class): Exclusion | undefined => {
    const names = namesOf(entry, type);
    for (const name of names.slice(0, 1)) knownNames.add(name);
    const matching = exclusions.filter(({ target }) =>
      typeof target === 'string' ? names.includes(withoutJavaPackage(target)) : target === type,
    );
    for (const exclusion of matching) unmatched.delete(exclusion);
    return matching[0];
  };

  const met = factories.entries(KEY);
  const considered = factories.allEntries.filter(
    (entry) => entry.key === KEY && (met.includes(entry) || !met.some(({ name }) => name === entry.name)),
  );
  const candidates = new Map<Class, Candidate>();
  const faults: Fault[] = [];
  for (const entry of considered) {
    const note = { subject: namesOf(entry)[0] ?? entry.name, packageName: entry.package.name };
    const byName = exclusionOf(entry);
    const refusal = byName ? undefined : await refusalOf(entry, filters, context);
    if (refusal) {
      conditions.neverImported.push({ ...note, reason: refusal });
      // A class given as an exclusion is known only by its name here.
      for (const each of exclusions)
        if (typeof each.target !== 'string' && each.target.name === entry.exportName) unmatched.delete(each);
      continue;
    }
    const type = byName ? undefined : await loadClass(entry, context, faults);
    const exclusion = byName ?? exclusionOf(entry, type);
    if (exclusion)
      conditions.exclusions.push({
        ...note,
        reason: `excluded by ${exclusion.by}`,
        beans: type && beansBroughtBy(type),
      });
    else if (type && !candidates.has(type)) candidates.set(type, { type, entry });
  }
  if (faults.length > 0) throw new VernalError(faults);

  for (const { target, by, place } of unmatched) {
    const name = typeof target === 'string' ? target : target.name;
    // A Spring Boot team's file may exclude one of Spring's own, which has no counterpart here.
    if (name.startsWith('org.springframework.')) continue;
    registry.refuse({
      code: 'AUTO_CONFIGURATION_EXCLUSION',
      description: `${by} excludes '${name}', which is no installed auto-configuration.`,
      action: `${didYouMean(name, knownNames)}Correct or remove it. --debug lists them all.`,
      place,
    });
  }
  return [...candidates.values()];
}

function withoutJavaPackage(name: string): string {
  return name.replace(/^([a-z]\w*\.)+(?=[A-Z]\w*$)/, '');
}

async function refusalOf(
  entry: FactoryEntry,
  filters: readonly AutoConfigurationImportFilter[],
  context: DefinitionContext,
): Promise<string | undefined> {
  const missing = context.factories.missingPackages(entry);
  if (missing.length > 0)
    return `it needs ${missing.join(' and ')}, which ${missing.length > 1 ? 'are' : 'is'} not installed`;
  for (const filter of filters) {
    const outcome = await filter.match(entry, context);
    if (outcome === false) return `the filter ${filter.constructor.name} turned it down`;
    if (outcome !== true && !outcome.matched) return outcome.reason;
  }
  return undefined;
}

async function loadClass(
  entry: FactoryEntry,
  { factories }: DefinitionContext,
  faults: Fault[],
): Promise<Class | undefined> {
  try {
    const exported = await factories.loadExport(entry);
    if (typeof exported === 'function' && exported.prototype) return exported as Class;
    faults.push(
      entryFault(entry, {
        code: 'FACTORIES_MANIFEST',
        description: 'is not a class.',
        action: 'Name a class that has @AutoConfiguration().',
      }),
    );
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    faults.push(...error.faults);
  }
  return undefined;
}
