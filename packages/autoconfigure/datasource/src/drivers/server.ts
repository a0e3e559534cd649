// What the drivers of PostgreSQL and MySQL have in common.
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import path from 'node:path';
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
  cwd: string,
  connect: (tls: TlsOptions | undefined) => Promise<T>,
): Promise<T> {
  const mode = ssl.mode ?? (ssl.ca || ssl.certificate ? 'verify-full' : 'disable');
  if (mode === 'disable') return connect(undefined);
  const pem = (value: string | undefined): string | undefined =>
    !value || value.includes('-----BEGIN')
      ? value
      : readFileSync(path.resolve(cwd, value.replace(/^file:/, '')), 'utf8');
  try {
    return await connect({
      ca: ssl.ca === 'system' ? undefined : pem(ssl.ca),
      cert: pem(ssl.certificate),
      key: pem(ssl.privateKey),
      // As in libpq, certificates to trust make `require` verify the chain.
      verifiesChain: mode.startsWith('verify') || (mode === 'require' && ssl.ca !== undefined),
      verifiesHost: mode === 'verify-full',
    });
  } catch (error) {
    if (mode === 'prefer' && /server does not support (ssl|secure)/i.test(String(error))) return connect(undefined);
    throw error;
  }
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
