import { inspect } from 'node:util';
import * as z from 'zod';
import type { Class } from '../annotations/class.js';
import { isCanonical, kebabCase } from '../environment/property-name.js';
import { PropertyResolver } from '../environment/property-resolver.js';
import { Place } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import { bindProperties } from './bind.js';
import { maskValues } from './mask-values.js';
import { isSchema, type Schema } from './schema-shape.js';

/** A class whose instances hold the properties under `prefix`. */
export interface PropertiesClass<S extends Schema<object> = Schema<object>> {
  /** Without values it has the schema's defaults, which is handy in a unit test. */
  new (values?: z.output<S>): Readonly<z.output<S>>;
  readonly prefix: string;
  readonly schema: S;
}

const places = new WeakMap<object, Place>();

/** The base of a properties class: `class Shop extends ConfigurationProperties('shop', z.object({ … })) {}`. */
export function ConfigurationProperties<S extends Schema<object>>(prefix: string, schema: S): PropertiesClass<S> {
  const place = new Place(ConfigurationProperties);
  const refuse = (description: string, action: string): VernalError =>
    new VernalError({ code: 'PROPERTIES_CLASS_INVALID', description, action, place: String(place) });
  if (!isSchema(schema))
    throw refuse(
      'ConfigurationProperties was given no zod 4 schema.',
      "Write class X extends ConfigurationProperties('prefix', z.object({ … })) {}.",
    );
  if (prefix !== '' && !isCanonical(prefix))
    throw refuse(
      `The prefix '${prefix}' is not in canonical form.`,
      `Write it in lower case with dashes: '${kebabCase(prefix)}'.`,
    );

  class Properties {
    static readonly prefix = prefix;
    static readonly schema = schema;

    constructor(values: object = bindProperties(new PropertyResolver([]), prefix, schema)) {
      Object.defineProperties(this, Object.getOwnPropertyDescriptors(values));
    }

    [inspect.custom](): unknown {
      return maskValues(Object.fromEntries(Object.entries(this)), schema);
    }
  }
  places.set(Properties, place);
  return Properties as unknown as PropertiesClass<S>;
}

/** Where a properties class was declared; `undefined` for any other value. */
export function placeOfPropertiesClass(type: unknown): Place | undefined {
  return typeof type === 'function'
    ? (places.get(type) ?? placeOfPropertiesClass(Object.getPrototypeOf(type)))
    : undefined;
}

export function isPropertiesClass(type: unknown): type is PropertiesClass & Class {
  return placeOfPropertiesClass(type) !== undefined;
}
