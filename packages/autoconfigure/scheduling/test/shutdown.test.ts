import { Async, Scheduled, TaskExecutor } from '@vernal/autoconfigure-scheduling';
import { Bean, Component, Configuration, Primary, SmartLifecycle } from '@vernal/core';
import { expect, test } from 'vitest';
import { aborted, gate, runner, sleep, start } from './harness.js';

test('tasks are aborted before the web server stops, and waited for after it, before the default phase', async () => {
  const seen: string[] = [];
  const [running, drained] = [gate(), gate()];
  @Component()
  class Server extends SmartLifecycle {
    override readonly phase = 2000;
    start() {}
    async stop() {
      await sleep(0);
      seen.push('server stopped');
      drained.open();
    }
  }
  @Component()
  class Connection extends SmartLifecycle {
    start() {}
    stop() {
      seen.push('connection stopped');
    }
  }
  @Component()
  class Worker {
    @Scheduled({ fixedDelay: 1 })
    async work(signal: AbortSignal) {
      running.open();
      await aborted(signal);
      seen.push('aborted');
      await drained.opened;
      await sleep(20);
      void this.mail();
    }

    @Async()
    async mail() {
      await sleep(20);
      seen.push('mailed');
    }
  }
  const { context } = await start(runner.withUserConfiguration(Server, Connection, Worker));
  await running.opened;
  await context.close();
  expect(seen).toEqual(['aborted', 'server stopped', 'mailed', 'connection stopped']);
});

test('executors that hand each other work drain together', async () => {
  @Configuration()
  class Executors {
    @Bean()
    @Primary()
    general(): TaskExecutor {
      return new TaskExecutor();
    }

    @Bean()
    printer(): TaskExecutor {
      return new TaskExecutor();
    }
  }
  const { context, log } = await start(runner.withUserConfiguration(Executors));
  const executors = [...context.getBeansOfType(TaskExecutor).values()];
  let hops = 0;
  const hop = async () => {
    await sleep(10);
    if (++hops < 5) void executors[hops % 2].submit(hop);
  };
  void executors[0].submit(hop);
  await context.close();
  expect([hops, log()]).toEqual([5, []]);
});
