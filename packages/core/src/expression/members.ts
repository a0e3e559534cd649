// The only way from one value to another, and so the one place that keeps an expression away from
// constructors, prototypes and globals.
import { isPlainObject } from '../annotations/class.js';
import { areEqual, describeValue, matches, toPattern } from './operators.js';
import { ExpressionProblem } from './syntax.js';

type Methods<T> = Readonly<Record<string, (target: T, ...args: never[]) => unknown>>;

// Spring's expressions call Java's methods, so text, lists and maps answer to those names.
const TEXT_METHODS: Methods<string> = {
  length: (text) => text.length,
  isEmpty: (text) => text === '',
  isBlank: (text) => text.trim() === '',
  trim: (text) => text.trim(),
  toUpperCase: (text) => text.toUpperCase(),
  toLowerCase: (text) => text.toLowerCase(),
  toString: (text: string) => text,
  concat: (text, other: string) => text + other,
  contains: (text, part: string) => text.includes(part),
  includes: (text, part: string) => text.includes(part),
  startsWith: (text, part: string) => text.startsWith(part),
  endsWith: (text, part: string) => text.endsWith(part),
  indexOf: (text, part: string) => text.indexOf(part),
  lastIndexOf: (text, part: string) => text.lastIndexOf(part),
  charAt: (text, index: number) => readIndex(text, index),
  substring: (text, start: number, end: number) => text.substring(start, end),
  equals: (text, other: unknown) => text === other,
  equalsIgnoreCase: (text, other: string) => text.toLowerCase() === other.toLowerCase(),
  matches,
  replace: (text, part: string, replacement: string) => text.replaceAll(part, () => replacement),
  replaceAll: (text, pattern: string, replacement: string) =>
    text.replace(toPattern(pattern, String, 'g'), replacement),
  split: (text, pattern: string) => {
    const parts = text.split(toPattern(pattern, String));
    return text === '' ? parts : parts.slice(0, parts.findLastIndex(Boolean) + 1);
  },
};

const LIST_METHODS: Methods<unknown[]> = {
  size: (list) => list.length,
  isEmpty: (list) => list.length === 0,
  get: (list, index: number) => readIndex(list, index),
  contains: (list, item: unknown) => list.some((each) => areEqual(each, item)),
  includes: (list, item: unknown) => list.some((each) => areEqual(each, item)),
  indexOf: (list, item: unknown) => list.findIndex((each) => areEqual(each, item)),
  join: (list, separator: string) => list.join(separator),
};

const MAP_METHODS: Methods<Record<string, unknown>> = {
  size: (map) => Object.keys(map).length,
  isEmpty: (map) => Object.keys(map).length === 0,
  get: (map, key: string) => readIndex(map, key),
  containsKey: (map, key: string) => Object.hasOwn(map, key),
  keySet: (map) => Object.keys(map),
  values: (map) => Object.values(map).map(admitted),
};

const FORBIDDEN = /^(constructor|prototype|__.*__)$/;

export function readProperty(target: unknown, name: string): unknown {
  if ((typeof target === 'string' || Array.isArray(target)) && name === 'length') return target.length;
  if (target instanceof Map && name !== 'size') return admitted(target.get(name));
  return admitted(memberOf(target, name));
}

export function readIndex(target: unknown, index: unknown): unknown {
  if (typeof target === 'string' || Array.isArray(target)) {
    const position = typeof index === 'string' ? Number(index) : index;
    if (typeof position === 'number' && Number.isInteger(position) && position >= 0 && position < target.length) {
      return admitted(target[position]);
    }
    throw new ExpressionProblem(`the index ${String(index)} is outside a length of ${target.length}`);
  }
  if (target instanceof Map) return admitted(target.get(index));
  const key = String(index);
  return isPlainObject(target) && !Object.hasOwn(target, key) ? null : readProperty(target, key);
}

export function callMember(target: unknown, name: string, args: readonly unknown[]): unknown {
  const isOwn = isPlainObject(target) && typeof target[name] === 'function' && Object.hasOwn(target, name);
  const table =
    typeof target === 'string'
      ? TEXT_METHODS
      : Array.isArray(target)
        ? LIST_METHODS
        : isPlainObject(target)
          ? MAP_METHODS
          : {};
  if (!isOwn && Object.hasOwn(table, name))
    return Reflect.apply(Reflect.get(table, name) as Function, undefined, [target, ...args]);
  if (name === 'toString' && (typeof target === 'number' || typeof target === 'boolean')) return String(target);
  const method = memberOf(target, name);
  if (typeof method !== 'function') throw new ExpressionProblem(`'${name}' is not a method`);
  return admitted(Reflect.apply(method, target, args));
}

function memberOf(target: unknown, name: string): unknown {
  if (FORBIDDEN.test(name)) throw new ExpressionProblem(`'${name}' is out of an expression's reach`);
  const hasMembers = typeof target === 'object' && target !== null && !Array.isArray(target);
  if (!hasMembers || !(name in target)) throw new ExpressionProblem(`${describeValue(target)} has no member '${name}'`);
  return Reflect.get(target, name);
}

function admitted(value: unknown): unknown {
  if (typeof value === 'function') throw new ExpressionProblem('a function can be called, but is not a value');
  if (value === globalThis || value === process)
    throw new ExpressionProblem("globals are out of an expression's reach");
  return value ?? null;
}
