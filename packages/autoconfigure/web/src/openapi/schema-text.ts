// JSON Schemas as the reference page shows them.
import { type Html, markup } from '../http/html.js';
import type { JsonSchema } from './model.js';

export interface Field {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

const NOTED = [
  'format',
  'default',
  'minimum',
  'exclusiveMinimum',
  'maximum',
  'exclusiveMaximum',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
];

function componentOf({ $ref }: JsonSchema): string | undefined {
  return typeof $ref === 'string' ? $ref.split('/').at(-1) : undefined;
}

function optionsOf(schema: JsonSchema): JsonSchema[] | undefined {
  return (schema.anyOf ?? schema.oneOf ?? schema.allOf) as JsonSchema[] | undefined;
}

function valuesOf(schema: JsonSchema): unknown[] | undefined {
  return 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
}

export function typeOf(schema: JsonSchema): Html {
  const component = componentOf(schema);
  if (component) return markup`<a href="#schema-${component}">${component}</a>`;
  const options =
    optionsOf(schema)?.map(typeOf) ?? valuesOf(schema)?.map((value) => markup`<code>${JSON.stringify(value)}</code>`);
  if (options)
    return markup`${options.map((option, index) => [index > 0 && (schema.allOf ? ' and ' : ' or '), option])}`;
  if (schema.type === 'array') return markup`list of ${typeOf((schema.items || {}) as JsonSchema)}`;
  return markup`${[schema.type ?? 'any'].flat().map(String).join(' or ')}`;
}

export function notesOf(schema: JsonSchema): string {
  const limits = NOTED.filter((key) => key in schema).map((key) => `${key} ${JSON.stringify(schema[key])}`);
  return [schema.description as string | undefined, limits.join(', ')].filter(Boolean).join(' ');
}

/** The fields of an object, and those of the objects within it, under dotted names. */
export function fieldsOf(schema: JsonSchema, prefix = ''): Field[] {
  if (schema.items) return fieldsOf(schema.items as JsonSchema, prefix.replace(/\.?$/, '[].'));
  const { properties = {}, required = [] } = schema as { properties?: Record<string, JsonSchema>; required?: string[] };
  const own = Object.entries(properties).flatMap(([name, field]) => [
    { name: prefix + name, schema: field, isRequired: required.includes(name) },
    ...fieldsOf(field, `${prefix}${name}.`),
  ]);
  return [...own, ...(optionsOf(schema)?.flatMap((option) => fieldsOf(option, prefix)) ?? [])];
}

/** A value of the right shape, for the reader to fill in. */
export function exampleOf(
  schema: JsonSchema,
  components: Record<string, JsonSchema>,
  above: readonly string[] = [],
): unknown {
  const component = componentOf(schema);
  if (component)
    return above.includes(component) ? null : exampleOf(components[component] ?? {}, components, [...above, component]);
  const given = (schema.examples as unknown[] | undefined)?.[0] ?? schema.default ?? valuesOf(schema)?.[0];
  const [option] = optionsOf(schema) ?? [];
  if (given !== undefined || option) return given ?? exampleOf(option!, components, above);
  if (schema.type !== 'object')
    return { string: '', integer: 0, number: 0, boolean: false, array: [] }[schema.type as string] ?? null;
  const fields = Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>);
  return Object.fromEntries(fields.map(([name, field]) => [name, exampleOf(field, components, above)]));
}
