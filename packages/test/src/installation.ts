import { FactoriesLoader } from '@vernal/core';
import { Installation, type ModuleLoader, nodeModuleLoader } from '@vernal/core/spi';

const TYPESCRIPT = /\.[cm]?tsx?$/;

/** Source goes through vitest, which compiles it and gives the very classes that the test has imported. */
const vitestModuleLoader: ModuleLoader = {
  ...nodeModuleLoader,
  async load(file) {
    if (!TYPESCRIPT.test(file)) return nodeModuleLoader.load(file);
    const { vi } = await import('vitest');
    return vi.importActual(file);
  },
};

/** The packages of the project that `folder` is in. */
export function installationAround(folder: string): Installation {
  const { root, packages } = FactoriesLoader.forApplication(folder).installation;
  return new Installation(root, packages, vitestModuleLoader);
}
