import { describeOrigin } from '../environment/origin.js';
import { joinName, kebabCase, parseName } from '../environment/property-name.js';
import type { PropertyResolver } from '../environment/property-resolver.js';
import type { Property } from '../environment/property-source.js';
import { editDistance, nearestName } from '../errors/nearest-name.js';
import type { Fault } from '../errors/vernal-error.js';
import { append, type Candidate } from './candidates.js';
import { isSpringOnly, type KeyObserver } from './input-reader.js';
import { type Schema, type Shape, shapeOf } from './schema-shape.js';

export interface KeyFindings {
  /** Keys under a bound prefix that nothing knows, and keys one slip away from a known one. */
  readonly unknown: readonly Fault[];
  readonly deprecated: readonly Fault[];
  /** Spring Boot's keys that nothing here has a use for. */
  readonly ignored: readonly string[];
}

/** The schemas that were bound, and the keys that were looked up by name. */
export interface Consulted {
  readonly schemas: readonly (readonly [prefix: string, schema: Schema])[];
  readonly keys: readonly string[];
}

const MOST_REPORTED = 100;
const MOST_SEGMENTS = 8;
const MOST_SOUGHT = 1000;
const FRAMEWORK_KEY = /^(spring|boot|server|logging|management)\./;

/** Collects what binding notices about keys. The verdict waits, since another schema may yet know a key. */
export class KeyAudit implements KeyObserver {
  readonly #unknown = new Map<
    Property,
    { readonly suggest: () => string | undefined; readonly depth: number; readonly isVariable: boolean }
  >();
  readonly #springOnly = new Set<Property>();
  readonly #deprecated = new Map<Property, string | undefined>();
  readonly #sought = new Set<string>();
  readonly #bound = new Map<string, Set<Schema>>();

  constructor(private readonly resolver: PropertyResolver) {}

  bound(prefix: string, schema: Schema): void {
    this.#bound.set(prefix, (this.#bound.get(prefix) ?? new Set()).add(schema));
  }

  /** A key that was looked up by name. A key that nothing knows may have been meant as this one. */
  sought(key: string): void {
    if (this.#sought.size < MOST_SOUGHT) this.#sought.add(key);
  }

  get consulted(): Consulted {
    const schemas = [...this.#bound].flatMap(([prefix, bound]) =>
      [...bound].map((schema) => [prefix, schema] as const),
    );
    return { schemas, keys: [...this.#sought] };
  }

  unknown(candidate: Candidate, group: string, fields: readonly string[], shape: Shape): void {
    const { property, segments, offset, isVariable } = candidate;
    if (isSpringOnly(candidate, shape)) this.#springOnly.add(property);
    if ((this.#unknown.get(property)?.depth ?? -1) > offset) return;
    const suggest = (): string | undefined => {
      const words = segments.slice(offset).map(({ text }) => kebabCase(text));
      // The slip may be in one segment, or be a dot where a dash belongs.
      const whole = nearestName(words.join('-'), fields);
      const first = whole ?? nearestName(words[0] ?? '', fields);
      return first && [joinName(group, first), ...(whole ? [] : words.slice(1))].join('.');
    };
    this.#unknown.set(property, { suggest, depth: offset, isVariable });
  }

  deprecated(property: Property, replacement: string | undefined): void {
    this.#deprecated.set(property, replacement);
  }

  findings(): KeyFindings {
    const unknown: Fault[] = [];
    const ignored = new Set<string>();
    const nearestKnownKey = this.#keyFinder();
    for (const source of this.resolver.propertySources) {
      for (const property of source.properties) {
        if (this.resolver.isKnown(property) || unknown.length >= MOST_REPORTED) continue;
        const seen = this.#unknown.get(property);
        if (this.#springOnly.has(property)) ignored.add(property.key);
        else if (seen || !source.hasVariableNames) {
          const nearest = seen?.suggest() ?? (source.hasVariableNames ? undefined : nearestKnownKey(property.key));
          // Platforms set variables such as SERVER_SOFTWARE, so a variable is a slip only if it is near a real name.
          if (nearest || (seen && !seen.isVariable)) unknown.push(unknownKey(property, nearest));
          else if (!source.hasVariableNames && FRAMEWORK_KEY.test(property.key)) ignored.add(property.key);
        }
      }
    }
    return { unknown, ignored: [...ignored], deprecated: [...this.#deprecated].map((each) => deprecatedKey(...each)) };
  }

  // Finds the known key that differs from a given one by a slip in one segment, such as `sever.port`.
  #keyFinder(): (key: string) => string | undefined {
    const { schemas, keys } = this.consulted;
    const schemaKeys = new Map(schemas.flatMap(([prefix, schema]) => keysOf(prefix, schema, [])));
    const byRest = new Map<string, { key: string; part: string }[]>();
    for (const key of new Set([...schemaKeys.keys(), ...keys.filter((each) => each.includes('.'))])) {
      for (const { rest, part } of withEachSegmentLeftOut(key)) append(byRest, rest, { key, part });
    }
    const nearestTo = (key: string): string | undefined => {
      for (const { rest, part: typed } of withEachSegmentLeftOut(key)) {
        const isSlipOf = (part: string): boolean => part !== typed && part.length > 3 && isSlip(typed, part);
        const known = byRest.get(rest)?.find(({ part }) => isSlipOf(part) || (part === 'boot' && isSlipOf('spring')));
        if (known) return known.key;
      }
      return undefined;
    };
    // A known key may be that of a map, with the user's own key after it.
    return (key) => {
      const parts = key.split('.');
      for (let length = Math.min(parts.length, MOST_SEGMENTS); length >= Math.min(2, parts.length); length--) {
        const nearest = nearestTo(parts.slice(0, length).join('.'));
        if (nearest && (length === parts.length || schemaKeys.get(nearest) === 'record'))
          return [nearest, ...parts.slice(length)].join('.');
      }
      return undefined;
    };
  }
}

function withEachSegmentLeftOut(key: string): { rest: string; part: string }[] {
  const parts = parseName(key).map(({ relaxed }) => relaxed);
  return parts.map((part, index) => ({ part, rest: parts.with(index, '*').join('.') }));
}

// Outside a bound prefix only the slightest difference is evidence, and `server2` is no misspelling of `server`.
function isSlip(typed: string, right: string): boolean {
  return typed.replace(/\d/g, '') !== right.replace(/\d/g, '') && editDistance(typed, right) <= 1;
}

function keysOf(prefix: string, schema: Schema, above: readonly Schema[]): [key: string, type: string][] {
  const { definition, schema: inner } = shapeOf(schema);
  if (definition.type !== 'object' || above.includes(inner)) return [[prefix, definition.type]];
  return Object.entries(definition.shape).flatMap(([name, field]) =>
    keysOf(joinName(prefix, kebabCase(name)), field, [...above, inner]),
  );
}

function unknownKey({ key, origin }: Property, nearest: string | undefined): Fault {
  return {
    code: 'PROPERTY_UNKNOWN',
    description: `The property '${key}' is unknown, and has no effect.`,
    action: nearest ? `Did you mean '${nearest}'?` : 'Remove it, or add it to the schema of its prefix.',
    place: describeOrigin(origin),
  };
}

function deprecatedKey({ key, origin }: Property, replacement: string | undefined): Fault {
  return {
    code: 'PROPERTY_DEPRECATED',
    description: `The property '${key}' is deprecated.`,
    action: replacement ? `Use '${replacement}' instead.` : 'Remove it.',
    place: describeOrigin(origin),
  };
}
