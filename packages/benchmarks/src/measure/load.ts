import { createRequire } from 'node:module';
import path from 'node:path';
import type { Workbench } from '../workbench/workbench.js';
import { type Exchange, headersOf } from './exchange.js';
import type { Server } from './server.js';

/** Requests are pipelined because one core of autocannon cannot otherwise keep one core of Fastify busy. */
export const LOAD = { connections: 50, pipelining: 10 };

type Autocannon = (options: object) => Promise<Record<'2xx' | 'non2xx' | 'errors', number>>;

export interface Throughput {
  readonly perSecond: number;
  /** Requests for each second of the server's CPU time, on all of its threads. */
  readonly perCpuSecond: number;
  /** The share of the time in which the server's event loop had work. Well under 1, the load was the limit. */
  readonly busy: number;
}

/** Sends requests from this process, for `duration` seconds or until `amount` are answered. */
export async function applyLoad(
  workbench: Workbench,
  server: Server,
  exchange: Exchange,
  extent: { duration: number } | { amount: number },
): Promise<Throughput> {
  const autocannon = createRequire(path.join(workbench.folderOf('peers'), 'package.json'))('autocannon') as Autocannon;
  const { method, body } = exchange;
  const url = `http://127.0.0.1:${server.port}${exchange.path}`;
  const options = { url, method, body, headers: headersOf(exchange), sampleInt: 100, bailout: 1, ...LOAD, ...extent };

  const before = await server.usage();
  const { '2xx': answered, non2xx, errors } = await autocannon(options);
  const after = await server.usage();
  if (non2xx + errors > 0) throw new Error(`Under load, ${non2xx} requests were refused and ${errors} failed.`);

  const active = after.active - before.active;
  const elapsed = active + after.idle - before.idle;
  return {
    perSecond: (answered * 1000) / elapsed,
    perCpuSecond: (answered * 1000) / (after.cpu - before.cpu),
    busy: active / elapsed,
  };
}
