// JSON with exact integers. Node 20 has neither JSON.rawJSON nor a reviver that sees a number's digits, so such a
// number travels through JSON.stringify and JSON.parse as a string with a mark that no data can have.
import { randomUUID } from 'node:crypto';
import { DataAccessError, messageOf } from '../errors/data-access-errors.js';
import { HALF_CHARACTER, hasHalfCharacter } from './text.js';

const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const OPAQUE = [Map, Set, WeakMap, WeakSet, Promise, RegExp, Error];

/** A value for a JSON column. Objects and arrays need no call; a string, a boolean or JSON's own null does. */
export function json(value: unknown): string {
  try {
    const text: string | undefined = JSON.stringify(value, withoutLoss);
    if (text === undefined) throw new TypeError(`it is ${typeof value}`);
    return text.replace(MARKED, '$1');
  } catch (cause) {
    throw new DataAccessError({
      code: 'VALUE_UNSUPPORTED',
      description: `A value cannot be stored as JSON: ${messageOf(cause)}`,
      action: 'Convert it to plain objects, arrays, well-formed strings, finite numbers and integers of up to 64 bits.',
      cause,
    });
  }
}

/** As in a column of its own, an integer that a number cannot hold exactly is a bigint. */
export function parseJson(text: string): unknown {
  if (!/(?<![\d.])\d{16}/.test(text)) return JSON.parse(text);
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${MARK}${token}"` : token,
  );
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value,
  );
}

function withoutLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` is what toJSON has made of it.
  const original = this[key];
  if (original instanceof Date && value === null) throw new TypeError('it has an invalid Date, which would be null.');
  if (ArrayBuffer.isView(original) || original instanceof ArrayBuffer)
    throw new TypeError('it has bytes, which would come back as a plain object.');
  if (hasHalfCharacter(key) || (typeof value === 'string' && hasHalfCharacter(value)))
    throw new TypeError(`it has text with ${HALF_CHARACTER}.`);
  if (OPAQUE.some((type) => value instanceof type))
    throw new TypeError(`it has an instance of ${(value as object).constructor.name}, whose contents would be lost.`);
  if (typeof value === 'bigint') return exactInteger(value);
  return typeof value === 'number' ? exactNumber(value) : value;
}

function exactInteger(value: bigint): string {
  if (value >= -(2n ** 63n) && value < 2n ** 64n) return `${MARK}${value}`;
  throw new TypeError('it has an integer of more than 64 bits, which MySQL and SQLite would round.');
}

function exactNumber(value: number): number | string {
  if (!Number.isFinite(value)) throw new TypeError(`it has ${value}, which would be null.`);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  // The point keeps it from being read as a bigint. An exponent would not, since jsonb writes that out.
  return `${MARK}${value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 })}.0`;
}
