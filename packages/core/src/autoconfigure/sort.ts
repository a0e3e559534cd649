import { annotationsOf } from '../annotations/annotations.js';
import type { Class } from '../annotations/class.js';
import { resolveType } from '../annotations/type.js';
import { VernalError } from '../errors/vernal-error.js';
import type { FactoryEntry } from '../factories/manifest.js';
import { compareText } from '../resources/files.js';
import { AutoConfigureAfter, AutoConfigureBefore, AutoConfigureOrder } from './auto-configuration.js';

export interface Candidate {
  readonly type: Class;
  readonly entry?: FactoryEntry;
}

/** The names by which an exclusion or an ordering can mean an entry. */
export function namesOf(entry: FactoryEntry | undefined, type?: Class): string[] {
  const short = [type?.name, entry?.exportName]
    .filter((name) => name !== undefined)
    .filter((name) => name !== 'default');
  return entry ? [...short, ...short.map((name) => `${entry.package.name}#${name}`), entry.name] : short;
}

/** By name, then by `@AutoConfigureOrder`, then by before and after. */
export function sortAutoConfigurations(candidates: readonly Candidate[]): Candidate[] {
  const orderOf = ({ type }: Candidate): number => annotationsOf(type).get(AutoConfigureOrder)?.value ?? 0;
  const ranked = candidates.toSorted(
    (a, b) =>
      orderOf(a) - orderOf(b) ||
      compareText(a.type.name, b.type.name) ||
      compareText(a.entry?.name ?? '', b.entry?.name ?? ''),
  );
  const named = (by: Candidate, annotation: typeof AutoConfigureAfter): Set<Candidate> => {
    const wanted = annotationsOf(by.type)
      .all(annotation)
      .flatMap(({ value }) => value.map((each) => (typeof each === 'string' ? each : resolveType(each))));
    return new Set(
      wanted.length === 0
        ? []
        : ranked.filter(({ type, entry }) => [type, ...namesOf(entry, type)].some((each) => wanted.includes(each))),
    );
  };
  const goesBefore = new Map(ranked.map((each) => [each, named(each, AutoConfigureBefore)]));

  const sorted = new Set<Candidate>();
  const place = (candidate: Candidate, waiting: readonly Candidate[]): void => {
    if (sorted.has(candidate)) return;
    if (waiting.includes(candidate)) throw orderCycle([...waiting.slice(waiting.indexOf(candidate)), candidate]);
    const goesAfter = named(candidate, AutoConfigureAfter);
    for (const other of ranked) {
      if (goesAfter.has(other) || goesBefore.get(other)?.has(candidate)) place(other, [...waiting, candidate]);
    }
    sorted.add(candidate);
  };
  for (const candidate of ranked) place(candidate, []);
  return [...sorted];
}

function orderCycle(cycle: readonly Candidate[]): VernalError {
  const names = cycle.map(({ type, entry }) => (entry ? `${type.name} (${entry.package.name})` : type.name));
  return new VernalError({
    code: 'AUTO_CONFIGURATION_CYCLE',
    description: `Auto-configurations are ordered in a cycle:\n  ${names.join('\n  goes after ')}`,
    action: 'Remove one of these @AutoConfigureAfter or @AutoConfigureBefore, or exclude one of the classes.',
    place: cycle[0] && annotationsOf(cycle[0].type).place?.toString(),
  });
}
