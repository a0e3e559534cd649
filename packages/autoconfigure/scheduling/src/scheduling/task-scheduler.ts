import { ApplicationReadyEvent, EventListener, type Fault, SmartLifecycle, VernalError } from '@vernal/core';
import type { TaskLockStore } from '../locks/task-lock-store.js';
import { SCHEDULER_PHASE } from '../runs/phases.js';
import { type RunListener, RunRecorder } from '../runs/task-run.js';
import {
  DEFAULT_LEASE,
  type Duration,
  invalidSchedule,
  leaseOf,
  planOf,
  type ScheduleOptions,
  type TaskPlan,
} from './schedule.js';
import { type ScheduledTask, type TaskBody, type TaskLock, TaskLoop } from './scheduled-task.js';

export interface TaskSchedulerOptions {
  /** With `false` tasks are checked and listed, and never run. */
  readonly enabled?: boolean | undefined;
  /** Needed by tasks that have a lock. */
  readonly lockStore?: TaskLockStore | undefined;
  /** The lease of a lock that states none. The default is 30 seconds. */
  readonly lease?: Duration | undefined;
}

/** Runs tasks on their schedules, from `begin` to `stop`. As a bean it begins once the application is ready. */
export class TaskScheduler extends SmartLifecycle {
  override readonly phase: number = SCHEDULER_PHASE;
  readonly #options: TaskSchedulerOptions;
  readonly #tasks = new Set<TaskLoop>();
  readonly #recorder = new RunRecorder();
  #state: 'waiting' | 'running' | 'stopped' = 'waiting';
  #preparation: Promise<void> | undefined;

  constructor(options: TaskSchedulerOptions = {}) {
    super();
    this.#options = options;
  }

  /** The tasks that are running or will run. */
  get tasks(): readonly ScheduledTask[] {
    return [...this.#tasks];
  }

  /** Tells `listener` of each run that ends. Gives the function that removes it again. */
  onRun(listener: RunListener): () => void {
    return this.#recorder.listen(listener);
  }

  /** Adds a task, whose lock is called `name` unless it says otherwise. It gives `undefined` if `-` turns the task off. */
  schedule(name: string, options: ScheduleOptions, body: TaskBody): ScheduledTask | undefined {
    if (this.#state === 'stopped') {
      throw new VernalError({
        code: 'TASK_SCHEDULER_STOPPED',
        description: `The task ${name} cannot be scheduled, since the application is shutting down.`,
        action: 'Schedule it while the application starts or runs.',
      });
    }
    const plan = planOf(name, options);
    if (!plan) return undefined;
    const task: TaskLoop = new TaskLoop(name, plan.schedule, {
      body,
      lock: plan.lock && this.#lockOf(name, plan.lock),
      recorder: this.#recorder,
      onEnd: () => this.#tasks.delete(task),
    });
    this.#tasks.add(task);
    if (this.#state === 'running') task.begin();
    return task;
  }

  /** Readies the lock store if a task needs it, so that a store which cannot work fails the start. */
  async start(): Promise<void> {
    if (this.#options.enabled !== false && this.tasks.some(({ lock }) => lock !== undefined))
      await this.#prepareStore();
  }

  /** Starts the clock of every task. */
  @EventListener(ApplicationReadyEvent)
  begin(): void {
    if (this.#state !== 'waiting' || this.#options.enabled === false) return;
    this.#state = 'running';
    for (const task of this.#tasks) task.begin();
  }

  /** Starts no further run, aborts the signals of those in progress, and waits for them. */
  async stop(): Promise<void> {
    this.#state = 'stopped';
    const { tasks } = this;
    for (const task of tasks) task.cancel();
    await Promise.all(tasks.map(({ ended }) => ended));
  }

  #lockOf(task: string, { name = task, lease }: NonNullable<TaskPlan['lock']>): TaskLock {
    const store = this.#options.lockStore;
    if (!store) throw new VernalError(missingLockStore(task));
    const rival = this.tasks.find(({ lock }) => lock === name);
    if (rival) throw sharedLock(task, rival.name, name);
    return {
      store,
      name,
      lease: lease ?? leaseOf(task, this.#options.lease ?? DEFAULT_LEASE),
      prepare: () => this.#prepareStore(),
    };
  }

  async #prepareStore(): Promise<void> {
    try {
      await (this.#preparation ??= this.#options.lockStore?.prepare?.());
    } catch (error) {
      this.#preparation = undefined;
      throw error;
    }
  }
}

export function missingLockStore(task: string): Fault {
  return {
    code: 'TASK_LOCK_STORE_MISSING',
    description: `The task ${task} has a lock, and there is no store to keep it in.`,
    action:
      'Install @vernal/starter-datasource, or @vernal/starter-cache with boot.data.redis.url set; or define a TaskLockStore bean. If boot.task.scheduling.lock.store is set, it must name one that is there.',
  };
}

export function sharedLock(task: string, rival: string, lock: string): VernalError {
  return invalidSchedule(
    task,
    `has the lock '${lock}', as has a schedule of ${rival}, so each would take the other's firings`,
    "Give each schedule a lock name of its own: lock: 'NAME'.",
  );
}
