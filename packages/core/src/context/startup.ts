/** Times are milliseconds, and `startedAt` counts from the start of the process. */
export interface StartupStep {
  readonly kind: 'phase' | 'bean';
  readonly name: string;
  readonly startedAt: number;
  readonly duration: number;
}

/** How long each phase of the start and each singleton took. A context has it as a bean. */
export class ApplicationStartup {
  readonly #steps: StartupStep[] = [];

  /** In the order in which they began. A bean's time leaves out the wait for its dependencies. */
  get steps(): StartupStep[] {
    return this.#steps.toSorted((a, b) => a.startedAt - b.startedAt);
  }

  /** Runs a phase, and records its time. */
  async time<T>(name: string, phase: () => T | Promise<T>): Promise<T> {
    const startedAt = performance.now();
    try {
      return await phase();
    } finally {
      this.record({ kind: 'phase', name, startedAt, duration: performance.now() - startedAt });
    }
  }

  /** @internal */
  record(step: StartupStep): void {
    this.#steps.push(step);
  }
}
