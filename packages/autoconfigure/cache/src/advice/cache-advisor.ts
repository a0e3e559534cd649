import { type AdvisedMethod, Order, Pointcut, VernalError } from '@vernal/core';
import { Advises, type Method, MethodAdvisor } from '@vernal/core/spi';
import type { Cache } from '../caches/cache.js';
import { CacheManager } from '../caches/cache-manager.js';
import { after } from '../caches/eventual.js';
import { Loader } from '../caches/loader.js';
import { Cacheable, CacheEvict, type CacheEvictOptions, CachePut } from './annotations.js';
import { synchronousMethodFault, usesCache } from './cached-methods.js';
import { evicting, putting, readingThrough, refreshing, type Target } from './wrappers.js';

/** The `@Order` of the advice for `@Cacheable`. It is outside a method's transaction, so that a hit takes no connection. */
export const CACHE_ADVICE_ORDER = -1000;
/** Inside a method's transaction, so that a put or an eviction shares the fate of that one, and not of its caller's. */
const CACHE_CHANGE_ADVICE_ORDER = 2_000_000;

type Layer = (proceed: Method) => Method;

const cachedMethods = new Pointcut(({ annotations }) => usesCache(annotations));

/** Answers from the caches. */
@Advises(cachedMethods)
@Order(CACHE_ADVICE_ORDER)
export class CacheAdvisor extends MethodAdvisor {
  constructor(private readonly caches: CacheManager) {
    super();
  }

  advise(method: AdvisedMethod, proceed: Method): Method {
    const { provider } = this.caches;
    const { annotations, isAsync } = method;
    // The plan has checked every class that it knows; this one came from a factory.
    if (!isAsync && !provider.isSynchronous)
      throw new VernalError(synchronousMethodFault({ label: labelOf(method), annotations }, provider.name));
    const { refreshes, reads, changes } = layersOf(this.caches, method);
    if (reads.length === 0 || changes.length === 0) return through([...refreshes, ...reads], proceed);

    // A hit never reaches the changes, which are further in. As in Spring, a put then runs the method all the same.
    const puts = annotations.all(CachePut);
    return through(refreshes, (...args) => {
      let hasRun = false;
      const run = (): unknown => {
        hasRun = true;
        return proceed(...args);
      };
      return after(through(reads, run)(...args), (value) => {
        if (hasRun) return value;
        if (puts.some(({ condition }) => !condition || condition(...args))) return proceed(...args);
        return through(changes, () => value)(...args);
      });
    });
  }
}

/** Puts and evicts. */
@Advises(cachedMethods)
@Order(CACHE_CHANGE_ADVICE_ORDER)
export class CacheChangeAdvisor extends MethodAdvisor {
  constructor(private readonly caches: CacheManager) {
    super();
  }

  advise(method: AdvisedMethod, proceed: Method): Method {
    return through(layersOf(this.caches, method).changes, proceed);
  }
}

/** A layer for each annotation and each of its caches, the outermost first. */
function layersOf(caches: CacheManager, method: AdvisedMethod): Record<'refreshes' | 'reads' | 'changes', Layer[]> {
  const { annotations, isAsync } = method;
  const label = labelOf(method);
  const targetOf = (proceed: Method): Target => ({ label, isAsync, proceed });
  const usesOf = <Options extends { cacheNames: readonly string[] }>(all: readonly Options[]): [Cache, Options][] =>
    all
      .flatMap((options) => options.cacheNames.map((name): [Cache, Options] => [caches.getCache(name), options]))
      .filter(() => caches.provider.isEnabled);
  const layerOf =
    <Options>(wrapper: (cache: Cache, options: Options, target: Target) => Method) =>
    ([cache, options]: [Cache, Options]): Layer =>
    (proceed) =>
      wrapper(cache, options, targetOf(proceed));

  const reads = usesOf(annotations.all(Cacheable));
  const evictions = usesOf(annotations.all(CacheEvict));
  const isRefresh = ([cache, { beforeInvocation }]: [Cache, CacheEvictOptions]): boolean =>
    beforeInvocation && reads.some(([read]) => read === cache);
  return {
    refreshes: evictions.filter(isRefresh).map(layerOf(refreshing)),
    reads: reads.map(([cache, options]) => {
      const loader = new Loader(isAsync);
      return (proceed) => readingThrough(cache, options, targetOf(proceed), loader);
    }),
    // An eviction is inside a put, and so comes first: a method can empty a cache and keep its own result.
    changes: [
      ...usesOf(annotations.all(CachePut)).map(layerOf(putting)),
      ...evictions.filter((each) => !isRefresh(each)).map(layerOf(evicting)),
    ],
  };
}

function through(layers: readonly Layer[], proceed: Method): Method {
  return layers.reduceRight((inner, layer) => layer(inner), proceed);
}

function labelOf({ type, name }: AdvisedMethod): string {
  return `${type?.name}.${name}`;
}
