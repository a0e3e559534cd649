// The `ssl` group of any server, so that every port of an application is set up the same way.
import type { TlsOptions } from 'node:tls';
import * as z from 'zod';
import { secret, springOnly } from '../binding/schemas.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import { type ResourceLoader, splitPrefix } from '../resources/resource-loader.js';

const text = (description: string): z.ZodOptional<z.ZodString> => z.string().optional().describe(description);

/** No setting has a default, so that a group which is not set can be told apart. */
export const tlsSchema = springOnly(
  z.object({
    enabled: z.boolean().optional().describe('Whether to serve TLS. It is on once any other of these is set.'),
    certificate: text('The PEM certificate chain: a path, classpath: or file:.'),
    certificatePrivateKey: text('The PEM private key: a path, classpath: or file:.'),
    keyPassword: secret(text('The password of the PEM private key.')),
    keyStore: text('A PKCS #12 file, in place of the PEM files.'),
    keyStorePassword: secret(text('The password of the key store.')),
    trustCertificate: text('The PEM authorities that sign the certificates of clients.'),
    clientAuth: z
      .enum(['none', 'want', 'need'])
      .optional()
      .describe('Whether clients show a certificate. By default they do not.'),
  }),
  ['key-store-type', 'key-store-provider', 'key-alias', 'protocol'],
);

/** The options for a server of Node, or `undefined` if TLS is off. `prefix` is where the settings were read. */
export async function tlsOptionsOf(
  { enabled, clientAuth = 'none', ...ssl }: z.output<typeof tlsSchema>,
  prefix: string,
  resources: ResourceLoader,
): Promise<TlsOptions | undefined> {
  // Settings that are incomplete fail, and do not serve plain text.
  if (!(enabled ?? (clientAuth !== 'none' || Object.values(ssl).some(Boolean)))) return undefined;
  const read = async (location: string | undefined): Promise<Buffer | undefined> =>
    location
      ? Buffer.from(await resources.getResource(splitPrefix(location).prefix ? location : `file:${location}`).bytes())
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
      requestCert: clientAuth !== 'none',
      rejectUnauthorized: clientAuth === 'need',
    };
    (await import('node:tls')).createSecureContext(options);
    return options;
  } catch (cause) {
    throw new VernalError({
      code: 'TLS_INVALID',
      description: `TLS cannot be set up from ${prefix}: ${messageOf(cause).replace(/\.?(\n.*)?$/s, '')}.`,
      action: `Set certificate and certificate-private-key to a matching PEM pair, or key-store to a PKCS #12 file, with the right password. For plain HTTP, set ${prefix}.enabled=false.`,
    });
  }
}
