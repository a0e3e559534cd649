import { AsyncLocalStorage } from 'node:async_hooks';

export type LogFields = Readonly<Record<string, unknown>>;

// Node tracks promises for a storage only from its first `run`, so an application that never calls it pays nothing.
const storage = new AsyncLocalStorage<LogFields>();

/** Runs `work`, and adds `fields` to every line that it logs, also after an `await`. Nested calls add up. */
export function withLogFields<T>(fields: LogFields, work: () => T): T {
  return storage.run({ ...storage.getStore(), ...fields }, work);
}

/** The fields that `withLogFields` has put in force here, if any. */
export function currentLogFields(): LogFields | undefined {
  return storage.getStore();
}
