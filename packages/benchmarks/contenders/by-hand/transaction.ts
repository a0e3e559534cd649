import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { deposit, type Tables, timeDeposits } from '../common/deposits.js';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });

await timeDeposits(db, (id) => db.transaction().execute((transaction) => deposit(transaction, id)));
await db.destroy();
