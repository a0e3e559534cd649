import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Exchange } from '../measure/exchange.js';
import { alternate } from '../measure/rounds.js';
import { runScript } from '../measure/script.js';
import { withServer } from '../measure/server.js';
import type { Findings, Row } from '../report.js';
import { writeFiles } from '../workbench/files.js';
import type { Program } from '../workbench/workbench.js';
import { GET_GREETING, GET_ITEM } from './exchanges.js';
import { installedPackages } from './footprint.js';
import type { Settings } from './scenario.js';

/** Runs the start that fills Vernal's cache of installed packages, which takes only files that are two seconds old. */
async function warmUp<T>(startOnce: () => Promise<T>): Promise<T> {
  await sleep(2100);
  return startOnce();
}

export async function start({ workbench, rounds }: Settings): Promise<Findings> {
  const contenders = {
    compiled: [workbench.program('web', 'vernal/main'), GET_ITEM],
    bundled: [workbench.bundle('web', 'vernal/main'), GET_ITEM],
    hello: [workbench.program('hello', 'main'), GET_GREETING],
    Fastify: [workbench.program('peers', 'fastify/main'), GET_ITEM],
    NestJS: [workbench.program('peers', 'nest/main'), GET_ITEM],
  } satisfies Record<string, [Program, Exchange]>;
  const measure = ([program, first]: [Program, Exchange]): Promise<{ time: number }> =>
    withServer(program, { first }, ({ firstReply }) => ({ time: firstReply }));

  await warmUp(() => alternate(1, contenders, measure));
  // A start is short, and noisier than a rate.
  const times = await alternate(rounds * 3, contenders, measure);

  type Name = keyof typeof contenders;
  const row = (work: string, vernal: Name, peer: Name, atMost?: number): Row => ({
    work,
    unit: 'ms',
    vernal: times[vernal].time,
    against: [peer, times[peer].time],
    target: atMost === undefined ? undefined : { atMost },
  });
  return {
    rows: [
      row('Start to first reply, compiled by `tsc`', 'compiled', 'NestJS', 0.7),
      row('Start to first reply, after `vernal build`', 'bundled', 'NestJS', 0.4),
      row('Start to first reply, after `vernal build`', 'bundled', 'Fastify', 1),
      row('Start of examples/hello (YAML, messages, pages), by `tsc`', 'hello', 'NestJS'),
    ],
  };
}

export async function discovery({ workbench, rounds }: Settings): Promise<Findings> {
  const program = workbench.program('large', 'vernal-discovery/main');
  const added = addPackages(program.cwd, 1000 - installedPackages(program.cwd).length);
  try {
    const measure = (): Promise<Record<'discovery' | 'start' | 'packages', number>> => runScript(program);
    const cold = await warmUp(measure);
    if (cold.packages < 1000) throw new Error(`Only ${cold.packages} packages were found.`);
    const { warm } = await alternate(rounds * 3, { warm: program }, measure);
    const work = 'Finding starters among 1,000 packages';
    return {
      rows: [
        {
          work: `${work}, warm`,
          unit: 'ms',
          vernal: warm.discovery,
          against: ['the start', warm.start],
          target: { atMost: 0.05 },
        },
        { work: `${work}, the first time`, unit: 'ms', vernal: [cold.discovery] },
      ],
    };
  } finally {
    for (const folder of added) rmSync(folder, { recursive: true });
  }
}

/** Adds hoisted packages that depend on each other, each with a real package's manifest. Gives their folders. */
function addPackages(root: string, count: number): string[] {
  const model = JSON.parse(readFileSync(path.join(root, 'node_modules/pino/package.json'), 'utf8')) as object;
  return Array.from({ length: count }, (_, index) => {
    const name = `filler-${index}`;
    const dependencies = index === 0 ? {} : { [`filler-${index >> 1}`]: '*', [`filler-${Math.floor(index / 3)}`]: '*' };
    const folder = path.join(root, 'node_modules', name);
    writeFiles(folder, { 'package.json': JSON.stringify({ ...model, name, dependencies }, null, 2) });
    return folder;
  });
}
