import { isSchema, type Schema } from '@vernal/core/spi';
import * as z from 'zod';
import type { MaybePromise } from './handler.js';

export type Checked<T = unknown> = Awaited<ReturnType<Schema<T>['~standard']['validate']>>;

/** A recursive schema may make new parts without end. What lies deeper is taken to have code. */
const DEEPEST = 30;

const verdicts = new WeakMap<Schema, boolean>();

/**
 * Checks a value, with a promise only if the schema runs code of the user's. zod's quick way tries that code without
 * waiting first: an async refinement would run twice, and its first rejection would end the process.
 */
export function check<T>(schema: Schema<T>, input: unknown): MaybePromise<Checked<T>> {
  if (!mayRunOwnCode(schema)) return schema['~standard'].validate(input);
  return z
    .safeParseAsync(schema, input)
    .then((result) => (result.success ? { value: result.data } : { issues: result.error.issues }));
}

/** Whether a value fits, as far as can be told without running code of the user's. */
export function mayFit(schema: Schema, input: unknown): boolean {
  return mayRunOwnCode(schema) || !('issues' in schema['~standard'].validate(input));
}

function mayRunOwnCode(schema: Schema): boolean {
  let verdict = verdicts.get(schema);
  if (verdict === undefined) verdicts.set(schema, (verdict = hasRefinementOrTransform(schema)));
  return verdict;
}

function hasRefinementOrTransform(part: unknown, seen = new Set<unknown>(), depth = 0): boolean {
  if (!isSchema(part) || seen.has(part)) return false;
  seen.add(part);
  const definition = part._zod.def as unknown as Readonly<Record<string, unknown>>;
  if (definition.check === 'custom' || definition.type === 'promise' || definition.transform || depth > DEEPEST)
    return true;
  return childrenOf(part as z.core.$ZodTypes).some((child) => hasRefinementOrTransform(child, seen, depth + 1));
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
