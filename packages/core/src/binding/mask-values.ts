import { isPlainObject } from '../annotations/class.js';
import { looksSecret, MASK, maskSecrets } from '../errors/secrets.js';
import { itemSchemaOf, type Schema, type Shape, shapeOf } from './schema-shape.js';

/** A copy of bound values that may be shown: what the schema or a key's name calls secret is masked. */
export function maskValues(value: unknown, schema?: Schema): unknown {
  return mask(value, schema ? optionsOf(schema) : []);
}

function optionsOf(schema: Schema): Shape[] {
  const shape = shapeOf(schema);
  return shape.definition.type === 'union' ? [shape, ...shape.definition.options.flatMap(optionsOf)] : [shape];
}

function mask(value: unknown, shapes: readonly Shape[]): unknown {
  if (value == null) return value;
  if (shapes.some(({ meta }) => meta.secret)) return MASK;
  if (typeof value === 'string' || value instanceof URL) return maskSecrets(String(value));
  const inner = (pick: (shape: Shape) => Schema | undefined): Shape[] =>
    shapes.flatMap((shape) => pick(shape) ?? []).flatMap(optionsOf);
  if (Array.isArray(value) || value instanceof Set)
    return [...value].map((item, index) =>
      mask(
        item,
        inner((shape) => itemSchemaOf(shape, index)),
      ),
    );
  if (!isPlainObject(value) && !(value instanceof Map)) return value;
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(
    entries.map(([name, child]) => {
      const key = String(name);
      const fields = inner(({ definition }) => {
        if (definition.type === 'object')
          return Object.hasOwn(definition.shape, key) ? definition.shape[key] : definition.catchall;
        return definition.type === 'record' || definition.type === 'map' ? definition.valueType : undefined;
      });
      return [key, child != null && looksSecret(`.${key}`) ? MASK : mask(child, fields)];
    }),
  );
}
