import { fileURLToPath } from 'node:url';
import { VernalError } from '@vernal/core';
import { rememberSecret } from '@vernal/core/spi';
import type { ConnectionSettings } from './properties.js';

/** `mysql` stands for MariaDB too. */
export type DialectName = 'sqlite' | 'postgres' | 'mysql';

export interface SqliteAddress {
  readonly dialect: 'sqlite';
  /** None for a database in memory. */
  readonly file?: string;
}

export interface ServerAddress {
  readonly dialect: 'postgres' | 'mysql';
  /** A name, an IP address, or the path of a Unix socket. */
  readonly host: string;
  readonly port: number;
  readonly database: string | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly ssl: Partial<ConnectionSettings['ssl']>;
  readonly schema: string | undefined;
  readonly applicationName: string | undefined;
  readonly options: string | undefined;
  /** The names of the URL's parameters that mean nothing here. */
  readonly ignored: readonly string[];
}

export type Address = SqliteAddress | ServerAddress;

const IN_MEMORY = /^(jdbc:(h2|hsqldb):mem:.*|((jdbc:)?sqlite3?:(\/\/\/?)?)?(file:)?:memory:)$/is;
const FILE_PREFIX = /^((jdbc:)?sqlite3?:(file:)?|file:)(\/\/)?/i;
const BARE_FILE = /^(\.{1,2}[\\/]|\/(?!\/)|[a-z]:[\\/])|^[^:@]+\.(db3?|sqlite3?)$/i;
const SERVER = /^(?:jdbc:)?(postgres(?:ql)?|mysql|mariadb):(\/\/.*)$/is;

// As libpq, MySQL and MariaDB spell them, without case, dashes and underscores.
const SSL_SPELLINGS: Record<string, ConnectionSettings['ssl']['mode']> = {
  disable: 'disable',
  disabled: 'disable',
  false: 'disable',
  0: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  preferred: 'prefer',
  require: 'require',
  required: 'require',
  trust: 'require',
  noverify: 'require',
  verifyca: 'verify-ca',
  verifyfull: 'verify-full',
  verifyidentity: 'verify-full',
  true: 'verify-full',
  1: 'verify-full',
};

// These ask a JDBC driver for what is always so here.
const NEEDLESS = ['useunicode', 'characterencoding', 'servertimezone', 'allowpublickeyretrieval', 'autoreconnect'];

/** @param key The property that holds the URL, for messages. They never quote the URL, which may hold a password. */
export function parseDatabaseUrl(text: string | undefined, key: string, place?: string): Address {
  const refuse = (problem: string, action: string): VernalError =>
    new VernalError({ code: 'DATASOURCE_URL_INVALID', description: `The URL in ${key} ${problem}.`, action, place });
  const url = text?.trim();
  if (url === undefined || IN_MEMORY.test(url)) return { dialect: 'sqlite' };
  if (url === '') throw refuse('is empty', 'Give it a value, or remove it to get the in-memory database.');

  const [, scheme, rest] = SERVER.exec(url) ?? [];
  if (scheme && rest) return parseServer(/^p/i.test(scheme) ? 'postgres' : 'mysql', rest, refuse);
  if (!FILE_PREFIX.test(url) && !BARE_FILE.test(url)) {
    const unknown = /^(jdbc:[a-z\d]+:|[a-z][a-z\d+]*:(?=\/\/))/i.exec(url)?.[0];
    throw refuse(
      unknown ? `starts with '${unknown}', which names no supported database` : 'is neither a file nor a server',
      'Write postgres://host/database, mysql://host/database, sqlite:path/to/file.db, or the jdbc: form of one.',
    );
  }
  const file = /^file:\/\/\/[^?]+$/i.test(url) ? fileURLToPath(url) : url.replace(FILE_PREFIX, '');
  if (file === '') throw refuse('names no file', 'Write sqlite:path/to/file.db, or sqlite::memory:.');
  if (file.includes('?'))
    throw refuse('has parameters, which SQLite does not take here', 'Set pragmas with the property pool.init-sql.');
  return { dialect: 'sqlite', file };
}

function parseServer(
  dialect: ServerAddress['dialect'],
  rest: string,
  refuse: (problem: string, action: string) => VernalError,
): ServerAddress {
  const url = URL.parse(`db:${rest.replace(/^(\/\/[^/?]*@)\//, '$1localhost/')}`);
  // An unescaped / ? or # in a password ends the authority early, and the rest of it would be taken for something else.
  if (!url || url.hash !== '' || url.pathname.includes('@') || /^\?[^=]*@/.test(url.search)) {
    throw refuse(
      'is malformed',
      `Write ${dialect}://user:password@host:port/database. Percent-encode / ? # and @ in a password, or set it as a property of its own.`,
    );
  }
  // After a wrong separator a password would be part of a name, which messages show.
  const values = [...url.searchParams].flatMap(([name, value]) => (plain(name) === 'password' ? [] : value));
  if ([url.hostname, url.pathname, ...values].some((part) => /[;&?,](password|pwd)=/i.test(part)))
    throw refuse('has a password after a wrong separator', 'Write its parameters as ?user=name&password=secret.');
  if (url.hostname.includes(',')) throw refuse('names several hosts', 'Name one, such as a proxy in front of them.');

  const parameters = new Map([...url.searchParams].map(([name, value]) => [plain(name), { name, value }]));
  const take = (...names: string[]): string | undefined => {
    const found = names.map((name) => parameters.get(name)?.value).find(Boolean);
    for (const name of names) parameters.delete(name);
    return found;
  };
  take(...NEEDLESS);
  const spelling = take('sslmode', 'ssl', 'usessl');
  const mode = spelling === undefined ? undefined : SSL_SPELLINGS[plain(spelling)];
  if (spelling !== undefined && typeof mode !== 'string')
    throw refuse('has an unknown TLS mode', 'Set sslmode to disable, prefer, require, verify-ca or verify-full.');
  const password = take('password') ?? decode(url.password);
  if (password) rememberSecret(password);
  const onPostgres = (...names: string[]): string | undefined => (dialect === 'postgres' ? take(...names) : undefined);

  return {
    dialect,
    host: take('host', 'socket', 'socketpath') ?? decode(url.hostname.replace(/^\[|\]$/g, '')) ?? 'localhost',
    port: url.port === '' ? { postgres: 5432, mysql: 3306 }[dialect] : Number(url.port),
    database: decode(url.pathname.slice(1)),
    user: take('user') ?? decode(url.username),
    password,
    ssl: { mode, ca: take('sslrootcert', 'sslca'), certificate: take('sslcert'), privateKey: take('sslkey') },
    schema: onPostgres('currentschema', 'schema'),
    applicationName: onPostgres('applicationname'),
    options: onPostgres('options'),
    ignored: [...parameters.values()].map(({ name }) => name),
  };
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

// A lone % is what someone typed, not a broken escape.
function decode(part: string): string | undefined {
  return part.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString()) || undefined;
}

/** Where a database is, without credentials. */
export function describeAddress(address: Address): string {
  if (address.dialect === 'sqlite') return address.file ? `SQLite in ${address.file}` : 'SQLite in memory';
  const { dialect, host, port, database } = address;
  const where = host.startsWith('/') ? host : `${host.includes(':') ? `[${host}]` : host}:${port}`;
  return `${dialect === 'postgres' ? 'PostgreSQL' : 'MySQL'} at ${where}${database ? `/${database}` : ''}`;
}
