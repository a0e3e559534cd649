import type { Schema } from '@vernal/core/spi';
import * as z from 'zod';
import type { JsonSchema } from './model.js';

/** Converts schemas, and gathers those that have an id or refer to themselves as the document's components. */
export class SchemaCollector {
  readonly components: Record<string, JsonSchema> = {};
  readonly #converted = { input: new Map<Schema, JsonSchema>(), output: new Map<Schema, JsonSchema>() };
  /** The text of each component before its references were renamed, with the schemas that those were to. */
  readonly #sources = new Map<string, string>();

  convert(schema: Schema, io: 'input' | 'output'): JsonSchema {
    if (!this.#converted[io].has(schema)) this.#converted[io].set(schema, this.#convert(schema, io));
    return this.#converted[io].get(schema)!;
  }

  #convert(schema: Schema, io: 'input' | 'output'): JsonSchema {
    const { $schema: _, $defs = {}, ...root } = z.toJSONSchema(schema, { io, unrepresentable: 'any', override });
    const parts = new Map<string, unknown>(Object.entries($defs).map(([name, part]) => [`#/$defs/${name}`, part]));
    const rootId = z.globalRegistry.get(schema)?.id;
    if ((rootId && !root.$ref) || JSON.stringify([root, $defs]).includes('"$ref":"#"')) parts.set('#', root);

    const sourceOf = (part: unknown, above: readonly unknown[]): string =>
      JSON.stringify(part, (key, value: string) =>
        key === '$ref' && parts.has(value) && !above.includes(value)
          ? sourceOf(parts.get(value), [...above, value])
          : value,
      );
    const names = new Map<string, string>();
    for (const [reference, part] of parts) {
      const wanted =
        reference === '#' ? (rootId ?? 'Schema') : reference.slice('#/$defs/'.length).replace(/^__schema\d+/, 'Schema');
      names.set(reference, this.#nameFor(wanted.replace(/[^\w.-]/g, '_'), sourceOf(part, [reference]), io));
    }
    const relinked = (part: unknown): JsonSchema =>
      JSON.parse(JSON.stringify(part), (key, value: string) =>
        key === '$ref' && names.has(value) ? `#/components/schemas/${names.get(value)}` : value,
      ) as JsonSchema;
    for (const [reference, name] of names) {
      const { id: _id, ...component } = relinked(parts.get(reference));
      this.components[name] = component;
    }
    return relinked(parts.has('#') ? { $ref: '#' } : root);
  }

  // One schema may differ between input and output, as where it has a default. It then gets two names.
  #nameFor(wanted: string, source: string, io: 'input' | 'output'): string {
    for (let attempt = 0; ; attempt++) {
      const name =
        attempt === 0 ? wanted : `${wanted}${io === 'input' ? 'Input' : 'Output'}${attempt > 1 ? attempt : ''}`;
      if ((this.#sources.get(name) ?? source) !== source) continue;
      this.#sources.set(name, source);
      return name;
    }
  }
}

function override({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodTypes; jsonSchema: JsonSchema }): void {
  const { def } = zodSchema._zod;
  if (def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
  if (def.type === 'bigint') jsonSchema.type = 'integer';
  if (def.type === 'set') {
    // zod takes a set for something that JSON cannot hold, and does not look into it.
    const { $schema: _, $defs, ...items } = z.toJSONSchema(def.valueType, { unrepresentable: 'any', override });
    Object.assign(jsonSchema, { type: 'array', uniqueItems: true }, !$defs && { items });
  }
  // A reply may gain fields, and generated clients should not refuse it then.
  if (def.type === 'object' && !def.catchall) delete jsonSchema.additionalProperties;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
}
