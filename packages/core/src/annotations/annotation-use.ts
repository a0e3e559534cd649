import type { Place } from '../errors/place.js';
import type { Attributes } from './attribute.js';

export type AnnotationTarget = 'class' | 'method' | 'field' | 'parameter';

export interface AnnotationDefinition<A extends Attributes = Attributes> {
  readonly name: string;
  readonly targets: readonly AnnotationTarget[];
  readonly attributes: A;
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly meta: readonly AnnotationUse[];
}

type Values = Readonly<Record<string, unknown>>;

/** An annotation with the attributes that one use gave it, directly or as a meta-annotation. */
export class AnnotationUse {
  #values: Values | undefined;
  #closure: readonly AnnotationUse[] | undefined;

  constructor(
    readonly definition: AnnotationDefinition,
    private readonly given: Values,
    readonly place: Place,
    /** For a meta-annotation, the use of the annotation that carries it. */
    readonly carrier?: AnnotationUse,
  ) {}

  /** What was given, over the defaults. */
  get values(): Values {
    return (this.#values ??= Object.fromEntries(
      Object.entries(this.definition.attributes).map(([name, { kind, fallback }]) => {
        const value = this.given[name] === undefined ? fallback : this.given[name];
        return [name, kind === 'list' ? [value].flat() : value];
      }),
    ));
  }

  /** This use and all of its meta-annotations, nearest first, with aliases applied. */
  get closure(): readonly AnnotationUse[] {
    if (this.#closure) return this.#closure;
    const closure: AnnotationUse[] = [this];
    for (const carrier of closure) {
      for (const meta of carrier.definition.meta) {
        const given = { ...meta.given, ...carrier.#overridesFor(meta.definition) };
        closure.push(new AnnotationUse(meta.definition, given, this.place, carrier));
      }
    }
    return (this.#closure = closure);
  }

  // The annotation that the user wrote has the last word. An alias with no value overrides nothing.
  #overridesFor(target: AnnotationDefinition): Values {
    const overrides: Record<string, unknown> = {};
    for (const [name, { aliases, kind }] of Object.entries(this.definition.attributes)) {
      for (const alias of aliases) {
        const value = alias.definition === target ? this.values[name] : undefined;
        const isUnset = value === undefined || (kind === 'list' && (value as unknown[]).length === 0);
        if (!isUnset) overrides[alias.name] = value;
      }
    }
    return this.carrier ? { ...overrides, ...this.carrier.#overridesFor(target) } : overrides;
  }
}
