import * as z from 'zod';
import type { Class } from '../annotations/class.js';
import { parseBoolean } from '../expression/boolean-text.js';
import type { Schema, Shape } from './schema-shape.js';

/** The result of converting a text that is no value of the wanted type. */
export const INVALID: unique symbol = Symbol('invalid');

const SHORT_INTEGER = /^\d{1,15}$/;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const HEXADECIMAL = /^([-+]?)(?:0x|#)([\da-f]+)$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:\d\d)?)?$/;

/** Converts a text to the single value that a shape wants. Empty text is `undefined` for everything but text. */
export function convertScalar(text: string, { definition, schema }: Shape): unknown {
  switch (definition.type) {
    case 'number':
      return convert(text, isInteger(schema) ? parseInteger : parseNumber);
    case 'bigint':
      return convert(text, (digits) => (/^[-+]?\d+$/.test(digits) ? BigInt(digits) : undefined));
    case 'boolean':
      return convert(text, parseBoolean);
    case 'date':
      return convert(text, parseDate);
    case 'enum':
      // A TypeScript enum of numbers also maps each number back to its name, which is no member.
      return convert(text, (word) =>
        chooseFrom(
          Object.entries(definition.entries).filter(([, value]) => schema._zod.values?.has(value)),
          word,
        ),
      );
    case 'literal':
      if (definition.values.includes(text)) return text;
      return convert(text, (word) =>
        chooseFrom(
          definition.values.map((value) => [String(value), value]),
          word,
        ),
      );
    case 'null':
      return /^\s*(null\s*)?$/.test(text) ? null : INVALID;
    default:
      return text;
  }
}

function convert(text: string, parse: (trimmed: string) => unknown): unknown {
  const trimmed = text.trim();
  return trimmed === '' ? undefined : (parse(trimmed) ?? INVALID);
}

/** What a shape wants, in the words of an error message. */
export function expectationOf({ definition, schema }: Shape): string {
  if (definition.type === 'enum') return `one of ${[...(schema._zod.values ?? [])].map(String).join(', ')}`;
  if (definition.type === 'literal') return definition.values.map(String).join(' or ');
  if (definition.type === 'number') return isInteger(schema) ? 'an integer' : 'a number';
  const words: Record<string, string> = {
    string: 'text',
    bigint: 'an integer',
    boolean: 'true or false',
    date: 'a date such as 2030-12-31 or 2030-12-31T23:59:00Z',
    array: 'a list',
    set: 'a list',
    tuple: 'a list',
    object: 'a group of keys',
    record: 'a group of keys',
    map: 'a group of keys',
  };
  return words[definition.type] ?? 'a value';
}

/** The schema that a declared type stands for, if text converts to it. */
export function schemaOfType(type: Class | undefined): Schema | undefined {
  const schemas = new Map<unknown, () => Schema>([
    [String, z.string],
    [Number, z.number],
    [Boolean, z.boolean],
    [BigInt, z.bigint],
    [Date, z.date],
    [Array, () => z.array(z.unknown())],
    [Set, () => z.set(z.unknown())],
    [URL, () => z.url().transform((text) => new URL(text))],
  ]);
  return schemas.get(type)?.();
}

function isInteger(schema: Schema): boolean {
  const { def } = schema._zod;
  return isIntegerFormat(def) || (def.checks?.some((check) => isIntegerFormat(check._zod.def)) ?? false);
}

function isIntegerFormat(definition: object): boolean {
  return 'format' in definition && String(definition.format).includes('int');
}

// To some readers 1.000 is a thousand, so it does not pass for the integer 1.
function parseInteger(text: string): number | undefined {
  return text.includes('.') ? undefined : parseNumber(text);
}

function parseNumber(text: string): number | undefined {
  if (SHORT_INTEGER.test(text)) return Number(text);
  const [, sign, digits] = HEXADECIMAL.exec(text) ?? [];
  const value = digits ? Number.parseInt(sign + digits, 16) : DECIMAL.test(text) ? Number(text) : Number.NaN;
  const losesDigits = (digits !== undefined || /^[-+]?\d+$/.test(text)) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !losesDigits ? value : undefined;
}

function parseDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  const date = new Date(text);
  // JavaScript would take the 30th of February for a day in March.
  return day && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? date : undefined;
}

// Exactly; then whatever the case and separators; then as a yes or a no, so that `false` chooses `off`.
function chooseFrom(choices: readonly (readonly [name: string, value: unknown])[], word: string): unknown {
  const letters = (text: string): string => text.replace(/[-_\s]/g, '').toLowerCase();
  const truth = parseBoolean(word);
  const chosen =
    choices.find(([, value]) => String(value) === word) ??
    choices.find(([name, value]) => [String(value), name].some((each) => letters(each) === letters(word))) ??
    choices.find(
      ([, value]) => truth !== undefined && typeof value !== 'number' && parseBoolean(String(value)) === truth,
    );
  return chosen?.[1];
}
