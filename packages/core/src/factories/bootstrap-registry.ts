import type { Type } from '../annotations/type.js';
import { VernalError } from '../errors/vernal-error.js';

/**
 * Holds objects that are needed before the context exists, such as the client of a configuration store. Each is made
 * on first use. The listeners, loaders and post-processors of `boot.factories` get it as their constructor's argument.
 */
export class BootstrapRegistry {
  readonly #suppliers = new Map<Type, (registry: BootstrapRegistry) => unknown>();
  readonly #instances = new Map<Type, unknown>();

  /** A later registration replaces an earlier one, until the object has been made. */
  register<T>(type: Type<T>, supplier: (registry: BootstrapRegistry) => T): void {
    if (this.#instances.has(type)) {
      throw new VernalError({
        code: 'BOOTSTRAP_OBJECT_IN_USE',
        description: `The bootstrap object ${type.name} is in use already, and cannot be replaced.`,
        action: 'Register yours earlier, or call registerIfAbsent.',
      });
    }
    this.#suppliers.set(type, supplier);
  }

  registerIfAbsent<T>(type: Type<T>, supplier: (registry: BootstrapRegistry) => T): void {
    if (!this.has(type)) this.register(type, supplier);
  }

  has(type: Type): boolean {
    return this.#suppliers.has(type);
  }

  get<T>(type: Type<T>): T {
    const supplier = this.#suppliers.get(type);
    if (!supplier) {
      throw new VernalError({
        code: 'BOOTSTRAP_OBJECT_MISSING',
        description: `No bootstrap object ${type.name} is registered.`,
        action: 'Register it in a BootstrapRegistryInitializer.',
      });
    }
    if (!this.#instances.has(type)) this.#instances.set(type, supplier(this));
    return this.#instances.get(type) as T;
  }
}

/** Fills the bootstrap registry, before anything else runs. It is a key of `boot.factories`. */
export interface BootstrapRegistryInitializer {
  initialize(registry: BootstrapRegistry): void | Promise<void>;
}
