import type { BeanRegistry } from './bean-registry.js';
import { ExtensionPoint } from './extension-point.js';

/** Sees every later bean around its init methods. Returning a value other than `undefined` replaces the bean. */
export abstract class BeanPostProcessor extends ExtensionPoint {
  postProcessBeforeInitialization?(bean: unknown, name: string): unknown;
  postProcessAfterInitialization?(bean: unknown, name: string): unknown;
}

/** Edits the bean definitions before they are planned. It is constructed even in a dry run. */
export abstract class BeanFactoryPostProcessor extends ExtensionPoint {
  abstract postProcessBeanFactory(registry: BeanRegistry): void | Promise<void>;
}

/** Adds or removes bean definitions, before any `BeanFactoryPostProcessor` runs. */
export abstract class BeanDefinitionRegistryPostProcessor extends ExtensionPoint {
  abstract postProcessBeanDefinitionRegistry(registry: BeanRegistry): void | Promise<void>;
}
