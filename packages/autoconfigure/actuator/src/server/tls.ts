import type { ServerOptions } from 'node:https';
import { type ResourceLoader, secret, VernalError } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';

/** The same settings as `server.ssl`. None has a default, so that a group which is not set can be told apart. */
export const sslSettings = springOnly(
  z.object({
    enabled: z
      .boolean()
      .optional()
      .describe('Whether this port serves TLS. It is on once a certificate or key store is set.'),
    certificate: z.string().optional().describe('The PEM certificate chain: a path, classpath: or file:.'),
    certificatePrivateKey: z.string().optional().describe('The PEM private key: a path, classpath: or file:.'),
    keyPassword: secret(z.string().optional()).describe('The password of the PEM private key.'),
    keyStore: z.string().optional().describe('A PKCS #12 file, in place of the PEM files.'),
    keyStorePassword: secret(z.string().optional()).describe('The password of the key store.'),
    trustCertificate: z.string().optional().describe('The PEM authorities that sign the certificates of clients.'),
    clientAuth: z
      .enum(['none', 'want', 'need'])
      .optional()
      .describe('Whether clients show a certificate. By default they do not.'),
  }),
  ['key-store-type', 'key-store-provider', 'key-alias', 'protocol'],
);

export type SslSettings = z.output<typeof sslSettings>;

/** Whether a group asks for TLS. Any setting does, so that one which is incomplete fails and does not serve plain text. */
export function wantsTls({ enabled, ...others }: SslSettings): boolean {
  return enabled ?? Object.values(others).some((value) => value !== undefined && value !== 'none');
}

/** @param prefix Where the settings were read, for an error. */
export async function tlsOptionsOf(
  ssl: SslSettings,
  prefix: string,
  resources: ResourceLoader,
): Promise<ServerOptions> {
  const read = async (location: string | undefined): Promise<Buffer | undefined> =>
    location
      ? Buffer.from(await resources.getResource(/^[a-z]{2,}:/i.test(location) ? location : `file:${location}`).bytes())
      : undefined;
  try {
    if (!ssl.keyStore && !(ssl.certificate && ssl.certificatePrivateKey))
      throw new Error('it lacks a certificate or its private key');
    const options = {
      cert: await read(ssl.certificate),
      key: await read(ssl.certificatePrivateKey),
      pfx: await read(ssl.keyStore),
      ca: await read(ssl.trustCertificate),
      passphrase: ssl.keyStore ? ssl.keyStorePassword : ssl.keyPassword,
      requestCert: (ssl.clientAuth ?? 'none') !== 'none',
      rejectUnauthorized: ssl.clientAuth === 'need',
    };
    (await import('node:tls')).createSecureContext(options);
    return options;
  } catch (cause) {
    throw new VernalError({
      code: 'MANAGEMENT_TLS_INVALID',
      description: `TLS for the management port cannot be set up from ${prefix}: ${(cause as Error).message.split('\n', 1)[0]}`,
      action:
        'Set certificate and certificate-private-key to a matching PEM pair, or key-store to a PKCS #12 file, with the right password. For plain HTTP, set management.server.ssl.enabled=false.',
      cause,
    });
  }
}
