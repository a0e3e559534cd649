// The kinds of field that the web layer's settings share.
import { duration } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';

export function flag(fallback: boolean, description: string): z.ZodDefault<z.ZodBoolean> {
  return z.boolean().default(fallback).describe(description);
}

/** A nested group, which has its defaults when none of its keys is set. */
export function group<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  springKeys: readonly string[] = [],
): z.ZodPrefault<z.ZodObject<Shape>> {
  const object = springOnly(z.object(shape), springKeys);
  return object.prefault({} as z.input<typeof object> & {}).describe(description);
}

export function above0<S extends z.ZodType<number>>(quantity: S): S {
  return quantity.refine((value) => value > 0, 'expected a value above 0');
}

/** A duration that a timer can hold: Node would fire a longer one at once. */
export function timer(fallback: string): z.ZodType<number, number | string | undefined> {
  return duration(fallback)
    .refine((value) => value >= 0 && value < 2 ** 31, 'expected a duration from 0 to 24 days')
    .transform(Math.ceil);
}

export function urlPath(fallback: string): z.ZodDefault<z.ZodString> {
  return z.string().startsWith('/', 'expected a path that starts with a slash').default(fallback);
}
