import type { PropertyResolver } from '../environment/property-resolver.js';
import { type Property, MapPropertySource } from '../environment/property-source.js';
import { toText } from '../expression/operators.js';
import { bindCandidates } from './bind.js';
import { parseOnce, type Schema } from './schema-shape.js';

/**
 * Converts one value by a schema, as binding would convert it. `from` is the property that it came from, which errors
 * name. A value that is not text is kept if it fits already.
 */
export function convertValue<T>(resolver: PropertyResolver, value: unknown, schema: Schema<T>, from: Property): T {
  if (typeof value !== 'string') {
    const parsed = parseOnce(schema, value);
    if (parsed.success) return parsed.data;
  }
  const written = typeof value === 'object' ? MapPropertySource.from(from.key, { value }, from.origin) : undefined;
  const source = written ?? new MapPropertySource(from.key, []);
  const candidates = written
    ? [...written.properties].map((each) => ({ segments: source.segmentsOf(each), offset: 1, item: each.value }))
    : [{ segments: [], offset: 0, item: toText(value) }];
  return bindCandidates(
    resolver,
    from.key,
    schema,
    candidates.map((each) => ({ ...each, source, property: from, isVariable: false })),
  );
}
