import { annotationsOf } from './annotations.js';
import { attribute } from './attribute.js';
import { classOf } from './class.js';
import { defineAnnotation } from './define-annotation.js';

export const HIGHEST_PRECEDENCE = -(2 ** 31);
/** The order of anything that states none. */
export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** The place of a bean, listener, advice or factory among its like: lower comes first. */
export const Order = defineAnnotation({
  name: 'Order',
  targets: ['class', 'method'],
  attributes: { value: attribute.required<number>() },
  value: 'value',
});

/** The `@Order` of an object's class, or else its own numeric `order`. */
export function orderOf(instance: unknown): number {
  const type = classOf(instance);
  const order = (type && annotationsOf(type).get(Order)?.value) ?? (instance as { order?: unknown } | null)?.order;
  return typeof order === 'number' ? order : LOWEST_PRECEDENCE;
}

/** Sorts by `orderOf`; equals stay as they were. */
export function sortByOrder<T>(instances: readonly T[]): T[] {
  return instances.toSorted((a, b) => orderOf(a) - orderOf(b));
}
