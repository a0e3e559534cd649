import { alternate } from '../measure/rounds.js';
import { runScript } from '../measure/script.js';
import type { Findings, Row } from '../report.js';
import type { Settings } from './scenario.js';

export async function beans({ workbench, rounds }: Settings): Promise<Findings> {
  const contenders = {
    large: workbench.program('core', 'beans-10000/main'),
    small: workbench.program('core', 'beans-1000/main'),
    nest: workbench.program('peers', 'beans-10000/main'),
    byHand: workbench.program('core', 'beans-10000/by-hand'),
  };
  const { large, small, nest, byHand } = await alternate(
    rounds,
    contenders,
    runScript<Record<'container' | 'withClasses', number>>,
  );
  const container = { work: 'A container of 10,000 beans', unit: 'ms', vernal: large.container };
  return {
    rows: [
      { ...container, against: ['NestJS', nest.container], target: { atMost: 0.15 } },
      { ...container, against: ['1,000 beans', small.container], target: { atMost: 12 } },
      { ...container, against: ['only constructing them', byHand.container] },
      {
        work: 'The same, with loading and decorating the classes',
        unit: 'ms',
        vernal: large.withClasses,
        against: ['NestJS', nest.withClasses],
      },
    ],
  };
}

export async function scan({ workbench, rounds }: Settings): Promise<Findings> {
  const rows: Row[] = [];
  for (const size of [100, 1000]) {
    const contenders = {
      scanned: workbench.program('core', `scan-${size}/main`),
      imported: workbench.program('core', `imports-${size}/main`),
    };
    const { scanned, imported } = await alternate(rounds, contenders, runScript<{ time: number }>);
    const work = `A start that scans ${size.toLocaleString('en')} files`;
    rows.push({ work, unit: 'ms', vernal: scanned.time, against: ['only importing them', imported.time] });
  }
  return { rows };
}
