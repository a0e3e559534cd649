import {
  GetMapping,
  PathVariable,
  ResponseStatusError,
  RestController,
  WebFilter,
  WebServer,
} from '@vernal/autoconfigure-web';
import { RequestObserver } from '@vernal/autoconfigure-web/spi';
import { getLogger } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { describe, expect, test } from 'vitest';
import { project } from '../../../../test/support/project.js';
import { clientOf, exposing, serve } from './support.js';

class OutOfStock extends Error {}

@RestController('/items')
class ItemController {
  @GetMapping('/{id}')
  find(@PathVariable('id') id: number) {
    if (id === 0) throw new OutOfStock();
    return { id };
  }
}

describe.each(['web', 'web-fetch'])('with starter-%s', (starter) => {
  const install = {
    [`@vernal/starter-${starter}`]: `packages/starters/${starter}`,
    '@vernal/starter-actuator': 'packages/starters/actuator',
  };
  const shop = (properties: object = {}) =>
    new ContextRunner(project({}, { install }))
      .withInstalledAutoConfigurations()
      .withUserConfiguration(ItemController)
      .withProperties({ server: { port: 0, address: '127.0.0.1' }, 'logging.level.root': 'off', ...properties });

  test('only health is served by default, and requests are not measured', async () => {
    const app = await serve(shop());
    const response = await app.request('/health/readiness');
    expect([response.status, response.headers.get('content-type'), await response.text()]).toEqual([
      200,
      expect.stringMatching(/^application\/json/),
      '{"status":"UP"}',
    ]);
    expect([await app.status('/health/liveness'), await app.status('/env'), await app.status('/prometheus')]).toEqual([
      200, 404, 404,
    ]);
    expect(app.context.containsBean(RequestObserver)).toBe(false);
  });

  test('DOWN is a 503 with its body', async () => {
    const response = await (
      await serve(shop({ 'management.health.diskspace.threshold': '4000TB' }))
    ).request('/health');
    expect([response.status, await response.json()]).toEqual([
      503,
      { status: 'DOWN', groups: ['liveness', 'readiness'] },
    ]);
  });

  test('operations write, and other types than JSON arrive as they are', async () => {
    const app = await serve(shop({ ...exposing('loggers,dashboard'), 'server.max-http-request-body-size': '1KB' }));
    expect((await app.post('/loggers/shop.web', { configuredLevel: 'TRACE' })).status).toBe(204);
    expect(getLogger('shop.web').isEnabled('trace')).toBe(true);
    expect((await app.post('/loggers/shop.web', { configuredLevel: 'x'.repeat(2000) })).status).toBe(413);
    const page = await app.request('/dashboard', { headers: { accept: 'text/html' } });
    expect([page.headers.get('content-type'), (await page.text()).slice(0, 15)]).toEqual([
      'text/html; charset=utf-8',
      '<!doctype html>',
    ]);
  });

  test('requests are measured by route template, and unknown paths share a label', async () => {
    const app = await serve(shop(exposing('prometheus')));
    for (const path of ['/items/1', '/items/2', '/items/0', '/nothing', '/nothing/else'])
      await (await fetch(app.origin + path)).text();
    expect((await app.text('/prometheus')).match(/(?<=^http_server_requests_seconds_count).*/gm)).toEqual([
      '{method="GET",uri="/items/{id}",status="200",outcome="SUCCESS",exception="none"} 2',
      '{method="GET",uri="/items/{id}",status="500",outcome="SERVER_ERROR",exception="OutOfStock"} 1',
      '{method="GET",uri="NOT_FOUND",status="404",outcome="CLIENT_ERROR",exception="none"} 2',
    ]);
  });

  test('configprops has the settings of the log', async () => {
    const settings = { 'management.endpoint.configprops.show-values': 'always', 'logging.redact': 'email' };
    const app = await serve(shop({ ...exposing('configprops'), ...settings }));
    expect((await app.json('/configprops/logging')).contexts.application.beans).toMatchObject({
      loggingProperties: { prefix: 'logging', properties: { redact: ['email'] } },
    });
  });

  test('mappings lists the handlers', async () => {
    const { mappings } = (await (await serve(shop(exposing('mappings')))).json('/mappings')).contexts.application;
    expect(
      mappings.dispatcherServlets.dispatcherServlet.find((each: any) => each.handler === 'ItemController.find'),
    ).toMatchObject({
      predicate: '{GET [/items/{id}]}',
      details: { requestMappingConditions: { patterns: ['/items/{id}'], methods: ['GET'] } },
    });
  });

  test("the context path and the application's filters apply", async () => {
    const guard = {
      paths: ['/actuator/env/**'],
      filter: () => Promise.reject(new ResponseStatusError(401)),
    } as unknown as WebFilter;
    const { origin } = await serve(
      shop({ ...exposing('env'), 'server.servlet.context-path': '/shop' }).withBean(WebFilter, guard),
    );
    const { _links }: any = await (await fetch(`${origin}/shop/actuator`)).json();
    expect(_links.env.href).toBe(`${origin}/shop/actuator/env`);
    expect((await fetch(_links.env.href)).status).toBe(401);
  });

  test('a management port takes the endpoints off the main one, which can keep the probes', async () => {
    const app = await serve(
      shop({ 'management.server.port': 0, 'management.endpoint.health.probes.add-additional-paths': true }),
    );
    const main = app.context.getBean(WebServer).url;
    const urls = [
      `${app.origin}/actuator/health`,
      `${main}/actuator/health`,
      `${main}/livez`,
      `${main}/readyz`,
      `${app.origin}/items/1`,
    ];
    expect(await Promise.all(urls.map(async (url) => (await fetch(url)).status))).toEqual([200, 404, 200, 200, 404]);
  });

  test('a group has its additional path on the port that it names, or on the only one', async () => {
    const groups = {
      'management.endpoint.health.group': {
        open: { additionalPath: 'server:/healthz' },
        inner: { additionalPath: 'management:inner' },
      },
    };
    const statusesAt = (origin: string | undefined) =>
      Promise.all(['/healthz', '/inner'].map(async (path) => (await fetch(`${origin}${path}`)).status));
    const apart = await serve(shop({ ...groups, 'management.server.port': 0 }));
    expect(await statusesAt(apart.context.getBean(WebServer).url)).toEqual([200, 404]);
    expect(await statusesAt(apart.origin)).toEqual([404, 200]);
    expect(await statusesAt((await serve(shop(groups))).origin)).toEqual([200, 200]);
  });

  test('a management address or certificate needs a port of its own', async () => {
    for (const own of [{ address: '127.0.0.1' }, { 'ssl.key-store': 'store.p12' }])
      expect((await shop({ 'management.server': own }).failure()).code).toBe('MANAGEMENT_PORT_MISSING');
  });

  test('during the shutdown delay readiness is 503, and requests are still served', async () => {
    const app = clientOf(await shop({ 'management.endpoint.health.probes.shutdown-delay': '1500ms' }).start());
    await app.status('/health');
    const closed = app.context.close();
    const [readiness, item] = await Promise.all([app.request('/health/readiness'), fetch(`${app.origin}/items/1`)]);
    expect([readiness.status, item.status]).toEqual([503, 200]);
    await closed;
  });
});
