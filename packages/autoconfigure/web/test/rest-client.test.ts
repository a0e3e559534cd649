import { setTimeout as sleep } from 'node:timers/promises';
import {
  GetMapping,
  Redirect,
  RequestMapping,
  ResponseEntity,
  ResponseStatusError,
  RestClientBuilder,
  RestClientCustomizer,
  RestController,
  WebRequest,
} from '@vernal/autoconfigure-web';
import { Bean, Component, Configuration } from '@vernal/core';
import { describe, expect, expectTypeOf, test } from 'vitest';
import * as z from 'zod';
import { runnerOf, serve, servers, shared } from './servers.js';

@RestController('/api')
class Remote {
  @RequestMapping('/echo/{name}') async echo(request: WebRequest) {
    const { method, pathVariables, query, mediaType } = request;
    return {
      method,
      name: pathVariables.name,
      query: [...query],
      key: request.header('x-key'),
      mediaType,
      body: await request.text(),
    };
  }
  @GetMapping('/missing') missing() {
    throw new ResponseStatusError(404, 'No such thing.');
  }
  @GetMapping('/slow') slow(signal: AbortSignal) {
    return sleep(600_000, undefined, { signal });
  }
  @GetMapping('/stalled') async *stalled(signal: AbortSignal) {
    yield await sleep(600_000, undefined, { signal });
  }
  @GetMapping('/moved') moved() {
    return new Redirect('/api/echo/there');
  }
  @GetMapping('/garbled') garbled() {
    return ResponseEntity.ok('{').header('content-type', 'application/json');
  }
}

@Component()
class Keyed extends RestClientCustomizer {
  customize(builder: RestClientBuilder) {
    return builder.defaultHeader('X-Key', 'k');
  }
}

// On both servers, since Hono's replaces the global Request and Response.
describe.each(servers)('RestClient beside $server', ({ starter }) => {
  const app = shared(starter, { beans: [Remote, Keyed] });
  const builder = () => app.context.getBean(RestClientBuilder).baseUrl(`${app.url}/api/`);

  test("keeps the base URL's query, and takes an endless timeout", async () => {
    const client = builder().baseUrl(`${app.url}/api?key=k`).timeout(Infinity).build();
    expect(await client.get('/echo/x?a=1', { query: { b: 2 } })).toMatchObject({
      name: 'x',
      query: [
        ['key', 'k'],
        ['a', '1'],
        ['b', '2'],
      ],
    });
  });

  test("escapes what it is given, and checks the reply's shape", async () => {
    const client = builder().build();
    const query = { tag: ['a&b', 2], none: undefined };
    expect(await client.put('/echo/{name}', { variables: { name: 'a/b?c' }, query, body: { n: 1 } })).toEqual({
      method: 'PUT',
      name: 'a/b?c',
      query: [
        ['tag', 'a&b'],
        ['tag', '2'],
      ],
      key: 'k',
      mediaType: 'application/json',
      body: '{"n":1}',
    });
    const reply = await client.post('echo/x', {
      body: new URLSearchParams({ a: 'é' }),
      schema: z.object({ body: z.string() }),
    });
    expectTypeOf(reply).toEqualTypeOf<{ body: string }>();
    expect(reply).toEqual({ body: 'a=%C3%A9' });
    expect(await client.get('/moved')).toMatchObject({ name: 'there' });
    expect((await client.exchange('GET', '/missing')).status).toBe(404);
  });

  test('interceptors run in order, and a builder is never changed', async () => {
    const appending = (text: string) => (request: Request, next: (request: Request) => Promise<Response>) => {
      request.headers.append('x-key', text);
      return next(request);
    };
    const base = builder().interceptor(appending('1'));
    expect(await base.interceptor(appending('2')).build().delete('/echo/x')).toMatchObject({ key: 'k, 1, 2' });
    expect(await base.build().patch('/echo/x')).toMatchObject({ key: 'k, 1' });
  });

  test.each([
    ['/missing', {}, { code: 'REST_CLIENT_STATUS', status: 404, body: expect.stringContaining('No such thing.') }],
    [
      '/echo/x',
      { schema: z.object({ name: z.number() }) },
      { code: 'REST_CLIENT_REPLY_INVALID', message: expect.stringContaining('name:') },
    ],
    ['/garbled', {}, { code: 'REST_CLIENT_REPLY_INVALID', body: '{' }],
    ['/slow', { timeout: 30 }, { code: 'REST_CLIENT_TIMEOUT' }],
    ['/stalled', { timeout: '60ms' }, { code: 'REST_CLIENT_TIMEOUT' }],
    ['/slow', { timeout: 'soon' }, { code: 'WEB_DURATION_INVALID' }],
    ['/slow', { signal: AbortSignal.abort() }, { name: 'AbortError' }],
    ['/echo/{name}', {}, { code: 'REST_CLIENT_URL_INVALID' }],
    ['/echo/{name}', { variables: { name: '..' } }, { code: 'REST_CLIENT_URL_INVALID' }],
  ])('a call to %s fails clearly (%#)', async (path, options, error) => {
    await expect(builder().build().get(path, options)).rejects.toMatchObject(error);
  });

  test('follows its properties, and says when the server is gone', async () => {
    const properties = { 'boot.http.clients': { 'read-timeout': '30ms', redirects: 'dont-follow' } };
    const { context, url, close } = await serve(starter, { beans: [Remote], properties });
    const client = context.getBean(RestClientBuilder).baseUrl(url).build();
    await expect(client.get('/api/slow')).rejects.toMatchObject({ code: 'REST_CLIENT_TIMEOUT' });
    await expect(client.get('/api/moved', { timeout: 0 })).rejects.toMatchObject({ status: 302 });
    await close();
    await expect(client.get('/api/moved', { timeout: 0 })).rejects.toMatchObject({ code: 'REST_CLIENT_UNREACHABLE' });
  });
});

test("the user's builder replaces the default", async () => {
  const own = new RestClientBuilder();
  @Configuration()
  class Own {
    @Bean() builder(): RestClientBuilder {
      return own;
    }
  }
  const { runner } = runnerOf('web', { beans: [Own] });
  await runner.withApplicationType('none').run((context) => expect(context.getBean(RestClientBuilder)).toBe(own));
});
