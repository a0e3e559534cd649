import { AsyncResource } from 'node:async_hooks';

// Made while modules load, before any request or transaction exists.
const emptyContext = new AsyncResource('VernalTask');

/** Runs `work` outside every `AsyncLocalStorage` of the caller: its transaction, its request and the like. */
export function detach<T>(work: () => T): T {
  return emptyContext.runInAsyncScope(work);
}
