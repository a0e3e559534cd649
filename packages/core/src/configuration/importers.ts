import type { Annotations } from '../annotations/annotations.js';
import type { Class } from '../annotations/class.js';
import { ExtensionPoint } from '../beans/extension-point.js';
import type { DefinitionContext } from './definition-context.js';

export interface ImportContext extends DefinitionContext {
  /** The class that has the `@Import`, directly or through an `@EnableX`. */
  readonly importer: Class;
  /** The importer's annotations. */
  readonly annotations: Annotations;
}

/** Given to `@Import`, it chooses the classes to import. */
export abstract class ImportSelector extends ExtensionPoint {
  abstract selectImports(context: ImportContext): readonly Class[] | Promise<readonly Class[]>;
}

/** A selector that runs once the application's own beans are all defined. Several run by `@Order`. */
export abstract class DeferredImportSelector extends ImportSelector {}

/** Given to `@Import`, it registers beans in code. */
export abstract class ImportBeanDefinitionRegistrar extends ExtensionPoint {
  abstract registerBeanDefinitions(context: ImportContext): void | Promise<void>;
}
