import { callMethod, type Class } from '../annotations/class.js';
import { convertScalar, expectationOf, INVALID, schemaOfType } from '../binding/scalars.js';
import { shapeOf } from '../binding/schema-shape.js';
import { VernalError } from '../errors/vernal-error.js';
import type { BeanDefinition } from './bean-definition.js';
import type { MemberInjection } from './dependency.js';

/** Sets a definition's `properties`, each through its `setName` method if there is one. */
export function propertyInjections({ properties, name, place }: BeanDefinition): MemberInjection[] {
  return Object.entries(properties).map(([field, dependency]) => {
    const label = (): string => `the property '${field}' of '${name}'`;
    const setter = `set${field.charAt(0).toUpperCase()}${field.slice(1)}`;
    return {
      points: [{ dependency, label, place }],
      apply: (bean, [value]) => {
        const converted = likeInitialValue(value, Reflect.get(bean, field), label);
        return setter in bean
          ? callMethod(bean, setter, [converted])
          : void Object.assign(bean, { [field]: converted });
      },
    };
  });
}

// An undecorated field has no recorded type, but `port = 0` shows what it is.
function likeInitialValue(value: unknown, initial: unknown, label: () => string): unknown {
  const isTyped = typeof value === 'string' && ['number', 'boolean', 'bigint'].includes(typeof initial);
  const schema = isTyped ? schemaOfType((initial as object).constructor as Class) : undefined;
  if (!schema) return value;
  const converted = convertScalar(value as string, shapeOf(schema));
  if (converted !== INVALID) return converted ?? initial;
  throw new VernalError({
    code: 'PROPERTY_INVALID',
    description: `The value of ${label()} is invalid: expected ${expectationOf(shapeOf(schema))}.`,
    action: 'Correct its value.',
  });
}
