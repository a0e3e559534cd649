import { executionAsyncResource } from 'node:async_hooks';

const kept = new Set<object>();

/**
 * Keeps `process.nextTick` quick, which Node calls several times for each request. It makes an object for each call.
 * If a full collection finds none of them alive, V8 forgets their shape, and from then on builds each one on a path
 * that is ten times slower. A start loads enough code to cause such a collection, so one object is kept for good.
 */
export function keepTicksQuick(): void {
  process.nextTick(() => kept.add(executionAsyncResource()));
}
