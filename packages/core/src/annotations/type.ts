import { type Class, lineageOf } from './class.js';

/** Stands for a type that does not exist at run time, such as an interface. */
export class Token<T = unknown> {
  declare protected readonly value: T;

  constructor(readonly name: string) {}
}

/** A new type for beans of shape `T`. Two tokens of one name are still two types. */
export function token<T>(name: string): Token<T> {
  return new Token<T>(name);
}

/** What a bean is looked up by. A class also matches its subclasses. */
export type Type<T = unknown> = Class<T> | Token<T>;

/** A type, or an arrow function that gives one whose file has not finished loading yet. */
export type TypeReference<T = unknown> = Type<T> | (() => Type<T>);

/** The same type as `T`, hidden from decorator metadata, for classes in files that import each other. */
export type Ref<T> = T;

export function resolveType<T>(reference: TypeReference<T>): Type<T> {
  const isArrow = typeof reference === 'function' && !reference.prototype;
  return isArrow ? (reference as () => Type<T>)() : (reference as Type<T>);
}

/** The types that a bean of this type can be looked up by. */
export function supertypesOf(type: Type): Type[] {
  return type instanceof Token ? [type] : lineageOf(type);
}

export function isPrimitiveType(type: Type | undefined): boolean {
  return type === String || type === Number || type === Boolean;
}

const ERASED = new Set<unknown>([undefined, Object, Array, Function, Promise]);

/** A declared type, unless it is what the compiler writes for a type that it cannot record. */
export function usableType(declared: Class | undefined): Class | undefined {
  return ERASED.has(declared) ? undefined : declared;
}
