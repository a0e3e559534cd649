import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import path from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { SqlClient } from '@vernal/autoconfigure-datasource';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { folderWith } from '../../../../test/support/project.js';
import { canStart, ownServer } from './own-server.js';
import { runner, runnerWith, shop } from './support.js';

function certificateFor(name: string) {
  const [certificate, key] = ['cert.pem', 'key.pem'].map((file) => path.join(folderWith(), file));
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=${name}`;
  execFileSync('openssl', [...request.split(' '), '-out', certificate, '-keyout', key], { stdio: 'pipe' });
  return { certificate, key };
}

/** PostgreSQL behind a listener that speaks only TLS, or with no identity refuses TLS. */
async function front(target: URL, identity?: { certificate: string; key: string }, clientCa?: string) {
  const forward = (client: NodeJS.ReadWriteStream) => {
    const upstream = connect(Number(target.port || 5432), target.hostname).on('error', () => client.end());
    client
      .on('error', () => upstream.destroy())
      .pipe(upstream)
      .pipe(client);
  };
  const secure = createTlsServer(
    identity
      ? {
          cert: readFileSync(identity.certificate),
          key: readFileSync(identity.key),
          ca: clientCa && readFileSync(clientCa),
          requestCert: !!clientCa,
        }
      : {},
    forward,
  );
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    socket.once('data', (first) => {
      const asksForTls = first.length === 8;
      if (asksForTls && identity) socket.write('S', () => secure.emit('connection', socket));
      else if (asksForTls) socket.end('N');
      else if (identity) socket.destroy();
      else {
        socket.pause().unshift(first);
        forward(socket);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = new URL(target);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return attemptsOn(url.href);
}

const [good, refused] = ['connected', 'DATASOURCE_UNREACHABLE'];

function attemptsOn(url: string, base = runner) {
  return (ssl: object, query = '') =>
    base
      .withProperties({ 'boot.datasource': { url: url + query, ssl: { ca: '', ...ssl } } })
      .run(() => good)
      .catch((error) => error.code);
}

test.runIf(databaseServers.includes('postgres'))('each TLS mode verifies what it says', async () => {
  const database = new URL(await ownDatabase('postgres'));
  const [right, misnamed] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:localhost')];

  const secure = await front(database, right);
  expect(await secure({ mode: 'disable' }, '?sslmode=require')).toBe(refused);
  expect(await secure({}, '?sslmode=require')).toBe(good);
  expect(await secure({ mode: 'verify-full' })).toBe(refused);
  expect(await secure({ ca: right.certificate })).toBe(good);
  expect(await secure({ ca: readFileSync(misnamed.certificate, 'utf8'), mode: 'require' })).toBe(refused);

  const impostor = await front(database, misnamed);
  expect(await impostor({ mode: 'verify-ca', ca: misnamed.certificate })).toBe(good);
  expect(await impostor({ mode: 'verify-full', ca: misnamed.certificate })).toBe(refused);

  const mutual = await front(database, right, misnamed.certificate);
  expect(await mutual({ mode: 'require' })).toBe(refused);
  expect(await mutual({ mode: 'require', certificate: misnamed.certificate, 'private-key': misnamed.key })).toBe(good);

  const plain = await front(database);
  expect(await plain({ mode: 'prefer' })).toBe(good);
  expect(await plain({ mode: 'require' })).toBe(refused);

  vi.stubEnv('PGSSLMODE', 'require');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect([await plain({}), await plain({ mode: 'disable' }), await plain({ mode: 'prefer' })]).toEqual([
    refused,
    good,
    good,
  ]);
});

describe.runIf(canStart('mysql'))('on MySQL', () => {
  const serverWith = ({ certificate, key }: ReturnType<typeof certificateFor>, ...settings: string[]) =>
    ownServer('mysql', `--ssl-cert=${certificate}`, `--ssl-key=${key}`, ...settings);

  test('each TLS mode verifies what it says, and an encrypted pool outlives a restart', async () => {
    const [right, client] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:client')];
    const server = await serverWith(right, `--ssl-ca=${client.certificate}`);
    const secure = attemptsOn(server.url);
    const isEncrypted = (query: string, ssl = {}) =>
      runner
        .withProperties({ 'boot.datasource': { url: server.url + query, ssl: { ca: '', ...ssl } } })
        .run(async (context) => (await context.getBean(SqlClient)`show status like 'Ssl_cipher'`)[0].Value !== '');
    expect([await isEncrypted(''), await isEncrypted('?sslMode=REQUIRED', { mode: 'disable' })]).toEqual([
      false,
      false,
    ]);
    expect([await isEncrypted('?sslMode=REQUIRED'), await isEncrypted('', { mode: 'prefer' })]).toEqual([true, true]);
    expect(await secure({ mode: 'verify-full' })).toBe(refused);
    expect(await secure({ ca: right.certificate })).toBe(good);
    expect(await secure({ ca: client.certificate, mode: 'require' })).toBe(refused);
    expect(await secure({ mode: 'require', certificate: client.certificate, 'private-key': client.key })).toBe(good);
    expect(await secure({ mode: 'require', certificate: right.certificate, 'private-key': right.key })).toBe(refused);

    const asWindowsSavesIt = Buffer.from(`\ufeff${readFileSync(right.certificate, 'utf8')}`, 'utf16le');
    const packaged = attemptsOn(server.url, runnerWith({ 'ca.pem': asWindowsSavesIt }));
    expect(await packaged({ ca: 'classpath:ca.pem' })).toBe(good);

    const properties = { 'boot.datasource.ssl.ca': right.certificate };
    const { sql, add, names, transactions } = await shop('mysql', { url: server.url, properties });
    const stalled = transactions.execute(() => add('a').then(() => sql`select sleep(100)`), { timeout: '200ms' });
    await expect(stalled).rejects.toMatchObject({ code: 'TRANSACTION_TIMEOUT' });
    await add('a');
    await server.stop();
    await server.start();
    expect(await names()).toEqual(['a']);
  });

  test("a certificate for localhost is not one for the server's address", async () => {
    const misnamed = certificateFor('DNS:localhost');
    const impostor = attemptsOn((await serverWith(misnamed)).url);
    expect(await impostor({ mode: 'verify-ca', ca: misnamed.certificate })).toBe(good);
    expect(await impostor({ mode: 'verify-full', ca: misnamed.certificate })).toBe(refused);
  });

  test('a server without TLS is accepted by prefer alone', async () => {
    const plain = attemptsOn((await ownServer('mysql', '--skip-ssl')).url);
    expect([await plain({ mode: 'prefer' }), await plain({ mode: 'require' })]).toEqual([good, refused]);
  });
});

test('a file of certificates that holds none is named', async () => {
  const ca = path.join(folderWith({ 'ca.pem': 'not found' }), 'ca.pem');
  const settings = { 'boot.datasource': { url: 'postgres://127.0.0.1:1/shop', ssl: { ca } } };
  expect((await runner.withProperties(settings).failure()).message).toContain(`${ca} holds no PEM`);
});
