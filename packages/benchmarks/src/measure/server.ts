import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { benchmarks } from '../workbench/files.js';
import type { Program } from '../workbench/workbench.js';
import { type Exchange, expectReply } from './exchange.js';
import { BASE_ENV } from './script.js';

const START_TIMEOUT = 60_000;
const POLL_INTERVAL = 2;

/** The flags that let a server answer `usage()`. */
export const PROBE = ['--require', path.join(benchmarks, 'probe.cjs')];

/** Times are milliseconds since the process began, and sizes are bytes. */
export type Usage = Record<'cpu' | 'active' | 'idle' | 'heapUsed' | 'rss' | 'peak', number>;

export interface Server {
  readonly port: number;
  /** Milliseconds from the spawning of the process to the end of its first reply. */
  readonly firstReply: number;
  usage(): Promise<Usage>;
}

/** Runs `work` against a new process of the program, once that has given the right reply to `first`. */
export async function withServer<T>(
  { cwd, script }: Program,
  { first, flags = [] }: { first: Exchange; flags?: readonly string[] },
  work: (server: Server) => T | Promise<T>,
): Promise<T> {
  const port = await freePort();
  const startedAt = performance.now();
  const child = spawn(process.execPath, [...flags, script], {
    cwd,
    env: { ...BASE_ENV, PORT: String(port) },
    stdio: ['ignore', 'pipe', 'pipe', flags.length > 0 ? 'ipc' : 'ignore'],
  });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout!, child.stderr!]) stream.on('data', (chunk) => (output += chunk));

  const usage = async (): Promise<Usage> => {
    child.send('usage');
    return (await once(child, 'message', { signal: AbortSignal.timeout(10_000) }))[0] as Usage;
  };
  try {
    await expectReply(port, first, await firstConnection(port, child));
    return await work({ port, firstReply: performance.now() - startedAt, usage });
  } catch (cause) {
    throw new Error(`${path.join(cwd, script)} failed. Its output:\n${output.slice(-4000)}`, { cause });
  } finally {
    child.kill('SIGKILL');
    await closed;
  }
}

async function firstConnection(port: number, child: ChildProcess): Promise<Socket> {
  const deadline = performance.now() + START_TIMEOUT;
  for (;;) {
    const socket = connect(port, '127.0.0.1');
    try {
      await once(socket, 'connect');
      return socket;
    } catch (refusal) {
      if (child.exitCode !== null || performance.now() > deadline) throw refusal;
      await sleep(POLL_INTERVAL);
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
