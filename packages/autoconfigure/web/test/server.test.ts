import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect as connectHttp2, type SecureClientSessionOptions } from 'node:http2';
import { get as getSecurely, type RequestOptions } from 'node:https';
import { connect } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import {
  GetMapping,
  PostMapping,
  RequestBody,
  RequestParam,
  RequestScope,
  ResponseEntity,
  RestController,
  WebRequest,
  WebServer,
} from '@vernal/autoconfigure-web';
import { WebServers } from '@vernal/autoconfigure-web/spi';
import { Component, Environment, PostConstruct, PreDestroy } from '@vernal/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../../../../test/support/project.js';
import { gate, openSocket, patiently, runnerOf, serve, servers } from './servers.js';

@RestController()
class Site {
  events: string[] = [];
  release = gate();

  @GetMapping('/hello') hello({ origin, httpVersion }: WebRequest) {
    return `${new URL(origin).protocol} ${httpVersion}`;
  }
  @GetMapping('/certified') certified(request: WebRequest) {
    const { raw, env } = request.native as any;
    return (env?.incoming ?? raw).socket.authorized;
  }
  @GetMapping('/sized') sized(@RequestParam() size: number, @RequestParam() type: string = 'text/plain') {
    return ResponseEntity.ok('x'.repeat(size)).header('content-type', type).header('vary', 'Cookie');
  }
  @PostMapping('/echo') echo(@RequestBody() body: unknown) {
    return ResponseEntity.ok(body).header('set-cookie', ['a=1', 'b=2']);
  }
  @GetMapping('/held') async held() {
    this.events.push('begun');
    await this.release.opened;
    this.events.push('answered');
    return 'done';
  }
  @GetMapping('/events') async *stream(signal: AbortSignal) {
    try {
      yield 'first';
      await sleep(600_000, undefined, { signal });
    } finally {
      this.events.push('stream ended');
    }
  }
  @PreDestroy() destroy() {
    this.events.push('destroyed');
  }
}

const beans = [Site];
const get = (target: string) => `GET ${target} HTTP/1.1\r\nHost: x\r\n\r\n`;

function certificates() {
  const folder = folderWith();
  const openssl = (command: string) => expect(spawnSync('openssl', command.split(' '), { cwd: folder }).status).toBe(0);
  openssl(
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -days 1 -passout pass:changeit -keyout key.pem -out cert.pem',
  );
  openssl('pkcs12 -export -inkey key.pem -in cert.pem -passin pass:changeit -passout pass:storepass -out store.p12');
  const file = (name: string) => path.join(folder, name);
  const pem = {
    certificate: file('cert.pem'),
    'certificate-private-key': `file:${file('key.pem')}`,
    'key-password': 'changeit',
  };
  return { file, pem, ca: readFileSync(file('cert.pem')) };
}

async function overTls(port: number, options: RequestOptions) {
  const [response] = await once(
    getSecurely({ host: '127.0.0.1', port, path: '/hello', agent: false, ...options }),
    'response',
  );
  return String(Buffer.concat(await response.toArray()));
}

function http2Client(origin: string, options?: SecureClientSessionOptions) {
  const session = connectHttp2(origin, options);
  onTestFinished(() => session.destroy());
  return async (target: string, body?: string) => {
    const stream = session.request({
      ':path': target,
      ':method': body ? 'POST' : 'GET',
      'content-type': 'application/json',
    });
    return String(Buffer.concat(await stream.end(body).toArray()));
  };
}

describe.each(servers)('the server on $server', ({ starter }) => {
  test('port 0 picks one and publishes it, once the beans are ready', async () => {
    @Component()
    class Slow {
      portAtInit?: string;
      constructor(readonly environment: Environment) {}
      @PostConstruct() async init() {
        await sleep(50);
        this.portAtInit = this.environment.getProperty('local.server.port', 'none');
      }
    }
    const { context, server, port } = await serve(starter, { beans: [Slow] });
    expect(context.environment.getProperty('local.server.port')).toBe(String(port));
    expect(server.url).toBe(`http://127.0.0.1:${port}`);
    expect(context.getBean(Slow).portAtInit).toBe('none');
    expect(context.applicationType).toBe(starter === 'web' ? 'server' : 'fetch');
  });

  test('a busy port stops the start, and says so', async () => {
    const { port } = await serve(starter);
    expect((await runnerOf(starter, { properties: { 'server.port': port } }).runner.failure()).message).toContain(
      String(port),
    );
  });

  test('an application of type none has no server, and can still open a port for some routes', async () => {
    await runnerOf(starter, { beans })
      .runner.withApplicationType('none')
      .run(async (context) => {
        expect(context.containsBean(WebServer)).toBe(false);
        const routes = [{ methods: ['GET'], path: '/up', handle: () => ({ up: true }) }];
        const extra = context
          .getBean(WebServers)
          .create({ routes, port: 0, address: '127.0.0.1', contextPath: '/manage' });
        await extra.start();
        onTestFinished(() => extra.stop());
        expect(await (await fetch(`${extra.url}/up`)).json()).toEqual({ up: true });
        expect((await fetch(`${extra.url}/hello`)).status).toBe(404);
      });
  });

  test('with port -1 it is only a fetch handler', async () => {
    const { server, context, close } = await serve(starter, { beans, properties: { 'server.port': -1 } });
    const call = (target: string, init?: RequestInit) => server.fetch(new Request(`https://shop.test${target}`, init));
    expect(server.port).toBeUndefined();
    expect(await (await call('/hello')).text()).toMatch(/^https:/);
    expect((await call('/hello', { method: 'HEAD' })).status).toBe(200);
    expect((await call('/nothing')).status).toBe(404);

    const echo = await call('/echo', {
      method: 'POST',
      body: '{"a":1}',
      headers: { 'content-type': 'application/json' },
    });
    expect([await echo.json(), echo.headers.getSetCookie()]).toEqual([{ a: 1 }, ['a=1', 'b=2']]);
    expect((await call('/echo', { method: 'POST' })).status).toBe(400);
    expect((await call('/echo', { method: 'POST', body: 'x'.repeat(2 ** 21) })).status).toBe(413);

    const reader = (await call('/events')).body!.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('data: first\n\n');
    await reader.cancel();
    await expect.poll(() => context.getBean(Site).events, patiently).toEqual(['stream ended']);
    await close();
    await expect(call('/hello')).rejects.toMatchObject({ code: 'WEB_SERVER_STOPPED' });
  });

  test('compression is by type and size, and off by default', async () => {
    const headers = { 'accept-encoding': 'gzip' };
    expect((await (await serve(starter, { beans })).send('/sized?size=5000', { headers })).text).toHaveLength(5000);

    const properties = {
      'server.compression': { enabled: true, 'min-response-size': 100, 'mime-types': 'text/plain,text/x-own' },
    };
    const { send } = await serve(starter, {
      beans,
      properties,
      files: { 'resources/static/big.txt': 'y'.repeat(500) },
    });
    const reply = await send('/sized?size=100&type=text/x-own', { headers });
    expect([reply.headers['content-encoding'], String(gunzipSync(reply.bytes))]).toEqual(['gzip', 'x'.repeat(100)]);
    expect(reply.headers.vary).toMatch(/cookie, accept-encoding/i);
    expect(String(gunzipSync((await send('/big.txt', { headers })).bytes))).toBe('y'.repeat(500));
    expect((await send('/big.txt', { headers: { ...headers, range: 'bytes=0-199' } })).text).toHaveLength(200);
    expect((await send('/sized?size=99', { headers })).text).toHaveLength(99);
    expect((await send('/sized?size=500&type=text/html', { headers })).text).toHaveLength(500);
    const plain = await send('/sized?size=500');
    expect([plain.text.length, plain.headers.vary]).toEqual([500, expect.stringMatching(/accept-encoding/i)]);
  });

  test('too many headers, and what is not HTTP', async () => {
    const { send, port } = await serve(starter, {
      beans,
      properties: { 'server.max-http-request-header-size': '1KB' },
    });
    expect((await send('/hello', { headers: { big: 'x'.repeat(500) } })).status).toBe(200);
    expect((await send('/hello', { headers: { big: 'x'.repeat(1100) } })).json.status).toBe(431);
    expect(await openSocket(port, 'NONSENSE\r\n\r\n').closed).toMatch(/^HTTP\/1.1 400 [^]*problem\+json/);
  });

  test.each([
    ['connection-timeout', 'GET /hello HTTP/1.1\r\nHost', /^HTTP\/1.1 408/],
    ['request-timeout', 'POST /echo HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\n{', /^HTTP\/1.1 408/],
    ['keep-alive-timeout', get('/hello'), /^HTTP\/1.1 200/],
  ])('server.%s closes a connection', async (key, sent, expected) => {
    const { port, log } = await serve(starter, { beans, properties: { [`server.${key}`]: '50ms' } });
    expect(await openSocket(port, sent).closed).toMatch(expected);
    expect(log()).not.toContain('ERROR');
  });

  test('HTTP/2 has the same timeouts', async () => {
    const server = { 'http2.enabled': true, 'request-timeout': '100ms', 'connection-timeout': '1s' };
    const { url, port, log, context } = await serve(starter, { beans, properties: { server } });
    const session = connectHttp2(url);
    onTestFinished(() => session.destroy());
    const held = session.request({ ':path': '/held' }, { endStream: false }).end();
    for (const length of [{}, { 'content-length': 9 }]) {
      const slow = session.request({
        ':path': '/echo',
        ':method': 'POST',
        'content-type': 'application/json',
        ...length,
      });
      slow.write('1');
      expect((await once(slow, 'response'))[0][':status']).toBe(408);
      await once(slow.resume(), 'close');
    }

    await openSocket(port, 'PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n').closed;
    context.getBean(Site).release.open();
    expect(String(await held.toArray())).toBe('done');
    expect(log()).not.toContain('ERROR');
  });

  test('TLS from PEM files, with HTTP/2 beside HTTP/1.1', async () => {
    const { pem, ca } = certificates();
    const { port, server } = await serve(starter, {
      beans,
      properties: { 'server.ssl': pem, 'server.http2.enabled': true },
    });
    expect(await overTls(port, { ca })).toBe('https: 1.1');
    const call = http2Client(server.url!, { ca });
    expect([await call('/hello'), await call('/echo', '[1]')]).toEqual(['https: 2.0', '[1]']);
  });

  test("TLS from a key store, which needs the client's certificate", async () => {
    const { file, ca } = certificates();
    const ssl = {
      'key-store': file('store.p12'),
      'key-store-password': 'storepass',
      'client-auth': 'need',
      'trust-certificate': file('cert.pem'),
    };
    const { port } = await serve(starter, { beans, properties: { 'server.ssl': ssl } });
    expect(await overTls(port, { ca, cert: ca, key: readFileSync(file('key.pem')), passphrase: 'changeit' })).toBe(
      'https: 1.1',
    );
    await expect(overTls(port, { ca })).rejects.toThrow(/certificate required|socket hang up|ECONNRESET/);

    const wanting = await serve(starter, { beans, properties: { 'server.ssl': { ...ssl, 'client-auth': 'want' } } });
    const identity = { cert: ca, key: readFileSync(file('key.pem')), passphrase: 'changeit' };
    expect(await overTls(wanting.port, { ca, path: '/certified' })).toBe('false');
    expect(await overTls(wanting.port, { ca, path: '/certified', ...identity })).toBe('true');

    const properties = { 'server.ssl': { ...ssl, 'key-store-password': 'mistaken' } };
    expect((await runnerOf(starter, { properties }).runner.failure()).code).toBe('TLS_INVALID');
  });

  test('HTTP/2 in clear text shares its port with HTTP/1.1, and is drained too', async () => {
    const { url, send, context } = await serve(starter, { beans, properties: { 'server.http2.enabled': true } });
    const site = context.getBean(Site);
    const call = http2Client(url);
    expect([await call('/hello'), (await send('/hello')).text]).toEqual(['http: 2.0', 'http: 1.1']);
    expect((await send('/echo', { json: 'x'.repeat(200_000) })).text).toHaveLength(200_000);

    const held = call('/held');
    await expect.poll(() => site.events, patiently).toEqual(['begun']);
    const closing = context.close();
    await sleep(60);
    site.release.open();
    expect(await held).toBe('done');
    await closing;
  });
});

describe.each(servers)('shutdown on $server', ({ starter }) => {
  test('finishes what is in flight, closes every kind of connection, and only then destroys beans', async () => {
    const { port, context, log } = await serve(starter, { beans });
    const site = context.getBean(Site);
    const [silent, idle, busy, stream] = ['', get('/hello'), get('/held'), get('/events')].map((sent) =>
      openSocket(port, sent),
    );
    await expect
      .poll(() => [idle.seen.text.includes('200'), site.events, stream.seen.text.includes('first')], patiently)
      .toEqual([true, ['begun'], true]);

    const closing = context.close();
    await Promise.all([silent.closed, idle.closed]);
    expect(await stream.closed).toMatch(/\r\n0\r\n\r\n$/);
    expect((await once(connect(port, '127.0.0.1'), 'error'))[0].code).toBe('ECONNREFUSED');
    site.release.open();
    expect(await busy.closed).toMatch(/^HTTP\/1.1 200[^]*connection: close[^]*done$/i);
    await closing;
    expect(site.events).toEqual(['begun', 'stream ended', 'answered', 'destroyed']);
    expect(log()).not.toMatch(/WARN|ERROR/);
  });

  test.each([
    ['/once', ['visit destroyed', 'destroyed']],
    ['/stream', ['stream ended', 'visit destroyed', 'destroyed']],
  ])("waits for the async cleaning up after %s, and a generator's comes first", async (target, expected) => {
    @Component()
    @RequestScope()
    class Visit {
      constructor(readonly site: Site) {}
      touch() {
        return 'touched';
      }
      @PreDestroy() async destroy() {
        await sleep(100);
        this.site.events.push('visit destroyed');
      }
    }
    @RestController()
    class Tidy {
      constructor(readonly visit: Visit) {}
      @GetMapping('/once') once() {
        return this.visit.touch();
      }
      @GetMapping('/stream') async *stream() {
        try {
          for (;;) yield await sleep(5, this.visit.touch());
        } finally {
          await sleep(200);
          this.visit.site.events.push('stream ended');
        }
      }
    }
    const { port, context } = await serve(starter, { beans: [Site, Visit, Tidy] });
    const { events } = context.getBean(Site);
    const { seen } = openSocket(port, get(target));
    await expect.poll(() => seen.text, patiently).toContain('touched');
    await context.close();
    expect(events).toEqual(expected);
  });

  test('does not wait long for a generator that cannot be stopped', async () => {
    @RestController()
    class Stuck {
      @GetMapping('/stuck') async *stuck() {
        yield 'first';
        await gate().opened;
      }
    }
    const properties = { 'server.stream-shutdown-timeout': '50ms', 'boot.lifecycle.timeout-per-shutdown-phase': '1h' };
    const { port, context } = await serve(starter, { beans: [Stuck], properties });
    const { seen, closed } = openSocket(port, get('/stuck'));
    await expect.poll(() => seen.text, patiently).toContain('first');
    await context.close();
    expect(await closed).toMatch(/\r\n0\r\n\r\n$/);
  });

  test('waits for a handler whose request came by no connection', async () => {
    const { server, context } = await serve(starter, { beans, properties: { 'server.port': -1 } });
    const site = context.getBean(Site);
    const reply = server.fetch(new Request('http://shop.test/held'));
    await expect.poll(() => site.events, patiently).toEqual(['begun']);
    setTimeout(() => site.release.open(), 50);
    await context.close();
    expect([await (await reply).text(), site.events]).toEqual(['done', ['begun', 'answered', 'destroyed']]);
  });

  test('a client that keeps sending is cut off at the deadline', async () => {
    const { port, context, send, log } = await serve(starter, {
      beans,
      properties: { 'boot.lifecycle.timeout-per-shutdown-phase': '300ms' },
    });
    const { socket, closed } = openSocket(port, 'POST /echo HTTP/1.1\r\nHost: x\r\nContent-Length: 900000\r\n\r\n');
    const trickle = setInterval(() => socket.write(' '), 10);
    onTestFinished(() => clearInterval(trickle));
    await send('/hello');
    await context.close();
    expect(await closed).toBe('');
    expect(log()).toContain('cut off');
  });

  test('an immediate shutdown does not wait', async () => {
    const { port, context, log } = await serve(starter, { beans, properties: { 'server.shutdown': 'immediate' } });
    const site = context.getBean(Site);
    const { closed } = openSocket(port, get('/held'));
    await expect.poll(() => site.events, patiently).toEqual(['begun']);
    await context.close();
    expect([await closed, site.events]).toEqual(['', ['begun', 'destroyed']]);
    expect(log()).not.toContain('cut off');
  });
});
