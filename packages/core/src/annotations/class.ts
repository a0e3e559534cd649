/** Any class, abstract ones included. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** A class that can be constructed. */
export type ConcreteClass<T = unknown> = new (...args: never[]) => T;

export type MemberName = string | symbol;

/** Whether the value was written with the `class` keyword. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}

/** The class that it extends, unless that is `Object` by default. */
export function superclassOf(type: Class): Class | undefined {
  const parent: unknown = Object.getPrototypeOf(type);
  return typeof parent === 'function' && parent !== Function.prototype ? (parent as Class) : undefined;
}

/** The class, then its ancestors, without `Object`. */
export function lineageOf(type: Class): Class[] {
  const lineage = [type];
  for (let each = superclassOf(type); each; each = superclassOf(each)) lineage.push(each);
  return lineage;
}

/** Whether `type` is `ancestor` or extends it. */
export function isSubclass<T>(type: unknown, ancestor: Class<T>): type is Class<T> {
  return type === ancestor || (typeof type === 'function' && type.prototype instanceof ancestor);
}

/** The class of an instance; nothing for primitives, functions and plain objects. */
export function classOf(value: unknown): Class | undefined {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return undefined;
  const { constructor } = Object.getPrototypeOf(value) as { constructor?: unknown };
  return typeof constructor === 'function' ? (constructor as Class) : undefined;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Plain objects are merged at every level. Of any other two values the later wins, if there is one. */
export function deepMerge(earlier: unknown, later: unknown): unknown {
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later === undefined ? earlier : later;
  const keys = Object.keys({ ...earlier, ...later });
  return Object.fromEntries(keys.map((key) => [key, deepMerge(earlier[key], later[key])]));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Calls a method that is known only by name. */
export function callMethod(target: unknown, name: MemberName, args: readonly unknown[] = []): unknown {
  return Reflect.apply(Reflect.get(target as object, name) as Function, target, args);
}
