// From the texts of a request to the values that a schema wants.
import { convertScalar, expectationOf, INVALID, itemSchemaOf, type Schema, shapeOf } from '@vernal/core/spi';
import { after, type MaybePromise } from '../http/handler.js';
import { type FieldError, ValidationError } from '../http/problem.js';
import { check, type Checked, mayFit } from '../http/schema-check.js';

/** What was sent under one name. */
export type Sent = string | File;
export type Place = FieldError['in'];

/** Stands for a text that is no value of the wanted type. */
class Unconvertible {
  constructor(readonly message: string) {}
}

/** Checks a value. The result is a promise only if the schema has code of its own. */
export function validate(schema: Schema, input: unknown, place: Place, prefix = ''): MaybePromise<unknown> {
  const result = check(schema, input);
  if (result instanceof Promise) return result.then((ready) => checkedValue(ready, place, prefix));
  return checkedValue(result, place, prefix);
}

function checkedValue(result: Checked, place: Place, prefix: string): unknown {
  if (!result.issues) return result.value;
  throw new ValidationError(result.issues.flatMap((issue) => errorsOf(issue, place, prefix)));
}

function errorsOf(
  issue: { message: string; path?: readonly unknown[] | undefined },
  place: Place,
  prefix: string,
): FieldError[] {
  const { message, path = [] } = issue;
  const keys = 'keys' in issue && Array.isArray(issue.keys) ? (issue.keys as unknown[]) : undefined;
  return (keys?.map((key) => [...path, key]) ?? [path]).map((steps) => {
    const field = steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
    return { in: place, field: (prefix + field).replace(/^\./, ''), message };
  });
}

function scalarConverter(schema: Schema): (sent: Sent) => unknown {
  const shape = shapeOf(schema);
  const { definition } = shape;
  if (definition.type === 'union') {
    const options = definition.options.map((option) => ({ option, convert: scalarConverter(option) }));
    return (sent) => {
      const fitting = options.find(({ option, convert }) => {
        const value = convert(sent);
        return !(value instanceof Unconvertible) && mayFit(option, value);
      });
      return fitting ? fitting.convert(sent) : sent;
    };
  }
  const unconvertible = new Unconvertible(`expected ${expectationOf(shape)}`);
  return (sent) => {
    const value = typeof sent === 'string' ? convertScalar(sent, shape) : sent;
    if (value !== INVALID) return value;
    return shape.forgives ? sent : unconvertible;
  };
}

export function isList(schema: Schema): boolean {
  return itemSchemaOf(shapeOf(schema)) !== undefined;
}

/** Converts all that was sent under one name. Nothing, or an empty text for what is not text, is `undefined`. */
function converter(schema: Schema): (sent: readonly Sent[]) => unknown {
  const shape = shapeOf(schema);
  const item = itemSchemaOf(shape);
  const convert = scalarConverter(item ?? schema);
  if (!item) return (sent) => (sent.length > 0 ? convert(sent[0]!) : undefined);
  const isTuple = shape.definition.type === 'tuple';
  return (sent) => {
    const items = sent
      .map((each, index) => (isTuple ? scalarConverter(itemSchemaOf(shape, index)!) : convert)(each))
      .filter((each) => each !== undefined);
    if (items.length === 0) return undefined;
    return (
      items.find((each) => each instanceof Unconvertible) ?? (shape.definition.type === 'set' ? new Set(items) : items)
    );
  };
}

export interface NamedValue {
  readonly place: Place;
  readonly name: string;
  readonly schema: Schema;
  /** Whether the schema is the user's. One that stands for a declared type has nothing to add to the conversion. */
  readonly isChecked: boolean;
  readonly isRequired: boolean;
  readonly defaultValue: string | undefined;
  /** Told when a required value is absent. */
  readonly onMissing: (() => void) | undefined;
}

/** What a default stands for, or `INVALID` if it is no value of the schema's type. */
export function convertDefault(schema: Schema, text: string): unknown {
  const value = converter(schema)([text]);
  return value instanceof Unconvertible ? INVALID : value;
}

export function valueReader(value: NamedValue): (sent: readonly Sent[]) => unknown {
  const { place, name, schema, isChecked, isRequired, defaultValue, onMissing } = value;
  const convert = converter(schema);
  const { mayBeAbsent } = shapeOf(schema);
  const refuse = (message: string): never => {
    throw new ValidationError([{ in: place, field: name, message }]);
  };
  return (sent) => {
    const usesDefault = defaultValue !== undefined && sent.every((each) => each === '');
    const input = convert(usesDefault ? [defaultValue] : sent);
    if (input instanceof Unconvertible) return refuse(input.message);
    if (input === undefined && isRequired) {
      onMissing?.();
      return refuse('is required');
    }
    return isChecked && (input !== undefined || mayBeAbsent) ? validate(schema, input, place, name) : input;
  };
}

/** Whether a schema stands for all the values of a query or a form. */
export function isGroup(schema: Schema): boolean {
  const { definition } = shapeOf(schema);
  if (definition.type === 'union') return definition.options.every(isGroup);
  return definition.type === 'object' || definition.type === 'record' || definition.type === 'intersection';
}

/** The fields that an object schema names, or that the members of a union or an intersection of them do. */
export function fieldsOf(schema: Schema): [string, Schema][] {
  const { definition } = shapeOf(schema);
  if (definition.type === 'union') return definition.options.flatMap(fieldsOf);
  if (definition.type === 'intersection') return [definition.left, definition.right].flatMap(fieldsOf);
  return definition.type === 'object' ? Object.entries(definition.shape) : [];
}

/** Converts every value by the field of its name, and checks the whole. */
export function groupReader(
  schema: Schema,
  place: Place,
): (entries: Iterable<readonly [string, Sent]>) => MaybePromise<unknown> {
  const { definition } = shapeOf(schema);
  const fields = fieldsOf(schema);
  const isShared = (name: string): boolean => fields.filter(([other]) => other === name).length > 1;
  const converters = new Map(fields.map(([name, field]) => [name, converter(field)]));
  const other =
    definition.type === 'record' ? definition.valueType : definition.type === 'object' && definition.catchall;
  const convertOther = other ? converter(other) : ([first]: readonly Sent[]): unknown => first;

  return (entries) => {
    const sentByName = new Map<string, Sent[]>();
    for (const [name, sent] of entries) if (!sentByName.get(name)?.push(sent)) sentByName.set(name, [sent]);
    sentByName.delete('__proto__');
    const input: Record<string, unknown> = {};
    const errors: FieldError[] = [];
    for (const [name, sent] of sentByName) {
      const value = (converters.get(name) ?? convertOther)(sent);
      if (value instanceof Unconvertible && !isShared(name))
        errors.push({ in: place, field: name, message: value.message });
      else if (value !== undefined) input[name] = value instanceof Unconvertible ? sent[0] : value;
    }
    if (errors.length === 0) return validate(schema, input, place);
    return after(check(schema, input), ({ issues = [] }) => {
      const others = issues.flatMap((issue) => errorsOf(issue, place, ''));
      throw new ValidationError([
        ...errors,
        ...others.filter(({ field }) => !errors.some((each) => each.field === field)),
      ]);
    });
  };
}
