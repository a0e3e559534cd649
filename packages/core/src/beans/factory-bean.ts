import { isSubclass } from '../annotations/class.js';
import { VernalError } from '../errors/vernal-error.js';
import { BeanDefinition, PROTOTYPE, type Recipe } from './bean-definition.js';
import { ExtensionPoint } from './extension-point.js';
import type { Type } from '../annotations/type.js';

/**
 * A bean whose name stands for what it makes; `&name` is the factory itself. The subclass says what that is with
 * `static objectType = Client`, and may add `static singleton = false`.
 */
export abstract class FactoryBean<T = unknown> extends ExtensionPoint {
  abstract getObject(): T | Promise<T>;
}

/** The definitions that one stands for: itself, or for a `FactoryBean` the factory and its product. */
export function withProduct(factory: BeanDefinition): BeanDefinition[] {
  const { name, beanClass, source, place } = factory;
  if (!isSubclass(beanClass, FactoryBean) || name.startsWith('&')) return [factory];
  const { objectType, singleton = true } = beanClass as { objectType?: Type; singleton?: boolean };
  if (!objectType) {
    throw new VernalError({
      code: 'BEAN_TYPE_UNKNOWN',
      description: `The FactoryBean ${factory.describe()} does not say what it makes.`,
      action: `Add 'static objectType = TheClassOrToken' to ${beanClass.name}, and return that class from a @Bean method.`,
      place: place?.toString(),
    });
  }

  const recipe: Recipe = {
    kind: 'product',
    points: () => [{ dependency: { kind: 'bean', name: `&${name}` }, label: () => `the product of ${source}`, place }],
    create: ([maker]) => (maker as FactoryBean).getObject(),
  };
  const { aliases, primary, fallback, qualifiers, order, lazy, scopedProxy } = factory;
  const scope = singleton ? factory.scope : PROTOTYPE;
  const product = new BeanDefinition(name, recipe, source, place).configure({
    type: objectType,
    aliases,
    primary,
    fallback,
    qualifiers,
    order,
    lazy,
    scope,
    scopedProxy,
  });
  return [factory.configure({ name: `&${name}`, aliases: [], scopedProxy: false }), product];
}
