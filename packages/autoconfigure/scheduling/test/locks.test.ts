import { Scheduled, type ScheduleOptions, TaskScheduler } from '@vernal/autoconfigure-scheduling';
import { type LockClaim, TaskLockStore } from '@vernal/autoconfigure-scheduling/spi';
import { Component } from '@vernal/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { aborted, runner, sleep, start } from './harness.js';

/** The contract of a store, on the fake clock. */
class MemoryStore extends TaskLockStore {
  readonly locks = new Map<string, { holder: string; expires: number; fired: number }>();
  isDown = false;

  async acquire({ name, holder, lease, firing, since }: LockClaim) {
    if (this.isDown) throw new Error('store is down');
    const lock = this.locks.get(name);
    if (lock && (lock.expires > Date.now() || lock.fired >= since)) return false;
    this.locks.set(name, { holder, expires: Date.now() + lease, fired: firing });
    return true;
  }

  async renew({ name, holder, lease }: LockClaim) {
    if (this.isDown) throw new Error('store is down');
    const lock = this.locks.get(name)!;
    if (lock.holder === holder) lock.expires = Date.now() + lease;
    return lock.holder === holder;
  }

  async release({ name, holder }: LockClaim, fired: number) {
    if (this.locks.get(name)?.holder === holder) this.locks.set(name, { holder: '', expires: 0, fired });
  }
}

function cluster() {
  vi.useFakeTimers({
    now: 1_800_000_000_000,
    toFake: ['Date', 'performance', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
  onTestFinished(() => void vi.useRealTimers());
  const zero = Date.now();
  const store = new MemoryStore();
  const starts: number[] = [];
  const join = (options: ScheduleOptions, body: (signal: AbortSignal) => unknown = () => {}) => {
    const scheduler = new TaskScheduler({ lockStore: store, lease: '600ms' });
    onTestFinished(() => void scheduler.stop());
    scheduler.schedule('task', { lock: true, ...options }, (signal) => (starts.push(Date.now() - zero), body(signal)));
    scheduler.begin();
    return scheduler;
  };
  return { store, starts, join, advance: vi.advanceTimersByTimeAsync };
}

test.for([
  { options: { cron: '* * * * * *' }, duration: 0, expected: [1000, 2000, 3000, 4000] },
  { options: { fixedRate: '1s' }, duration: 0, expected: [0, 1000, 2000, 3000, 4000] },
  { options: { fixedDelay: '1s' }, duration: 100, expected: [0, 1100, 2200, 3300, 4400] },
  // Far longer than the lease, which is renewed.
  { options: { cron: '* * * * * *' }, duration: 1900, expected: [1000, 3000] },
])('three instances that start apart share $options, with runs of $duration ms', async (scenario) => {
  const { starts, join, advance } = cluster();
  for (let instance = 0; instance < 3; instance++) {
    join(scenario.options, () => scenario.duration && sleep(scenario.duration));
    await advance(170);
  }
  await advance(4400);
  expect(starts).toEqual(scenario.expected);
});

test('another instance carries a fixed delay on', async () => {
  const { starts, join, advance } = cluster();
  const first = join({ fixedDelay: '1s' });
  await advance(300);
  join({ fixedDelay: '1s' });
  await advance(1200);
  await first.stop();
  await advance(2000);
  expect(starts).toEqual([0, 1000, 2300, 3300]);
});

test.for([
  { why: /another instance has taken it/, harm: (store: MemoryStore) => (store.locks.get('task')!.holder = 'other') },
  { why: /lease of 600 ms was not renewed/, harm: (store: MemoryStore) => (store.isDown = true) },
])('a run is told when it has lost its lock: $why', async ({ why, harm }) => {
  const { store, join, advance } = cluster();
  let reason: unknown;
  join({ fixedRate: '1h' }, async (signal) => (reason = await aborted(signal)));
  await advance(1100);
  expect(reason).toBeUndefined();
  harm(store);
  await advance(600);
  expect(reason).toMatchObject({ code: 'TASK_LOCK_LOST', message: expect.stringMatching(why) });
});

test('while the store is down firings are skipped and logged, and afterwards the task goes on', async () => {
  const { store, advance } = cluster();
  let runs = 0;
  @Component()
  class Reports {
    @Scheduled('* * * * * *', { lock: true })
    send() {
      runs++;
    }
  }
  const { log } = await start(runner.withUserConfiguration(Reports).withBean(TaskLockStore, store));
  // The file begins with what the earlier tests logged, outside any application.
  const earlier = log().length;
  store.isDown = true;
  await advance(1000);
  expect(log().slice(earlier)).toMatchObject([
    { msg: expect.stringMatching(/Reports\.send is skipped/), err: { message: 'store is down' } },
  ]);
  store.isDown = false;
  await advance(1000);
  expect(runs).toBe(1);
});

test('a lock has the name and the lease that are given, or else those of the method and the property', async () => {
  const { store, advance } = cluster();
  @Component()
  class Reports {
    @Scheduled({ fixedRate: '1h', lock: true })
    async plain(signal: AbortSignal) {
      await aborted(signal);
    }

    @Scheduled({ fixedRate: '1h', lock: { name: '${region:eu}-report', lease: '${lease:7s}' } })
    async named(signal: AbortSignal) {
      await aborted(signal);
    }
  }
  const { context } = await start(
    runner
      .withUserConfiguration(Reports)
      .withBean(TaskLockStore, store)
      .withProperties({ 'boot.task.scheduling.lock.lease': '5s' }),
  );
  await advance(0);
  const leases = () =>
    Object.fromEntries([...store.locks].map(([name, { expires }]) => [name, expires && expires - Date.now()]));
  expect(leases()).toEqual({ 'reports.plain': 5000, 'eu-report': 7000 });
  await context.close();
  expect(leases()).toEqual({ 'reports.plain': 0, 'eu-report': 0 });
});

test('two schedules cannot share a lock', async () => {
  @Component()
  class Reports {
    @Scheduled('@daily', { lock: 'reports' })
    first() {}

    @Scheduled('@hourly', { lock: 'reports' })
    second() {}
  }
  const { message } = await runner.withUserConfiguration(Reports).withBean(TaskLockStore, new MemoryStore()).failure();
  expect(message).toMatch(/Reports\.second has the lock 'reports', as has a schedule of Reports\.first/);
});

test('a placeholder cannot switch a lock', async () => {
  @Component()
  class Reports {
    @Scheduled('@daily', { lock: '${reports.locked:false}' })
    send() {}
  }
  const { message } = await runner.withUserConfiguration(Reports).withBean(TaskLockStore, new MemoryStore()).failure();
  expect(message).toContain("Reports.send has the text 'false' as its lock");
});
