import { randomBytes } from 'node:crypto';
import { Redis } from 'ioredis';
import pg from 'pg';

async function query<Row extends object>(url: string, statement: string): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(statement)).rows;
  } finally {
    await client.end();
  }
}

/** A database and Redis keys that only this run uses. */
export class OwnData {
  readonly name = `vernal_rolling_${randomBytes(6).toString('hex')}`;
  readonly databaseUrl: string;

  constructor(
    private readonly postgresUrl: string,
    readonly redisUrl: string,
  ) {
    this.databaseUrl = Object.assign(new URL(postgresUrl), { pathname: this.name }).href;
  }

  async create(): Promise<void> {
    await query(this.postgresUrl, `create database ${this.name}`);
  }

  /** Each stored note as `author/number`, read past the application. */
  async notes(): Promise<Set<string>> {
    const rows = await query<{ note: string }>(this.databaseUrl, `select author || '/' || number as note from notes`);
    return new Set(rows.map(({ note }) => note));
  }

  async remove(): Promise<void> {
    await query(this.postgresUrl, `drop database ${this.name} with (force)`);
    const redis = new Redis(this.redisUrl, { retryStrategy: null });
    try {
      for await (const keys of redis.scanStream({ match: `${this.name}:*` }) as AsyncIterable<string[]>) {
        if (keys.length > 0) await redis.unlink(keys);
      }
    } finally {
      redis.disconnect();
    }
  }
}
