import { kebabCase } from '../environment/property-name.js';
import type { MapPropertySource } from '../environment/property-source.js';
import { advance, append, type Candidate, indexOf, isExact } from './candidates.js';

/** How much of a name a map's key takes: one segment, all up to a list index, or all that is left. */
export type KeyExtent = 'segment' | 'until-index' | 'rest';

// Marks the spelling that a key has as part of a variable's name.
const VARIABLE = '\0';

interface Entry {
  readonly key: string;
  readonly source: MapPropertySource;
  readonly candidates: Candidate[];
}

/**
 * Shares candidates out among the keys of a map. A key keeps the spelling of the weakest source that has it, and a
 * stronger source's other spelling, such as a variable's, overrides it rather than adding a second entry.
 */
export function splitByKey(candidates: readonly Candidate[], extent: KeyExtent): Map<string, Candidate[]> {
  const bySource = new Map<MapPropertySource, Candidate[]>();
  for (const candidate of candidates) if (!isExact(candidate)) append(bySource, candidate.source, candidate);

  const entries = new Map<string, Entry>();
  const bySpelling = new Map<string, Entry>();
  for (const [source, own] of [...bySource].reverse()) {
    for (const candidate of own) {
      const length = keyLength(candidate, extent, bySpelling);
      const segments = candidate.segments.slice(candidate.offset, candidate.offset + length);
      const key = segments.map(({ text }) => text).join('.');
      const relaxed = segments.map((segment) => segment.relaxed).join('.');
      const respelt = bySpelling.get(relaxed);
      let entry = entries.get(key) ?? (respelt?.source === source ? undefined : respelt);
      if (!entry) {
        entries.set(key, (entry = { key, source, candidates: [] }));
        if (!respelt) bySpelling.set(relaxed, entry);
        const asVariable = kebabCase(key).replaceAll('-', '.');
        if (bySource.size > 1 && !bySpelling.has(VARIABLE + asVariable)) bySpelling.set(VARIABLE + asVariable, entry);
      }
      entry.candidates.push(advance(candidate, length));
    }
  }

  const ranks = new Map([...bySource.keys()].map((source, rank) => [source, rank]));
  const strongestFirst = (a: Candidate, b: Candidate): number => ranks.get(a.source)! - ranks.get(b.source)!;
  return new Map([...entries].map(([key, entry]) => [key, entry.candidates.sort(strongestFirst)]));
}

function keyLength(candidate: Candidate, extent: KeyExtent, bySpelling: Map<string, Entry>): number {
  const { segments, offset, isVariable } = candidate;
  const remaining = segments.length - offset;
  let length = extent === 'rest' ? remaining : 1;
  while (extent === 'until-index' && length < remaining && indexOf(advance(candidate, length)) === undefined) length++;

  // EU_WEST spells a key `eu-west` that a file has, and not two segments.
  for (let words = extent === 'segment' ? remaining : length; isVariable && words >= length; words--) {
    const spelling = segments
      .slice(offset, offset + words)
      .map(({ text }) => text)
      .join('.');
    const entry = bySpelling.get(VARIABLE + spelling);
    if (!entry || entry.source === candidate.source) continue;
    bySpelling.set(spelling, entry);
    return words;
  }
  return length;
}
