import os from 'node:os';
import { parseArgs } from 'node:util';
import { formatFindings } from './report.js';
import { cache, transaction } from './scenarios/advice.js';
import { configuration } from './scenarios/configuration.js';
import { beans, scan } from './scenarios/container.js';
import { memory, million, size } from './scenarios/footprint.js';
import { get, getOnFetch, instrumented, post, routes } from './scenarios/requests.js';
import type { Scenario } from './scenarios/scenario.js';
import { discovery, start } from './scenarios/start.js';
import { VERSIONS } from './workbench/projects.js';
import { Workbench } from './workbench/workbench.js';

const SCENARIOS = new Map<string, Scenario>(
  Object.entries({
    get,
    post,
    fetch: getOnFetch,
    start,
    memory,
    beans,
    discovery,
    transaction,
    cache,
    instrumented,
    routes,
    scan,
    size,
    million,
    configuration,
  }),
);

function refuse(problem: string): never {
  console.error(`${problem}\n\nUsage: npm run bench -- [SCENARIO...] [--rounds 5] [--seconds 2]`);
  console.error(`Scenarios: ${[...SCENARIOS.keys()].join(', ')}`);
  process.exit(2);
}

function readArguments(): { names: string[]; rounds: number; seconds: number } {
  try {
    const { values, positionals } = parseArgs({
      options: { rounds: { type: 'string', default: '5' }, seconds: { type: 'string', default: '2' } },
      allowPositionals: true,
    });
    const names = positionals.length > 0 ? positionals : [...SCENARIOS.keys()];
    return { names, rounds: Number(values.rounds), seconds: Number(values.seconds) };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { names, rounds, seconds } = readArguments();
for (const name of names) if (!SCENARIOS.has(name)) refuse(`There is no scenario named ${name}.`);
if (!Number.isInteger(rounds) || rounds < 1) refuse('--rounds must be a whole number, 1 or more.');
if (!(seconds >= 0.2 && seconds <= 60)) refuse('--seconds must be from 0.2 to 60.');

const memorySize = Math.round(os.totalmem() / 2 ** 30);
console.log(`Node ${process.version} on ${os.type()} ${os.release()} ${os.arch()}.`);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memorySize} GiB.`);
console.log(`Load average ${os.loadavg()[0]!.toFixed(2)}. ${rounds} rounds; a rate is measured over ${seconds} s.`);
console.log(
  `${Object.entries(VERSIONS)
    .map((pair) => pair.join(' '))
    .join(', ')}.`,
);

const workbench = new Workbench();
for (const name of names) {
  console.log(`\n## ${name}\n`);
  try {
    console.log(formatFindings(await SCENARIOS.get(name)!({ workbench, rounds, seconds })));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
