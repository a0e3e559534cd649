import { isClass } from '../annotations/class.js';
import { sortByOrder } from '../annotations/order.js';
import type { BootstrapRegistry } from '../factories/bootstrap-registry.js';
import type { FactoriesLoader } from '../factories/factories-loader.js';

/** Loads the hooks of a run, each of which is given the bootstrap registry. */
export class Extensions {
  /** Absent until the installed packages are known. A failure before that is reported without their help. */
  factories: FactoriesLoader | undefined;

  constructor(private readonly bootstrap: BootstrapRegistry) {}

  readonly load = async <T>(key: string): Promise<T[]> =>
    (await this.factories?.loadFactories<T>(key, this.bootstrap)) ?? [];

  /** Those of a key and those given as options, in one order. A plain function stands for the one method. */
  async loadWith<T>(key: string, method: keyof T, given: readonly unknown[] = []): Promise<T[]> {
    const own = given.map((each): unknown => {
      if (isClass(each)) return Reflect.construct(each, [this.bootstrap]);
      return typeof each === 'function' ? { [method]: each } : each;
    });
    return sortByOrder([...(await this.load<T>(key)), ...(own as T[])]);
  }
}
