import { getLogger } from '@vernal/core';

const log = getLogger('vernal.task');

/**
 * The promise of a task. A caller that waits for it gets its failure. Where none does, the failure is logged, and does
 * not end the process as an unhandled rejection would.
 */
export class TaskResult<T> extends Promise<T> {
  static override readonly [Symbol.species] = Promise;
  #isAwaited = false;

  static of<T>(name: string, outcome: Promise<T>): TaskResult<T> {
    const result = new TaskResult<T>((resolve) => resolve(outcome));
    result.#logUnlessAwaited(name);
    return result;
  }

  // oxlint-disable-next-line unicorn/no-thenable -- it is a promise, and `await`, `catch` and `finally` all come here
  override then<Value = T, Recovery = never>(
    onValue?: ((value: T) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovery | PromiseLike<Recovery>) | null,
  ): Promise<Value | Recovery> {
    this.#isAwaited = true;
    return super.then(onValue, onError);
  }

  #logUnlessAwaited(name: string): void {
    void super.then(undefined, (error: unknown) => {
      if (!this.#isAwaited) log.error(`The background task ${name} failed.`, error);
    });
  }
}
