import { VernalError } from '@vernal/core';
import { parseDuration } from '@vernal/core/spi';
import { parseCron } from './cron.js';

/** Milliseconds, or text such as `5s`, `1h30m` or `PT15M`. */
export type Duration = number | string;

/** `true`, the lock's name, or its name and its lease. */
export type LockOptions = boolean | string | { readonly name?: string; readonly lease?: Duration };

/** When a task runs. `-` for `cron`, `fixedRate` or `fixedDelay` turns it off. */
export interface ScheduleOptions {
  /** Six fields from the second on, five from the minute on, or a name such as `@daily`. */
  readonly cron?: string | undefined;
  /** The time zone of `cron`, such as `Europe/Paris`. It is the process's by default. */
  readonly zone?: string | undefined;
  /** The time from one start to the next. */
  readonly fixedRate?: Duration | undefined;
  /** The time from one end to the next start. */
  readonly fixedDelay?: Duration | undefined;
  /** The wait before the first run. On its own it means a single run. */
  readonly initialDelay?: Duration | undefined;
  /** Runs each firing on only one of the application's instances. */
  readonly lock?: LockOptions | undefined;
}

/** A schedule that has been read and checked. Times are in milliseconds. */
export type Schedule = { readonly initialDelay: number } & (
  | { readonly kind: 'cron'; readonly expression: string; readonly zone: string | undefined }
  | { readonly kind: 'fixedRate' | 'fixedDelay'; readonly interval: number }
  | { readonly kind: 'once' }
);

export interface TaskPlan {
  readonly schedule: Schedule;
  readonly lock: { readonly name: string | undefined; readonly lease: number | undefined } | undefined;
}

const TRIGGERS = ['cron', 'fixedRate', 'fixedDelay'] as const;
const DAY = 86_400_000;
const LONGEST_WAIT = 100 * 365 * DAY;

export const LEASE_RANGE = { least: 100, most: DAY, expected: 'a duration from 100ms to 1d' };
export const DEFAULT_LEASE = '30s';
const LONGEST_LOCK_NAME = 255;

export function invalidSchedule(task: string, problem: string, action: string): VernalError {
  return new VernalError({ code: 'SCHEDULE_INVALID', description: `The schedule of ${task} ${problem}.`, action });
}

/** Checks the options of the task called `task`. It gives `undefined` for one that is turned off. */
export function planOf(task: string, options: ScheduleOptions): TaskPlan | undefined {
  const kinds = TRIGGERS.filter((each) => options[each] !== undefined);
  const [kind] = kinds;
  if (kinds.length > 1) throw invalidSchedule(task, `has both ${kinds.join(' and ')}`, 'Keep one of them.');
  if (!kind && options.initialDelay === undefined)
    throw invalidSchedule(task, 'is empty', 'Give it cron, fixedRate or fixedDelay; or initialDelay for a single run.');
  if (String(options[kind ?? 'initialDelay']).trim() === '-') return undefined;
  if (options.zone && kind !== 'cron')
    throw invalidSchedule(task, 'has a zone and no cron expression', 'Remove the zone, or use cron.');
  if (options.lock && !kind)
    throw invalidSchedule(task, 'has a lock and runs only once', 'Remove the lock: instances share no time of start.');

  const initialDelay = millisecondsOf(task, 'initialDelay', options.initialDelay ?? 0, { least: 0 });
  const schedule: Schedule =
    kind === undefined
      ? { kind: 'once', initialDelay }
      : kind === 'cron'
        ? { kind, ...cronOf(task, options), initialDelay }
        : { kind, interval: millisecondsOf(task, kind, options[kind] ?? '', { least: 1 }), initialDelay };
  return { schedule, lock: lockOf(task, options.lock) };
}

function cronOf(task: string, { cron = '', zone }: ScheduleOptions): { expression: string; zone: string | undefined } {
  const checked = { expression: cron.trim(), zone: zone?.trim() || undefined };
  try {
    if (checked.zone) new Date().toLocaleString('en', { timeZone: checked.zone });
  } catch {
    throw invalidSchedule(task, `has the unknown zone '${zone}'`, "Use an IANA name, such as 'Europe/Paris' or 'UTC'.");
  }
  try {
    if (parseCron(cron, checked.zone)(Date.now()) === undefined) throw new Error('no date ever matches it');
  } catch (error) {
    throw invalidSchedule(
      task,
      `has the bad cron expression '${cron}': ${(error as Error).message.replaceAll(/^Cron\w*: |\.$/g, '')}`,
      "Write second, minute, hour, day, month and weekday, as in '0 30 9 * * MON-FRI'. The second may be left out, and '-' turns the task off.",
    );
  }
  return checked;
}

function lockOf(task: string, lock: LockOptions | undefined): TaskPlan['lock'] {
  if (lock === undefined || lock === false) return undefined;
  const { name, lease } =
    typeof lock === 'object' ? lock : { name: lock === true ? undefined : lock, lease: undefined };
  // Text from a placeholder, whose writer takes it for a switch.
  if (name === 'true' || name === 'false')
    throw invalidSchedule(
      task,
      `has the text '${name}' as its lock`,
      'Text is the name of a lock. Write true or false without quotes, or a name.',
    );
  if (name !== undefined && (name.trim() === '' || name.length > LONGEST_LOCK_NAME))
    throw invalidSchedule(task, `has the lock name '${name}'`, `Use 1 to ${LONGEST_LOCK_NAME} characters.`);
  return { name, lease: lease === undefined ? undefined : leaseOf(task, lease) };
}

export function leaseOf(task: string, lease: Duration): number {
  return millisecondsOf(task, 'lease', lease, LEASE_RANGE);
}

function millisecondsOf(
  task: string,
  option: string,
  given: Duration,
  {
    least,
    most = LONGEST_WAIT,
    expected = `a duration of at least ${least}ms, such as 500ms, 30s or 1h30m`,
  }: { least: number; most?: number; expected?: string },
): number {
  const value = typeof given === 'number' ? given : parseDuration(given);
  if (value !== undefined && value >= least && value <= most) return Math.round(value);
  throw invalidSchedule(task, `has the ${option} '${given}'`, `Write ${expected}.`);
}
