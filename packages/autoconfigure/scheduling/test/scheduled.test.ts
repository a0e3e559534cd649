import { Scheduled, type ScheduleOptions, type TaskRun, TaskScheduler } from '@vernal/autoconfigure-scheduling';
import { Bean, CommandLineRunner, Component, Configuration, PreDestroy } from '@vernal/core';
import { expect, test } from 'vitest';
import { compile, launch, project, runToEnd } from '../../../../test/support/project.js';
import { aborted, eventually, fakeClock, gate, runner, sleep, start } from './harness.js';

function reports(options: ScheduleOptions, body: (signal: AbortSignal) => unknown = () => {}) {
  @Component()
  class Reports {
    @Scheduled(options)
    send(signal: AbortSignal) {
      return body(signal);
    }
  }
  return runner.withUserConfiguration(Reports);
}

test('placeholders are filled in, and the task is listed', async () => {
  fakeClock('2027-01-01T00:00Z');
  const { context } = await start(
    reports({ cron: '${reports.cron}', zone: '${reports.zone:Asia/Tokyo}' }).withProperties({
      'reports.cron': '0 0 12 * * *',
    }),
  );
  expect(context.getBean(TaskScheduler).tasks).toMatchObject([
    {
      name: 'Reports.send',
      schedule: { kind: 'cron', expression: '0 0 12 * * *', zone: 'Asia/Tokyo' },
      nextRun: new Date('2027-01-01T03:00Z'),
    },
  ]);
});

test.for([{ cron: '${reports.cron:-}' }, { fixedRate: '-' }, { fixedDelay: ' - ', lock: true }])(
  '%o turns the task off',
  async (options) => {
    const { context } = await start(reports(options));
    expect(context.getBean(TaskScheduler).tasks).toEqual([]);
  },
);

test('with boot.task.scheduling.enabled=false a task is listed and never runs', async () => {
  const { advance } = fakeClock('2027-01-01T00:00Z');
  const { context } = await start(reports({ fixedRate: 10 }).withProperties({ 'boot.task.scheduling.enabled': false }));
  await advance(100);
  expect(context.getBean(TaskScheduler).tasks).toMatchObject([{ nextRun: undefined, lastRun: undefined }]);
});

test.for<[ScheduleOptions, RegExp]>([
  [{ cron: '0 0 25 * * *' }, /'0 0 25 \* \* \*'.*hour: 25/],
  [{ cron: '0 0 0 * * * 2030' }, /7 fields/],
  [{ cron: '2030-01-01T00:00:00' }, /1 field,/],
  [{ cron: '' }, /bad cron expression ''/],
  [{ cron: '@reboot' }, /bad cron expression '@reboot'/],
  [{ cron: '0 0 0 30 2 *' }, /no date ever matches/],
  [{ cron: '@daily', zone: 'Europe/Pariss' }, /unknown zone 'Europe\/Pariss'/],
  [{ cron: '${reports.cron}' }, /reports\.cron/],
  [{ fixedRate: '5 minutes' }, /fixedRate '5 minutes'/],
  [{ fixedRate: 0 }, /fixedRate '0'/],
  [{ fixedDelay: NaN }, /fixedDelay 'NaN'/],
  [{ fixedDelay: '1s', initialDelay: '-1s' }, /initialDelay '-1s'/],
  [{ fixedDelay: '1s', cron: '@daily' }, /both cron and fixedDelay/],
  [{ fixedDelay: '1s', zone: 'UTC' }, /zone and no cron/],
  [{}, /is empty/],
  [{ initialDelay: '1s', lock: true }, /runs only once/],
  [{ cron: '@daily', lock: '' }, /lock name ''/],
  [{ cron: '@daily', lock: { lease: '1ms' } }, /lease '1ms'/],
  [{ cron: '@daily', lock: true }, /no store/],
])('%o is a fault of the plan that names the method', async ([options, problem]) => {
  const { faults } = await reports(options).withProperties({ 'boot.main.dry-run': true }).failure();
  expect(faults).toEqual([
    expect.objectContaining({
      description: expect.stringMatching(problem),
      place: expect.stringContaining('scheduled.test.ts'),
    }),
  ]);
  expect(faults[0].description).toContain('Reports.send');
});

test('all faults come in one report', async () => {
  @Component()
  class Jobs {
    @Scheduled('nonsense')
    first() {}

    @Scheduled('@daily')
    second(_customer: string) {}
  }
  const { faults } = await runner.withUserConfiguration(Jobs).failure();
  expect(faults.map(({ code }) => code)).toEqual(['SCHEDULE_INVALID', 'SCHEDULED_METHOD_INVALID']);
  expect(faults[1].description).toContain("'_customer'");
});

test('tasks start only once the application is ready, on lazy beans, factory beans and static methods too', async () => {
  const seen: string[] = [];
  @Component()
  class Slow extends CommandLineRunner {
    async run() {
      await sleep(30);
      seen.push('runner');
    }

    @Scheduled({ initialDelay: 0 })
    static once() {
      seen.push('static');
    }
  }
  class Made {
    @Scheduled({ initialDelay: 0 })
    once() {
      seen.push('made');
    }
  }
  @Configuration()
  class Factories {
    @Bean()
    made(): Made {
      return new Made();
    }
  }
  await start(runner.withUserConfiguration(Slow, Factories).withOptions({ lazyInitialization: true }));
  await eventually(() => expect(seen).toHaveLength(3));
  expect([seen[0], seen.slice(1).sort()]).toEqual(['runner', ['made', 'static']]);
});

test('a task that throws is logged and runs again, and listeners hear of each run', async () => {
  const { advance } = fakeClock('2027-01-01T00:00Z');
  let count = 0;
  const { context, log } = await start(
    reports({ fixedDelay: '1s' }, () => {
      if (++count === 1) throw new Error('no printer');
    }),
  );
  const runs: TaskRun[] = [];
  context.getBean(TaskScheduler).onRun((run) => runs.push(run));
  await advance(1500);
  expect(runs).toMatchObject([
    { name: 'Reports.send', outcome: 'error', error: { message: 'no printer' } },
    { outcome: 'success', startedAt: new Date('2027-01-01T00:00:01Z') },
  ]);
  expect(log()).toMatchObject([
    { level: 'error', msg: 'The scheduled task Reports.send failed.', err: { message: 'no printer' } },
  ]);
});

test('a method with two schedules does not overlap itself', async () => {
  const { advance, zero } = fakeClock('2027-01-01T00:00Z');
  const starts: number[] = [];
  @Component()
  class Twice {
    @Scheduled({ initialDelay: 100 })
    @Scheduled({ initialDelay: 200 })
    async work() {
      starts.push(Date.now() - zero);
      await sleep(500);
    }
  }
  await start(runner.withUserConfiguration(Twice));
  await advance(2000);
  expect(starts).toEqual([100, 600]);
});

test('shutdown aborts the signal, and waits for the run before it destroys beans', async () => {
  const seen: string[] = [];
  const running = gate();
  @Component()
  class Worker {
    @Scheduled({ fixedDelay: 1 })
    async work(signal: AbortSignal) {
      running.open();
      await aborted(signal);
      await sleep(20);
      seen.push('finished');
      signal.throwIfAborted();
    }

    @PreDestroy()
    destroy() {
      seen.push('destroyed');
    }
  }
  const { context, log } = await start(runner.withUserConfiguration(Worker));
  await running.opened;
  await context.close();
  expect(seen).toEqual(['finished', 'destroyed']);
  expect(log()).toMatchObject([{ level: 'info', msg: 'The scheduled task Worker.work was aborted.' }]);
});

test("the user's scheduler gets the tasks", async () => {
  const own = new TaskScheduler();
  await start(reports({ cron: '@daily' }).withBean(TaskScheduler, own));
  expect(own.tasks).toMatchObject([{ name: 'Reports.send', nextRun: expect.any(Date) }]);
});

test('in a process a schedule keeps it alive, SIGTERM drains it, and with nothing scheduled it ends', async () => {
  const main = `
    import { setTimeout } from 'node:timers/promises';
    import { Application, BootApplication } from '@vernal/core';
    import { Async, Scheduled } from '@vernal/starter-scheduling';

    @BootApplication()
    class Shop {
      count = 0;

      @Scheduled({ fixedDelay: '\${delay:20ms}' })
      async tick(signal: AbortSignal) {
        console.log('tick', ++this.count);
        if (this.count < 3) return;
        await setTimeout(60_000, undefined, { signal }).catch(() => void this.mail('last'));
      }

      @Async()
      async mail(what: string) {
        await setTimeout(50);
        console.log('mailed', what);
      }
    }
    const context = await Application.run(Shop);
    void context.getBean(Shop).mail('first');`;
  const install = { '@vernal/starter-scheduling': 'packages/starters/scheduling' };
  const root = compile(project({ 'src/main.ts': main }, { install }));

  const running = launch(root);
  await running.waitFor(/tick 3/);
  running.child.kill('SIGTERM');
  expect(await running.exited).toMatchObject({
    code: 143,
    stdout: expect.stringMatching(/mailed last\n$/),
    stderr: '',
  });

  const idle = await runToEnd(root, { args: ['--delay=-', '--spring.task.scheduling.pool.size=4'] });
  expect(idle).toMatchObject({ code: 0, stdout: expect.stringMatching(/mailed first\n$/), stderr: '' });
  expect(idle.stdout).not.toMatch(/tick|WARN/);
});
