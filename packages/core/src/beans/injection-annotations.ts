import { attribute } from '../annotations/attribute.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import type { Schema } from '../binding/schema-shape.js';
import type { TypeReference } from '../annotations/type.js';

/** Injects a field, or calls a method with its parameters: by type, then qualifier, then primary, then name. */
export const Autowired = defineAnnotation({
  name: 'Autowired',
  targets: ['field', 'method', 'parameter'],
  needsBean: true,
  attributes: { required: attribute.default(true) },
});

/** Says what to inject: a type, a token, a bean's name, or `() => Class`. */
export const Inject = defineAnnotation({
  name: 'Inject',
  targets: ['field', 'parameter'],
  needsBean: true,
  attributes: {
    value: attribute.optional<TypeReference | string>(),
    optional: attribute.default(false),
    /** Injects an `ObjectProvider` of it. That is implied where the declared type is `ObjectProvider`. */
    provider: attribute.default(false),
  },
  value: 'value',
});

/** Injects every bean of a type, in order: as a list, a `Set`, or a `Map` by name. */
export const InjectAll = defineAnnotation({
  name: 'InjectAll',
  targets: ['field', 'parameter'],
  needsBean: true,
  attributes: { value: attribute.required<TypeReference>(), as: attribute.optional<'list' | 'set' | 'map'>() },
  value: 'value',
});

/** Injects by name, which defaults to the field's or parameter's own, and by type if no bean has that default. */
export const Resource = defineAnnotation({
  name: 'Resource',
  targets: ['field', 'parameter'],
  needsBean: true,
  attributes: { name: attribute.optional<string>() },
  value: 'name',
});

/** Injects text with `${placeholders}` and `#{expressions}`, converted to the declared type or by `schema`. */
export const Value = defineAnnotation({
  name: 'Value',
  targets: ['field', 'parameter'],
  needsBean: true,
  attributes: { value: attribute.required<string>(), schema: attribute.optional<Schema>() },
  value: 'value',
});

/** Replaces a method with one that looks a bean up on each call. Its arguments go to a prototype's constructor. */
export const Lookup = defineAnnotation({
  name: 'Lookup',
  targets: ['method'],
  needsBean: true,
  attributes: { value: attribute.optional<TypeReference | string>() },
  value: 'value',
});
