import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import etag from '@fastify/etag';
import helmet from '@fastify/helmet';
import rateLimit from '@fastify/rate-limit';
import { Component } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  GetMapping,
  PostMapping,
  RequestBody,
  RestController,
} from '@vernal/starter-web';
import { expect, test } from 'vitest';
import { gate, openSocket, patiently, serve } from '../../../autoconfigure/web/test/servers.js';

@RestController()
class Echo {
  @GetMapping('/hello') hello() {
    return 'hello';
  }
  @PostMapping('/echo') echo(@RequestBody() body: unknown) {
    return body;
  }
}

@Component()
class Native extends FastifyCustomizer {
  customize(fastify: FastifyInstance) {
    fastify.addHook('onRequest', async (request, reply) => {
      reply.header('x-hook', 'ran');
      if (request.headers['x-fail']) throw new Error('secret');
    });
    fastify.post('/native', { schema: { body: { type: 'object', required: ['a'] } } }, async ({ body }) => body);
    fastify.options('*', async () => 'a plugin may take this');
  }
}

test("ordinary plugins apply to controllers, and go along with the server's properties", async () => {
  @Component()
  class Plugins extends FastifyCustomizer {
    customize(fastify: FastifyInstance) {
      fastify.register(helmet).register(etag).register(rateLimit, { max: 2 });
    }
  }
  const origin = 'https://app.example.com';
  const { send, log } = await serve('web', {
    beans: [Echo, Plugins],
    properties: {
      server: { 'forward-headers-strategy': 'native', 'accesslog.enabled': true },
      'boot.web.cors.allowed-origins': origin,
    },
  });
  const from = (address: string, more = {}) => send('/hello', { headers: { 'x-forwarded-for': address, ...more } });
  const { headers } = await from('192.0.2.1');
  expect(headers).toMatchObject({ 'x-frame-options': 'SAMEORIGIN', 'x-ratelimit-remaining': '1' });
  expect((await from('192.0.2.1', { 'if-none-match': headers.etag })).status).toBe(304);
  expect(await from('192.0.2.1', { origin })).toMatchObject({
    json: { status: 429, title: 'Too Many Requests' },
    headers: { 'retry-after': expect.any(String), 'access-control-allow-origin': origin },
  });
  expect((await from('192.0.2.2')).text).toBe('hello');
  await expect.poll(log, patiently).toContain('GET /hello 429');
});

test("a hook's async context reaches a handler with a body, and a preflight does not meet the hook", async () => {
  const users = new AsyncLocalStorage<string>();
  @RestController()
  class Notes {
    @PostMapping('/notes') add(@RequestBody() text: string) {
      return `${users.getStore()} ${text.length}`;
    }
  }
  @Component()
  class Login extends FastifyCustomizer {
    customize(fastify: FastifyInstance) {
      fastify.addHook('onRequest', ({ headers }, reply, done) =>
        headers.authorization ? users.run(headers.authorization, done) : void reply.code(401).send(),
      );
    }
  }
  const { send } = await serve('web', { beans: [Notes, Login], properties: { 'boot.web.cors.allowed-origins': '*' } });
  for (const size of [5, 100_000]) {
    const { text } = await send('/notes', { headers: { authorization: 'ann' }, body: 'x'.repeat(size) });
    expect(text).toBe(`ann ${size}`);
  }
  const headers = { origin: 'https://app.example.com', 'access-control-request-method': 'POST' };
  expect((await send('/notes', { method: 'OPTIONS', headers })).status).toBe(200);
});

test('a plugin can end its own connections at shutdown, as one for WebSockets does', async () => {
  @Component()
  class Upgrades extends FastifyCustomizer {
    customize(fastify: FastifyInstance) {
      const sockets: { destroy(): void }[] = [];
      fastify.server.on('upgrade', (_, socket) => {
        sockets.push(socket);
        socket.write('upgraded');
      });
      fastify.addHook('preClose', async () => sockets.forEach((socket) => socket.destroy()));
    }
  }
  const { port, context, log } = await serve('web', { beans: [Upgrades] });
  const { seen } = openSocket(port, 'GET / HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: x\r\n\r\n');
  await expect.poll(() => seen.text, patiently).toBe('upgraded');
  await context.close();
  expect(log()).not.toContain('cut off');
});

test('a plugin keeps its resources until the requests in flight have finished', async () => {
  const events: string[] = [];
  const begun = gate();
  @Component()
  class Pooled extends FastifyCustomizer {
    customize(fastify: FastifyInstance) {
      fastify.register(async (plugin) => {
        plugin.addHook('onClose', async () => void events.push('closed'));
        plugin.get('/slow', async () => {
          begun.open();
          await sleep(100);
          return events.push('answered');
        });
      });
    }
  }
  const { send, context } = await serve('web', { beans: [Pooled] });
  await Promise.all([send('/slow'), begun.opened.then(() => context.close())]);
  expect(events).toEqual(['answered', 'closed']);
});

test("a customizer's hooks apply to controllers, and its routes keep Fastify's own parsing", async () => {
  const { send, server, log } = await serve('web', { beans: [Echo, Native] });
  expect(await send('/echo', { json: [1] })).toMatchObject({ json: [1], headers: { 'x-hook': 'ran' } });
  expect((await send('/native', { json: { a: 1 } })).json).toEqual({ a: 1 });
  expect((await send('/native', { json: {} })).json).toMatchObject({ status: 400, title: 'Bad Request' });
  expect((await send('/echo', { method: 'OPTIONS' })).text).toBe('a plugin may take this');
  expect((await server.fetch(new Request('http://shop.test/nothing'))).headers.get('x-hook')).toBe('ran');

  const { status, text } = await send('/echo', { headers: { 'x-fail': '1' } });
  expect([status, text.includes('secret'), log().match(/Error: secret/g)?.length]).toEqual([500, false, 1]);
});

test("a customizer's wildcard for OPTIONS goes along with CORS", async () => {
  const properties = { 'boot.web.cors.allowed-origins': 'https://app.example.com' };
  const { send } = await serve('web', { beans: [Native], properties });
  expect((await send('/any', { method: 'OPTIONS' })).text).toBe('a plugin may take this');
});
