// The web, data and cache packages are optional, so they are imported only for a test that uses them.
import { VernalError } from '@vernal/core';
import type { Installation } from '@vernal/core/spi';

export const WEB = '@vernal/autoconfigure-web';
export const DATA = '@vernal/autoconfigure-datasource';
const CACHE = '@vernal/autoconfigure-cache';

export function isInstalled(name: string, installation: Installation): boolean {
  return installation.packagesNamed(name).length > 0;
}

export function webLayer(
  installation: Installation,
  purpose: string,
): Promise<typeof import('@vernal/autoconfigure-web')> {
  if (!isInstalled(WEB, installation)) throw starterMissing(purpose, '@vernal/starter-web');
  return import('@vernal/autoconfigure-web');
}

export function dataLayer(
  installation: Installation,
  purpose: string,
): Promise<typeof import('@vernal/autoconfigure-datasource')> {
  if (!isInstalled(DATA, installation)) throw starterMissing(purpose, '@vernal/starter-datasource');
  return import('@vernal/autoconfigure-datasource');
}

export async function cacheLayer(
  installation: Installation,
): Promise<typeof import('@vernal/autoconfigure-cache') | undefined> {
  return isInstalled(CACHE, installation) ? import('@vernal/autoconfigure-cache') : undefined;
}

function starterMissing(purpose: string, starter: string): VernalError {
  return new VernalError({
    code: 'TEST_STARTER_MISSING',
    description: `${purpose} needs ${starter}, which the application does not have.`,
    action: 'Add that starter, or leave the option out.',
  });
}
