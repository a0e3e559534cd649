import {
  DataSourceAutoConfiguration,
  DataSource,
  Kysely,
  SqlClient,
  TransactionManager,
} from '@vernal/autoconfigure-datasource';
import type { Class } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { onTestFinished, vi } from 'vitest';
import { type Dialect, ownDatabase } from '../../../../test/support/databases.js';
import { type Files, project } from '../../../../test/support/project.js';

export const runner = new ContextRunner(import.meta.dirname).withAutoConfiguration(DataSourceAutoConfiguration);

export const install = {
  pg: 'packages/autoconfigure/datasource/node_modules/pg',
  mysql2: 'packages/autoconfigure/datasource/node_modules/mysql2',
};

/** A runner for an application that has these files in `resources`. */
export function runnerWith(resources: Files, properties: object = {}) {
  const files = Object.fromEntries(Object.entries(resources).map(([name, content]) => [`resources/${name}`, content]));
  return new ContextRunner(project(files, { install }))
    .withAutoConfiguration(DataSourceAutoConfiguration)
    .withProperties(properties);
}

/** Starts an application, which closes when the test ends. */
export async function start(configured: ContextRunner) {
  const context = await configured.start();
  onTestFinished(() => context.close());
  return {
    context,
    db: context.getBean(Kysely) as Kysely<any>,
    sql: context.getBean(SqlClient),
    transactions: context.getBean(TransactionManager),
    dataSource: context.getBean(DataSource),
  };
}

/** An application on a database of its own, which has the table `item`. */
export async function shop(dialect: Dialect, { beans = [] as Class[], properties = {}, url = '' } = {}) {
  const location = url || (dialect === 'sqlite' ? ':memory:' : await ownDatabase(dialect));
  const app = await start(
    runner.withUserConfiguration(...beans).withProperties({ 'boot.datasource.url': location, ...properties }),
  );
  await app.sql`create table if not exists item (name varchar(50) primary key, stock integer)`;
  return {
    ...app,
    url: location,
    add: (name: string) => app.db.insertInto('item').values({ name, stock: 0 }).execute(),
    names: async () => (await app.sql`select name from item order by name`).map(({ name }) => name),
  };
}

/** Gives all that has been logged since. */
export function recordLog() {
  const spies = (['log', 'info', 'warn', 'error'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  return () => spies.flatMap((spy) => spy.mock.calls.flat()).join('\n');
}

export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

export const failureOf = (work: PromiseLike<unknown>) =>
  Promise.resolve(work).then(
    () => Promise.reject(new Error('It was expected to fail.')),
    (error) => error,
  );
