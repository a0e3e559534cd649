import { gunzipSync } from 'node:zlib';
import { Component } from '@vernal/core';
import {
  GetMapping,
  type Hono,
  HonoCustomizer,
  PostMapping,
  RequestBody,
  ResponseEntity,
  RestController,
} from '@vernal/starter-web-fetch';
import { basicAuth } from 'hono/basic-auth';
import { cors } from 'hono/cors';
import { etag } from 'hono/etag';
import { secureHeaders } from 'hono/secure-headers';
import { expect, test } from 'vitest';
import { serve } from '../../../autoconfigure/web/test/servers.js';

@RestController()
class Echo {
  @GetMapping('/hello', '/admin/users') hello() {
    return 'hello';
  }
  @PostMapping('/echo') echo(@RequestBody() body: unknown) {
    return ResponseEntity.status(201, body).header('set-cookie', 'own=1');
  }
}

@Component()
class Native extends HonoCustomizer {
  customize(hono: Hono) {
    hono.use(async (context, next) => {
      if (context.req.header('x-fail')) throw new Error('secret');
      if (context.req.header('x-peek')) await context.req.text();
      context.header('x-before', 'ran');
      context.header('set-cookie', 'hono=1');
      await next();
      context.header('x-after', 'ran');
    });
    hono.get('/native', (context) => context.text('native'));
  }
}

test('ordinary middleware applies to controllers, also by path', async () => {
  @Component()
  class Middleware extends HonoCustomizer {
    customize(hono: Hono) {
      hono.use(cors(), secureHeaders(), etag()).use('/admin/*', basicAuth({ username: 'ann', password: 'test' }));
    }
  }
  const { send } = await serve('web-fetch', { beans: [Echo, Middleware] });
  const { headers } = await send('/hello');
  expect(headers).toMatchObject({ 'x-frame-options': 'SAMEORIGIN', 'access-control-allow-origin': '*' });
  expect((await send('/hello', { headers: { 'if-none-match': headers.etag! } })).status).toBe(304);
  for (const target of ['/admin/users', '/%61dmin/users', '/hello/../admin/users']) {
    expect(await send(target)).toMatchObject({
      json: { status: 401 },
      headers: { 'www-authenticate': expect.stringContaining('Basic') },
    });
  }
  expect((await send('/admin/users', { headers: { authorization: `Basic ${btoa('ann:test')}` } })).text).toBe('hello');
});

test("a customizer's middleware applies to controllers, and its routes are served", async () => {
  const properties = { 'server.compression.enabled': true };
  const { send, server, log } = await serve('web-fetch', { beans: [Echo, Native], properties });
  const headers = { 'x-before': 'ran', 'x-after': 'ran', 'set-cookie': ['hono=1', 'own=1'] };
  expect(await send('/echo', { json: [1] })).toMatchObject({ status: 201, json: [1], headers });
  expect((await send('/echo', { json: [2], headers: { 'x-peek': '1' } })).json).toEqual([2]);
  const big = await send('/echo', { json: 'x'.repeat(5000), headers: { 'accept-encoding': 'gzip' } });
  expect([gunzipSync(big.bytes).length, big.headers]).toMatchObject([5000, headers]);
  expect((await send('/echo', { json: 'x'.repeat(1_100_000) })).status).toBe(413);
  expect((await send('/native')).text).toBe('native');
  expect((await server.fetch(new Request('http://shop.test/nothing'))).headers.get('x-after')).toBe('ran');

  const { status, text } = await send('/echo', { headers: { 'x-fail': '1' } });
  expect([status, text.includes('secret'), log().match(/Error: secret/g)?.length]).toEqual([500, false, 1]);
});
