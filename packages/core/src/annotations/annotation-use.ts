import type { Place } from '../errors/place.js';
import type { Attributes } from './attribute.js';

export type AnnotationTarget = 'class' | 'method' | 'field' | 'parameter';

export interface AnnotationDefinition<A extends Attributes = Attributes> {
  readonly name: string;
  readonly targets: readonly AnnotationTarget[];
  readonly attributes: A;
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly needsBean: boolean;
  readonly meta: readonly AnnotationUse[];
}

/** An annotation as the reading API takes it. */
export interface AnnotationType<A extends Attributes = Attributes> {
  readonly definition: AnnotationDefinition<A>;
}

type Values = Readonly<Record<string, unknown>>;

/** An annotation with the attributes that one use gave it, directly or as a meta-annotation. */
export class AnnotationUse {
  #values: Values | undefined;
  #meta: readonly AnnotationUse[] | undefined;

  constructor(
    readonly definition: AnnotationDefinition,
    private readonly given: Values,
    readonly place: Place,
    /** For a meta-annotation, the use of the annotation that carries it. */
    readonly carrier?: AnnotationUse,
  ) {}

  /** What was given, over the defaults. */
  get values(): Values {
    if (this.#values) return this.#values;
    const values: Record<string, unknown> = {};
    for (const name in this.definition.attributes) {
      const { kind, fallback } = this.definition.attributes[name]!;
      const value = this.given[name] === undefined ? fallback : this.given[name];
      values[name] = kind === 'list' && !Array.isArray(value) ? [value] : value;
    }
    return (this.#values = values);
  }

  /** Its meta-annotations at any depth, nearest first, with aliases applied. */
  get meta(): readonly AnnotationUse[] {
    if (this.#meta) return this.#meta;
    const found: AnnotationUse[] = [this];
    for (const carrier of found) {
      for (const { definition, given } of carrier.definition.meta) {
        found.push(new AnnotationUse(definition, carrier.#override(definition, { ...given }), this.place, carrier));
      }
    }
    return (this.#meta = found.slice(1));
  }

  // The annotation that the user wrote has the last word. An alias with no value overrides nothing.
  #override(target: AnnotationDefinition, given: Record<string, unknown>): Values {
    for (const name in this.definition.attributes) {
      const { aliases, kind } = this.definition.attributes[name]!;
      for (const alias of aliases) {
        const value = alias.definition === target ? this.values[name] : undefined;
        if (value !== undefined && (kind !== 'list' || (value as unknown[]).length > 0)) given[alias.name] = value;
      }
    }
    return this.carrier ? this.carrier.#override(target, given) : given;
  }
}
