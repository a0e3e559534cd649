// SQLite has five kinds of value, so a column's declared type says what one stands for.
import { parseJson } from './json.js';
import { checkYear, type Decoder, toBoolean, toDate, toInteger, toScalar, unsupported } from './values.js';

export type SqliteValue = string | number | bigint | Uint8Array | null;

export function encodeForSqlite(value: unknown, index: number): SqliteValue {
  const scalar = toScalar(value, index);
  if (scalar instanceof Date) {
    checkYear(scalar, index);
    return scalar.toISOString();
  }
  if (typeof scalar === 'boolean') return scalar ? 1n : 0n;
  if (Number.isNaN(scalar)) throw unsupported(index, 'NaN', 'Pass a number, or null.');
  // The driver would cut the text there.
  if (typeof scalar === 'string' && scalar.includes('\0'))
    throw unsupported(index, 'text with a NUL character', 'Remove the character, or store bytes.');
  if (typeof scalar === 'bigint' && BigInt.asIntN(64, scalar) !== scalar)
    throw unsupported(index, 'an integer of more than 64 bits', 'Store it as a string, in a text column.');
  // An empty view may have no memory behind it, and is then bound as NULL.
  if (scalar instanceof Uint8Array && scalar.length === 0) return new Uint8Array(new ArrayBuffer(1), 0, 0);
  // The stand-in for node:sqlite takes so small a number for the integer 0. A numeric column converts the text.
  if (typeof scalar === 'number' && scalar > 0 && scalar < Number.EPSILON) return String(scalar);
  // A number is bound as a real, which a text column would keep as '1.0'.
  return Number.isSafeInteger(scalar) ? BigInt(scalar as number) : scalar;
}

const plain: Decoder = (value) => {
  if (typeof value === 'bigint') return toInteger(value);
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
};

export function sqliteDecoder(declared: string | null): Decoder {
  const type = declared?.toLowerCase() ?? '';
  if (type.startsWith('bool')) return (value) => toBoolean(plain(value));
  if (/^(timestamp|datetime)/.test(type)) return (value) => toDate(plain(value));
  if (type === 'date')
    return (value) => (typeof value === 'string' ? value.replace('T00:00:00.000Z', '') : plain(value));
  if (type.startsWith('json')) return (value) => (typeof value === 'string' ? parseJson(value) : plain(value));
  if (!/^(decimal|numeric)/.test(type)) return plain;
  const scale = Number(/,\s*(\d+)/.exec(type)?.[1] ?? 0);
  return (value) => (typeof value === 'number' || typeof value === 'bigint' ? decimalText(value, scale) : plain(value));
}

/** Without an exponent, and with at least `scale` digits after the point. */
function decimalText(value: number | bigint, scale: number): string {
  const text = value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
  const [whole = '', fraction = ''] = text.split('.');
  return fraction === '' && scale === 0 ? whole : `${whole}.${fraction.padEnd(scale, '0')}`;
}

/** Whether this is a number as text that a numeric column, which keeps a 64-bit integer or a double, would round. */
export function wouldBeRounded(value: SqliteValue): value is string {
  if (typeof value !== 'string' || value.length < 16 || !/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value))
    return false;
  if (!/[.e]/i.test(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value)) return false;
  const digits = (text: string): string =>
    text
      .replace(/e.*|\D/gi, '')
      .replace(/^0+/, '')
      .replace(/0+$/, '');
  return digits(decimalText(Number(value), 0)) !== digits(value);
}
