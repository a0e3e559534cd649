import * as z from 'zod';
import { isPlainObject } from '../annotations/class.js';
import { messageOf } from '../errors/vernal-error.js';

/** Any zod 4 schema. They are read by structure, since a CommonJS application brings its own copy of zod. */
export type Schema<T = unknown> = z.core.$ZodType<T>;

type Definition = z.core.$ZodTypes['_zod']['def'];

/** What a schema wants as input, with its wrappers (optional, default, transform and so on) taken off. */
export interface Shape {
  readonly schema: Schema;
  readonly definition: Definition;
  /** Whether the wrappers deal with an absent value. */
  readonly mayBeAbsent: boolean;
  readonly isNullable: boolean;
  /** Whether `.catch()` forgives a bad value. */
  readonly forgives: boolean;
  /** @internal The default, if it is a group of values. */
  readonly defaults: Readonly<Record<string, unknown>> | undefined;
  /** @internal Whether that default is what the schema gives, as with `.default()`, and not what it takes. */
  readonly defaultsAreOutput: boolean;
  readonly meta: {
    readonly secret?: boolean;
    readonly deprecated?: boolean;
    readonly replacement?: string;
    readonly springOnly?: readonly string[];
  };
}

const shapes = new WeakMap<Schema, Shape>();

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && '_zod' in value;
}

/** Settings are parsed once, so zod's compiling of a parser for each schema would only slow the start. */
export function parseOnce<T>(schema: Schema<T>, input: unknown): z.ZodSafeParseResult<T> {
  try {
    return z.safeParse(schema, input, { jitless: true });
  } catch (error) {
    // A transform such as `new URL(text)` says no by throwing.
    const message =
      error instanceof Error && /parseAsync/.test(error.message)
        ? 'a schema of properties cannot be async'
        : messageOf(error);
    return {
      success: false,
      error: new z.ZodError([{ code: 'custom', path: [], message, params: { isThrown: true } }]) as z.ZodError<T>,
    };
  }
}

export function shapeOf(schema: Schema): Shape {
  let shape = shapes.get(schema);
  if (!shape) {
    const inner = unwrap(schema);
    shapes.set(schema, (shape = { ...inner, meta: { ...inner.meta, ...z.globalRegistry.get(schema) } }));
  }
  return shape;
}

function unwrap(schema: Schema): Shape {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  switch (definition.type) {
    case 'optional':
      return { ...shapeOf(definition.innerType), mayBeAbsent: true };
    case 'default':
    case 'prefault': {
      const defaults: unknown = definition.defaultValue;
      return {
        ...shapeOf(definition.innerType),
        mayBeAbsent: true,
        defaults: isPlainObject(defaults) ? defaults : undefined,
        defaultsAreOutput: definition.type === 'default',
      };
    }
    case 'nullable':
      return { ...shapeOf(definition.innerType), isNullable: true };
    case 'catch':
      return { ...shapeOf(definition.innerType), forgives: true };
    case 'readonly':
    case 'nonoptional':
      return shapeOf(definition.innerType);
    case 'lazy':
      return shapeOf(definition.getter());
    case 'pipe': {
      const [input, output] = [shapeOf(definition.in), shapeOf(definition.out)];
      // z.preprocess wants the text as it is, unless what it feeds is a group.
      if (input.definition.type === 'transform' && output.definition.type === 'object') return output;
      return { ...input, meta: { ...output.meta, ...input.meta } };
    }
    default:
      return {
        schema,
        definition,
        mayBeAbsent: false,
        isNullable: false,
        forgives: false,
        defaults: undefined,
        defaultsAreOutput: false,
        meta: {},
      };
  }
}

/** Whether values of this shape are built from several keys. */
export function isGroup({ definition }: Shape): boolean {
  if (definition.type === 'union') return definition.options.some((option) => isGroup(shapeOf(option)));
  return ['object', 'record', 'map', 'intersection'].includes(definition.type);
}

/** The schema of a list's item, if this is a list. */
export function itemSchemaOf({ definition }: Shape, index = 0): Schema | undefined {
  if (definition.type === 'array') return definition.element;
  if (definition.type === 'set') return definition.valueType;
  return definition.type === 'tuple' ? (definition.items[index] ?? definition.rest ?? z.unknown()) : undefined;
}
