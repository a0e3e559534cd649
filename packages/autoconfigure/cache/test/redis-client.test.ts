import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import path from 'node:path';
import { CacheManager, RedisClient } from '@vernal/autoconfigure-cache';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile, folderWith, project, runToEnd } from '../../../../test/support/project.js';
import { tcpProxy } from '../../../../test/support/proxy.js';
import { ownRedisKeys, redisUrl } from '../../../../test/support/redis.js';
import { runner } from './support.js';

const PASSWORD = 'p@ss/W0rd:%';
const canStartServer = ['redis-server', 'openssl'].every((command) => !spawnSync(command, ['--version']).error);
if (!canStartServer)
  process.stderr.write('The tests that start a Redis are skipped: install redis-server and openssl.\n');

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A Redis of the test's own, with a password, a second user and a TLS port. */
async function guardedServer() {
  const cwd = folderWith();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test';
  spawnSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd });
  const [port, tlsPort] = [await freePort(), await freePort()];
  const args = `--bind 127.0.0.1 --port ${port} --requirepass ${PASSWORD} --user shop on >shop-secret ~* +@all
    --tls-port ${tlsPort} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no`;
  const server = spawn('redis-server', args.split(/\s+/), { cwd });
  onTestFinished(() => void server.kill('SIGKILL'));
  let output = '';
  server.stdout.on('data', (data) => (output += data));
  await expect.poll(() => output, { timeout: 20_000 }).toContain('Ready to accept connections');
  // The clients' copy has a byte-order mark, and line ends that OpenSSL does not read.
  const ca = path.join(cwd, 'ca.pem');
  writeFileSync(ca, `\ufeff${readFileSync(path.join(cwd, 'cert.pem'), 'utf8').replaceAll('\n', '\r')}`);
  return { port, tlsPort, ca };
}

const withRedis = (settings: object) =>
  runner.withProperties({ boot: { data: { redis: { 'connect-timeout': '20s', ...settings } } } });
const connectionOf = (settings: object) =>
  withRedis(settings).run(async (context) => (await context.getBeanAsync(RedisClient)).client('INFO'));

describe.runIf(canStartServer || process.env.VERNAL_TEST_REQUIRE_ALL)('a guarded server', () => {
  test('is reached by properties or by a URL, and over TLS', async () => {
    const { port, tlsPort, ca } = await guardedServer();
    const login = { host: '127.0.0.1', username: 'shop', password: 'shop-secret' };
    expect(await connectionOf({ ...login, port, database: 3, 'client-name': 'till' })).toMatch(
      /name=till.* db=3 .*user=shop/,
    );
    const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/2`;
    expect(await connectionOf({ url, port: tlsPort })).toMatch(/ db=2 .*user=default/);
    for (const each of [ca, `file:${ca}`, readFileSync(ca, 'utf8').trim()]) {
      const secure = { ...login, url: `rediss://127.0.0.1:${tlsPort}`, ssl: { ca: each } };
      expect(await connectionOf(secure)).toContain('user=shop');
    }
  });

  test('that refuses the login, the database or the certificate fails the start, and no password is shown', async () => {
    const { port, tlsPort } = await guardedServer();
    for (const [settings, reason] of [
      [{ port }, 'NOAUTH'],
      [{ port, password: 'Wr0ng-guess' }, 'WRONGPASS'],
      [{ port, password: PASSWORD, database: 99 }, 'DB index'],
      [{ port: tlsPort, password: PASSWORD, ssl: { enabled: true } }, 'certificate'],
    ] as const) {
      const { code, message } = await withRedis({ host: '127.0.0.1', ...settings }).failure();
      expect(code).toBe('REDIS_REFUSED');
      expect(message).toMatch(new RegExp(`127.0.0.1:${settings.port}.*${reason}`));
      expect(message).not.toMatch(/Wr0ng|W0rd/);
    }
  });
});

test('a file of certificates that holds none is a fault', async () => {
  const ca = `file:${path.join(folderWith({ 'ca.pem': '' }), 'ca.pem')}`;
  expect((await withRedis({ ssl: { ca } }).failure()).code).toBe('REDIS_CA_INVALID');
});

describe.skipIf(!redisUrl)('the client', () => {
  test('is there without the cache, and is closed with the context', async () => {
    const client = await withRedis({ url: redisUrl })
      .withProperties({ 'boot.cache.type': 'none' })
      .run(async (context) => {
        const redis = await context.getBeanAsync(RedisClient);
        expect(await redis.ping()).toBe('PONG');
        expect(context.getBean(CacheManager).provider.name).toBe('none');
        return redis;
      });
    await expect.poll(() => client.status).toBe('end');
  });

  test('gives up on a silent server after connect-timeout and timeout', async () => {
    const proxy = await tcpProxy(redisUrl!);
    proxy.hang();
    await withRedis({ url: proxy.url, 'connect-timeout': '50ms', timeout: '100ms' }).run(async (context) => {
      await expect(context.getBean(RedisClient).ping()).rejects.toThrow(/timed out|retries/);
    });
  });

  test('lets a finished process end, whether Redis is there or not, and is not loaded for the memory store', async () => {
    const main = `
      import { createRequire } from 'node:module';
      import { Application, BootApplication } from '@vernal/core';
      import { Cacheable } from '@vernal/starter-cache';

      @BootApplication()
      class Shop {
        calls = 0;
        @Cacheable('prices')
        async price() { return ++this.calls; }
      }
      const shop = (await Application.run(Shop)).getBean(Shop);
      const isLoaded = Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('ioredis'));
      console.log('prices', await shop.price(), await shop.price(), isLoaded ? 'with ioredis' : 'alone');`;
    const name = ownRedisKeys();
    const files = { 'src/main.ts': main, 'package.json': { name, type: 'module' } };
    const root = compile(project(files, { install: { '@vernal/starter-cache': 'packages/starters/cache' } }));
    const gone = await tcpProxy(redisUrl!);
    await gone.stop();

    const [memory, up, down] = await Promise.all([
      runToEnd(root),
      runToEnd(root, { env: { REDIS_URL: redisUrl!, BOOT_CACHE_REDIS_TIMEOUT: '10s' } }),
      runToEnd(root, { env: { REDIS_URL: gone.url } }),
    ]);
    expect([memory.code, up.code, down.code]).toEqual([0, 0, 0]);
    expect(memory.output).toContain('prices 1 1 alone');
    expect(up.output).toContain('prices 1 1 with ioredis');
    expect(memory.output + up.output).not.toContain('WARN');
    expect(down.output).toContain('prices 1 2 with ioredis');
    expect(down.output.match(/WARN/g)).toHaveLength(1);
  });
});
