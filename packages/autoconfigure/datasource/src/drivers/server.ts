// What the drivers of PostgreSQL and MySQL have in common.
import type { Socket } from 'node:net';
import type { ResourceLoader } from '@vernal/core';
import type { ServerAddress } from '../settings/database-url.js';

export interface TlsOptions {
  readonly ca: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
  readonly verifiesChain: boolean;
  readonly verifiesHost: boolean;
}

/** Opens a connection in the address's TLS mode. The files are read each time, so renewed certificates are used. */
export async function connectWithTls<T>(
  { ssl }: ServerAddress,
  resources: ResourceLoader,
  connect: (tls: TlsOptions | undefined) => Promise<T>,
): Promise<T> {
  const mode = ssl.mode ?? (ssl.ca || ssl.certificate ? 'verify-full' : 'disable');
  if (mode === 'disable') return connect(undefined);
  try {
    return await connect({
      ca: ssl.ca === 'system' ? undefined : await readPem(ssl.ca, resources),
      cert: await readPem(ssl.certificate, resources),
      key: await readPem(ssl.privateKey, resources),
      // As in libpq, certificates to trust make `require` verify the chain.
      verifiesChain: mode.startsWith('verify') || (mode === 'require' && ssl.ca !== undefined),
      verifiesHost: mode === 'verify-full',
    });
  } catch (error) {
    if (mode === 'prefer' && /server does not support (ssl|secure)/i.test(String(error))) return connect(undefined);
    throw error;
  }
}

// Node passes over what it cannot read as PEM, and the failure would then blame the server's certificate.
async function readPem(value: string | undefined, resources: ResourceLoader): Promise<string | undefined> {
  if (!value) return undefined;
  const location = /^[a-z]{2,}:/i.test(value) ? value : `file:${value}`;
  const text = value.includes('-----BEGIN') ? value : await resources.getResource(location).text();
  if (!text.includes('-----BEGIN')) throw new Error(`${value} holds no PEM certificate or key.`);
  return text.replace(/\r\n?/g, '\n');
}

const FAREWELL_TIME = 1000;

/** Says goodbye, so that the server logs no aborted connection, but does not wait long for one that hangs. */
export async function closeSocket(socket: Socket, sayGoodbye: () => unknown): Promise<void> {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), FAREWELL_TIME);
  await new Promise((resolve) => {
    socket.once('close', resolve);
    sayGoodbye();
  });
  clearTimeout(timer);
}
