import { attribute, defineAnnotation } from '@vernal/core';
import type { Duration, LockOptions } from './schedule.js';

/**
 * Runs a bean's method on a schedule, from the moment that the application is ready. The method may take an
 * `AbortSignal`. Any text here may hold `${placeholders}`, and `-` turns the schedule off.
 */
export const Scheduled = defineAnnotation({
  name: 'Scheduled',
  targets: ['method'],
  needsBean: true,
  attributes: {
    /** Six fields from the second on, five from the minute on, or a name such as `@daily`. */
    cron: attribute.optional<string>(),
    /** The time zone of `cron`, such as `Europe/Paris`. It is the process's by default. */
    zone: attribute.optional<string>(),
    /** The time from one start to the next. */
    fixedRate: attribute.optional<Duration>(),
    /** The time from one end to the next start. */
    fixedDelay: attribute.optional<Duration>(),
    /** The wait before the first run. On its own it means a single run. */
    initialDelay: attribute.optional<Duration>(),
    /** Runs each firing on only one of the application's instances. */
    lock: attribute.optional<LockOptions>(),
  },
  value: 'cron',
  repeatable: true,
});
