// Database servers that a test starts itself, so that it may restart them and choose their settings.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const folders = [
  ...(process.env.PATH ?? '').split(path.delimiter),
  '/usr/sbin',
  ...(existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : []).map((each) => `${DEBIAN_POSTGRES}/${each}/bin`),
];
const find = (program: string) => folders.map((folder) => path.join(folder, program)).find(existsSync);
const programs = { postgres: find('postgres'), mysql: find('mariadbd') };

export function canStart(dialect: 'postgres' | 'mysql') {
  if (programs[dialect] || process.env.VERNAL_TEST_REQUIRE_ALL) return true;
  process.stderr.write(`The tests that start a ${dialect} server are skipped: install PostgreSQL and MariaDB.\n`);
  return false;
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** An empty server on 127.0.0.1 that lets anyone in. It is removed when the test ends. */
export async function ownServer(dialect: 'postgres' | 'mysql', ...settings: string[]) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'vernal-server-'));
  const port = await freePort();
  // PostgreSQL refuses to run as root.
  const account = dialect === 'postgres' && process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;
  if (account) chownSync(cwd, account.uid, account.gid);
  const options = { cwd, env: { PATH: process.env.PATH, LC_ALL: 'C' }, ...account };
  if (dialect === 'postgres') execFileSync(find('initdb')!, '-D . -U test -A trust -E UTF8 -N'.split(' '), options);
  const { args, greeting, url } = {
    postgres: {
      args: `-D . -h 127.0.0.1 -p ${port} -F --unix-socket-directories=`,
      greeting: 'ready to accept connections',
      url: `postgres://test@127.0.0.1:${port}/postgres`,
    },
    mysql: {
      args: `--no-defaults --datadir=${cwd} --socket=socket --bind-address=127.0.0.1 --port=${port} --skip-grant-tables
        --user=${userInfo().username} --innodb-log-file-size=4M --innodb-buffer-pool-size=16M`,
      greeting: 'ready for connections',
      url: `mysql://test@127.0.0.1:${port}/shop`,
    },
  }[dialect];
  // To MariaDB a folder is a database.
  if (dialect === 'mysql') mkdirSync(path.join(cwd, 'shop'));

  let running: ChildProcess | undefined;
  const server = {
    url,
    async start() {
      let output = '';
      running = spawn(programs[dialect]!, [...args.split(/\s+/), ...settings], options);
      running.stderr!.on('data', (data) => (output += data));
      await expect.poll(() => output, { timeout: 40_000 }).toContain(greeting);
    },
    /** An orderly shutdown, which does not wait for clients to leave. */
    async stop() {
      if (running?.kill(dialect === 'postgres' ? 'SIGINT' : 'SIGTERM')) await once(running, 'exit');
    },
  };
  onTestFinished(async () => {
    await server.stop();
    rmSync(cwd, { recursive: true });
  });
  await server.start();
  return server;
}
