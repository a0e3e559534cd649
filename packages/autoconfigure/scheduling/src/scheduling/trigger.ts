import { parseCron } from './cron.js';
import type { Schedule } from './schedule.js';

/** When a task is due. Times are milliseconds since the epoch, and `undefined` is never. */
export interface Trigger {
  /** Whether its times are times of day, which hold even if the clock is set meanwhile. */
  readonly followsClock: boolean;
  first(now: number): number | undefined;
  /** @param now When the run that was due at `due` ended. Firings that it overran are not made up for. */
  next(due: number, now: number): number | undefined;
  /** The firing that `due` belongs to, as every instance sees it. */
  firingOf(due: number): number;
}

/** @param isShared Whether other instances follow the same schedule through a lock. */
export function triggerOf(schedule: Schedule, isShared: boolean): Trigger {
  const base: Trigger = {
    followsClock: false,
    first: (now) => now + schedule.initialDelay,
    next: () => undefined,
    firingOf: (due) => due,
  };
  switch (schedule.kind) {
    case 'once':
      return base;
    case 'cron': {
      const after = parseCron(schedule.expression, schedule.zone);
      return {
        ...base,
        followsClock: true,
        first: (now) => after(now + schedule.initialDelay),
        next: (due, now) => after(Math.max(due, now)),
      };
    }
    case 'fixedDelay':
      return { ...base, next: (_due, now) => now + schedule.interval };
    case 'fixedRate': {
      const { interval } = schedule;
      // The upper bound is for a clock that has been set back.
      if (!isShared) return { ...base, next: (due, now) => Math.min(Math.max(due + interval, now), now + interval) };
      const firingOf = (due: number): number => due - (due % interval);
      return { ...base, followsClock: true, firingOf, next: (due, now) => Math.max(firingOf(due) + interval, now) };
    }
  }
}
