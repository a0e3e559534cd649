import { randomBytes } from 'node:crypto';
import { alternate } from '../measure/rounds.js';
import { runScript } from '../measure/script.js';
import type { Findings } from '../report.js';
import type { Program } from '../workbench/workbench.js';
import type { Settings } from './scenario.js';

export async function transaction({ workbench, rounds, seconds }: Settings): Promise<Findings> {
  const server = process.env.VERNAL_TEST_POSTGRES_URL;
  if (!server)
    return { rows: [], notes: ['Skipped: set VERNAL_TEST_POSTGRES_URL to a server that lets it create a database.'] };

  const contenders = {
    vernal: workbench.program('datasource', 'vernal-transaction/main'),
    byHand: workbench.program('peers', 'by-hand/transaction'),
  };
  const name = `vernal_test_${randomBytes(8).toString('hex')}`;
  const administer = (action: 'create' | 'drop'): Promise<{ url: string; version: string }> =>
    runScript(workbench.program('peers', 'by-hand/database'), { args: [action, name], env: { DATABASE_URL: server } });
  try {
    const { url, version } = await administer('create');
    const { vernal, byHand } = await alternate(rounds, contenders, (program: Program) =>
      runScript<{ perSecond: number }>(program, { env: { DATABASE_URL: url, SECONDS: String(seconds) } }),
    );
    return {
      rows: [
        {
          work: `A \`@Transactional\` method on PostgreSQL ${version.split(' ')[0]}`,
          unit: '/s',
          vernal: vernal.perSecond,
          against: ['Kysely by hand', byHand.perSecond],
          target: { atLeast: 0.9 },
        },
      ],
    };
  } finally {
    await administer('drop');
  }
}

export async function cache({ workbench, rounds }: Settings): Promise<Findings> {
  const contenders = {
    vernal: workbench.program('cache', 'vernal-cache/main'),
    direct: workbench.program('peers', 'by-hand/cache'),
  };
  const { vernal, direct } = await alternate(rounds, contenders, runScript<Record<'sync' | 'async', number>>);
  const each = { unit: 'ns', target: { atMost: 3 } };
  return {
    rows: [
      { ...each, work: 'A `@Cacheable` hit', vernal: vernal.sync, against: ['lru-cache', direct.sync] },
      {
        ...each,
        work: 'A `@Cacheable` hit of an async method',
        vernal: vernal.async,
        against: ['lru-cache in an async function', direct.async],
      },
    ],
  };
}
