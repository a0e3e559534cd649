import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { applyLoad } from '../measure/load.js';
import { alternate } from '../measure/rounds.js';
import { PROBE, type Usage, withServer } from '../measure/server.js';
import { type Findings, formatNumber, type Row } from '../report.js';
import type { Program } from '../workbench/workbench.js';
import { GET_GREETING, GET_ITEM } from './exchanges.js';
import type { Settings } from './scenario.js';

const MEBIBYTE = 2 ** 20;

export async function memory({ workbench, rounds }: Settings): Promise<Findings> {
  const contenders = { vernal: workbench.program('hello', 'main'), nest: workbench.program('peers', 'nest/hello') };
  const { vernal, nest } = await alternate(rounds, contenders, (program: Program) =>
    withServer(program, { first: GET_GREETING, flags: PROBE }, async (server) => {
      const started = (await server.usage()).peak / MEBIBYTE;
      await applyLoad(workbench, server, GET_GREETING, { amount: 50_000 });
      return { started, loaded: (await server.usage()).peak / MEBIBYTE };
    }),
  );
  const row = (work: string, when: 'started' | 'loaded'): Row => ({
    work,
    unit: 'MiB',
    vernal: vernal[when],
    against: ['NestJS', nest[when]],
    target: { atMost: 0.9 },
  });
  return {
    rows: [
      row('Peak memory of hello, at its first reply', 'started'),
      row('Peak memory of hello, after 50,000 requests', 'loaded'),
    ],
  };
}

/** The heap after a full collection, at every 100,000 requests of a million. */
export async function million({ workbench }: Settings): Promise<Findings> {
  const contenders = {
    'the plain GET': workbench.program('web', 'vernal/main'),
    'the GET with a filter, a request scope and metrics': workbench.program('instrumented', 'vernal-instrumented/main'),
  };
  const rows: Row[] = [];
  const notes: string[] = [];
  for (const [name, program] of Object.entries(contenders)) {
    const samples: Usage[] = [];
    await withServer(program, { first: GET_ITEM, flags: [...PROBE, '--expose-gc'] }, async (server) => {
      while (samples.length < 10) {
        await applyLoad(workbench, server, GET_ITEM, { amount: 100_000 });
        samples.push(await server.usage());
      }
    });
    const sizes = (kind: keyof Usage): number[] => samples.map((sample) => sample[kind] / MEBIBYTE);
    const heap = sizes('heapUsed');
    rows.push({
      work: `Heap after a million requests of ${name}`,
      unit: 'MiB',
      vernal: heap.slice(-1),
      against: ['after 100,000', heap.slice(0, 1)],
      target: { atMost: 1.05 },
    });
    notes.push(`Resident MiB at each 100,000 requests of ${name}: ${sizes('rss').map(formatNumber).join(', ')}.`);
  }
  return { rows, notes };
}

export async function size({ workbench }: Settings): Promise<Findings> {
  const root = workbench.folderOf('hello');
  const sizeOf = (folder: string): number =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .reduce((sum, entry) => sum + statSync(path.join(entry.parentPath, entry.name)).size / MEBIBYTE, 0);
  return {
    rows: [
      { work: 'Packages that hello installs', unit: '', vernal: [installedPackages(root).length] },
      { work: 'Their size', unit: 'MiB', vernal: [sizeOf(path.join(root, 'node_modules'))] },
      { work: "Of that, Vernal's own", unit: 'MiB', vernal: [sizeOf(path.join(root, 'node_modules/@vernal'))] },
      { work: 'Hello after `vernal build`', unit: 'MiB', vernal: [sizeOf(workbench.bundle('hello', 'main').cwd)] },
    ],
  };
}

/** By npm's own record of what it put into node_modules. */
export function installedPackages(root: string): string[] {
  const record = readFileSync(path.join(root, 'node_modules/.package-lock.json'), 'utf8');
  return Object.keys((JSON.parse(record) as { packages: object }).packages);
}
