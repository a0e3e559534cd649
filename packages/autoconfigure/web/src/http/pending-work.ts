import { setImmediate as nextTurn } from 'node:timers/promises';

/** Counts what a shutdown has to wait for: handlers, and the cleaning up after them. */
export class PendingWork {
  #count = 0;
  #onIdle: (() => void) | undefined;

  begin(): void {
    this.#count++;
  }

  readonly end = (): void => {
    if (--this.#count === 0) this.#onIdle?.();
  };

  /** Resolves once nothing is pending, or after `patience` ms. */
  async idle(patience: number): Promise<void> {
    const deadline = performance.now() + patience;
    for (;;) {
      // The end of one thing may start another within the same turn, as a closed stream ends its request's scope.
      await nextTurn();
      const left = deadline - performance.now();
      if (this.#count === 0 || left <= 0) return;
      await within(left, new Promise<void>((resolve) => (this.#onIdle = resolve)));
    }
  }
}

/** Waits for some work, but no longer than `patience` ms. */
export async function within(patience: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, patience)))]);
  clearTimeout(timer);
}
