// `create NAME` or `drop NAME`, on the server of DATABASE_URL.
import pg from 'pg';

const [action, name] = process.argv.slice(2) as [string, string];
const url = new URL(process.env.DATABASE_URL!);

async function execute(statement: string): Promise<string | undefined> {
  const client = new pg.Client(url.href);
  await client.connect();
  try {
    return (await client.query<{ server_version?: string }>(statement)).rows[0]?.server_version;
  } finally {
    await client.end();
  }
}

const version = await execute('show server_version');
if (action === 'create') {
  await execute(`create database ${name}`);
  url.pathname = name;
  // Unlogged, or the wait for the disk at each commit would hide what the framework costs.
  await execute('create unlogged table account (id integer primary key, balance integer not null)');
} else {
  await execute(`drop database if exists ${name} with (force)`);
}
console.log(JSON.stringify({ url: url.href, version }));
