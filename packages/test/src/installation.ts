import { Installation, type ModuleLoader, nearestPackageRoot, nodeModuleLoader } from '@vernal/core/spi';
import { vi } from 'vitest';

/** vitest compiles source, and gives the very classes that the test has imported, whether or not it loads them natively. */
const vitestModuleLoader: ModuleLoader = { ...nodeModuleLoader, load: (file) => vi.importActual(file) };

/** The packages of the project that `folder` is in. */
export function installationAround(folder: string): Installation {
  return Installation.discover(nearestPackageRoot(folder), vitestModuleLoader);
}
