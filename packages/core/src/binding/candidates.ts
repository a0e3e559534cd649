import { matchName, matchSegment, type NamePosition, parseName, type Segment } from '../environment/property-name.js';
import type { Property, MapPropertySource } from '../environment/property-source.js';

/** A property that lies at or below the name being bound. Lists of them keep the strongest source first. */
export interface Candidate extends NamePosition {
  readonly property: Property;
  readonly source: MapPropertySource;
  /** Set for one item of a comma list, whose placeholders are already resolved. */
  readonly item?: string;
}

export function candidatesUnder(prefix: string, sources: Iterable<MapPropertySource>): Candidate[] {
  const wanted = parseName(prefix === 'spring' ? 'boot' : prefix);
  // Most keys are ruled out by their first letter, which spares parsing them for every prefix.
  const initial = wanted[0]?.relaxed.charAt(0) ?? '';
  const initials = new RegExp(`^[-_[${/\w/.test(initial) ? initial : '\\s\\S'}${initial === 'b' ? 's' : ''}]`, 'i');
  const candidates: Candidate[] = [];
  for (const source of sources) {
    for (const property of source.properties) {
      if (!initials.test(property.key)) continue;
      const segments = source.segmentsOf(property);
      const isVariable = source.hasVariableNames;
      const offset = matchName({ segments, offset: 0, isVariable }, wanted);
      if (offset !== undefined) candidates.push({ property, source, segments, offset, isVariable });
    }
  }
  return candidates;
}

export function advance(candidate: Candidate, length: number): Candidate {
  return { ...candidate, offset: candidate.offset + length };
}

export function isExact({ segments, offset }: Candidate): boolean {
  return offset === segments.length;
}

/** The list index that the candidate goes on with, if it does. */
export function indexOf({ segments, offset }: Candidate): number | undefined {
  const text = segments[offset]?.text;
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
}

/** The candidate that gives the name itself its value. */
export function winnerOf(candidates: readonly Candidate[]): Candidate | undefined {
  let winner: Candidate | undefined;
  for (const candidate of candidates) {
    if (winner && candidate.source !== winner.source) break;
    if (!isExact(candidate)) continue;
    if (!winner || candidate.source.prefer(winner.property, candidate.property) === candidate.property)
      winner = candidate;
  }
  return winner;
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Shares candidates out among the fields of an object. */
export function splitByField(
  candidates: readonly Candidate[],
  fields: readonly Segment[],
): { byField: Map<string, Candidate[]>; rest: Candidate[] } {
  const byField = new Map<string, Candidate[]>();
  const rest: Candidate[] = [];
  for (const candidate of candidates) {
    const lengths = fields.map((field) => matchSegment(candidate, field));
    // MAX_SIZE belongs to `maxSize` rather than to `max`, unless `max` is a group that has a `size`.
    const longest = Math.max(0, ...lengths);
    if (longest === 0 && !isExact(candidate)) rest.push(candidate);
    for (const [index, length] of lengths.entries()) {
      const next = length > 0 ? advance(candidate, length) : undefined;
      if (next && (length === longest || indexOf(next) === undefined)) append(byField, fields[index]!.text, next);
    }
  }
  return { byField, rest };
}
