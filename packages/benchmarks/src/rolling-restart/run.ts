// Restarts two instances in turn under load. It exits with 1 if a request failed or an acknowledged write is gone.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import * as z from 'zod';
import { Author } from './author.js';
import { freePort, Instance } from './instance.js';
import { ReadinessProxy } from './proxy.js';
import { OwnData } from './servers.js';

const USAGE = `Usage: rolling-restart [--rate 200] [--rounds 2] [--signal SIGTERM]
  --rate    The most requests a second, up to 5000.
  --rounds  How often each instance is restarted, up to 20.
  --signal  SIGKILL shows that the test notices failures.
VERNAL_TEST_POSTGRES_URL and VERNAL_TEST_REDIS_URL name the servers.`;

const AUTHORS = 20;
const STEADY_MS = 1500;
const LONGEST_STEP_MS = 60_000;

const Settings = z.object({
  rate: z.coerce.number().min(10).max(5000).default(200),
  rounds: z.coerce.number().int().min(1).max(20).default(2),
  signal: z.enum(['SIGTERM', 'SIGKILL']).default('SIGTERM'),
  VERNAL_TEST_POSTGRES_URL: z.url(),
  VERNAL_TEST_REDIS_URL: z.url(),
});

function readSettings(): z.output<typeof Settings> {
  const text = { type: 'string' } as const;
  try {
    const { values } = parseArgs({ options: { rate: text, rounds: text, signal: text } });
    return Settings.parse({ ...process.env, ...values });
  } catch (error) {
    console.error(`${error instanceof z.ZodError ? z.prettifyError(error) : String(error)}\n\n${USAGE}`);
    return process.exit(2);
  }
}

const settings = readSettings();
const data = new OwnData(settings.VERNAL_TEST_POSTGRES_URL, settings.VERNAL_TEST_REDIS_URL);
const env = {
  DATABASE_URL: data.databaseUrl,
  REDIS_URL: data.redisUrl,
  SERVER_ADDRESS: '127.0.0.1',
  BOOT_APPLICATION_NAME: data.name,
  BOOT_SESSION_STORETYPE: 'redis',
  BOOT_FLYWAY_LOCATIONS: 'classpath:rolling-restart',
  MANAGEMENT_ENDPOINT_HEALTH_PROBES_SHUTDOWNDELAY: '1s',
};
const instances = [new Instance(await freePort(), env), new Instance(await freePort(), env)];
const proxy = new ReadinessProxy();
const end = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => end.abort());

async function until(what: string, holds: () => boolean): Promise<void> {
  const deadline = Date.now() + LONGEST_STEP_MS;
  while (!holds()) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await sleep(20, undefined, { signal: end.signal });
  }
}

async function start(instance: Instance): Promise<void> {
  instance.start();
  await until('an instance is ready', () => proxy.ready.has(instance.port) || !instance.isRunning);
  if (!instance.isRunning) throw new Error(`An instance did not start:\n${instance.output}`);
}

/** Resolves to whether the new process was then given requests. */
async function restart(instance: Instance): Promise<boolean> {
  void instance.stop(settings.signal);
  await until('an instance has stopped', () => !instance.isRunning && !proxy.ready.has(instance.port));
  proxy.sent.delete(instance.port);
  await start(instance);
  await sleep(STEADY_MS);
  return proxy.sent.has(instance.port);
}

async function measure(): Promise<boolean> {
  const url = await proxy.start(instances.map(({ port }) => port));
  await Promise.all(instances.map(start));
  const authors = Array.from({ length: AUTHORS }, (_, index) => new Author(`author${index}`, url));
  const began = performance.now();
  const load = Promise.all(authors.map((author) => author.run((1000 * AUTHORS) / settings.rate, end.signal)));
  await sleep(STEADY_MS);
  const served: boolean[] = [];
  for (let round = 0; round < settings.rounds; round++) {
    for (const instance of instances) served.push(await restart(instance));
  }
  end.abort();
  await load;

  const seconds = (performance.now() - began) / 1000;
  const stored = await data.notes();
  const acknowledged = authors.flatMap(({ name, acknowledged }) => acknowledged.map((number) => `${name}/${number}`));
  const lost = acknowledged.filter((note) => !stored.has(note));
  const failures = authors.flatMap((author) => author.failures);
  for (const failure of failures) console.error(failure);
  console.table({
    seconds: Math.round(seconds),
    restarts: served.length,
    requests: authors.reduce((sum, { requests }) => sum + requests, 0),
    'failed requests': failures.length,
    'acknowledged writes': acknowledged.length,
    'lost writes': lost.length,
  });
  if (served.includes(false)) console.error('A restarted instance was given no request.');
  return failures.length + lost.length === 0 && !served.includes(false);
}

await data.create();
try {
  process.exitCode = (await measure()) ? 0 : 1;
} finally {
  end.abort();
  proxy.stop();
  await Promise.all(instances.map((instance) => instance.stop('SIGKILL')));
  await data.remove();
}
