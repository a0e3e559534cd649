// What a properties schema needs beyond zod's own types.
import * as z from 'zod';
import { type DataSizeUnit, type DurationUnit, parseDataSize, parseDuration } from './quantities.js';
import type { Schema } from './schema-shape.js';

type Quantity = z.ZodType<number, number | string>;
type QuantityWithDefault = z.ZodPrefault<Quantity>;

function quantity(
  title: string,
  parse: (text: string) => number | undefined,
  expected: string,
  fallback: number | string | undefined,
  hasUnit: boolean,
): Quantity | QuantityWithDefault {
  const schema = z
    .union([z.string().min(1), z.number()], `expected ${expected}`)
    .meta({ title })
    .transform((input, context) => {
      // A number that code supplies is already in the bound unit.
      const value = typeof input === 'number' ? input : parse(input);
      if (value === undefined) context.addIssue({ code: 'custom', message: `expected ${expected}` });
      return value ?? z.NEVER;
    });
  // A bare number means the same as a default and in a file.
  return fallback === undefined ? schema : schema.prefault(hasUnit ? String(fallback) : fallback);
}

/** A duration such as `500ms`, `1.5s`, `1h30m` or `PT5S`, bound as milliseconds. `unit` is that of a bare number. */
export function duration(fallback?: undefined, options?: { readonly unit?: DurationUnit }): Quantity;
export function duration(fallback: number | string, options?: { readonly unit?: DurationUnit }): QuantityWithDefault;
export function duration(fallback?: number | string, { unit }: { readonly unit?: DurationUnit } = {}): z.ZodType {
  return quantity(
    'duration',
    (text) => parseDuration(text, unit),
    'a duration such as 500ms, 30s or 1h30m',
    fallback,
    !!unit,
  );
}

/** A size such as `512KB`, `10mb` or `1.5G`, in powers of 1024, bound as bytes. `unit` is that of a bare number. */
export function dataSize(fallback?: undefined, options?: { readonly unit?: DataSizeUnit }): Quantity;
export function dataSize(fallback: number | string, options?: { readonly unit?: DataSizeUnit }): QuantityWithDefault;
export function dataSize(fallback?: number | string, { unit }: { readonly unit?: DataSizeUnit } = {}): z.ZodType {
  return quantity('data size', (text) => parseDataSize(text, unit), 'a size such as 512KB or 10MB', fallback, !!unit);
}

/** Marks a setting, or a whole group, as one to mask in errors, logs and reports. */
export function secret<S extends Schema>(schema: S): S {
  if (!(schema instanceof z.ZodObject)) return marked(schema, { secret: true });
  // zod's extend, pick and partial make a new group without the marks of the old, so the fields are marked too.
  // They are read on first use, since one may refer to the group itself.
  const { def } = schema._zod;
  let fields: z.ZodRawShape | undefined;
  const get = (): z.ZodRawShape =>
    (fields ??= Object.fromEntries(
      Object.entries<Schema>(def.shape).map(([name, field]) => [name, marked(field, { secret: true })]),
    ));
  const shape = { get, enumerable: true, configurable: true };
  const group = schema.clone(
    Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(def), shape }) as typeof def,
  );
  return marked(group, { ...schema.meta(), secret: true }) as Schema as S;
}

/** Marks a setting that still works and warns when it is set. `replacement` is the full key to use instead. */
export function deprecated<S extends Schema>(schema: S, replacement?: string): S {
  return marked(schema, { deprecated: true, replacement });
}

/** Names the keys of a group that Spring Boot has and Vernal has no use for. They get one summary line, not warnings. */
export function springOnly<S extends Schema>(group: S, keys: readonly string[]): S {
  return marked(group, { springOnly: keys });
}

// What `.meta()` does, which zod/mini lacks.
function marked<S extends Schema>(schema: S, meta: z.core.GlobalMeta): S {
  const copy = z.core.clone(schema);
  z.globalRegistry.add(copy as Schema, meta);
  return copy;
}
