import { type Annotation, attribute, defineAnnotation } from '@vernal/core';
import type { Schema } from '@vernal/core/spi';

export const namedValueAttributes = {
  /** The name, a schema, or both. The name is the parameter's by default. An object schema alone takes every value. */
  value: attribute.list<string | Schema>(),
  name: attribute.optional<string>(),
  schema: attribute.optional<Schema>(),
  /** A value is required unless this, a default or the schema says otherwise. */
  required: attribute.optional<boolean>(),
  /** Converted as if it had been sent. */
  defaultValue: attribute.optional<string | number | boolean>(),
};

function namedValue(name: string): Annotation<typeof namedValueAttributes, 'value'> {
  return defineAnnotation({ name, targets: ['parameter'], attributes: namedValueAttributes, value: 'value' });
}

/** A variable of the path. */
export const PathVariable = namedValue('PathVariable');
/** A value of the query, or a field of a form. */
export const RequestParam = namedValue('RequestParam');
export const RequestHeader = namedValue('RequestHeader');
export const CookieValue = namedValue('CookieValue');
/** A part of an upload: a `File`, a list of them, text, or JSON that fits a schema. */
export const RequestPart = namedValue('RequestPart');

/** The body: JSON that fits the schema; or, by the declared type, a string, a `Buffer` or a `Readable`. */
export const RequestBody = defineAnnotation({
  name: 'RequestBody',
  targets: ['parameter'],
  attributes: { schema: attribute.optional<Schema>(), required: attribute.optional<boolean>() },
  value: 'schema',
});

/** The request's locale, as a tag such as `de-AT`. A parameter of type `Intl.Locale` needs no annotation. */
export const RequestLocale = defineAnnotation({ name: 'RequestLocale', targets: ['parameter'] });
