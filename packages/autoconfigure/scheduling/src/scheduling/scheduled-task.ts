import { getLogger } from '@vernal/core';
import { Lease } from '../locks/lease.js';
import type { TaskLockStore } from '../locks/task-lock-store.js';
import { detach } from '../runs/detach.js';
import type { RunRecorder, TaskRun } from '../runs/task-run.js';
import type { Schedule } from './schedule.js';
import { type Trigger, triggerOf } from './trigger.js';
import { waitFor, waitUntil } from './wait.js';

const log = getLogger('vernal.task');

/** A task that a `TaskScheduler` runs. */
export interface ScheduledTask {
  /** Such as `Reports.send`. */
  readonly name: string;
  readonly schedule: Schedule;
  /** The name of its lock, if it has one. */
  readonly lock: string | undefined;
  /** There is none before the application is ready, during a run, and after the last. */
  readonly nextRun: Date | undefined;
  /** The latest that has ended on this instance. */
  readonly lastRun: TaskRun | undefined;
  readonly isRunning: boolean;
  /** Resolves once it will run no more, and no run is in progress. */
  readonly ended: Promise<void>;
  /** Ends the schedule and aborts the signal of a run in progress. That run may call it itself. */
  cancel(): void;
}

/** The signal aborts at shutdown, on `cancel`, and when the task's lock is lost. */
export type TaskBody = (signal: AbortSignal) => unknown;

export interface TaskLock {
  readonly store: TaskLockStore;
  readonly name: string;
  readonly lease: number;
  /** Resolves once the store can be used. */
  prepare(): Promise<void>;
}

/** Waits, runs, and waits again. Being one loop, it cannot overlap itself. */
export class TaskLoop implements ScheduledTask {
  nextRun: Date | undefined;
  lastRun: TaskRun | undefined;
  isRunning = false;
  readonly ended: Promise<void>;
  readonly #body: TaskBody;
  readonly #lock: TaskLock | undefined;
  readonly #recorder: RunRecorder;
  readonly #trigger: Trigger;
  readonly #cancellation = new AbortController();
  #hasBegun = false;
  #end!: () => void;

  constructor(
    readonly name: string,
    readonly schedule: Schedule,
    parts: { body: TaskBody; lock: TaskLock | undefined; recorder: RunRecorder; onEnd: () => void },
  ) {
    this.#body = parts.body;
    this.#lock = parts.lock;
    this.#recorder = parts.recorder;
    this.ended = new Promise((resolve) => {
      this.#end = () => {
        parts.onEnd();
        resolve();
      };
    });
    this.#trigger = triggerOf(schedule, parts.lock !== undefined);
  }

  get lock(): string | undefined {
    return this.#lock?.name;
  }

  begin(): void {
    this.#hasBegun = true;
    void detach(() => this.#repeat()).finally(this.#end);
  }

  cancel(): void {
    this.#cancellation.abort();
    if (!this.#hasBegun) this.#end();
  }

  async #repeat(): Promise<void> {
    const { signal } = this.#cancellation;
    const trigger = this.#trigger;
    for (let due = trigger.first(Date.now()); due !== undefined && !signal.aborted;) {
      this.nextRun = new Date(due);
      await (trigger.followsClock ? waitUntil(due, signal) : waitFor(due - Date.now(), signal));
      this.nextRun = undefined;
      if (signal.aborted) return;

      // Each run has a signal of its own, so that the listeners which runs add do not pile up.
      const run = new AbortController();
      const abort = (): void => run.abort();
      signal.addEventListener('abort', abort);
      const endedAt = await (this.#lock ? this.#runLocked(this.#lock, due, run) : this.#run(run.signal));
      signal.removeEventListener('abort', abort);
      due = trigger.next(due, endedAt);
    }
  }

  async #runLocked(lock: TaskLock, due: number, run: AbortController): Promise<number> {
    const { store, name, lease } = lock;
    const firing = this.#trigger.firingOf(due);
    // Instances share no ticks of a fixed delay. There the lock records a run's end, and a whole delay must follow it.
    const delay = this.schedule.kind === 'fixedDelay' ? this.schedule.interval : undefined;
    const since = delay === undefined ? firing : firing - delay + 1;
    let held: Lease | undefined;
    try {
      await lock.prepare();
      held = await Lease.acquire(store, { name, lease, firing, since }, (reason) => run.abort(reason));
      if (!held) log.debug(`The scheduled task ${this.name} is left to another instance this time.`);
    } catch (error) {
      log.error(`The scheduled task ${this.name} is skipped this time, since its lock could not be asked for.`, error);
    }
    if (!held) return Date.now();
    // Once the firing is claimed no other instance will run it, so it runs here even if a shutdown has begun.
    const endedAt = await this.#run(run.signal);
    await held.release(delay === undefined ? firing : endedAt);
    return endedAt;
  }

  async #run(signal: AbortSignal): Promise<number> {
    this.isRunning = true;
    const { outcome, error } = (this.lastRun = await this.#recorder.record(this.name, () => this.#body(signal)));
    this.isRunning = false;
    if (outcome === 'error') {
      const hasHeededSignal = signal.aborted && [error, (error as Error | undefined)?.cause].includes(signal.reason);
      if (hasHeededSignal) log.info(`The scheduled task ${this.name} was aborted.`);
      else log.error(`The scheduled task ${this.name} failed.`, error);
    }
    return Date.now();
  }
}
