import { isIP } from 'node:net';
import { getLogger, type ResourceLoader, VernalError } from '@vernal/core';
import { rememberSecret } from '@vernal/core/spi';
import type { RedisOptions } from 'ioredis';
import { addressOf, outageLogOf } from './outage-log.js';
import type { RedisClient } from './redis-client.js';
import type { RedisProperties } from './redis-properties.js';

const log = getLogger('vernal.redis');

/** Errors that say the settings are wrong, which no amount of waiting mends. */
const REFUSAL = /^(WRONGPASS|NOAUTH|NOPERM|ERR invalid password|ERR DB index)|certificate/;

/** A client that has had one try at connecting. If Redis is away it keeps trying, and the application starts anyway. */
export async function connect(properties: RedisProperties, resources: ResourceLoader): Promise<RedisClient> {
  const { Redis } = await import('ioredis');
  const { ca } = properties.ssl;
  const trusted = ca ? await readCertificates(ca, resources) : undefined;
  const client = new Redis({ ...optionsOf(properties, trusted), lazyConnect: true });
  letProcessEnd(client);

  const errors: Error[] = [];
  const collect = (error: Error): void => void errors.push(error);
  client.on('error', collect);
  const isConnected = await firstAttempt(client, properties.connectTimeout);
  const refusal = errors.find(({ message }) => REFUSAL.test(message));
  if (refusal) {
    client.disconnect();
    throw new VernalError({
      code: 'REDIS_REFUSED',
      description: `The connection to Redis at ${addressOf(client)} was refused: ${refusal.message}`,
      action:
        'Check the user, the password and the database in boot.data.redis.* or REDIS_URL. For a private certificate authority, set boot.data.redis.ssl.ca.',
    });
  }

  const outages = outageLogOf(client);
  client.off('error', collect);
  client.on('error', (error) => outages.begin(error)).on('ready', () => outages.end());
  if (isConnected) log.info(`Connected to Redis at ${addressOf(client)}.`);
  else outages.begin(errors[0] ?? `no answer within ${properties.connectTimeout} ms`);
  return Object.assign(client, { [Symbol.asyncDispose]: () => close(client) });
}

// Node passes over what it cannot read as PEM, and the failure would then blame the server's certificate.
async function readCertificates(value: string, resources: ResourceLoader): Promise<string> {
  const isText = value.includes('-----BEGIN');
  const text = isText
    ? value
    : await resources.getResource(/^[a-z]{2,}:/i.test(value) ? value : `file:${value}`).text();
  if (/-----BEGIN [A-Z0-9 ]*CERTIFICATE-----/.test(text)) return text.replace(/\r\n?/g, '\n');
  throw new VernalError({
    code: 'REDIS_CA_INVALID',
    description: `boot.data.redis.ssl.ca ${isText ? '' : `names ${value}, which `}holds no PEM certificate.`,
    action: 'Name a file with a BEGIN CERTIFICATE block. `openssl x509 -inform der` converts a binary one.',
  });
}

function optionsOf(properties: RedisProperties, ca: string | undefined): RedisOptions {
  const url = properties.url ? new URL(properties.url) : undefined;
  const host = url ? url.hostname.replace(/^\[|\]$/g, '') : properties.host;
  const password = url?.password ? decodeURIComponent(url.password) : properties.password;
  if (password) rememberSecret(password);
  const usesTls = url?.protocol === 'rediss:' || properties.ssl.enabled || ca !== undefined;
  return {
    host,
    port: url ? Number(url.port || 6379) : properties.port,
    db: Number(url?.pathname.slice(1) || properties.database),
    username: url?.username ? decodeURIComponent(url.username) : properties.username,
    password,
    connectionName: properties.clientName,
    tls: usesTls ? { ca, servername: isIP(host) ? undefined : host } : undefined,
    connectTimeout: properties.connectTimeout,
    commandTimeout: properties.timeout,
    // A connection that has gone silent is replaced.
    socketTimeout: properties.timeout,
    // A command fails soon rather than pile up, and one that may have run is not sent a second time.
    maxRetriesPerRequest: 1,
    autoResendUnfulfilledCommands: false,
    // After a failover the old primary still answers, while its name leads to the new one.
    reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
    disconnectTimeout: 100,
  };
}

// An idle client must not keep a finished application alive. A command in flight does, through its timeout.
function letProcessEnd(client: RedisClient): void {
  client.on('connect', () => client.stream.unref());
  client.on('reconnecting', () => (Reflect.get(client, 'reconnectTimeout') as NodeJS.Timeout | null)?.unref());
}

function firstAttempt(client: RedisClient, timeout: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeout, false);
    const settle = (isConnected: boolean) => (): void => {
      clearTimeout(timer);
      resolve(isConnected);
    };
    client.connect().then(settle(true), settle(false));
  });
}

async function close(client: RedisClient): Promise<void> {
  // QUIT lets the commands before it finish.
  if (client.status === 'ready') await client.quit().catch((error: unknown) => log.debug('QUIT failed.', error));
  client.disconnect();
}
