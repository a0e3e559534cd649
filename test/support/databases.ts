// A database of a test's own, on SQLite and on each server that is available.
import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { folderWith, workspace } from './project.js';
import { serverUrl } from './services.js';

export type Dialect = 'sqlite' | 'postgres' | 'mysql';

const drivers = createRequire(path.join(workspace, 'packages/autoconfigure/datasource/package.json'));
const servers = { postgres: serverUrl('postgres'), mysql: serverUrl('mysql') };

/** The dialects that can be tested here. */
export const databaseServers = (['sqlite', 'postgres', 'mysql'] as const).filter(
  (each) => each === 'sqlite' || servers[each],
);

/** The URL of a new, empty database, which is dropped when the test ends. */
export async function ownDatabase(dialect: Dialect) {
  if (dialect === 'sqlite') return `sqlite:${path.join(folderWith(), 'test.db')}`;
  const name = `vernal_test_${randomBytes(8).toString('hex')}`;
  await administer(dialect, `create database ${name}`);
  onTestFinished(() => administer(dialect, `drop database ${name}${dialect === 'postgres' ? ' with (force)' : ''}`));
  const url = new URL(servers[dialect]!);
  url.pathname = name;
  return url.href;
}

/** Runs a statement on the server itself. */
export async function administer(dialect: 'postgres' | 'mysql', statement: string) {
  const url = servers[dialect];
  const client =
    dialect === 'postgres' ? new (drivers('pg').Client)(url) : await drivers('mysql2/promise').createConnection(url);
  await client.connect();
  try {
    await client.query(statement);
  } finally {
    await client.end();
  }
}
