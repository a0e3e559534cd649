import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import path from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../../test/support/databases.js';
import { folderWith } from '../../../../test/support/project.js';
import { runner } from './support.js';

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
  return (ssl: object, query = '') =>
    runner
      .withProperties({ 'boot.datasource': { url: url.href + query, ssl: { ca: '', ...ssl } } })
      .run(() => 'connected')
      .catch((error) => error.code);
}

test.runIf(databaseServers.includes('postgres'))('each TLS mode verifies what it says', async () => {
  const database = new URL(await ownDatabase('postgres'));
  const [right, misnamed] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:localhost')];
  const [good, refused] = ['connected', 'DATASOURCE_UNREACHABLE'];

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
});
