import { setTimeout as sleep } from 'node:timers/promises';
import { Component } from '@vernal/core';
import { FastifyCustomizer, type FastifyInstance, PostMapping, RequestBody, RestController } from '@vernal/starter-web';
import { expect, test } from 'vitest';
import { gate, openSocket, patiently, serve } from '../../../autoconfigure/web/test/servers.js';

@RestController()
class Echo {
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
