import path from 'node:path';
import { getLogger, type Fault, ResourceLoader, VernalError } from '@vernal/core';
import { openMysql } from '../drivers/mysql.js';
import { openPostgres } from '../drivers/postgres.js';
import { connectWithTls } from '../drivers/server.js';
import type { Session } from '../drivers/session.js';
import { openSqlite } from '../drivers/sqlite.js';
import { ConnectionUnavailableError, messageOf } from '../errors/data-access-errors.js';
import { splitScript } from '../scripts/split-script.js';
import { type Address, describeAddress, type DialectName, parseDatabaseUrl } from '../settings/database-url.js';
import type { ConnectionSettings } from '../settings/properties.js';
import { Pool, type PoolStatistics, probe } from './pool.js';

const log = getLogger('vernal.datasource');

/** The name of the datasource that `boot.datasource` sets. */
export const DEFAULT_NAME = 'default';

export const DRIVER_PACKAGES = { sqlite: '@photostructure/sqlite', postgres: 'pg', mysql: 'mysql2' };

export interface DataSourceOptions {
  readonly name?: string;
  /** Finds the certificates, and says where a relative path starts from. */
  readonly resources?: ResourceLoader;
}

/** A database and the pool of connections to it. Queries go through `Kysely` or `SqlClient`. */
export class DataSource {
  readonly name: string;
  readonly dialect: DialectName;
  /** Where it is, without credentials, such as `PostgreSQL at db:5432/shop`. */
  readonly description: string;
  /** Whether it is in memory, and so goes with the process. */
  readonly isEmbedded: boolean;
  /** @internal */
  readonly pool: Pool;
  readonly #address: Address;
  readonly #resources: ResourceLoader;
  readonly #initSql: string;

  constructor(settings: ConnectionSettings, options: DataSourceOptions = {}) {
    const { name = DEFAULT_NAME, resources = new ResourceLoader([], process.cwd()) } = options;
    const { pool, hikari } = settings;
    const address = addressOf(settings, name, resources.cwd);
    this.name = name;
    this.dialect = address.dialect;
    this.description = describeAddress(address);
    this.isEmbedded = address.dialect === 'sqlite' && !address.file;
    this.#address = address;
    this.#resources = resources;
    this.#initSql = hikari.connectionInitSql ?? pool.initSql ?? '';
    const limits = {
      maxSize: hikari.maximumPoolSize ?? pool.maxSize,
      maxAcquireTime: hikari.connectionTimeout ?? pool.maxAcquireTime,
      maxCreateConnectionTime: pool.maxCreateConnectionTime,
      maxIdleTime: hikari.idleTimeout ?? pool.maxIdleTime,
      maxLifeTime: hikari.maxLifetime ?? pool.maxLifeTime,
      ...(address.dialect === 'sqlite' && { maxSize: 1, maxIdleTime: 0, maxLifeTime: 0 }),
    };
    this.pool = new Pool(() => this.#open(), limits, this.description);
    if (address.dialect !== 'sqlite' && address.ignored.length > 0)
      log.warn(`These parameters of ${prefixOf(name)}.url have no effect: ${address.ignored.join(', ')}.`);
  }

  get statistics(): PoolStatistics {
    return this.pool.statistics;
  }

  /** Opens the first connection, so that a wrong address or password is found at start-up. */
  async connect(): Promise<void> {
    const { pool, name, description } = this;
    pool.release(await pool.acquire(0));
    const subject = name === DEFAULT_NAME ? 'The database' : `The database '${name}'`;
    const caveat = `, so its data will not last. To keep it, set ${prefixOf(name)}.url to a file or a server`;
    log.info(`${subject} is ${description}${this.isEmbedded ? caveat : ''}.`);
  }

  /** Rejects unless a connection is free, and the database answers on it, within `timeout` milliseconds each. */
  async ping(timeout?: number): Promise<void> {
    const session = await this.pool.acquire(timeout);
    await probe(session, timeout ?? this.pool.settings.maxCreateConnectionTime).finally(() =>
      this.pool.release(session),
    );
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  async #open(): Promise<Session> {
    let session: Session | undefined;
    try {
      session = await this.#connect();
      for (const { sql } of splitScript(this.#initSql, this.dialect, 'pool.init-sql')) await session.query(sql);
      return session;
    } catch (cause) {
      await session?.close();
      if (String((cause as NodeJS.ErrnoException).code).endsWith('MODULE_NOT_FOUND'))
        throw new VernalError(missingDriver(this.#address));
      // Another fault's own action would compete with this one's.
      const said = cause instanceof VernalError ? cause.faults[0]!.description : messageOf(cause);
      const reason = said.replace(/^SASL.*password must be.*/, 'it wants a password, and none is set.');
      const fault = {
        code: 'DATASOURCE_UNREACHABLE',
        description: `No connection to ${this.description} could be opened: ${reason}`,
        action: session ? `Correct ${prefixOf(this.name)}.pool.init-sql.` : this.#remedyFor(cause),
        place: prefixOf(this.name),
      };
      // Not the fault's own cause, since a report would then bury the remedy under the driver's stack.
      throw new ConnectionUnavailableError(fault, { cause });
    }
  }

  #connect(): Promise<Session> {
    const address = this.#address;
    const { maxAcquireTime, maxCreateConnectionTime } = this.pool.settings;
    if (address.dialect === 'sqlite') return openSqlite(address.file, maxAcquireTime || Infinity);
    const open = address.dialect === 'postgres' ? openPostgres : openMysql;
    return connectWithTls(address, this.#resources, (tls) => open(address, tls, maxCreateConnectionTime));
  }

  #remedyFor(cause: unknown): string {
    const prefix = prefixOf(this.name);
    const text = `${(cause as NodeJS.ErrnoException).code} ${messageOf(cause)}`;
    if (this.dialect === 'sqlite') return `Check that ${prefix}.url names an SQLite file that may be written.`;
    if (/^(3D000|ER_BAD_DB_ERROR)/.test(text)) return `Create the database, or correct its name in ${prefix}.url.`;
    if (/ssl|tls|cert|encryption|secure|^RESOURCE_/i.test(text))
      return `Check ${prefix}.ssl.mode, and that ${prefix}.ssl.ca has the certificate that signed the server's.`;
    if (/^28|ACCESS_DENIED|password/.test(text))
      return `Check ${prefix}.username and ${prefix}.password, or the credentials in the URL.`;
    return `Start the server, or correct the host and port in ${prefix}.url.`;
  }
}

/** The prefix of a datasource's properties. */
export function prefixOf(name: string): string {
  return name === DEFAULT_NAME ? 'boot.datasource' : `boot.datasources.${name}`;
}

export function missingDriver(address: Address): Fault {
  const driver = DRIVER_PACKAGES[address.dialect];
  return {
    code: 'DATASOURCE_DRIVER_MISSING',
    description: `${describeAddress(address)} needs the package '${driver}', which is not installed.`,
    action: `Run 'npm install ${driver}'.`,
  };
}

function addressOf({ url, username, password, ssl }: ConnectionSettings, name: string, cwd: string): Address {
  const address = parseDatabaseUrl(url, `${prefixOf(name)}.url`);
  if (address.dialect === 'sqlite') return { ...address, file: address.file && path.resolve(cwd, address.file) };
  return {
    ...address,
    user: username || address.user,
    password: password || address.password,
    ssl: { ...address.ssl, ...Object.fromEntries(Object.entries(ssl).filter(([, value]) => value)) },
  };
}
