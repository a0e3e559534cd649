// A number, a boolean, a bigint or an ordinary string is its own key. Anything else becomes its text after a NUL.
import { VernalError } from '@vernal/core';
import type { Key } from './store.js';

const MARK = '\0';

class Arguments {
  constructor(readonly values: readonly unknown[]) {}
}

/** The default key of a call with these arguments, for a `key` function or for `cache.evict`. */
export function cacheKey(...args: unknown[]): unknown {
  // A missing argument and an undefined one are the same to the method.
  const values = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
  return values.length > 1 ? new Arguments(values) : values[0];
}

/** @param owner Whose key it is, for the error. */
export function keyOfValue(value: unknown, owner: string): Key {
  if (typeof value === 'string' && (value === '' || value.charCodeAt(0) !== 0)) return value;
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return value;
  return MARK + textOf(value, [], owner);
}

export function keyOfArguments(owner: string, ...args: unknown[]): Key {
  return keyOfValue(cacheKey(...args), owner);
}

/** A text that no other key has. It is part of what Redis stores. */
export function textOfKey(key: Key): string {
  return typeof key === 'string' && key.startsWith(MARK) ? key.slice(1) : textOf(key, [], '');
}

function textOf(value: unknown, above: readonly object[], owner: string): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') throw unsupported(`a ${typeof value}`, owner);
  if (typeof value !== 'object' || value === null) return String(value);
  if (above.includes(value)) throw unsupported('an object that contains itself', owner);

  const trail = [...above, value];
  const text = (item: unknown): string => textOf(item, trail, owner);
  const sorted = (items: string[]): string => `{${items.sort().join(',')}}`;
  const { name } = (Object.getPrototypeOf(value) as object | null)?.constructor ?? Object;
  if (value instanceof Arguments) return `(${value.values.map(text).join(',')})`;
  if (Array.isArray(value)) return `[${Array.from(value, text).join(',')}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof Set) return `Set${sorted([...value].map(text))}`;
  if (value instanceof Map) return `Map${sorted([...value].map(([key, item]) => `${text(key)}:${text(item)}`))}`;
  if (value instanceof RegExp || value instanceof URLSearchParams) return `${name}(${text(String(value))})`;
  if (value instanceof ArrayBuffer) return `${name}(${Buffer.from(value).toString('base64')})`;
  if (ArrayBuffer.isView(value))
    return `${name}(${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')})`;

  if (Object.getOwnPropertySymbols(value).some((key) => Object.prototype.propertyIsEnumerable.call(value, key)))
    throw unsupported('an object with a symbol as a key', owner);
  const fields = sorted(Object.entries(value).map(([key, item]) => `${text(key)}:${text(item)}`));
  const prefix = name === 'Object' || name === undefined ? '' : name;
  if (!hidesState(Object.getPrototypeOf(value) as object | null)) return prefix + fields;
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON !== 'function') throw unsupported(`an instance of ${name}, whose contents are private`, owner);
  return `${name}(${text(toJSON.call(value))})${fields}`;
}

const verdicts = new WeakMap<object, boolean>();

// Two objects that differ only in `#private` fields or internal slots would get one key, and each other's results.
// The source of the class is the only place where those show.
function hidesState(prototype: object | null): boolean {
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return false;
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    verdict =
      /\.#[\p{L}_$]|\[native code\]|(PrivateField|private_field_|__private)\w*\(/u.test(
        String(prototype.constructor),
      ) || hidesState(Object.getPrototypeOf(prototype) as object);
    verdicts.set(prototype, verdict);
  }
  return verdict;
}

function unsupported(what: string, owner: string): VernalError {
  return new VernalError({
    code: 'CACHE_KEY_UNSUPPORTED',
    description: `A key for ${owner} holds ${what}, so it cannot be compared with other keys.`,
    action: 'Make the key from the data that matters, as in { key: (user: User) => user.id }.',
  });
}
