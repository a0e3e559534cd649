import { setImmediate as nextTurn } from 'node:timers/promises';
import { getLogger, SmartLifecycle, VernalError } from '@vernal/core';
import { detach } from '../runs/detach.js';
import { EXECUTOR_PHASE } from '../runs/phases.js';
import { type RunListener, RunRecorder } from '../runs/task-run.js';
import type { TaskDecorator } from './task-decorator.js';
import { TaskResult } from './task-result.js';

const log = getLogger('vernal.task');

const DEFAULT_CORE_SIZE = 8;
export const DEFAULT_QUEUE_CAPACITY = 1000;

export interface TaskExecutorOptions {
  /** How many tasks run at once. The default is 8. */
  readonly coreSize?: number | undefined;
  /** How many may run at once while the queue is full. The default is `coreSize`. */
  readonly maxSize?: number | undefined;
  /** How many tasks may wait. The default is 1000. */
  readonly queueCapacity?: number | undefined;
  /** The first is the outermost. */
  readonly decorators?: readonly TaskDecorator[] | undefined;
}

export interface ExecutorStatistics {
  readonly active: number;
  readonly queued: number;
  /** The tasks that have ended, the failed ones included. */
  readonly completed: number;
  readonly failed: number;
  readonly rejected: number;
  readonly maxSize: number;
  readonly queueCapacity: number;
}

interface Job {
  readonly name: string;
  readonly task: () => unknown;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** Runs tasks in the background of this thread, a bounded number at a time and in the order in which they came. */
export class TaskExecutor extends SmartLifecycle {
  override readonly phase: number = EXECUTOR_PHASE;
  readonly #coreSize: number;
  readonly #maxSize: number;
  readonly #queueCapacity: number;
  readonly #decorators: readonly TaskDecorator[];
  readonly #recorder = new RunRecorder();
  readonly #active = new Map<Job, Promise<void>>();
  // A set keeps its order, and unlike a long array gives up its first item cheaply.
  readonly #queue = new Set<Job>();
  readonly #counts = { completed: 0, failed: 0, rejected: 0 };
  #isOpen = true;

  constructor({
    coreSize,
    maxSize,
    queueCapacity = DEFAULT_QUEUE_CAPACITY,
    decorators = [],
  }: TaskExecutorOptions = {}) {
    super();
    this.#coreSize = coreSize ?? Math.min(DEFAULT_CORE_SIZE, maxSize ?? Infinity);
    this.#maxSize = maxSize ?? this.#coreSize;
    this.#queueCapacity = queueCapacity;
    this.#decorators = decorators;
    if (!(this.#coreSize >= 1 && this.#maxSize >= this.#coreSize && queueCapacity >= 0)) {
      throw new VernalError({
        code: 'TASK_EXECUTOR_INVALID',
        description: `An executor cannot have the core size ${this.#coreSize}, the max size ${this.#maxSize} and the queue capacity ${queueCapacity}.`,
        action: 'Give it a core size of at least 1, a max size of at least that, and a queue capacity of at least 0.',
      });
    }
  }

  get statistics(): ExecutorStatistics {
    return {
      active: this.#active.size,
      queued: this.#queue.size,
      ...this.#counts,
      maxSize: this.#maxSize,
      queueCapacity: this.#queueCapacity,
    };
  }

  /** Tells `listener` of each task that ends. Gives the function that removes it again. */
  onRun(listener: RunListener): () => void {
    return this.#recorder.listen(listener);
  }

  /**
   * Runs `task` later, outside the caller's transaction and request. The promise may be ignored: a failure that nobody
   * awaits is logged. It rejects with `TASK_REJECTED` if there is no room.
   */
  submit<T>(task: () => T | PromiseLike<T>, name: string = task.name || 'anonymous'): Promise<T> {
    const outcome = new Promise((resolve, reject) => {
      this.#admit(name);
      const decorated = this.#decorators.reduceRight<() => unknown>((inner, each) => each.decorate(inner), task);
      this.#queue.add({ name, task: decorated, resolve, reject });
      if (this.#active.size < this.#coreSize || this.#queue.size > this.#queueCapacity) this.#startNext();
    });
    return TaskResult.of(name, outcome as Promise<T>);
  }

  start(): void {
    this.#isOpen = true;
  }

  override isRunning(): boolean {
    return this.#isOpen;
  }

  /** Resolves once the queue is empty and no task runs. A test can wait here for work that nobody awaits. */
  async idle(): Promise<void> {
    while (this.#active.size > 0) await Promise.all(this.#active.values());
  }

  /** Refuses further tasks once it is idle. What running tasks submit until then is still accepted. */
  async stop(): Promise<void> {
    // A task may come in the moment between the end of the wait and this check.
    while (this.#active.size > 0) await this.idle();
    this.#isOpen = false;
  }

  /** Gives up what is left, as after a shutdown that ran out of time, and says what that was. */
  close(): void {
    this.#isOpen = false;
    const queued = [...this.#queue];
    this.#queue.clear();
    if (this.#active.size + queued.length === 0) return;
    log.error('The executor is closed before its tasks are done.', {
      running: countByName(this.#active.keys()),
      neverStarted: countByName(queued),
    });
    for (const { name, reject } of queued) reject(this.#stopped(name));
  }

  #admit(name: string): void {
    if (!this.#isOpen) throw this.#stopped(name);
    if (this.#active.size < this.#maxSize || this.#queue.size < this.#queueCapacity) return;
    this.#counts.rejected++;
    throw new VernalError({
      code: 'TASK_REJECTED',
      description: `The task ${name} was not run, since its executor is full: ${this.#active.size} running, ${this.#queue.size} waiting.`,
      action:
        'Try again later, or raise boot.task.execution.pool.core-size or boot.task.execution.pool.queue-capacity.',
    });
  }

  #stopped(name: string): VernalError {
    this.#counts.rejected++;
    return new VernalError({
      code: 'TASK_EXECUTOR_STOPPED',
      description: `The task ${name} was not run, since the application is shutting down.`,
      action: 'Submit it before the executor stops, at the latest from a listener of ContextClosedEvent.',
    });
  }

  #startNext(): void {
    const [job] = this.#queue;
    if (!job) return;
    this.#queue.delete(job);
    this.#active.set(
      job,
      detach(() => this.#run(job)),
    );
  }

  async #run(job: Job): Promise<void> {
    // The caller goes on first, and a long queue of short tasks leaves room for I/O.
    await nextTurn();
    let value: unknown;
    const { outcome, error } = await this.#recorder.record(job.name, async () => (value = await job.task()));
    this.#active.delete(job);
    this.#counts.completed++;
    if (outcome === 'error') {
      this.#counts.failed++;
      job.reject(error);
    } else job.resolve(value);
    this.#startNext();
  }
}

function countByName(jobs: Iterable<Job>): string[] {
  const counts = new Map<string, number>();
  for (const { name } of jobs) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => `${name} (${count})`);
}
