/** A value that the memory store and a synchronous method give at once, and that others promise. */
export type Eventual<T> = T | PromiseLike<T>;

export function isThenable<T>(value: Eventual<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | null | undefined)?.then === 'function';
}

/** Goes on with the value: at once if it is there already. */
export function after<T, U>(value: Eventual<T>, next: (value: T) => Eventual<U>): Eventual<U> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Runs work. If that throws or rejects, the failure is passed on after `cleanUp`. */
export function onFailure<T>(work: () => Eventual<T>, cleanUp: () => Eventual<void>): Eventual<T> {
  const fail = (error: unknown): Eventual<never> =>
    after(cleanUp(), () => {
      throw error;
    });
  try {
    const result = work();
    return isThenable(result) ? result.then(undefined, fail) : result;
  } catch (error) {
    return fail(error);
  }
}
