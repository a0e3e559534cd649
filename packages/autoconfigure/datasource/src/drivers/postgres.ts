import { connect, type Socket } from 'node:net';
import type { Client, ClientConfig, Connection, CustomTypesConfig, QueryResult } from 'pg';
import { DataAccessError, TransactionError } from '../errors/data-access-errors.js';
import type { FailureKind } from '../errors/translate.js';
import type { ServerAddress } from '../settings/database-url.js';
import { parseJson } from './json.js';
import { closeSocket, type TlsOptions } from './server.js';
import { isolationClause, type Result, type Row, Session, type TransactionMode } from './session.js';
import { toInteger, toScalar } from './values.js';

type Pg = typeof import('pg').default;
type Parser = (text: string) => unknown;

const OID = {
  int8: 20,
  json: 114,
  jsonArray: 199,
  textArray: 1009,
  int8Array: 1016,
  date: 1082,
  timestamp: 1114,
  timestampArray: 1115,
  dateArray: 1182,
  timestamptz: 1184,
  numericArray: 1231,
  jsonb: 3802,
  jsonbArray: 3807,
};

const FAILURES: Record<string, FailureKind> = {
  '23505': 'duplicateKey',
  '23503': 'foreignKey',
  '23001': 'foreignKey',
  '23': 'integrity',
  '22': 'integrity',
  '40P01': 'deadlock',
  '40001': 'serialization',
  '55P03': 'lockTimeout',
  '25006': 'readOnly',
  '25P03': 'connectionLost',
  '57P': 'connectionLost',
};

const CHANGES_ROWS = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);
const CANCEL_REQUEST = 80_877_102;
/** The protocol counts them in 16 bits, and pg lets the count wrap around. */
const MOST_PARAMETERS = 65_535;
// pg reads a date in any other style as null, and a server may be set to print too few digits of a float.
const OUTPUT_FORMATS = "set time zone 'UTC'; set datestyle to iso; set extra_float_digits to 3";

export async function openPostgres(
  address: ServerAddress,
  tls: TlsOptions | undefined,
  timeout: number,
): Promise<Session> {
  const { default: pg } = await import('pg');
  const { host, port, database, user, password, options, applicationName, schema } = address;
  const client = new pg.Client({
    host,
    port,
    database,
    user,
    password,
    options,
    application_name: applicationName,
    connectionTimeoutMillis: timeout,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
    types: typesOf(pg),
    ssl: sslOf(address, tls),
  });
  const session = new PostgresSession(client);
  const searchPath = schema?.split(',').map((name) => client.escapeIdentifier(name.trim()));
  const timer = setTimeout(() => client.connection.stream.destroy(new Error('timeout expired')), timeout);
  try {
    await client.connect();
    await client.query(`${OUTPUT_FORMATS}${searchPath ? `; set search_path to ${searchPath.join(', ')}` : ''}`);
    return session;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function sslOf({ host, ssl }: ServerAddress, tls: TlsOptions | undefined): ClientConfig['ssl'] {
  // Unless it is told `false`, pg goes by the variable PGSSLMODE.
  if (!tls) return ssl.mode ? false : undefined;
  return {
    ca: tls.ca,
    cert: tls.cert,
    key: tls.key,
    rejectUnauthorized: tls.verifiesChain,
    ...(tls.verifiesHost ? { host } : { checkServerIdentity: () => undefined }),
  };
}

// Per connection, since pg's own table of parsers is shared with whatever else in the process uses pg.
function typesOf(pg: Pg): CustomTypesConfig {
  const standard = (oid: number): Parser => pg.types.getTypeParser(oid, 'text') as Parser;
  const asUtc: Parser = (text) => standard(OID.timestamptz)(text.replace(/(?<=\d)( BC)?$/, '+00$1'));
  const arrayOf = (parse: Parser): Parser => {
    const each = (item: unknown): unknown =>
      Array.isArray(item) ? item.map(each) : item === null ? null : parse(item as string);
    return (text) => each(standard(OID.textArray)(text));
  };
  const own: Record<number, Parser> = {
    [OID.int8]: toInteger,
    [OID.int8Array]: arrayOf(toInteger),
    [OID.json]: parseJson,
    [OID.jsonArray]: arrayOf(parseJson),
    [OID.jsonb]: parseJson,
    [OID.jsonbArray]: arrayOf(parseJson),
    [OID.date]: String,
    [OID.dateArray]: arrayOf(String),
    [OID.timestamp]: asUtc,
    [OID.timestampArray]: arrayOf(asUtc),
    [OID.numericArray]: arrayOf(String),
  };
  return { getTypeParser: (oid: number) => own[oid] ?? standard(oid) } as CustomTypesConfig;
}

class PostgresSession extends Session {
  readonly #client: Client;
  #status = 'I';

  constructor(client: Client) {
    super();
    this.#client = client;
    client.on('error', () => this.markBroken());
    client.connection.on('readyForQuery', ({ status }: { status: string }) => (this.#status = status));
  }

  get #socket(): Socket {
    return this.#client.connection.stream as Socket;
  }

  get inTransaction(): boolean {
    return this.#status !== 'I';
  }

  begin({ isolation, readOnly }: TransactionMode): Promise<unknown> {
    return this.query(`begin${isolation ? ` ${isolationClause(isolation)}` : ''}${readOnly ? ' read only' : ''}`);
  }

  setInUse(isInUse: boolean): void {
    if (isInUse) this.#socket.ref();
    else this.#socket.unref();
  }

  // The server does not notice a closed socket until its statement ends, so it is also asked to cancel that.
  interrupt(): void {
    const { host, port, processID, secretKey } = this.#client as Client & { processID: number; secretKey: number };
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, at) => request.writeInt32BE(word, at * 4));
    const side = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    side.on('error', () => side.destroy());
    side.setTimeout(5000, () => side.destroy());
    side.unref().resume().end(request);
    this.#socket.destroy();
    this.markBroken();
  }

  close(): Promise<void> {
    return closeSocket(this.#socket, () => this.#client.end());
  }

  protected send(sql: string, parameters: readonly unknown[]): Promise<Result> {
    if (parameters.length > MOST_PARAMETERS) throw tooManyParameters(parameters.length);
    const needsTypes = parameters.some((value, index) => Array.isArray(value) && !sql.includes(`any($${index + 1})`));
    if (needsTypes) return this.#parameterTypes(sql).then((types) => this.#run(sql, parameters, types));
    return this.#run(sql, parameters, []);
  }

  protected async *rowsOf(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row[]> {
    await this.begin({});
    try {
      yield* throughCursor(this, sql, parameters, chunkSize);
    } finally {
      if (!this.isBroken) await this.rollback();
    }
  }

  protected classify(error: unknown): FailureKind {
    const { code = '', severity } = error as { code?: string; severity?: string };
    if (severity === 'FATAL') return 'connectionLost';
    return FAILURES[code] ?? FAILURES[code.slice(0, 3)] ?? FAILURES[code.slice(0, 2)] ?? 'other';
  }

  #run(sql: string, parameters: readonly unknown[], types: readonly number[]): Promise<Result> {
    const values = parameters.map((value, index) =>
      encode(value, index, types[index] === OID.json || types[index] === OID.jsonb),
    );
    return new Promise((resolve, reject) => {
      this.#client.query(sql, values, (error: Error | null, reply: QueryResult<Row> | QueryResult<Row>[]) => {
        if (error) return this.#whenReady(() => reject(error));
        const { command, rowCount, rows } = Array.isArray(reply) ? reply.at(-1)! : reply;
        if (command === 'ROLLBACK' && sql === 'commit') return reject(abortedByFailure());
        resolve(CHANGES_ROWS.has(command) ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows });
      });
    });
  }

  // pg reports a failure before the server has said whether the transaction, or the connection, has survived it.
  #whenReady(callback: () => void): void {
    if (this.isBroken) callback();
    else this.#client.query('', callback);
  }

  // An array may be meant for JSON or for an SQL array, and only the server knows. A guess would store [] as {}.
  #parameterTypes(text: string): Promise<readonly number[]> {
    const { connection } = this.#client;
    let types: readonly number[] = [];
    const note = ({ dataTypeIDs }: { dataTypeIDs: number[] }): unknown => (types = dataTypeIDs);
    connection.on('parameterDescription', note);
    return new Promise<readonly number[]>((resolve, reject) => {
      this.#client.query({
        submit(wire: Connection): void {
          wire.parse({ name: '', text, types: [] }, true);
          wire.describe({ type: 'S', name: '' }, true);
          wire.sync();
        },
        handleRowDescription(): void {},
        handleError: (error: Error) => this.#whenReady(() => reject(error)),
        handleReadyForQuery: () => resolve(types),
      });
    }).finally(() => connection.off('parameterDescription', note));
  }
}

let cursors = 0;

/** The rows of a query, inside a transaction. Other statements may run between two chunks. */
export async function* throughCursor(
  target: Pick<Session, 'query'>,
  sql: string,
  parameters: readonly unknown[],
  chunkSize: number,
): AsyncGenerator<Row[]> {
  const name = `vernal_${++cursors}`;
  await target.query(`declare ${name} no scroll cursor for ${sql}`, parameters);
  // One that is left early closes with its transaction.
  for (let isLast = false; !isLast;) {
    const { rows } = await target.query(`fetch ${chunkSize} from ${name}`);
    isLast = rows.length < chunkSize;
    yield rows;
  }
  await target.query(`close ${name}`);
}

function encode(value: unknown, index: number, isJson: boolean): unknown {
  if (Array.isArray(value) && !isJson) return value.map((item) => encode(item, index, false));
  const scalar = toScalar(value, index);
  return scalar instanceof Date ? scalar.toISOString().replace(/^\+0*/, '') : scalar;
}

function tooManyParameters(count: number): DataAccessError {
  return new DataAccessError({
    code: 'SQL_FAILED',
    description: `A statement has ${count} parameters, and PostgreSQL takes at most ${MOST_PARAMETERS}.`,
    action: 'Send the rows in batches, or pass one array, as in: where id = any(${ids}).',
  });
}

function abortedByFailure(): TransactionError {
  return new TransactionError({
    code: 'TRANSACTION_ROLLED_BACK',
    description: 'PostgreSQL rolled the transaction back, since one of its statements had failed.',
    action: "Let that failure propagate, or run the statement with propagation: 'NESTED' to recover from it.",
  });
}
