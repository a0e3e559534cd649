import { Installation, type ModuleLoader, nearestPackageRoot, nodeModuleLoader } from '@vernal/core/spi';
import { vi } from 'vitest';

/** vitest compiles source, and gives the very classes that the test has imported, whether or not it loads them natively. */
const vitestModuleLoader: ModuleLoader = { ...nodeModuleLoader, load: (file) => vi.importActual(file) };

/** The packages of the project that `folder` is in, loaded as the test runner loads the test's own imports. */
export async function installationAround(folder: string): Promise<Installation> {
  const modules = (await isRunByVitest()) ? vitestModuleLoader : nodeModuleLoader;
  return Installation.discover(nearestPackageRoot(folder), modules);
}

// The variable VITEST would not do: a process that a test starts inherits it.
async function isRunByVitest(): Promise<boolean> {
  try {
    await vi.importActual('node:path');
    return true;
  } catch {
    return false;
  }
}
