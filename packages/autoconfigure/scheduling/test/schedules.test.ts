import { type ScheduleOptions, TaskScheduler } from '@vernal/autoconfigure-scheduling';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fakeClock, sleep } from './harness.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Schedules a task whose runs take these times, and records when each starts. */
function scheduled(now: string, options: ScheduleOptions, ...durations: number[]) {
  const clock = fakeClock(now);
  const scheduler = new TaskScheduler();
  onTestFinished(() => void scheduler.stop());
  const starts: number[] = [];
  const task = scheduler.schedule('task', options, async () => {
    starts.push(Date.now());
    if (durations.length > 0) await sleep(durations.shift()!);
  })!;
  scheduler.begin();
  return {
    ...clock,
    scheduler,
    task,
    offsets: () => starts.map((time) => time - clock.zero),
    minutes: () => starts.map((time) => new Date(time).toISOString().slice(5, 16)),
  };
}

test.for([
  ['0 30 9 * * MON-FRI', '2027-01-01T09:30:00'],
  ['30 9 * * sat', '2027-01-02T09:30:00'],
  ['15/20 * * * * ?', '2027-01-01T00:00:15'],
  ['  0  0/5 *  * * ? ', '2027-01-01T00:05:00'],
  ['@weekly', '2027-01-03T00:00:00'],
  ['0 0 0 L FEB *', '2027-02-28T00:00:00'],
  ['0 0 0 L-3 * *', '2027-01-28T00:00:00'],
  ['* * * L-3 FEB *', '2027-02-25T00:00:00'],
  ['0 0 0 L-1 * TUE', '2027-03-30T00:00:00'],
  ['0 9 L-27 * *', '2027-01-04T09:00:00'],
  ['0 0 0 LW * *', '2027-01-29T00:00:00'],
  ['0 0 0 ? * MON#2', '2027-01-11T00:00:00'],
  ['0 0 0 * * THUL', '2027-01-28T00:00:00'],
  ['0 0 0 * * 7', '2027-01-03T00:00:00'],
  // New Year is a Friday. Spring's steps begin on Monday, and crontab's on Sunday.
  ['0 0 0 * * */2', '2027-01-03T00:00:00'],
  ['0 0 0 * * MON/3', '2027-01-03T00:00:00'],
  ['0 0 * * */2', '2027-01-02T00:00:00'],
  ['0 0 0 29 2 *', '2028-02-29T00:00:00'],
  // With six fields both days must match, as in Spring; with five either, as in crontab.
  ['0 0 0 13 * FRI', '2027-08-13T00:00:00'],
  ['0 0 13 * FRI', '2027-01-08T00:00:00'],
])('from New Year 2027, %s is first due at %s', ([cron, due]) => {
  const { task } = scheduled('2027-01-01T00:00:00Z', { cron, zone: 'UTC' });
  expect(task.nextRun).toEqual(new Date(`${due}Z`));
});

// Berlin skips 02:00 to 03:00 at 01:00 UTC on 28 March 2027, and has that hour twice from 00:00 UTC on 31 October.
test.for([
  { cron: '0 30 2 * * *', from: '2027-03-27T00:00', hours: 72, runs: ['03-27T01:30', '03-28T01:00', '03-29T00:30'] },
  { cron: '0 30 2,14 * * *', from: '2027-03-28T00:00', hours: 24, runs: ['03-28T01:00', '03-28T12:30'] },
  { cron: '0 30 * * * *', from: '2027-03-28T00:00', hours: 3, runs: ['03-28T00:30', '03-28T01:30', '03-28T02:30'] },
  { cron: '0 0 0 L-3 * *', from: '2027-03-27T00:00', hours: 48, runs: ['03-27T23:00'] },
  { cron: '0 30 2 * * *', from: '2027-10-30T00:00', hours: 72, runs: ['10-30T00:30', '10-31T00:30', '11-01T01:30'] },
  { cron: '0 30 2 * * *', from: '2027-10-31T01:10', hours: 25, runs: ['11-01T01:30'] },
  { cron: '0 30 * * * *', from: '2027-10-31T00:00', hours: 3, runs: ['10-31T00:30', '10-31T01:30', '10-31T02:30'] },
])('daylight saving: $cron from $from', async ({ cron, from, hours, runs }) => {
  const { advance, minutes } = scheduled(`${from}Z`, { cron, zone: 'Europe/Berlin' });
  await advance(hours * HOUR);
  expect(minutes()).toEqual(runs);
});

test.for([
  { options: { fixedRate: '1s' }, durations: [300, 300, 300], starts: [0, 1000, 2000, 3000] },
  { options: { fixedDelay: 1000 }, durations: [300, 300, 300], starts: [0, 1300, 2600] },
  { options: { fixedRate: 'PT1S', initialDelay: '1.5s' }, durations: [], starts: [1500, 2500] },
  { options: { initialDelay: '2s' }, durations: [], starts: [2000] },
  { options: { cron: '* * * * * *', initialDelay: '1.5s' }, durations: [], starts: [2000, 3000] },
  { options: { cron: '* * * * * *' }, durations: [1500], starts: [1000, 3000] },
])('$options, with runs of $durations ms, starts at $starts', async ({ options, durations, starts }) => {
  const { advance, offsets } = scheduled('2027-01-01T00:00Z', options, ...durations);
  await advance(3400);
  expect(offsets()).toEqual(starts);
});

test('a run that outlasts its rate is followed by one run at once, with no overlap and no burst', async () => {
  const { advance, offsets } = scheduled('2027-01-01T00:00Z', { fixedRate: '1s' }, 3500);
  await advance(5000);
  expect(offsets()).toEqual([0, expect.closeTo(3500, -1), 4500]);
});

test.for([
  { options: { initialDelay: '60d' }, days: [60] },
  { options: { fixedDelay: '30d' }, days: [0, 30, 60] },
  { options: { fixedRate: '26d', initialDelay: '26d' }, days: [26, 52] },
])('$options is longer than a timer can wait, and runs on the days $days', async ({ options, days }) => {
  const { advance, offsets } = scheduled('2027-01-01T00:00Z', options);
  await advance(61 * DAY);
  expect(offsets()).toEqual(days.map((day) => day * DAY));
});

test('a monthly cron waits its 31 days', async () => {
  const { minutes } = scheduled('2027-01-01T00:00Z', { cron: '@monthly', zone: 'UTC' });
  while (minutes().length === 0) {
    vi.advanceTimersToNextTimer();
    for (let turn = 0; turn < 10; turn++) await Promise.resolve();
  }
  expect(minutes()).toEqual(['02-01T00:00']);
});

test('cron follows a clock that is set, and does not fire twice when it is set back', async () => {
  const { advance, minutes } = scheduled('2027-01-01T00:00Z', { cron: '0 0 9 * * *', zone: 'UTC' });
  vi.setSystemTime('2027-01-01T08:50Z');
  await advance(HOUR);
  vi.setSystemTime('2027-01-01T08:50Z');
  await advance(HOUR);
  expect(minutes()).toEqual(['01-01T09:00']);
});

test('a fixed rate keeps its pace when the clock is set back', async () => {
  const { advance, offsets } = scheduled('2027-01-01T00:00Z', { fixedRate: '1s' });
  await advance(500);
  vi.setSystemTime(Date.now() - HOUR);
  await advance(3000);
  expect(offsets()).toHaveLength(4);
});

test('a cancelled task runs no more, leaves the list, and holds no timer', async () => {
  const { advance, offsets, scheduler, task } = scheduled('2027-01-01T00:00Z', { fixedRate: '1s' });
  await advance(1500);
  task.cancel();
  await task.ended;
  expect(vi.getTimerCount()).toBe(0);
  expect(offsets()).toEqual([0, 1000]);
  expect(scheduler.tasks).toEqual([]);

  await scheduler.stop();
  expect(() => scheduler.schedule('late', { fixedRate: 1 }, () => {})).toThrow(/late cannot be scheduled/);
});

test('a task can cancel itself, and one that is cancelled before the start never runs', async () => {
  const { advance } = fakeClock('2027-01-01T00:00Z');
  const scheduler = new TaskScheduler();
  const runs: string[] = [];
  const poll = scheduler.schedule('poll', { fixedRate: '1s' }, () => runs.push('poll') === 2 && poll.cancel())!;
  scheduler.schedule('never', { fixedRate: '1s' }, () => runs.push('never'))!.cancel();
  scheduler.begin();
  await advance(5000);
  await poll.ended;
  expect([runs, scheduler.tasks, poll.nextRun]).toEqual([['poll', 'poll'], [], undefined]);
});
