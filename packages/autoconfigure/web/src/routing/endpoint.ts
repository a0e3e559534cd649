import type { Annotations, Fault } from '@vernal/core';
import type { Handler } from '../http/handler.js';
import type { Mapping } from '../http/mapping.js';
import type { PathPattern } from './path-pattern.js';

/** A mapping with its parsed path. */
export interface Mapped {
  readonly mapping: Mapping;
  readonly pattern: PathPattern;
  /** Turned into text only for a fault, since that reads source maps. */
  readonly place?: Annotations['place'];
}

/** A mapping, and the one function that answers its requests. */
export interface Endpoint extends Mapped {
  readonly handle: Handler;
}

/** A fault for each two mappings between which no request could choose. */
export function* ambiguities(all: readonly Mapped[]): Iterable<Fault> {
  const byShape = new Map<string, Mapped[]>();
  for (const each of all) {
    const earlier = byShape.get(each.pattern.shape) ?? [];
    const twin = earlier.find(({ mapping }) =>
      (['methods', 'consumes', 'produces'] as const).every((key) => overlap(mapping[key], each.mapping[key])),
    );
    byShape.set(each.pattern.shape, [...earlier, each]);
    if (!twin) continue;
    yield {
      code: 'WEB_MAPPING_AMBIGUOUS',
      description: `Two handlers take the same requests:\n  ${describe(twin)}\n  ${describe(each)}`,
      action: 'Give one of them another path, method, consumes or produces.',
      place: (each.place ?? twin.place)?.toString(),
    };
  }
}

// An empty list is less specific than any other, so it clashes only with another empty one.
function overlap(a: readonly string[], b: readonly string[]): boolean {
  return a.length + b.length === 0 || a.some((value) => b.includes(value));
}

function describe({ mapping: { methods, path, name }, place }: Mapped): string {
  return `${methods.join(', ') || 'Any method of'} ${path}, in ${name}${place ? ` (${String(place)})` : ''}`;
}
