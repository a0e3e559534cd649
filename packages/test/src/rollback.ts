import type { ApplicationContext } from '@vernal/core';
import type { Installation } from '@vernal/core/spi';
import { cacheLayer, dataLayer } from './layers.js';

/** Begins to hold writes back, and gives the function that undoes them. */
type BeginSandbox = () => () => Promise<void>;

export async function sandboxesOf(context: ApplicationContext, installation: Installation): Promise<BeginSandbox> {
  const data = await dataLayer(installation, 'The option rollback');
  const transactions = await context.getBeanAsync(data.TransactionManager);
  const cache = await cacheLayer(installation);
  const caches = cache && context.containsBean(cache.CacheManager) && (await context.getBeanAsync(cache.CacheManager));
  return () => {
    const sandbox = transactions.sandbox();
    return async () => {
      await sandbox.rollback();
      // A cache would go on answering with the rows that are gone.
      if (caches) await Promise.all(caches.cacheNames.map((name) => caches.getCache(name).clear()));
    };
  };
}
