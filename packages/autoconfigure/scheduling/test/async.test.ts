import { AsyncLocalStorage } from 'node:async_hooks';
import { currentLogFields, withLogFields } from '@vernal/autoconfigure-logging';
import { Async, TaskExecutor, type TaskRun } from '@vernal/autoconfigure-scheduling';
import { TaskDecorator } from '@vernal/autoconfigure-scheduling/spi';
import { SqlClient, Transactional, TransactionManager } from '@vernal/autoconfigure-datasource';
import { Bean, Component, Configuration, PreDestroy, Primary } from '@vernal/core';
import { expect, test } from 'vitest';
import { eventually, gate, runner, sleep, start } from './harness.js';

@Component()
class Mailer {
  @Async()
  async send<T>(work: () => T): Promise<Awaited<T>> {
    return await work();
  }
}

async function mailer(properties: object = {}, base = runner) {
  const { context, log } = await start(base.withUserConfiguration(Mailer).withProperties(properties));
  return { context, log, bean: context.getBean(Mailer), executor: context.getBean(TaskExecutor) };
}

const pool = (settings: object) => ({ boot: { task: { execution: { pool: settings } } } });

test('the caller goes on first, and may await the result', async () => {
  const { bean, executor } = await mailer();
  const seen: string[] = [];
  const runs: TaskRun[] = [];
  executor.onRun((run) => runs.push(run));
  const result = bean.send(() => seen.push('task'));
  seen.push('caller');
  expect(await result).toBe(2);
  expect(seen).toEqual(['caller', 'task']);
  expect(runs).toMatchObject([{ name: 'Mailer.send', outcome: 'success' }]);
  expect(executor.statistics).toMatchObject({ maxSize: 8, queueCapacity: 1000, completed: 1, active: 0 });
});

test('tasks run core-size at a time, up to max-size once the queue is full, and then are rejected', async () => {
  const { bean, executor, log } = await mailer(pool({ 'core-size': 1, 'max-size': 2, 'queue-capacity': 2 }));
  const { open, opened } = gate();
  const order: number[] = [];
  const send = (id: number) => bean.send(() => (order.push(id), opened));

  const accepted = [send(1), send(2), send(3)];
  expect(executor.statistics).toMatchObject({ active: 1, queued: 2 });
  accepted.push(send(4));
  expect(executor.statistics).toMatchObject({ active: 2, queued: 2 });
  await expect(send(5)).rejects.toMatchObject({
    code: 'TASK_REJECTED',
    message: expect.stringMatching(/Mailer\.send.*2 running, 2 waiting[^]*queue-capacity/),
  });

  open();
  await Promise.all(accepted);
  expect(order).toEqual([1, 2, 3, 4]);
  expect(executor.statistics).toMatchObject({ active: 0, queued: 0, completed: 4, rejected: 1 });
  expect(log()).toEqual([]);
});

test('a failure goes to a caller that waits, and otherwise to the log', async () => {
  const { bean, executor, log } = await mailer(pool({ 'core-size': 1, 'queue-capacity': 0 }));
  const fail = (message: string) => bean.send(() => Promise.reject(new Error(message)));
  const caught = await (async () => await fail('awaited'))().catch((error) => error.message);
  expect(caught).toBe('awaited');

  void fail('ignored');
  void fail('no room');
  await eventually(() => expect(log()).toHaveLength(2));
  expect(log()).toMatchObject([
    { level: 'error', msg: 'The background task Mailer.send failed.', err: { code: 'TASK_REJECTED' } },
    { level: 'error', err: { message: 'ignored' } },
  ]);
  expect(executor.statistics).toMatchObject({ failed: 2, rejected: 1 });
});

test("a task sees none of its caller's context, nor of the task before it, but for what a decorator carries", async () => {
  const request = new AsyncLocalStorage<string>();
  const tenant = new AsyncLocalStorage<string | undefined>();
  @Component()
  class Tenants extends TaskDecorator {
    decorate(task: () => unknown) {
      const current = tenant.getStore();
      return () => tenant.run(current, task);
    }
  }
  const { bean } = await mailer(
    pool({ 'core-size': 1 }),
    runner.withUserConfiguration(Tenants).withInstalledAutoConfigurations(),
  );
  const look = () => bean.send(() => [request.getStore(), tenant.getStore(), currentLogFields()]);
  const first = withLogFields({ requestId: 7 }, () => request.run('GET /', () => tenant.run('acme', look)));
  expect(await Promise.all([first, look()])).toEqual([
    [undefined, 'acme', { requestId: 7 }],
    [undefined, undefined, undefined],
  ]);
});

test("a task is outside its caller's transaction, and can have its own", async () => {
  @Component()
  class Orders {
    audited: Promise<unknown> | undefined;

    constructor(readonly sql: SqlClient) {}

    @Transactional()
    async place() {
      await this.sql`insert into note values ('order')`;
      expect(await this.peek()).toBeUndefined();
      this.audited = this.audit();
      throw new Error('declined');
    }

    @Async()
    async peek() {
      return context.getBean(TransactionManager).current;
    }

    @Transactional()
    @Async()
    async audit() {
      await this.sql`insert into note values ('audit')`;
      return context.getBean(TransactionManager).current !== undefined;
    }
  }
  const { context } = await start(runner.withUserConfiguration(Orders).withInstalledAutoConfigurations());
  const sql = context.getBean(SqlClient);
  const orders: Orders = context.getBean(Orders);
  await sql`create table note (text varchar(10))`;
  await expect(orders.place()).rejects.toThrow('declined');
  expect(await orders.audited).toBe(true);
  expect(await sql`select text from note`).toEqual([{ text: 'audit' }]);
});

test('shutdown drains the queue, with what its tasks add, before beans are destroyed', async () => {
  const seen: unknown[] = [];
  @Component()
  class Connection {
    @PreDestroy()
    close() {
      seen.push('destroyed');
    }
  }
  const { bean, context } = await mailer(pool({ 'core-size': 1 }), runner.withUserConfiguration(Connection));
  void bean.send(() => sleep(20).then(() => seen.push(1)));
  void bean.send(() => void bean.send(() => seen.push(3)));
  void bean.send(() => seen.push(2));
  await context.close();
  expect(seen).toEqual([1, 2, 3, 'destroyed']);
  await expect(bean.send(() => {})).rejects.toMatchObject({ code: 'TASK_EXECUTOR_STOPPED' });
});

test('a shutdown that runs out of time says which tasks it gave up', async () => {
  const { bean, context, log } = await mailer({
    ...pool({ 'core-size': 1 }),
    'boot.lifecycle.timeout-per-shutdown-phase': '20ms',
  });
  void bean.send(() => gate().opened);
  const waiting = bean.send(() => {}).catch((error) => error.code);
  await context.close();
  expect(await waiting).toBe('TASK_EXECUTOR_STOPPED');
  expect(log()).toMatchObject([{ level: 'error', running: ['Mailer.send (1)'], neverStarted: ['Mailer.send (1)'] }]);
});

test("the user's executors replace the default, and a method may name one", async () => {
  @Configuration()
  class Executors {
    @Bean()
    @Primary()
    general(): TaskExecutor {
      return new TaskExecutor({ coreSize: 3 });
    }

    @Bean()
    printer(): TaskExecutor {
      return new TaskExecutor({ coreSize: 1 });
    }

    @Async('printer')
    async print() {}
  }
  const { context, bean } = await mailer({}, runner.withUserConfiguration(Executors));
  await Promise.all([context.getBean(Executors).print(), bean.send(() => {}), bean.send(() => {})]);
  const completed = [...context.getBeansOfType(TaskExecutor)].map(([name, each]) => [name, each.statistics.completed]);
  expect(Object.fromEntries(completed)).toEqual({ general: 2, printer: 1 });
});

test('a wrong executor, a wrong result and a wrong pool are faults of the plan', async () => {
  @Component()
  class Wrong {
    @Async('aplicationTaskExecutor')
    async misnamed() {}

    @Async()
    count(): number {
      return 1;
    }
  }
  const { faults } = await runner
    .withUserConfiguration(Wrong)
    .withProperties(pool({ 'core-size': 4, 'max-size': 2 }))
    .failure();
  expect(faults.map(({ description, action }) => `${description} ${action}`)).toEqual([
    expect.stringMatching(/max-size[^]*at least core-size/),
    expect.stringMatching(/Wrong\.misnamed.*Did you mean 'applicationTaskExecutor'/),
    expect.stringMatching(/Wrong\.count, which is declared to return Number/),
  ]);
  expect(() => new TaskExecutor({ coreSize: 0 })).toThrow(/core size 0/);
});
