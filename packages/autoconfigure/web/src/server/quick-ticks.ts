import { executionAsyncResource } from 'node:async_hooks';

const kept = new Set<object>();

/**
 * Keeps `process.nextTick` quick, which Node calls several times for each request. Each call makes an object from a
 * literal with computed keys. If full collections find none of them alive, V8 forgets their shape, and from then on
 * builds each one on a generic path: on Node 20.20 a tick then takes 260 ns, not 55. A start loads enough code to
 * cause such collections, so one object is kept for good. Within a tick, it is the current async resource.
 */
export function keepTicksQuick(): void {
  process.nextTick(() => kept.add(executionAsyncResource()));
}
