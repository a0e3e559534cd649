// What becomes of a stream when a client, a filter or a shutdown gets in its way.
import { once } from 'node:events';
import { connect, constants } from 'node:http2';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  GetMapping,
  PostMapping,
  RequestParam,
  ResponseEntity,
  RestController,
  WebFilter,
  WebRequest,
  WebResponse,
} from '@vernal/autoconfigure-web';
import { Component } from '@vernal/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gate, openSocket, patiently, serve, servers, shared } from './servers.js';

const NDJSON = 'application/x-ndjson';

@RestController()
class Streams {
  events: string[] = [];
  sources: Readable[] = [];
  release = gate();

  @GetMapping(['/open', '/replaced', '/refused']) open() {
    const source = new PassThrough();
    source.write('first');
    this.sources.push(source);
    return source;
  }
  @GetMapping('/late') async late(signal: AbortSignal) {
    this.events.push('waiting');
    await once(signal, 'abort');
    return new WebResponse(200, {}, this.open());
  }
  @GetMapping('/misnamed') misnamed() {
    return ResponseEntity.ok(this.open()).header('content-disposition', 'line\nbreak');
  }
  @GetMapping('/framed') framed() {
    const headers = {
      'keep-alive': 'timeout=5',
      'transfer-encoding': 'chunked',
      'content-length': '5',
      etag: ['"a"', '"b"'],
    };
    return new ResponseEntity('größe', { headers });
  }
  @GetMapping('/from') from(@RequestParam() kind: string) {
    return Readable.from({ text: ['a,b\n', 'c'], bytes: Buffer.from('abc'), objects: [{ a: 1 }], none: [] }[kind]!);
  }
  @GetMapping('/failing') async *failing() {
    yield 'first';
    await sleep(20);
    throw new Error('gone');
  }
  @PostMapping('/upload') async upload(request: WebRequest) {
    this.events.push('reading');
    this.events.push(await request.text().catch((error: Error) => error.message));
  }
  @GetMapping('/endless', { produces: NDJSON }) async *endless(signal: AbortSignal) {
    try {
      for (;;) yield await sleep(5, 1, { signal });
    } finally {
      this.events.push('endless ended');
    }
  }
  @GetMapping('/export', { produces: NDJSON }) async *export() {
    yield 1;
    await this.release.opened;
    yield 2;
  }
  @GetMapping('/latin', { produces: 'text/plain;charset=ISO-8859-1' }) latin() {
    return 'größe';
  }
  @GetMapping('/wide', { produces: 'text/csv;charset=UTF-16' }) async *wide() {
    yield* ['ö', 'ß'];
  }
  @PostMapping('/text') text(request: WebRequest) {
    return request.text();
  }
  @GetMapping('/flood') async *flood() {
    for (;;) yield 'x'.repeat(2 ** 20);
  }
}

@Component()
class Dropping extends WebFilter {
  override readonly paths = ['/replaced', '/refused'];

  async filter({ path }: WebRequest, next: () => Promise<WebResponse>) {
    await next();
    if (path === '/refused') throw new Error('refused');
    return new WebResponse(200, {}, 'other');
  }
}

const beans = [Streams, Dropping];
const get = (target: string) => `GET ${target} HTTP/1.1\r\nHost: x\r\n\r\n`;

describe.each(servers)('streams on $server', ({ starter }) => {
  const app = shared(starter, { beans, properties: { 'server.http2.enabled': true } });
  const fresh = () => Object.assign(app.context.getBean(Streams), { events: [], sources: [] }) as Streams;
  const closes = ({ sources }: Streams) =>
    expect.poll(() => sources.map((each) => each.destroyed), patiently).toEqual([true]);
  const http2 = (headers: Record<string, string>, options = {}) => {
    const session = connect(app.url).on('error', () => {});
    onTestFinished(() => session.destroy());
    return session.request(headers, options).on('error', () => {});
  };

  test.each([
    ['text', '*/*', 'application/octet-stream', 'a,b\nc'],
    ['bytes', '*/*', 'application/octet-stream', 'abc'],
    ['none', '*/*', 'application/octet-stream', ''],
    ['objects', '*/*', 'text/event-stream', 'data: {"a":1}\n\n'],
    ['text', NDJSON, NDJSON, '"a,b\\n"\n"c"\n'],
  ])('Readable.from of %s, for %s, is %s', async (kind, accept, type, body) => {
    const { headers, text } = await app.send(`/from?kind=${kind}`, { headers: { accept } });
    expect([headers['content-type']!.split(';')[0], text]).toEqual([type, body]);
  });

  test.each([
    ['/replaced', 200],
    ['/refused', 500],
  ])('a source is closed when a filter has %s it', async (target, status) => {
    const streams = fresh();
    expect((await app.send(target)).status).toBe(status);
    await closes(streams);
  });

  test('text is sent in the charset that its type names', async () => {
    expect((await app.send('/latin')).bytes.toString('latin1')).toBe('größe');
    expect((await app.send('/wide')).bytes.toString('hex')).toBe('fffef600df00');
  });

  test('a replacement character that was sent is text, and a malformed byte is not', async () => {
    expect((await app.send('/text', { body: 'a\uFFFDb' })).text).toBe('a\uFFFDb');
    expect((await app.send('/text', { body: Buffer.of(0x61, 0xf6, 0x62) })).status).toBe(400);
  });

  test('a body comes whole, however it is cut up', async () => {
    const pieces = Array.from({ length: 300 }, (_, index) => String(index).repeat((index % 7) + 1));
    const chunks = pieces.map((piece) => `${piece.length.toString(16)}\r\n${piece}\r\n`).join('');
    const head = 'POST /text HTTP/1.1\r\nHost: x\r\nConnection: close\r\n';
    const chunked = openSocket(app.port, `${head}Transfer-Encoding: chunked\r\n\r\n${chunks}0\r\n\r\n`);
    expect((await chunked.closed).split('\r\n\r\n')[1]).toBe(pieces.join(''));

    const halting = openSocket(app.port, `${head}Content-Length: 4\r\n\r\nab`);
    await sleep(20);
    halting.socket.write('cd');
    expect(await halting.closed).toMatch(/\r\n\r\nabcd$/);
  });

  test('a small body that breaks off does not look complete', async () => {
    const streams = fresh();
    openSocket(app.port, 'POST /upload HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\nhalf').socket.end();
    await expect.poll(() => streams.events, patiently).toEqual(['reading', 'The body of the request broke off.']);
  });

  test('a source is closed when its headers are refused', async () => {
    const streams = fresh();
    expect((await app.send('/misnamed')).status).toBe(500);
    await closes(streams);
  });

  test("a handler's own framing headers break neither version of HTTP", async () => {
    expect((await app.send('/framed')).text).toBe('größe');
    expect(String(Buffer.concat(await http2({ ':path': '/framed' }).toArray()))).toBe('größe');
  });

  test('a source is closed when its client left before the response', async () => {
    const streams = fresh();
    const { socket } = openSocket(app.port, get('/late'));
    await expect.poll(() => streams.events, patiently).toEqual(['waiting']);
    socket.destroy();
    await closes(streams);
  });

  test('a source is closed when an HTTP/2 client cancels', async () => {
    const streams = fresh();
    const stream = http2({ ':path': '/open' });
    await once(stream, 'data');
    stream.close(constants.NGHTTP2_CANCEL);
    await closes(streams);
  });

  test('a stream that fails does not look complete over HTTP/2', async () => {
    const stream = http2({ ':path': '/failing' }).resume();
    await new Promise((resolve) => stream.on('close', resolve));
    expect(stream.rstCode).toBe(constants.NGHTTP2_INTERNAL_ERROR);
  });

  test('an upload that breaks off does not look complete over HTTP/2', async () => {
    const streams = fresh();
    const stream = http2({ ':path': '/upload', ':method': 'POST' });
    stream.write('half');
    await expect.poll(() => streams.events, patiently).toEqual(['reading']);
    stream.destroy(new Error('left'));
    await expect.poll(() => streams.events, patiently).toEqual(['reading', 'The body of the request broke off.']);
  });

  test('a shutdown lets NDJSON finish, and visibly cuts what is endless or unread', async () => {
    const { port, context, log } = await serve(starter, {
      beans,
      properties: { 'server.stream-shutdown-timeout': '400ms' },
    });
    const streams = context.getBean(Streams);
    const [endless, finite, unread] = ['/endless', '/export', '/flood'].map((target) => openSocket(port, get(target)));
    unread.socket.once('data', () => unread.socket.pause());
    await expect.poll(() => [endless, finite, unread].every(({ seen }) => seen.text !== ''), patiently).toBe(true);
    await sleep(50);

    const closing = context.close();
    await sleep(20);
    streams.release.open();
    await closing;
    expect(await finite.closed).toMatch(/2\n\r\n0\r\n\r\n$/);
    expect(await endless.closed).not.toMatch(/\r\n0\r\n\r\n$/);
    expect(streams.events).toEqual(['endless ended']);
    expect(log()).toContain('/endless outlasted server.stream-shutdown-timeout');
    expect(log()).not.toMatch(/graceful shutdown is over|ERROR/);
  });
});
