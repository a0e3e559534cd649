import { getLogger } from '@vernal/core';

const log = getLogger('vernal.task');

/** One finished run of a scheduled or a background task. */
export interface TaskRun {
  readonly name: string;
  readonly startedAt: Date;
  /** In milliseconds. */
  readonly duration: number;
  readonly outcome: 'success' | 'error';
  readonly error: unknown;
}

export type RunListener = (run: TaskRun) => void;

/** Runs tasks, and tells listeners how each run went. */
export class RunRecorder {
  readonly #listeners = new Set<RunListener>();

  /** Gives the function that removes the listener again. */
  listen(listener: RunListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Never rejects: what `work` throws is in the result. */
  async record(name: string, work: () => unknown): Promise<TaskRun> {
    const startedAt = new Date();
    const start = performance.now();
    let ending: Pick<TaskRun, 'outcome' | 'error'> = { outcome: 'success', error: undefined };
    try {
      await work();
    } catch (error) {
      ending = { outcome: 'error', error };
    }
    const run = { name, startedAt, duration: performance.now() - start, ...ending };
    for (const listener of this.#listeners) {
      try {
        listener(run);
      } catch (error) {
        log.error(`A listener failed on a run of ${name}.`, error);
      }
    }
    return run;
  }
}
