import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  PathVariable,
  Redirect,
  RequestParam,
  ResponseEntity,
  ResponseSchema,
  ResponseStatus,
  ResponseStatusError,
  RestController,
  RestControllerAdvice,
  ServerSentEvent,
  WebRequest,
  WebResponse,
} from '@vernal/autoconfigure-web';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { openSocket, patiently, serve, servers, shared } from './servers.js';

const User = z.object({ name: z.string() });
const ann = { name: 'ann', password: 'hunter2' };

@RestController()
class Results {
  produced = 0;
  stopped: string[] = [];

  @GetMapping('/object') async object() {
    return { a: 'é' };
  }
  @GetMapping('/text') text() {
    return '<b>';
  }
  @GetMapping('/map') map() {
    return new Map([['a', 1]]);
  }
  @GetMapping('/values') values() {
    return new Set([1, 2]).values();
  }
  @GetMapping('/big') big() {
    return { id: 2n ** 63n - 1n, less: -1n, text: '7' };
  }
  @GetMapping('/big-items') async *bigItems() {
    yield [2n ** 63n - 1n];
  }
  @GetMapping('/false') no() {
    return false;
  }
  @GetMapping('/nothing') nothing() {}
  @GetMapping('/gone') @ResponseStatus(204) gone() {
    return { ignored: true };
  }
  @GetMapping('/made') @ResponseStatus(201) made() {
    return ann.name;
  }
  @GetMapping('/bytes') bytes() {
    return Uint8Array.of(9, 0, 255).subarray(1);
  }
  @GetMapping('/blob') blob() {
    return new Blob(['a,b'], { type: 'text/csv' });
  }
  @GetMapping('/file', { produces: 'text/plain' }) file(@RequestParam() name: string) {
    return createReadStream(new URL(name, import.meta.url), { end: 5 });
  }
  @GetMapping('/web-stream') webStream() {
    return new Blob(['one']).stream();
  }
  @GetMapping('/entity') entity() {
    return ResponseEntity.created('/items/ä b', { id: 1 }).header('Set-Cookie', ['a=1', 'b=2']);
  }
  @GetMapping('/html') html() {
    return new ResponseEntity('<p>', { headers: { 'Content-Type': 'text/html' } });
  }
  @GetMapping('/response') response() {
    return new Response('tea', {
      status: 418,
      headers: [
        ['set-cookie', 'a=1'],
        ['set-cookie', 'b=2'],
        ['content-type', 'text/x-tea'],
      ],
    });
  }
  @GetMapping('/proxy') proxy(request: WebRequest) {
    return fetch(`${request.origin}/object`);
  }
  @GetMapping('/redirect') redirect(@RequestParam() to: string) {
    return new Redirect(to, 303);
  }
  @GetMapping('/echo-header') echo(@RequestParam() value: string) {
    return ResponseEntity.ok().header('x-echo', value);
  }
  @GetMapping('/echo-raw') async echoRaw(@RequestParam() value: string) {
    return new WebResponse(200, { 'X-Echo': value });
  }
  @GetMapping('/user') @ResponseSchema(User) user() {
    return ann;
  }
  @GetMapping('/user-entity') @ResponseSchema(User) async userEntity() {
    return ResponseEntity.ok(ann);
  }
  @GetMapping('/user-wrong') @ResponseSchema(User) wrong() {
    return { password: 'hunter2' };
  }
  @GetMapping('/users') @ResponseSchema(User) async *users() {
    yield ann;
    yield ann;
  }
  @GetMapping('/events') async *events() {
    yield 'a\nb';
    yield new ServerSentEvent({ n: 1 }, { event: 'tick', id: 7 });
  }
  @GetMapping('/refused') async *refused(@RequestParam() ok: boolean) {
    if (!ok) throw new ResponseStatusError(403);
    yield 1;
  }
  @GetMapping('/broken') async *broken() {
    yield 1;
    await sleep(20);
    throw new Error('the source broke');
  }

  @GetMapping('/flood') async *flood() {
    try {
      for (;;) yield `${this.produced++}`.padEnd(64 * 1024);
    } finally {
      this.stopped.push('flood');
    }
  }
  @GetMapping('/quiet') async *quiet(signal: AbortSignal) {
    try {
      yield await sleep(600_000, 'late', { signal });
    } finally {
      this.stopped.push('quiet');
    }
  }
  @GetMapping('/endless') endless() {
    const source = new Readable({ read: () => {} }).on('close', () => this.stopped.push('endless'));
    source.push('first');
    return source;
  }
  @GetMapping('/slow') async slow(signal: AbortSignal) {
    this.stopped.push('begun');
    await sleep(600_000, undefined, { signal }).finally(() => this.stopped.push('slow'));
  }
}

describe.each(servers)('results on $server', ({ starter }) => {
  const app = shared(starter, { beans: [Results] });
  const stopped = (name: string) => expect.poll(() => app.context.getBean(Results).stopped, patiently).toContain(name);

  test('a bigint is a JSON number with all its digits', async () => {
    expect((await app.send('/big')).text).toBe('{"id":9223372036854775807,"less":-1,"text":"7"}');
    expect((await app.send('/big-items')).text).toBe('data: [9223372036854775807]\n\n');
    const headers = { accept: 'application/x-ndjson' };
    expect((await app.send('/big-items', { headers })).text).toBe('[9223372036854775807]\n');
  });

  test.each([
    ['/object', 200, 'application/json; charset=utf-8', '{"a":"é"}'],
    ['/text', 200, 'text/plain; charset=utf-8', '<b>'],
    ['/false', 200, 'application/json; charset=utf-8', 'false'],
    ['/map', 200, 'application/json; charset=utf-8', '{"a":1}'],
    ['/values', 200, 'application/json; charset=utf-8', '[1,2]'],
    ['/nothing', 200, undefined, ''],
    ['/gone', 204, undefined, ''],
    ['/made', 201, 'text/plain; charset=utf-8', 'ann'],
    ['/blob', 200, 'text/csv', 'a,b'],
    ['/file?name=results.test.ts', 200, 'text/plain', 'import'],
    ['/web-stream', 200, 'application/octet-stream', 'one'],
    ['/html', 200, 'text/html; charset=utf-8', '<p>'],
    ['/response', 418, 'text/x-tea', 'tea'],
    ['/proxy', 200, 'application/json; charset=utf-8', '{"a":"é"}'],
    ['/user', 200, 'application/json; charset=utf-8', '{"name":"ann"}'],
    ['/user-entity', 200, 'application/json; charset=utf-8', '{"name":"ann"}'],
    ['/events', 200, 'text/event-stream; charset=utf-8', 'data: a\ndata: b\n\nevent: tick\nid: 7\ndata: {"n":1}\n\n'],
  ])('%s', async (target, ...expected) => {
    const { status, headers, text } = await app.send(target);
    expect([status, headers['content-type'], text]).toEqual(expected);
  });

  test('bytes', async () => {
    const headers = { 'content-type': 'application/octet-stream', 'content-length': '2' };
    expect(await app.send('/bytes')).toMatchObject({ bytes: Buffer.of(0, 255), headers });
  });

  test('headers, each cookie on its own line', async () => {
    const cookies = { 'set-cookie': ['a=1', 'b=2'] };
    expect(await app.send('/entity')).toMatchObject({
      status: 201,
      json: { id: 1 },
      headers: { location: '/items/%C3%A4%20b', ...cookies },
    });
    expect((await app.send('/response')).headers).toMatchObject(cookies);
  });

  test("a user's text cannot add a header", async () => {
    const { status, headers } = await app.send('/redirect?to=/a%0D%0Ax-evil:1');
    expect([status, headers.location, headers['x-evil']]).toEqual([303, '/a%0D%0Ax-evil:1', undefined]);
    for (const path of ['/echo-header', '/echo-raw']) {
      expect((await app.send(`${path}?value=a`)).headers['x-echo']).toBe('a');
      expect((await app.send(`${path}?value=a%0D%0Ax-evil:1`)).json.status).toBe(500);
    }
  });

  test('a result that does not fit its schema is not sent', async () => {
    const { status, text } = await app.send('/user-wrong');
    expect([status, text.includes('hunter2')]).toEqual([500, false]);
    expect(app.log()).toContain('Results.wrong does not fit its @ResponseSchema');
  });

  test('Accept chooses between the two forms of a stream', async () => {
    const get = (accept: string) => app.send('/users', { headers: { accept } });
    expect((await get('application/x-ndjson')).text).toBe('{"name":"ann"}\n{"name":"ann"}\n');
    expect((await get('text/event-stream')).text).toBe('data: {"name":"ann"}\n\ndata: {"name":"ann"}\n\n');
    expect((await get('text/csv')).status).toBe(406);
  });

  test('a source that fails at its start still gets its status', async () => {
    expect((await app.send('/refused?ok=false')).status).toBe(403);
    expect((await app.send('/file?name=absent.txt')).json.status).toBe(500);
  });

  test('a source that fails later cuts the response, and is logged once', async () => {
    await expect(app.send('/broken')).rejects.toThrow('aborted');
    expect(app.log().match(/the source broke/g)).toHaveLength(1);
  });

  test('a stream waits for a slow client, and stops when that leaves', async () => {
    const results = app.context.getBean(Results);
    const { socket } = openSocket(app.port, 'GET /flood HTTP/1.1\r\nHost: x\r\n\r\n');
    socket.pause();
    const hasStalled = async () => {
      const before = results.produced;
      await sleep(100);
      return before > 0 && before === results.produced;
    };
    await expect.poll(hasStalled, patiently).toBe(true);
    expect(results.produced).toBeLessThan(1000);
    socket.destroy();
    await stopped('flood');
  });

  test.each(['quiet', 'endless'])(
    'the %s stream sends its headers at once, and stops when the client leaves',
    async (name) => {
      const { socket, seen } = openSocket(app.port, `GET /${name} HTTP/1.1\r\nHost: x\r\n\r\n`);
      await expect.poll(() => seen.text, patiently).toContain('200 OK');
      socket.destroy();
      await stopped(name);
      expect(app.log()).not.toContain(`/${name}`);
    },
  );

  test('the signal aborts when the client leaves, and that is no error', async () => {
    const { socket } = openSocket(app.port, 'GET /slow HTTP/1.1\r\nHost: x\r\n\r\n');
    await stopped('begun');
    socket.destroy();
    await stopped('slow');
    expect(app.log()).not.toContain('/slow');
  });

  test('HEAD stops a stream', async () => {
    app.context.getBean(Results).stopped = [];
    expect(await app.send('/flood', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
    await stopped('flood');
  });
});

class ShopError extends Error {}
class StockError extends ShopError {}
class SoldOutError extends StockError {}
class TillError extends ShopError {}
class OwnError extends ShopError {}
class UnluckyError extends Error {}
@ResponseStatus(410, { reason: 'It is gone.' })
class GoneError extends Error {}

const thrown: Record<string, unknown> = {
  soldOut: new SoldOutError('tea'),
  till: new TillError(),
  own: new OwnError(),
  wrapped: new Error('outer', { cause: new StockError('inner') }),
  gone: new GoneError('secret'),
  status: new ResponseStatusError(429, 'Slow down.', { headers: { 'Retry-After': '5' }, properties: { limit: 3 } }),
  bug: new TypeError('secret one'),
  explicit: new ResponseStatusError(500, 'secret two'),
  text: 'secret three',
  unlucky: new UnluckyError(),
  nonsense: new ResponseStatusError(42),
  nothing: undefined,
};

@RestController()
class Failing {
  @GetMapping('/sync/{name}') sync(@PathVariable() name: string) {
    throw thrown[name];
  }
  @GetMapping('/async/{name}') async async(@PathVariable() name: string) {
    throw thrown[name];
  }
  @ExceptionHandler() @ResponseStatus(400) own(_error: OwnError) {
    return 'own';
  }
}

@RestControllerAdvice()
class GeneralAdvice {
  @ExceptionHandler(ShopError, OwnError) shop() {
    return new ResponseStatusError(422, 'shop');
  }
  @ExceptionHandler(UnluckyError) unlucky() {
    throw new Error('secret four');
  }
}

@ControllerAdvice()
class StockAdvice {
  @ExceptionHandler() async stock(request: WebRequest, error: StockError) {
    return ResponseEntity.status(409, `${error.message} ${request.method}`);
  }
}

@RestControllerAdvice({ assignableTypes: Results })
class OtherAdvice {
  @ExceptionHandler(TillError) till() {
    return 'not for this controller';
  }
}

describe.each(servers)('errors on $server', ({ starter }) => {
  const app = shared(starter, { beans: [Failing, GeneralAdvice, StockAdvice, OtherAdvice] });

  test.each(['sync', 'async'])('the nearest handler takes a %s error', async (kind) => {
    expect(await app.send(`/${kind}/soldOut`)).toMatchObject({ status: 409, text: 'tea GET' });
    expect(await app.send(`/${kind}/wrapped`)).toMatchObject({ status: 409, text: 'inner GET' });
    expect(await app.send(`/${kind}/till`)).toMatchObject({ status: 422, json: { detail: 'shop' } });
    expect(await app.send(`/${kind}/own`)).toMatchObject({ status: 400, text: 'own' });
  });

  test('an error may carry its status', async () => {
    expect((await app.send('/sync/gone')).json).toMatchObject({ status: 410, detail: 'It is gone.' });
    const { headers, json } = await app.send('/sync/status?token=x');
    expect(headers['retry-after']).toBe('5');
    expect(json).toEqual({
      type: 'about:blank',
      title: 'Too Many Requests',
      status: 429,
      detail: 'Slow down.',
      instance: '/sync/status',
      limit: 3,
    });
  });

  test.each(['bug', 'explicit', 'text', 'unlucky', 'nonsense', 'nothing'])(
    'the 500 of %s shows nothing, and is logged once',
    async (name) => {
      const instance = `/async/${name}`;
      expect((await app.send(instance)).json).toEqual({
        type: 'about:blank',
        title: 'Internal Server Error',
        status: 500,
        instance,
      });
      expect(app.log().split(`GET ${instance} failed in Failing.async`)).toHaveLength(2);
    },
  );

  test('the log has the stack', async () => {
    await app.send('/sync/bug');
    expect(app.log()).toMatch(/TypeError: secret one\n\s+at .*results\.test\.ts/);
  });
});

test("a promise in an entity is awaited, and an exception handler's problem details keep their status", async () => {
  const problem = { type: 'about:blank', title: 'Conflict', status: 409 };
  @RestController()
  class Hasty {
    @GetMapping('/promised') promised() {
      return ResponseEntity.ok(Promise.resolve({ a: 1 }));
    }
    @GetMapping('/conflict') conflict() {
      throw new RangeError('taken');
    }
    @ExceptionHandler(RangeError) async answer() {
      return problem;
    }
  }
  const { send } = await serve('web', { beans: [Hasty] });
  expect((await send('/promised')).json).toEqual({ a: 1 });
  expect(await send('/conflict')).toMatchObject({
    status: 409,
    json: problem,
    headers: { 'content-type': expect.stringContaining('problem+json') },
  });
});

test.each(servers)('on $server the log line of a broken stream has the request id', async ({ starter }) => {
  const { port, log } = await serve(starter, { beans: [Results], properties: { 'server.request-id.enabled': true } });
  await openSocket(port, 'GET /broken HTTP/1.1\r\nHost: a\r\nX-Request-Id: r7\r\n\r\n').closed;
  await expect.poll(log, patiently).toMatch(/broke off\. requestId=r7\n.*the source broke/);
});
