import { isPlainObject } from '../annotations/class.js';
import { VernalError } from '../errors/vernal-error.js';
import { describeOrigin, type Origin } from './origin.js';
import {
  isCanonical,
  joinName,
  matchName,
  otherSpelling,
  parseName,
  parseVariableName,
  relax,
  type Segment,
} from './property-name.js';

/** One value as it was written, with its placeholders unresolved. */
export interface Property {
  readonly key: string;
  readonly value: string;
  readonly origin: Origin;
  /** @internal Whether `${…}` in it is text, or whether it is an option that was given no `=`. */
  readonly form?: 'literal' | 'bare' | undefined;
}

/** How deep a name, a YAML document or a JSON value may go. */
export const MAX_NESTING = 100;

/** A named set of properties. */
export class MapPropertySource {
  /** Whether the keys are names of environment variables, such as `SERVER_PORT`. */
  readonly hasVariableNames: boolean;
  readonly #byKey = new Map<string, Property>();
  #byLetters: Map<string, Property[]> | undefined;

  /** A repeated key keeps its last value. */
  constructor(
    readonly name: string,
    properties: Iterable<Property>,
    options: { readonly hasVariableNames?: boolean } = {},
  ) {
    this.hasVariableNames = options.hasVariableNames ?? false;
    for (const property of properties) this.#byKey.set(property.key, property);
  }

  /** A source from an object, whose keys may be dotted or nested. `null` and `undefined` set nothing. */
  static from(name: string, values: object, origin: Origin = { kind: 'other', description: name }): MapPropertySource {
    return new MapPropertySource(name, flatten('', values, origin, 0));
  }

  /** @internal */
  renamed(name: string): MapPropertySource {
    return new MapPropertySource(name, this.properties, { hasVariableNames: this.hasVariableNames });
  }

  get properties(): Iterable<Property> {
    return this.#byKey.values();
  }

  /** The property of that name. A canonical name also finds its other spellings. */
  get(name: string): Property | undefined {
    const exact = this.#byKey.get(name) ?? this.#byKey.get(otherSpelling(name) ?? name);
    if (exact || !(this.hasVariableNames || isCanonical(name))) return exact;
    const wanted = parseName(name);
    const letters = lettersOf(name);
    const spellings = this.#index()
      .get(letters)
      ?.filter((property) => {
        const segments = this.segmentsOf(property);
        return matchName({ segments, offset: 0, isVariable: this.hasVariableNames }, wanted) === segments.length;
      });
    return spellings?.length ? spellings.reduce((best, each) => this.prefer(best, each)) : undefined;
  }

  /** @internal */
  segmentsOf({ key }: Property): Segment[] {
    return this.hasVariableNames ? parseVariableName(key) : parseName(key);
  }

  /** @internal Of two spellings of one name: the variable without extra underscores, or the canonical key, or the later. */
  prefer(earlier: Property, later: Property): Property {
    if (this.hasVariableNames) return earlier.key.length < later.key.length ? earlier : later;
    return isCanonical(earlier.key) && !isCanonical(later.key) ? earlier : later;
  }

  #index(): Map<string, Property[]> {
    if (this.#byLetters) return this.#byLetters;
    const index = new Map<string, Property[]>();
    for (const property of this.#byKey.values()) {
      const letters = lettersOf(property.key);
      const spellings = index.get(letters);
      if (spellings) spellings.push(property);
      else index.set(letters, [property]);
    }
    return (this.#byLetters = index);
  }
}

// What all spellings of a name have in common.
function lettersOf(name: string): string {
  return relax(name.replace(/[.[\]]/g, '')).replace(/^spring/, 'boot');
}

function* flatten(key: string, value: unknown, origin: Origin, depth: number): Generator<Property> {
  if (value == null) return;
  if (depth > MAX_NESTING) throw tooDeep(describeOrigin(origin));
  if (!Array.isArray(value) && !isPlainObject(value)) {
    yield { key, value: value instanceof Date ? value.toISOString() : String(value as string), origin };
    return;
  }
  const children = Object.entries(value);
  if (children.length === 0 && depth > 0) yield { key, value: '', origin };
  for (const [name, child] of children) {
    yield* flatten(joinName(key, Array.isArray(value) ? `[${name}]` : name), child, origin, depth + 1);
  }
}

export function tooDeep(place: string): VernalError {
  return new VernalError({
    code: 'LIMIT_EXCEEDED',
    description: `A value in ${place} is nested more than ${MAX_NESTING} levels deep.`,
    action: 'Flatten it, and check that it does not contain itself.',
    place,
  });
}
