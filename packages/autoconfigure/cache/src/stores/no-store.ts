import { CacheProvider, type CacheStore } from '../caches/store.js';

const nothing = (): undefined => undefined;

/** Keeps nothing: every call runs its method. */
export class NoCacheProvider extends CacheProvider {
  readonly name = 'none';
  readonly isSynchronous = true;
  override readonly isEnabled = false;

  createStore(): CacheStore {
    return {
      find: nothing,
      findOrClaim: () => ({ ticket: {}, fill: nothing, release: nothing }),
      encode: nothing,
      put: nothing,
      evict: nothing,
      clear: nothing,
    };
  }
}
