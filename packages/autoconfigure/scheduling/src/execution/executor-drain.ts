import { SmartLifecycle } from '@vernal/core';
import type { TaskExecutor } from './task-executor.js';

/**
 * Waits until all executors are idle at once, so that none has stopped when another's task hands it work. It depends on
 * them, so it stops just before they do and shares their deadline.
 */
export class ExecutorDrain extends SmartLifecycle {
  constructor(private readonly executors: readonly TaskExecutor[]) {
    super();
  }

  start(): void {}

  // Tasks may have been submitted by a start that then failed.
  override isRunning(): boolean {
    return this.executors.some(({ statistics }) => statistics.active > 0);
  }

  async stop(): Promise<void> {
    while (this.isRunning()) await Promise.all(this.executors.map((executor) => executor.idle()));
  }
}
