import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get, type RequestOptions } from 'node:https';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../test/support/project.js';
import { runner, serve } from './support.js';

function certificates() {
  const folder = folderWith();
  for (const command of [
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -days 1 -passout pass:changeit -keyout key.pem -out cert.pem',
    'pkcs12 -export -inkey key.pem -in cert.pem -passin pass:changeit -passout pass:storepass -out store.p12',
  ])
    expect(spawnSync('openssl', command.split(' '), { cwd: folder }).status).toBe(0);
  const [certificate, certificatePrivateKey, keyStore] = ['cert.pem', 'key.pem', 'store.p12'].map((name) =>
    path.join(folder, name),
  );
  const ca = readFileSync(certificate);
  return {
    pem: { certificate, certificatePrivateKey, keyPassword: 'changeit' },
    store: { keyStore, keyStorePassword: 'storepass' },
    identity: { cert: ca, key: readFileSync(certificatePrivateKey), passphrase: 'changeit' },
    /** The scheme in the link that the base path gives to itself. */
    async schemeAt(origin: string, options: RequestOptions = {}) {
      const [response] = await once(
        get(`${origin.replace('http', 'https')}/actuator`, { ca, agent: false, ...options }),
        'response',
      );
      return new URL(JSON.parse(await text(response))._links.self.href).protocol;
    },
  };
}

test('the management port serves TLS with no web starter, and can ask for a certificate', async () => {
  const { pem, store, identity, schemeAt } = certificates();
  expect(await schemeAt((await serve(runner().withProperties({ 'management.server.ssl': pem }))).origin)).toBe(
    'https:',
  );

  const ssl = { ...store, clientAuth: 'need', trustCertificate: pem.certificate };
  const { origin } = await serve(runner().withProperties({ 'management.server.ssl': ssl }));
  expect(await schemeAt(origin, identity)).toBe('https:');
  await expect(schemeAt(origin)).rejects.toThrow(/certificate required|socket hang up|ECONNRESET/);
});

test('it takes server.ssl, unless it is switched off', async () => {
  const { pem, schemeAt } = certificates();
  const web = runner({}, { '@vernal/starter-web': 'packages/starters/web' }).withProperties({
    server: { port: 0, address: '127.0.0.1', ssl: pem },
  });
  expect(await schemeAt((await serve(web)).origin)).toBe('https:');
  expect(await (await serve(web.withProperties({ 'management.server.ssl.enabled': false }))).status('/health')).toBe(
    200,
  );
});

test('settings that cannot work fail the start', async () => {
  const { pem, store } = certificates();
  for (const [ssl, cause] of [
    [{ clientAuth: 'need' }, /lacks a certificate/],
    [{ ...store, keyStorePassword: 'mistaken' }, /mac verify/],
    [{ ...pem, certificate: 'absent.pem' }, /absent\.pem/],
  ] as const) {
    const { code, message } = await runner().withProperties({ 'management.server.ssl': ssl }).failure();
    expect([code, message]).toEqual(['TLS_INVALID', expect.stringMatching(cause)]);
  }
});
