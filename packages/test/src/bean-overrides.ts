import { type ApplicationContext, type Class, type Type, VernalError } from '@vernal/core';
import {
  type BeanDefinition,
  BeanDefinitionRegistryPostProcessor,
  BeanPostProcessor,
  type BeanRegistry,
} from '@vernal/core/spi';
import { type Mock, vi } from 'vitest';
import { beanNameOf } from './bean-name.js';

/** A change to one bean, for the option `beans`. It may serve any number of applications. */
export interface BeanOverride {
  readonly type: Type;
  /** Chooses among several beans of the type. */
  readonly name: string | undefined;
  /** @internal Makes what stands in for the bean. Without it the real bean is spied on. */
  readonly substitute?: (original: Class | undefined, mock: (behaviour?: () => unknown) => Mock) => unknown;
}

interface Choice {
  readonly name?: string;
}

/** Puts an object in the place of a bean, or adds it if there is none. The real one is never constructed. */
export function replaceBean<T>(type: Type<T>, bean: NoInfer<T>, { name }: Choice = {}): BeanOverride {
  return { type, name, substitute: () => bean };
}

/** The same with a mock, whose methods are `vi.fn()`. They do nothing, unless `members` has them. */
export function mockBean<T>(type: Type<T>, members: NoInfer<Partial<T>> = {}, { name }: Choice = {}): BeanOverride {
  const substitute: BeanOverride['substitute'] = (original, mock) => {
    const prototype = (original ?? (typeof type === 'function' ? type : Object)).prototype as object;
    const stubs = [...methodsOf(prototype)].map((method): [string, unknown] => [method, mock()]);
    const given = Object.entries(members).map(([key, value]): [string, unknown] => [
      key,
      typeof value === 'function' && !vi.isMockFunction(value) ? mock(value as () => unknown) : value,
    ]);
    return Object.setPrototypeOf(Object.fromEntries([...stubs, ...given]), prototype) as object;
  };
  return { type, name, substitute };
}

/** Keeps the real bean, with its transactions and caching, and records the calls of its methods. */
export function spyBean(type: Type, { name }: Choice = {}): BeanOverride {
  return { type, name };
}

/** Applies overrides to one context, once its beans are defined. */
export class BeanOverrider {
  readonly #spied = new Set<string>();
  readonly #mocks = new Set<Mock>();

  constructor(private readonly overrides: readonly BeanOverride[]) {}

  initialize(context: ApplicationContext): void {
    if (this.overrides.length === 0) return;
    const editor = {
      postProcessBeanDefinitionRegistry: (registry: BeanRegistry): void => {
        for (const override of this.overrides) this.#apply(override, registry);
      },
    };
    const spy = {
      postProcessAfterInitialization: (bean: object, name: string): void => {
        if (this.#spied.has(name)) this.#spyOn(bean);
      },
    };
    context.registerSingleton('testBeanOverrides', editor, { type: BeanDefinitionRegistryPostProcessor });
    context.registerSingleton('testBeanSpies', spy, { type: BeanPostProcessor });
  }

  /** Forgets the calls, and the behaviour that a test has given, of the mocks and spies. */
  reset(): void {
    for (const mock of this.#mocks) mock.mockReset();
  }

  #apply(override: BeanOverride, registry: BeanRegistry): void {
    const { type, name, substitute } = override;
    const original = targetOf(override, registry);
    if (!substitute) {
      if (!original || original.recipe.kind === 'instance') throw nothingToSpyOn(override);
      return void this.#spied.add(original.name);
    }
    const bean = substitute(original?.beanClass, this.#mock);
    if (original) registry.remove(original.name);
    const { aliases, qualifiers, primary, order, types = [] } = original ?? {};
    const definition = registry.registerSingleton(original?.name ?? name ?? beanNameOf(type, registry), bean, {
      type: [type, ...types],
      aliases,
      qualifiers,
      primary,
      order,
    });
    // The annotations of the real class, such as its listeners and scheduled tasks, do not hold for a stand-in.
    definition.beanClass = undefined;
  }

  readonly #mock = (behaviour?: () => unknown): Mock => {
    const mock = vi.fn(behaviour);
    this.#mocks.add(mock);
    return mock;
  };

  #spyOn(bean: object): void {
    for (const method of methodsOf(bean)) this.#mocks.add(vi.spyOn(bean as Record<string, () => unknown>, method));
  }
}

function targetOf({ type, name }: BeanOverride, registry: BeanRegistry): BeanDefinition | undefined {
  const candidates = registry
    .ownOfType(type)
    .filter((each) => name === undefined || [each.name, ...each.aliases].includes(name));
  if (candidates.length < 2) return candidates[0];
  const [primary, another] = candidates.filter((each) => each.primary);
  if (primary && !another) return primary;
  throw new VernalError({
    code: 'TEST_BEAN_AMBIGUOUS',
    description: `The test overrides a ${type.name}, and there are several: ${candidates.map((each) => `'${each.name}'`).join(', ')}.`,
    action: `Say which, with { name: '${candidates[0]!.name}' } as the last argument.`,
  });
}

function nothingToSpyOn({ type, name }: BeanOverride): VernalError {
  return new VernalError({
    code: 'TEST_BEAN_MISSING',
    description: `The test spies on ${name ? `'${name}'` : `a ${type.name}`}, and the application creates no such bean.`,
    action: 'Add its class to the option sources, or use mockBean.',
  });
}

/** The methods of an object and of its classes. Getters are not called. */
function methodsOf(object: object): Set<string> {
  const names = new Set<string>();
  for (
    let each: object | null = object;
    each && each !== Object.prototype;
    each = Object.getPrototypeOf(each) as object | null
  ) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(each)))
      if (typeof value === 'function' && name !== 'constructor') names.add(name);
  }
  return names;
}
