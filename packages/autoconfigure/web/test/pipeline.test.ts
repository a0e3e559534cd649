import { setTimeout as sleep } from 'node:timers/promises';
import {
  CorsConfigurationSource,
  CrossOrigin,
  GetMapping,
  HandlerInterceptor,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestMapping,
  RequestScope,
  ResponseStatusError,
  RestController,
  WebFilter,
  WebRequest,
  WebResponse,
} from '@vernal/autoconfigure-web';
import { type FinishedRequest, RequestObserver } from '@vernal/autoconfigure-web/spi';
import { Component, getLogger, Order, PreDestroy } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { patiently, runnerOf, serve, servers, shared } from './servers.js';

const trail = (request: WebRequest) => {
  if (!request.attributes.has('trail')) request.attributes.set('trail', []);
  return request.attributes.get('trail') as string[];
};

@RestController()
class Pages {
  @GetMapping('/open', '/admin/users', '/admin/login') page(request: WebRequest) {
    trail(request).push('handler');
    return 'page';
  }
  @GetMapping('/fail/{id}') fail() {
    throw new ResponseStatusError(409);
  }
  @GetMapping('/who') who({ remoteAddress, origin, contextPath }: WebRequest) {
    return `${remoteAddress} ${origin}${contextPath}`;
  }
  @GetMapping('/slow') slow(signal: AbortSignal) {
    return sleep(600_000, undefined, { signal });
  }
  @PutMapping('/api/item') put() {
    return 'put';
  }
  @GetMapping('/api/varied') varied() {
    return new WebResponse(200, { vary: 'Cookie' }, 'varied').setCookie('theme', 'dark', { maxAge: '1d' });
  }
  @PutMapping('/widget') @CrossOrigin({ originPatterns: 'https://*.example.org', maxAge: '1m' }) widget() {
    return 'widget';
  }
  @PostMapping('/logged') async logged(@RequestBody() text: string) {
    await sleep(1);
    getLogger('shop').info(`got ${text}`);
  }
}

@Component()
@Order(2)
class Guard extends WebFilter {
  paths = ['/admin/**'];
  excludePaths = ['/admin/login'];
  filter(request: WebRequest, next: () => Promise<WebResponse>) {
    if (request.header('authorization') !== 'yes') throw new ResponseStatusError(401);
    trail(request).push('guard');
    return next();
  }
}

@Component()
@Order(1)
class Tracer extends WebFilter {
  async filter(request: WebRequest, next: () => Promise<WebResponse>) {
    trail(request).push('tracer');
    return (await next()).setHeader('X-Trail', trail(request).join(' '));
  }
}

function interceptor(name: string, order: number) {
  @Component(name)
  @Order(order)
  class Named extends HandlerInterceptor {
    excludePaths = ['/open'];
    async preHandle(request: WebRequest) {
      trail(request).push(`pre-${name}`);
      return request.header('x-stop') !== name;
    }
    postHandle(request: WebRequest) {
      trail(request).push(`post-${name}`);
    }
    afterCompletion(request: WebRequest, error: unknown) {
      trail(request).push(`${error ? 'failed' : 'done'}-${name}`);
    }
  }
  return Named;
}

@Component()
class Observer extends RequestObserver {
  seen: FinishedRequest[] = [];
  onRequestFinished(event: FinishedRequest) {
    this.seen.push(event);
  }
}

describe.each(servers)('filters and interceptors on $server', ({ starter }) => {
  const app = shared(starter, { beans: [Pages, Guard, Tracer, interceptor('b', 2), interceptor('a', 1), Observer] });
  const trailOf = async (target: string, headers = {}) => {
    const reply = await app.send(target, { headers });
    return `${reply.status} ${String(reply.headers['x-trail'])}`;
  };

  test('run in order, at their paths', async () => {
    expect(await trailOf('/admin/users', { authorization: 'yes' })).toBe(
      '200 tracer guard pre-a pre-b handler post-b done-b post-a done-a',
    );
    expect(await trailOf('/open')).toBe('200 tracer handler');
    expect(await trailOf('/nothing')).toBe('404 tracer');
    expect(await trailOf('/fail/1')).toBe('409 tracer pre-a pre-b failed-b failed-a');
    expect(await trailOf('/admin/login', { 'x-stop': 'b' })).toBe('403 tracer pre-a pre-b failed-a');
  });

  test.each([
    '/admin/users',
    '/admin',
    '/%61dmin/users',
    '/open/../admin/users',
    '/admin/login/../users',
    'http://x/admin/users',
  ])('no spelling such as %s gets past a filter', async (target) => expect((await app.send(target)).status).toBe(401));

  test('an observer gets the template, and none for a path that is not mapped', async () => {
    const observer = Object.assign(app.context.getBean(Observer), { seen: [] as FinishedRequest[] });
    for (const target of ['/fail/7', '/nothing', '/%zz']) await app.send(target);
    expect(observer.seen).toMatchObject([
      { method: 'GET', route: '/fail/{id}', status: 409, error: expect.any(ResponseStatusError) },
      { route: undefined, status: 404 },
      { route: undefined, status: 400 },
    ]);
    expect(observer.seen[0].duration).toBeGreaterThan(0);
  });

  test('a filter that forgets to return is named', async () => {
    @Component()
    class Forgetful extends WebFilter {
      filter(): any {}
    }
    const { send, log } = await serve(starter, { beans: [Forgetful] });
    expect((await send('/')).status).toBe(500);
    expect(log()).toContain('Forgetful.filter gave no WebResponse');
  });
});

describe.each(servers)('the way of a request on $server', ({ starter }) => {
  test('each request has its own scoped bean, through bodies and streams, until it is answered', async () => {
    const destroyed: string[] = [];
    @Component()
    @RequestScope()
    class Visit {
      readonly name: string;
      constructor(request: WebRequest) {
        this.name = request.header('x-name')!;
      }
      @PreDestroy() end() {
        destroyed.push(this.name);
      }
    }
    @RestController()
    class Visits {
      constructor(readonly visit: Visit) {}
      @PostMapping('/visit') async *post(@RequestBody() text: string) {
        yield this.visit.name;
        await sleep(10);
        yield `${this.visit.name} ${text}`;
      }
    }
    const { send } = await serve(starter, { beans: [Visit, Visits] });
    const texts = ['ann', 'bob'].map(
      async (name) => (await send('/visit', { body: 'hi', headers: { 'x-name': name } })).text,
    );
    expect(await Promise.all(texts)).toEqual(['data: ann\n\ndata: ann hi\n\n', 'data: bob\n\ndata: bob hi\n\n']);
    await expect.poll(() => destroyed.toSorted(), patiently).toEqual(['ann', 'bob']);
  });

  test('a handler that takes too long is a 503', async () => {
    const { send } = await serve(starter, { beans: [Pages], properties: { 'boot.mvc.async.request-timeout': '30ms' } });
    expect((await send('/slow')).status).toBe(503);
  });

  test('the request id follows await, also after a body, and is in the access log', async () => {
    const properties = { 'server.request-id': { enabled: true, header: 'X-Trace' }, 'server.accesslog.enabled': true };
    const { send, log } = await serve(starter, { beans: [Pages], properties });
    const replies = await Promise.all(
      ['a', 'b'].map((body) => send('/logged?token=hush', { body, headers: { 'x-trace': `id-${body}` } })),
    );
    expect(replies.map(({ headers }) => headers['x-trace'])).toEqual(['id-a', 'id-b']);
    for (const name of ['a', 'b']) expect(log()).toMatch(new RegExp(`got ${name} .*requestId=id-${name}`));
    expect(log()).toMatch(/vernal\.access: POST \/logged 200 .*requestId=id-a/);
    expect(log()).not.toContain('hush');
    expect((await send('/nothing', { headers: { 'x-trace': 'a "b' } })).headers['x-trace']).toMatch(/^[\da-f-]{36}$/);
  });

  const forwarded = {
    host: 'inner',
    'x-forwarded-for': '198.51.100.1, 203.0.113.7, 10.0.0.2',
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'shop.example.com',
    'x-forwarded-prefix': '/shop',
  };

  test('by default there is no id, no access log, no CORS, and no trust in forwarded headers', async () => {
    const { send, log } = await serve(starter, { beans: [Pages] });
    const { text, headers } = await send('/who', { headers: { ...forwarded, origin: 'https://example.com' } });
    expect(text).toBe('127.0.0.1 http://inner');
    expect(Object.keys(headers).filter((name) => /^(x-|access-)/.test(name))).toEqual([]);
    expect(log()).not.toContain('/who');
  });

  test('forwarded headers are believed as far as the trusted proxies reach', async () => {
    const properties = { 'server.forward-headers-strategy': 'native' };
    const { send } = await serve(starter, { beans: [Pages], properties });
    expect((await send('/who', { headers: forwarded })).text).toBe('203.0.113.7 https://shop.example.com/shop');
    const originWith = async (headers: object) => (await send('/who', { headers: { ...forwarded, ...headers } })).text;
    expect(await originWith({ 'x-forwarded-port': '8443' })).toContain('https://shop.example.com:8443/');
    expect(await originWith({ 'x-forwarded-port': '443, 80', 'x-forwarded-proto': 'https, http' })).toContain(
      'https://shop.example.com/',
    );
    const standard = {
      forwarded: 'for=198.51.100.1;host=evil, for="[2001:db8::1]:80";proto=https;host=shop.example.com',
    };
    expect((await send('/who', { headers: standard })).text).toBe('2001:db8::1 https://shop.example.com');

    const strict = await serve(starter, {
      beans: [Pages],
      properties: { ...properties, 'server.trusted-proxies': '10.0.0.0/8' },
    });
    expect((await strict.send('/who', { headers: forwarded })).text).toBe('127.0.0.1 http://inner');
  });
});

describe.each(servers)('CORS on $server', ({ starter }) => {
  const origin = 'https://app.example.com';
  const cors = {
    paths: '/api/**,/admin/**',
    'allowed-origins': origin,
    'allowed-origin-patterns': 'http://localhost:[*]',
    'allowed-methods': 'GET,PUT',
    'allowed-headers': 'X-Token',
    'exposed-headers': 'X-Trail',
    'allow-credentials': true,
    'max-age': '10m',
  };
  const app = shared(starter, {
    beans: [Pages, Guard],
    properties: { 'boot.web.cors': cors, 'server.accesslog.enabled': true },
  });
  const preflight = (target: string, from: string, method: string, headers = {}) =>
    app.send(target, {
      method: 'OPTIONS',
      headers: { origin: from, 'access-control-request-method': method, ...headers },
    });

  test('a preflight is answered before any filter', async () => {
    expect(
      await preflight('/admin/users', origin, 'PUT', { 'access-control-request-headers': 'x-token' }),
    ).toMatchObject({
      status: 200,
      headers: {
        'access-control-allow-origin': origin,
        'access-control-allow-methods': expect.stringMatching(/^GET, ?PUT$/),
        'access-control-allow-headers': 'x-token',
        'access-control-allow-credentials': 'true',
        'access-control-max-age': '600',
      },
    });
    expect((await preflight('/api/item', 'http://localhost:5173', 'PUT')).status).toBe(200);
  });

  test('another origin, method or header is refused, and the handler does not run', async () => {
    const replies = await Promise.all([
      preflight('/api/item', 'https://app.example.com.evil.test', 'PUT'),
      preflight('/api/item', origin, 'DELETE'),
      preflight('/api/item', origin, 'PUT', { 'access-control-request-headers': 'x-other' }),
      app.send('/api/item', { method: 'PUT', headers: { origin: 'null' } }),
    ]);
    for (const { status, headers } of replies)
      expect([status, headers['access-control-allow-origin']]).toEqual([403, undefined]);
  });

  test('errors have the headers too, and other paths do not', async () => {
    const headers = {
      'access-control-allow-origin': origin,
      'access-control-expose-headers': 'X-Trail',
      vary: 'Origin',
    };
    expect(await app.send('/admin/users', { headers: { origin } })).toMatchObject({ status: 401, headers });
    expect(await app.send('/api/absent', { headers: { origin } })).toMatchObject({ status: 404, headers });
    expect(await app.send('/api/varied?q=100%', { headers: { origin } })).toMatchObject({ status: 400, headers });
    const other = await app.send('/open', { headers: { origin } });
    expect(other.headers).not.toHaveProperty('access-control-allow-origin');
    expect(other.headers).not.toHaveProperty('vary');
    expect((await app.send('/api/item', { method: 'PUT', headers: { origin: app.url } })).text).toBe('put');
  });

  test('an OPTIONS that is no preflight lists the methods, and preflights and refusals are logged', async () => {
    expect(await app.send('/api/item', { method: 'OPTIONS' })).toMatchObject({ headers: { allow: 'PUT, OPTIONS' } });
    await preflight('/api/granted', origin, 'PUT');
    await preflight('/api/refused', origin, 'DELETE');
    await expect.poll(app.log, patiently).toMatch(/OPTIONS \/api\/granted 200[^]*OPTIONS \/api\/refused 403/);
  });

  test('an OPTIONS handler gets its body', async () => {
    @RestController()
    class Asked {
      @RequestMapping('/api/asked', { method: 'OPTIONS' }) asked(request: WebRequest) {
        return request.text();
      }
    }
    const { send } = await serve(starter, { beans: [Asked], properties: { 'boot.web.cors': cors } });
    const headers = { 'content-type': 'text/csv', 'content-length': '3' };
    expect((await send('/api/asked', { method: 'OPTIONS', headers, body: 'a,b' })).text).toBe('a,b');
  });

  test("a response keeps its own Vary, cookies and length beside the plugin's headers", async () => {
    const { headers } = await app.send('/api/varied', { headers: { origin } });
    expect(headers).toMatchObject({
      vary: 'Cookie, Origin',
      'set-cookie': ['theme=dark; Max-Age=86400; Path=/; HttpOnly; SameSite=Lax'],
      'content-length': '6',
    });
  });

  test('@CrossOrigin', async () => {
    const headers = { 'access-control-allow-methods': 'PUT', 'access-control-max-age': '60' };
    expect(await preflight('/widget', 'https://a.example.org', 'PUT')).toMatchObject({ status: 200, headers });
    expect((await preflight('/widget', origin, 'PUT')).status).toBe(403);
  });

  test("the user's source takes the place of the properties", async () => {
    @Component()
    class Everyone extends CorsConfigurationSource {
      corsConfigurationOf() {
        return { allowedOrigins: ['*'] };
      }
    }
    const { send } = await serve(starter, { beans: [Pages, Everyone], properties: { 'boot.web.cors': cors } });
    expect((await send('/open', { headers: { origin } })).headers['access-control-allow-origin']).toBe('*');
  });
});

test.each([
  ['WEB_CORS_INVALID', { 'boot.web.cors': { 'allowed-origins': '*', 'allow-credentials': true } }],
  ['WEB_TRUSTED_PROXY_INVALID', { 'server.forward-headers-strategy': 'native', 'server.trusted-proxies': 'nonsense' }],
  ['WEB_SESSION_STORE_MISSING', { 'boot.session.store-type': 'redis' }],
  ['WEB_STATIC_LOCATION_INVALID', { 'boot.web.resources.static-locations': 'https://127.0.0.1/static/' }],
  ['TLS_INVALID', { 'server.ssl.enabled': true }],
  ['WEB_CHARSET_UNSUPPORTED', { 'server.servlet.encoding': { charset: 'iso-2022-jp', 'force-response': true } }],
])('a bad setting stops the start with %s', async (code, properties) => {
  expect((await runnerOf('web', { properties }).runner.failure()).code).toBe(code);
});
