// The rules for values that hold on every database.
import { DataAccessError } from '../errors/data-access-errors.js';
import { json } from './json.js';
import type { Row } from './session.js';
import { HALF_CHARACTER, hasHalfCharacter, WHOLE_CHARACTERS } from './text.js';

export type Scalar = string | number | bigint | boolean | Date | Uint8Array | null;

/** A parameter as one of the few types that a driver is given. An object or an array becomes JSON. */
export function toScalar(value: unknown, index: number): Scalar {
  if (typeof value === 'object') {
    if (value === null || value instanceof Uint8Array) return value;
    if (value instanceof Date) {
      if (Number.isNaN(value.getTime())) throw unsupported(index, 'an invalid Date', 'Pass a valid one, or null.');
      return value;
    }
    if (value instanceof ArrayBuffer) return new Uint8Array(value);
    if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    // A decimal library's number, or a Temporal value, stands for its text.
    const own: unknown = 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : undefined;
    return typeof own === 'string' ? toScalar(own, index) : json(value);
  }
  if (typeof value === 'string' && hasHalfCharacter(value))
    throw unsupported(index, `text with ${HALF_CHARACTER}`, WHOLE_CHARACTERS);
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return value;
  throw unsupported(index, value === undefined ? 'undefined' : `a ${typeof value}`, 'Pass a value, or null.');
}

export function unsupported(index: number, what: string, action: string): DataAccessError {
  return new DataAccessError({
    code: 'VALUE_UNSUPPORTED',
    description: `Parameter ${index + 1} of a statement is ${what}, which the database cannot store.`,
    action,
  });
}

/** For databases whose timestamps have a year of four digits. MySQL would store another as its zero date. */
export function checkYear(date: Date, index: number): void {
  const year = date.getUTCFullYear();
  if (year < 0 || year > 9999)
    throw unsupported(index, `a Date in the year ${year}`, 'Pass one from 0 to 9999, or null.');
}

/** A number where that is exact, and otherwise a bigint. */
export function toInteger(value: string | bigint | number): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))? ?(Z|[+-]\d\d:\d\d)?$/;

/** Text with no offset is UTC. What is no moment, such as MySQL's zero date, stays as it is. */
export function toDate(value: unknown): unknown {
  const [, day, time = '00:00', offset = 'Z'] = (typeof value === 'string' && TIMESTAMP.exec(value)) || [];
  const date = day ? new Date(`${day}T${time}${offset}`) : undefined;
  return date && !Number.isNaN(date.getTime()) ? date : value;
}

/** For databases that keep a boolean as an integer. Any other number in such a column stays a number. */
export function toBoolean(value: unknown): unknown {
  return value === 0 || value === 1 ? value === 1 : value;
}

export type Decoder = (value: unknown) => unknown;

/** By the name of the column. */
export type Decoders = ReadonlyMap<string, Decoder | undefined>;

/** Converts the columns that have a decoder, in place. */
export function decodeRows(rows: Row[], decoders: Decoders): Row[] {
  for (const [column, decode] of decoders) {
    if (decode) for (const row of rows) if (row[column] !== null) row[column] = decode(row[column]);
  }
  return rows;
}
