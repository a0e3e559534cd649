import { isThenable } from '../annotations/class.js';

/**
 * A value that is still being made. It is a box and not a promise, so that a bean which happens to have a `then`
 * method, such as a query builder, is never unwrapped.
 */
export class Pending {
  value: unknown;
  readonly done: Promise<void>;

  constructor(work: (settle: (value: unknown) => void) => Promise<void>) {
    this.done = work((value) => (this.value = value));
    // Whoever needs the value sees the failure; it may be that nobody does any more.
    this.done.catch(() => {});
  }
}

export function isPending(value: unknown): value is Pending {
  return value instanceof Pending;
}

/** Work that may have to wait. It yields a promise, and is resumed with the result. */
export type Steps<T = unknown> = Generator<Promise<unknown>, T, unknown>;

/** For what a hook returns. Unlike a bean, that is awaited whenever it has a `then`: a lazy query runs only so. */
export function* completed(result: unknown): Steps<void> {
  if (isThenable(result)) yield Promise.resolve(result);
}

export function* awaited(result: unknown): Steps {
  return result instanceof Promise ? yield result : result;
}

/** Runs steps to their end at once, unless one of them waits. So a graph without async beans makes no promise. */
export function run(steps: Steps): unknown {
  let step = steps.next();
  if (step.done) return step.value;
  return new Pending(async (settle) => {
    while (!step.done) {
      step = await step.value.then(
        (result) => steps.next(result),
        (error: unknown) => steps.throw(error),
      );
    }
    settle(step.value);
  });
}

export function* settled(values: readonly unknown[]): Steps<readonly unknown[]> {
  const pending = values.filter(isPending);
  if (pending.length === 0) return values;
  yield Promise.all(pending.map(({ done }) => done));
  return values.map((value) => (value instanceof Pending ? value.value : value));
}
