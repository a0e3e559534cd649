import path from 'node:path';
import { alternate } from '../measure/rounds.js';
import { runScript } from '../measure/script.js';
import type { Findings, Row } from '../report.js';
import { writeFiles } from '../workbench/files.js';
import type { Settings } from './scenario.js';

const STEPS = { load: 'Loading', lookUp: 'Looking up', bind: 'Binding' };
type Step = keyof typeof STEPS;

/** Five keys, one of them with a placeholder. */
const route = (index: number): [string, string][] => [
  ['host', `host-${index}`],
  ['port', String(1024 + index)],
  ['secure', 'true'],
  ['max-retries', '3'],
  ['url', `https://\${app.routes.r${index}.host}/api`],
];

const FORMATS = {
  properties: (routes: number[]): string[] =>
    routes.flatMap((index) => route(index).map(([key, value]) => `app.routes.r${index}.${key}=${value}`)),
  yaml: (routes: number[]): string[] => [
    'app:',
    '  routes:',
    ...routes.flatMap((index) => [`    r${index}:`, ...route(index).map(([key, value]) => `      ${key}: ${value}`)]),
  ],
};

/** Ten times the keys take ten times as long if the cost is linear, and a hundred times if it is quadratic. */
export async function configuration({ workbench, rounds }: Settings): Promise<Findings> {
  const program = workbench.program('core', 'vernal-configuration/main');
  const rows: Row[] = [];
  for (const [format, linesOf] of Object.entries(FORMATS)) {
    const argumentsFor = (keys: number): string[] => {
      const folder = path.join(program.cwd, 'keys', `${format}-${keys}`);
      writeFiles(folder, { [`application.${format}`]: linesOf([...Array(keys / 5).keys()]).join('\n') });
      return [folder, String(keys)];
    };
    const contenders = { small: argumentsFor(10_000), large: argumentsFor(100_000) };
    const { small, large } = await alternate(rounds, contenders, (args: string[]) =>
      runScript<Record<Step, number>>(program, { args }),
    );
    for (const step of Object.keys(STEPS) as Step[]) {
      const work = `${STEPS[step]} 100,000 keys of application.${format}`;
      rows.push({
        work,
        unit: 'ms',
        vernal: large[step],
        against: ['10,000 keys', small[step]],
        target: { atMost: 12 },
      });
    }
  }
  return { rows };
}
