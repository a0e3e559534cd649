import type { MemberName } from '../annotations/class.js';

/** A method of a bean, whose parameters only its caller knows. */
export type Method = (...args: unknown[]) => unknown;

/**
 * Overrides a method on one instance. Unlike a proxy this also catches `this.method()`, leaves `#private` fields
 * working, and costs the other methods nothing.
 */
export function overrideMethod(instance: object, name: MemberName, replacement: Method): void {
  const original = Reflect.get(instance, name) as Method;
  if (replacement === original) return;
  Object.defineProperties(replacement, { name: { value: original.name }, length: { value: original.length } });
  Object.defineProperty(instance, name, { value: replacement, writable: true, configurable: true });
}

/** Whether a method is `async`, or was declared to return a promise. */
export function returnsPromise(method: unknown, declaredResult: unknown): boolean {
  return declaredResult === Promise || Object.prototype.toString.call(method) === '[object AsyncFunction]';
}
