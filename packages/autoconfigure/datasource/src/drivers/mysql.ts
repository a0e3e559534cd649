import type { Socket } from 'node:net';
import { getLogger } from '@vernal/core';
import type { Connection, ConnectionOptions, FieldPacket, QueryError, ResultSetHeader } from 'mysql2';
import type { FailureKind } from '../errors/translate.js';
import type { ServerAddress } from '../settings/database-url.js';
import { parseJson } from './json.js';
import { closeSocket, type TlsOptions } from './server.js';
import { isolationClause, type Result, type Row, Session, type TransactionMode } from './session.js';
import {
  checkYear,
  type Decoder,
  type Decoders,
  decodeRows,
  toBoolean,
  toDate,
  toInteger,
  toScalar,
  unsupported,
} from './values.js';

type Mysql = typeof import('mysql2');

const log = getLogger('vernal.datasource');

const TYPE = { tiny: 1, float: 4, timestamp: 7, longlong: 8, datetime: 12, bit: 16, json: 245 };
const STATUS_IN_TRANSACTION = 1;
const KILL_TIMEOUT = 5000;
// A server may be set to cut a value to fit its column, or to leave a lone statement uncommitted.
const SESSION_SETTINGS =
  "set time_zone = '+00:00', autocommit = 1, sql_mode = concat_ws(',', nullif(@@sql_mode, ''), 'STRICT_TRANS_TABLES')";

const FAILURES: Record<number, FailureKind> = {
  1062: 'duplicateKey',
  1586: 'duplicateKey',
  1216: 'foreignKey',
  1217: 'foreignKey',
  1451: 'foreignKey',
  1452: 'foreignKey',
  1364: 'integrity',
  3819: 'integrity',
  1213: 'deadlock',
  1020: 'serialization',
  1205: 'lockTimeout',
  3572: 'lockTimeout',
  1792: 'readOnly',
  1053: 'connectionLost',
  1927: 'connectionLost',
  4031: 'connectionLost',
};

export async function openMysql(
  address: ServerAddress,
  tls: TlsOptions | undefined,
  timeout: number,
): Promise<Session> {
  const { default: mysql } = await import('mysql2');
  const { host, port, database, user, password } = address;
  const options: ConnectionOptions = {
    ...(host.startsWith('/') ? { socketPath: host } : { host, port }),
    database,
    user,
    password,
    connectTimeout: timeout,
    enableKeepAlive: true,
    keepAliveInitialDelay: 30_000,
    timezone: 'Z',
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    // The server's limit of 16,382 is shared by all of its clients.
    maxPreparedStatements: 100,
    // No file of this machine is sent, whatever the server asks for.
    flags: ['-LOCAL_FILES'],
    ssl: tls && {
      ca: tls.ca,
      cert: tls.cert,
      key: tls.key,
      rejectUnauthorized: tls.verifiesChain,
      verifyIdentity: tls.verifiesHost,
    },
  };
  const connection = connect(mysql, options);
  const session = new MysqlSession(mysql, connection, options);
  try {
    await ask(connection, SESSION_SETTINGS, timeout);
    session.peer = await peerOf(connection, 'connection_id()', timeout);
    return session;
  } catch (error) {
    socketOf(connection).destroy();
    throw error;
  }
}

function ask(connection: Connection, sql: string, timeout: number): Promise<unknown> {
  return new Promise((resolve, reject) => {
    connection.query({ sql, timeout }, (error, reply) => (error ? reject(error) : resolve(reply)));
  });
}

/** The address and port that the server sees a connection come from, if it will say. */
async function peerOf(asker: Connection, id: string | number, timeout: number): Promise<unknown> {
  try {
    const sql = `select host as peer from information_schema.processlist where id = ${id}`;
    return ((await ask(asker, sql, timeout)) as Row[])[0]?.peer;
  } catch (error) {
    if ((error as QueryError).sqlState) return undefined;
    throw error;
  }
}

function connect(mysql: Mysql, options: ConnectionOptions): Connection {
  const connection = mysql.createConnection(options);
  // mysql2 tells TLS no host when it is an IP address, and Node would then check the certificate against 'localhost'.
  Object.assign(socketOf(connection), { _host: options.host });
  return connection;
}

function socketOf(connection: Connection): Socket {
  return (connection as Connection & { stream: Socket }).stream;
}

class MysqlSession extends Session {
  inTransaction = false;
  peer: unknown;
  #abandon: ((error: Error) => void) | undefined;

  constructor(
    private readonly mysql: Mysql,
    private readonly connection: Connection,
    private readonly options: ConnectionOptions,
  ) {
    super();
    connection.on('error', () => this.markBroken());
    connection.on('end', () => this.markBroken());
  }

  async begin({ isolation, readOnly }: TransactionMode): Promise<void> {
    if (isolation) await this.query(`set transaction ${isolationClause(isolation)}`);
    await this.query(`start transaction${readOnly ? ' read only' : ''}`);
  }

  setInUse(isInUse: boolean): void {
    if (isInUse) socketOf(this.connection).ref();
    else socketOf(this.connection).unref();
  }

  // The server may not notice a closed socket until its statement ends, so it is also told through another one.
  interrupt(): void {
    this.#kill().catch((error: unknown) => log.debug('The server was not told to end a connection.', error));
    socketOf(this.connection).destroy();
    this.markBroken();
    this.#abandon?.(new Error('The statement was interrupted.'));
  }

  close(): Promise<void> {
    const socket = socketOf(this.connection);
    return closeSocket(socket, () => (this.isBroken ? socket.destroy() : this.connection.end()));
  }

  protected async send(sql: string, parameters: readonly unknown[]): Promise<Result> {
    const values = parameters.map((value, index) => this.#encode(value, index));
    try {
      return await this.#run(sql, values);
    } catch (error) {
      // Some errors end the transaction, after which each statement would commit by itself. Only a reply says so.
      if (this.inTransaction && !this.isBroken) await this.#run('do 0', []).catch(() => this.markBroken());
      throw error;
    }
  }

  protected async *rowsOf(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row[]> {
    const values = parameters.map((value, index) => this.#encode(value, index));
    const rows = this.connection.execute(sql, values as string[]).stream({ highWaterMark: chunkSize });
    let decoders: Decoders = new Map();
    let isComplete = false;
    rows.once('fields', (fields: FieldPacket[]) => (decoders = decodersOf(fields)));
    const abandon = (): unknown => rows.destroy(new Error('The connection was lost.'));
    socketOf(this.connection).once('close', abandon);
    try {
      for await (const row of rows) yield decodeRows([row as Row], decoders);
      isComplete = true;
    } finally {
      socketOf(this.connection).off('close', abandon);
      // The protocol has no way to skip the rest of a result.
      if (!isComplete && !(rows.errored as QueryError | null)?.sqlState && !this.isBroken) this.interrupt();
    }
  }

  protected classify(error: unknown): FailureKind {
    const { errno = 0, fatal, sqlState = '' } = error as QueryError;
    return fatal ? 'connectionLost' : (FAILURES[errno] ?? (/^2[23]/.test(sqlState) ? 'integrity' : 'other'));
  }

  async #kill(): Promise<void> {
    const { threadId } = this.connection;
    const side = connect(this.mysql, this.options);
    side.on('error', () => socketOf(side).destroy());
    socketOf(side).unref();
    try {
      // After a restart or a failover the id is another client's.
      if (this.peer && this.peer === (await peerOf(side, threadId, KILL_TIMEOUT)))
        await ask(side, `kill ${threadId}`, KILL_TIMEOUT);
    } finally {
      await closeSocket(socketOf(side), () => side.end());
    }
  }

  #run(sql: string, values: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      const done = (error: QueryError | null, reply: unknown, fields?: unknown): void => {
        try {
          if (error) reject(error);
          else resolve(this.#resultOf(reply, fields));
        } catch (failure) {
          reject(failure);
        }
      };
      // mysql2's `query` would splice the values into the text. `execute` sends them apart.
      if (values.length > 0) this.connection.execute(sql, values as string[], done);
      else this.connection.query(sql, done);
    });
  }

  #resultOf(reply: unknown, fields: unknown): Result {
    if (!Array.isArray(reply)) {
      const { serverStatus, insertId, affectedRows, info } = reply as ResultSetHeader;
      const changed = /changed: (\d+)/i.exec(info)?.[1];
      this.inTransaction = (serverStatus & STATUS_IN_TRANSACTION) !== 0;
      return {
        rows: [],
        insertId: insertId ? BigInt(insertId) : undefined,
        numAffectedRows: BigInt(affectedRows),
        numChangedRows: changed === undefined ? undefined : BigInt(changed),
      };
    }
    // A procedure gives a list of results. The last is its status, which says whether it ended the transaction.
    if (Array.isArray(reply[0])) {
      if (!Array.isArray(reply.at(-1))) this.#resultOf(reply.at(-1), undefined);
      return this.#resultOf(reply[0], (fields as unknown[])[0]);
    }
    return { rows: decodeRows(reply as Row[], decodersOf(fields as FieldPacket[])) };
  }

  #encode(value: unknown, index: number): unknown {
    const scalar = toScalar(value, index);
    if (scalar instanceof Date) checkYear(scalar, index);
    if (scalar instanceof Uint8Array) return Buffer.from(scalar.buffer, scalar.byteOffset, scalar.byteLength);
    if (typeof scalar === 'number' && !Number.isFinite(scalar))
      throw unsupported(index, String(scalar), 'Pass a finite number, or null.');
    // Left to mysql2 an integer travels as a double, which MySQL refuses in LIMIT, and a bigint as text.
    const isInteger = typeof scalar === 'bigint' ? BigInt.asIntN(64, scalar) === scalar : Number.isSafeInteger(scalar);
    return isInteger ? this.mysql.TypedParameter.BIGINT(scalar as number | bigint) : scalar;
  }
}

// With parameters a FLOAT arrives as its four bytes, and 1.1 would be read as 1.100000023841858.
function shortestFloat(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function decodersOf(fields: readonly FieldPacket[]): Decoders {
  return new Map(fields.map((field) => [field.name, decoderOf(field)]));
}

function decoderOf({ columnType, columnLength, extendedFormat }: FieldPacket): Decoder | undefined {
  if (columnType === TYPE.json || extendedFormat === 'json') return (value) => parseJson(String(value));
  if (columnType === TYPE.float) return (value) => shortestFloat(value as number);
  if (columnType === TYPE.longlong) return (value) => toInteger(value as string | number);
  if (columnType === TYPE.datetime || columnType === TYPE.timestamp) return toDate;
  if (columnType === TYPE.tiny && columnLength === 1) return toBoolean;
  if (columnType === TYPE.bit && columnLength === 1) return (value) => (value as Buffer)[0] === 1;
  return undefined;
}
