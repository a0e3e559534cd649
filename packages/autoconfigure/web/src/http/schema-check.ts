import { isSchema, type Schema } from '@vernal/core/spi';
import * as z from 'zod';
import type { MaybePromise } from './handler.js';

export type Checked<T = unknown> = Awaited<ReturnType<Schema<T>['~standard']['validate']>>;

const ownCode = new WeakMap<Schema, readonly unknown[]>();

/**
 * Checks a value, with a promise only if the schema runs code of the user's. zod's quick way tries that code without
 * waiting first: an async refinement would run twice, and its first rejection would end the process.
 */
export function check<T>(schema: Schema<T>, input: unknown): MaybePromise<Checked<T>> {
  if (ownCodeOf(schema).length === 0) return schema['~standard'].validate(input);
  return z
    .safeParseAsync(schema, input)
    .then((result) => (result.success ? { value: result.data } : { issues: result.error.issues }));
}

/** Whether a value fits, as far as can be told without waiting. */
export function mayFit(schema: Schema, input: unknown): boolean {
  const waits = ownCodeOf(schema).some((code) => Object.prototype.toString.call(code) === '[object AsyncFunction]');
  return waits || !('issues' in schema['~standard'].validate(input));
}

/** The refinements and transforms, at any depth. */
function ownCodeOf(schema: Schema): readonly unknown[] {
  const known = ownCode.get(schema);
  if (known) return known;
  const found: unknown[] = [];
  const parts = new Set<unknown>([schema]);
  for (const part of parts) {
    if (!isSchema(part)) continue;
    const definition = part._zod.def as unknown as Readonly<Record<string, unknown>>;
    if (definition.check === 'custom' || definition.type === 'promise' || definition.transform)
      found.push(definition.fn ?? definition.transform ?? part);
    for (const child of childrenOf(part as z.core.$ZodTypes)) parts.add(child);
  }
  ownCode.set(schema, found);
  return found;
}

function childrenOf({ _zod: internals }: z.core.$ZodTypes): unknown[] {
  if ('innerType' in internals) return [internals.innerType, ...(internals.def.checks ?? [])];
  const { def } = internals;
  // A default is read through a getter that calls the user's function.
  const keys = Object.keys(def).filter((key) => key !== 'defaultValue');
  return [
    ...keys.flatMap((key): unknown => Reflect.get(def, key)),
    ...(def.type === 'object' ? Object.values(def.shape) : []),
  ];
}
