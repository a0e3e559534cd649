import { type Exchange, expectReply } from '../measure/exchange.js';
import { applyLoad, type Throughput } from '../measure/load.js';
import { alternate, type Results } from '../measure/rounds.js';
import { PROBE, withServer } from '../measure/server.js';
import { median } from '../measure/statistics.js';
import { type Findings, formatNumber, type Row } from '../report.js';
import type { Program } from '../workbench/workbench.js';
import { GET_ITEM, POST_ITEM, refusalsOf } from './exchanges.js';
import type { Settings } from './scenario.js';

const WARM_UP_REQUESTS = 30_000;
const SATURATED = 0.9;
const WITH_SCHEMA = 'Fastify with a response schema';

type Rates<Name extends string> = Results<Name, keyof Throughput | 'firstReply'>;

function measureRates<Name extends string>(
  { workbench, rounds, seconds }: Settings,
  exchange: Exchange,
  contenders: Record<Name, Program>,
): Promise<Rates<Name>> {
  return alternate(rounds, contenders, (program: Program) =>
    withServer(program, { first: exchange, flags: PROBE }, async (server) => {
      await applyLoad(workbench, server, exchange, { amount: WARM_UP_REQUESTS });
      const throughput = await applyLoad(workbench, server, exchange, { duration: seconds });
      for (const each of [exchange, ...refusalsOf(exchange)]) await expectReply(server.port, each);
      return { ...throughput, firstReply: server.firstReply };
    }),
  );
}

function rateRow<Name extends string>(
  work: string,
  rates: Rates<Name>,
  vernal: Name,
  peer: Name,
  atLeast?: number,
): Row {
  const target = atLeast === undefined ? undefined : { atLeast };
  return { work, unit: '/s', vernal: rates[vernal].perSecond, against: [peer, rates[peer].perSecond], target };
}

/** Whether the servers, and not the load, were what limited the rates. */
function saturationNotes(rates: Rates<string>): string[] {
  const all = Object.entries(rates);
  const figures = all.map(
    ([name, { perCpuSecond, busy }]) =>
      `${name} ${formatNumber(median(perCpuSecond))} (${Math.round(median(busy) * 100)}%)`,
  );
  const starved = all.filter(([, { busy }]) => median(busy) < SATURATED).map(([name]) => name);
  return [
    `Requests for each second of the server's CPU time, and how busy its event loop was: ${figures.join('; ')}.`,
    ...(starved.length > 0 ? [`The load did not saturate ${starved.join(', ')}: go by the CPU time.`] : []),
  ];
}

function onFastify({ workbench }: Settings): Record<'Vernal' | 'Fastify' | typeof WITH_SCHEMA | 'NestJS', Program> {
  return {
    Vernal: workbench.program('web', 'vernal/main'),
    Fastify: workbench.program('peers', 'fastify/main'),
    [WITH_SCHEMA]: workbench.program('peers', 'fastify/with-response-schema'),
    NestJS: workbench.program('peers', 'nest/main'),
  };
}

export async function get(settings: Settings): Promise<Findings> {
  const rates = await measureRates(settings, GET_ITEM, onFastify(settings));
  const work = 'GET with a path variable';
  const rows = [
    rateRow(work, rates, 'Vernal', 'Fastify', 0.95),
    rateRow(work, rates, 'Vernal', WITH_SCHEMA, 0.95),
    rateRow(work, rates, 'Vernal', 'NestJS', 1.5),
  ];
  return { rows, notes: saturationNotes(rates) };
}

export async function post(settings: Settings): Promise<Findings> {
  const rates = await measureRates(settings, POST_ITEM, onFastify(settings));
  const work = 'POST with a validated body';
  const rows = [
    rateRow(work, rates, 'Vernal', 'Fastify', 0.93),
    rateRow(work, rates, 'Vernal', WITH_SCHEMA, 0.93),
    rateRow(work, rates, 'Vernal', 'NestJS'),
  ];
  return { rows, notes: saturationNotes(rates) };
}

export async function getOnFetch(settings: Settings): Promise<Findings> {
  const rates = await measureRates(settings, GET_ITEM, {
    Vernal: settings.workbench.program('fetch', 'vernal/main'),
    Hono: settings.workbench.program('peers', 'hono/main'),
  });
  return { rows: [rateRow('GET on the fetch starter', rates, 'Vernal', 'Hono', 0.9)], notes: saturationNotes(rates) };
}

export async function instrumented(settings: Settings): Promise<Findings> {
  const rates = await measureRates(settings, GET_ITEM, {
    Vernal: settings.workbench.program('instrumented', 'vernal-instrumented/main'),
    'the plain GET': settings.workbench.program('web', 'vernal/main'),
  });
  const work = 'GET with a filter, a request-scoped bean and metrics';
  return { rows: [rateRow(work, rates, 'Vernal', 'the plain GET')], notes: saturationNotes(rates) };
}

export async function routes(settings: Settings): Promise<Findings> {
  const { workbench } = settings;
  const rates = await measureRates(
    settings,
    { ...GET_ITEM, path: '/c99/r9/42' },
    {
      Vernal: workbench.program('large', 'routes/main'),
      Fastify: workbench.program('peers', 'fastify/routes'),
      NestJS: workbench.program('peers', 'nest/routes'),
    },
  );
  const rows = (['Fastify', 'NestJS'] as const).flatMap((peer): Row[] => [
    rateRow('GET among 1,000 routes', rates, 'Vernal', peer),
    {
      work: 'Start with 1,000 routes',
      unit: 'ms',
      vernal: rates.Vernal.firstReply,
      against: [peer, rates[peer].firstReply],
    },
  ]);
  return { rows, notes: saturationNotes(rates) };
}
