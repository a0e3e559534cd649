import { callMethod } from '../annotations/class.js';
import { nearestName } from '../errors/nearest-name.js';
import { getLogger } from '../logging/logger.js';
import type { BeanDefinition } from './bean-definition.js';
import type { MemberInjection } from './dependency.js';
import { likeInitialValue } from './untyped-text.js';

const log = getLogger('vernal.beans');

/** Sets a definition's `properties`, each through its `setName` method if there is one. */
export function propertyInjections({ properties, name, place }: BeanDefinition): MemberInjection[] {
  return Object.entries(properties).map(([field, dependency]) => {
    const label = (): string => `the property '${field}' of '${name}'`;
    const setter = `set${field.charAt(0).toUpperCase()}${field.slice(1)}`;
    return {
      points: [{ dependency, label, place }],
      apply: (bean, [value]) => {
        const meant = field in bean || setter in bean ? undefined : nearestName(field, Object.keys(bean));
        if (meant) log.warn(`There is no field for ${label()}, so one is added. Did you mean '${meant}'?`);
        const converted = likeInitialValue(value, Reflect.get(bean, field), label);
        return setter in bean
          ? callMethod(bean, setter, [converted])
          : void Object.assign(bean, { [field]: converted });
      },
    };
  });
}
