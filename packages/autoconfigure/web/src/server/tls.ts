import type { ServerOptions } from 'node:https';
import { type ResourceLoader, VernalError } from '@vernal/core';
import type { ServerProperties } from '../settings/server-properties.js';

/** The options of `server.ssl`, or `undefined` if TLS is off. */
export async function tlsOptionsOf(
  ssl: ServerProperties['ssl'],
  resources: ResourceLoader,
): Promise<ServerOptions | undefined> {
  if (!(ssl.enabled ?? ssl.certificate ?? ssl.certificatePrivateKey ?? ssl.keyStore)) return undefined;
  if (!ssl.keyStore && !(ssl.certificate && ssl.certificatePrivateKey))
    throw tlsError('it lacks a certificate or its private key');
  const read = async (location: string | undefined): Promise<Buffer | undefined> => {
    if (!location) return undefined;
    const isPath = !/^[a-z]{2,}:/i.test(location);
    return Buffer.from(await resources.getResource(isPath ? `file:${location}` : location).bytes());
  };
  const options = {
    cert: await read(ssl.certificate),
    key: await read(ssl.certificatePrivateKey),
    pfx: await read(ssl.keyStore),
    ca: await read(ssl.trustCertificate),
    passphrase: ssl.keyStore ? ssl.keyStorePassword : ssl.keyPassword,
    requestCert: ssl.clientAuth !== 'none',
    rejectUnauthorized: ssl.clientAuth === 'need',
  };
  const { createSecureContext } = await import('node:tls');
  try {
    createSecureContext(options);
  } catch (cause) {
    throw tlsError((cause as Error).message, cause);
  }
  return options;
}

function tlsError(problem: string, cause?: unknown): VernalError {
  return new VernalError({
    code: 'WEB_TLS_INVALID',
    description: `TLS cannot be set up from server.ssl: ${problem}.`,
    action:
      'Set certificate and certificate-private-key to a matching PEM pair, or key-store to a PKCS #12 file, with the right password.',
    cause,
  });
}
