import { orderOf } from '../annotations/order.js';
import type { BeanDefinition } from './bean-definition.js';
import type { BeanSelector } from './bean-selector.js';
import type { BeanQuery } from './dependency.js';
import { ObjectProvider } from './object-provider.js';

/** The way from a definition to its bean, for whatever looks one up after it has been injected. */
export interface BeanAccess {
  readonly selector: BeanSelector;
  get(definition: BeanDefinition, given?: readonly unknown[]): unknown;
  getAsync(definition: BeanDefinition, given?: readonly unknown[]): Promise<unknown>;
}

/** Beans by name, sorted by `@Order` or their own `order`. Equals keep the order of their definitions. */
export function inOrder<T>(
  definitions: readonly BeanDefinition[],
  beanOf: (definition: BeanDefinition) => unknown,
  areLazy = false,
): Map<string, T> {
  const entries = definitions.map((definition) => {
    const bean = beanOf(definition);
    // A lazy or scoped reference may have no instance to ask yet.
    return {
      name: definition.name,
      bean: bean as T,
      order: definition.order ?? orderOf(areLazy || definition.scopedProxy ? undefined : bean),
    };
  });
  return new Map(entries.sort((a, b) => a.order - b.order).map(({ name, bean }) => [name, bean]));
}

export class QueryProvider<T> extends ObjectProvider<T> {
  readonly #beans: BeanAccess;
  readonly #query: BeanQuery;

  constructor(beans: BeanAccess, query: BeanQuery) {
    super();
    this.#beans = beans;
    this.#query = query;
  }

  get(...args: unknown[]): T {
    return this.#beans.get(this.#beans.selector.require(this.#query), args) as T;
  }

  async getAsync(...args: unknown[]): Promise<T> {
    return this.#beans.getAsync(this.#beans.selector.require(this.#query), args) as Promise<T>;
  }

  getIfAvailable(): T | undefined {
    return this.#beans.selector.find(this.#query) && this.get();
  }

  getIfUnique(): T | undefined {
    return this.#beans.selector.best(this.#query).length === 1 ? this.get() : undefined;
  }

  getAll(): T[] {
    return [...inOrder<T>(this.#beans.selector.all(this.#query), (each) => this.#beans.get(each)).values()];
  }
}

/** Stands for a bean, and finds it afresh on each use. Methods run on the bean itself, so `#private` fields work. */
export function referenceTo(definition: BeanDefinition, find: () => unknown, isFunction = false): object {
  const target = (): object => Object(find()) as object;
  const prototype = (definition.beanClass?.prototype as object | undefined) ?? Object.prototype;
  return new Proxy(isFunction ? () => {} : (Object.create(prototype) as object), {
    apply: (_, receiver, args) => Reflect.apply(target() as Function, receiver, args),
    get: (_, key) => {
      // Promises ask every value for `then`, and `instanceof`-like checks for `constructor`; neither is a use.
      if (key === 'constructor' || (key === 'then' && !(key in prototype))) return Reflect.get(prototype, key);
      const bean = target();
      const value: unknown = Reflect.get(bean, key);
      // A function in a field, such as an HTTP client, may have members of its own, which binding would drop.
      return typeof value === 'function' && !(Object.hasOwn(bean, key) && Object.keys(value).length > 0)
        ? value.bind(bean)
        : value;
    },
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(target(), key),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor: (_, key) => {
      const descriptor = Reflect.getOwnPropertyDescriptor(target(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
