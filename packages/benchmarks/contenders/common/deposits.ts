// The transaction that both sides run, and its timing.
import type { Kysely } from 'kysely';

export interface Tables {
  account: { id: number; balance: number };
}

/** As many as either pool has connections. Each has an account of its own, so none waits for a lock. */
const WORKERS = 10;

export async function deposit(db: Kysely<Tables>, id: number): Promise<void> {
  const { balance } = await db.selectFrom('account').select('balance').where('id', '=', id).executeTakeFirstOrThrow();
  await db
    .updateTable('account')
    .set({ balance: balance + 1 })
    .where('id', '=', id)
    .execute();
}

export async function timeDeposits(db: Kysely<Tables>, transact: (id: number) => Promise<void>): Promise<void> {
  const accounts = Array.from({ length: WORKERS }, (_, id) => ({ id, balance: 0 }));
  await db.deleteFrom('account').execute();
  await db.insertInto('account').values(accounts).execute();

  let committed = 0;
  async function rateOver(seconds: number): Promise<number> {
    const [before, startedAt] = [committed, performance.now()];
    const work = async (id: number): Promise<void> => {
      for (; performance.now() - startedAt < seconds * 1000; committed++) await transact(id);
    };
    await Promise.all(accounts.map(({ id }) => work(id)));
    return ((committed - before) * 1000) / (performance.now() - startedAt);
  }
  const seconds = Number(process.env.SECONDS);
  await rateOver(seconds / 2);
  const perSecond = await rateOver(seconds);

  const rows = await db.selectFrom('account').select('balance').execute();
  const stored = rows.reduce((sum, { balance }) => sum + balance, 0);
  if (stored !== committed) throw new Error(`${committed} deposits were made, and ${stored} are stored.`);
  console.log(JSON.stringify({ perSecond }));
}
