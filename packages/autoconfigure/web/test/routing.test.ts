import {
  Controller,
  CrossOrigin,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  PatchMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  RestController,
  WebRequest,
} from '@vernal/autoconfigure-web';
import { RequestMappings, RouteSource } from '@vernal/autoconfigure-web/spi';
import { Component } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runnerOf, serve, servers, shared } from './servers.js';

// The least specific comes first, so that the order of declaration cannot be what decides.
@RestController('/files')
class Files {
  @GetMapping('/**') any() {
    return 'any';
  }
  @GetMapping('/raw/{*rest}') rest(@PathVariable() rest: string) {
    return `rest ${rest}`;
  }
  @GetMapping('/*/info') star() {
    return 'star';
  }
  @GetMapping('/{a}/{b}/c') loose() {
    return 'loose';
  }
  @GetMapping('/{a}/b/c') tight() {
    return 'tight';
  }
  @GetMapping('/{name}') named(@PathVariable('name') name: string) {
    return `name ${name}`;
  }
  @GetMapping('/{id:\\d{1,3}}') numbered(@PathVariable('id') id: number) {
    return { id };
  }
  @GetMapping('/{base}.{kind:(png|jpg)}') image(@PathVariable() base: string, @PathVariable() kind: string) {
    return `${kind} ${base}`;
  }
  @GetMapping('/new', '/größe', '/a:b') literal() {
    return 'literal';
  }
}

@Controller()
@ResponseBody()
@RequestMapping('${shop.base:/items}')
class Items {
  @GetMapping() list() {
    return ['é'];
  }
  @PostMapping({ consumes: 'application/json' }) json() {
    return 'json';
  }
  @PostMapping({ consumes: 'text/*' }) text() {
    return 'text';
  }
  @PutMapping('{id}') put() {
    return 'put';
  }
  @PatchMapping('{id}') patch() {
    return 'patch';
  }
  @DeleteMapping('{key}') remove(@PathVariable() key: string) {
    return `delete ${key}`;
  }
  @GetMapping('/x/report', { produces: 'text/csv' }) csv() {
    return 'a,b';
  }
  @GetMapping('/x/report', { produces: 'application/json' }) report() {
    return { a: 1 };
  }
  @RequestMapping('/x/any') any(request: WebRequest) {
    return request.method;
  }
}

@Component()
class LateRoutes extends RouteSource {
  async routes() {
    return [
      { methods: ['GET'], path: '/late/{id}', name: 'late', handle: (request: WebRequest) => request.pathVariables },
    ];
  }
}

describe.each(servers)('routing on $server', ({ starter }) => {
  const app = shared(starter, { beans: [Files, Items, LateRoutes] });

  test.each([
    ['/files/new', 'literal'],
    ['/files/gr%C3%B6%C3%9Fe', 'literal'],
    ['/files/a:b', 'literal'],
    ['/files/%6Eew?x=1', 'literal'],
    ['/files/x/../new', 'literal'],
    ['/files/12', '{"id":12}'],
    ['/files/1234', 'name 1234'],
    ['/files/a.b.png', 'png a.b'],
    ['/files/a%2Fb%2525', 'name a/b%25'],
    ['/files/a/b/c', 'tight'],
    ['/files/a/x/c', 'loose'],
    ['/files/a/info', 'star'],
    ['/files/raw/a/b%20c/d', 'rest /a/b c/d'],
    ['/files/a/b/d', 'any'],
    ['/files', 'any'],
    ['/late/7', '{"id":"7"}'],
  ])('%s is answered by %s', async (target, text) => {
    expect(await app.send(target)).toMatchObject({ status: 200, text });
  });

  test('any text comes through a path variable unchanged', async () => {
    const names = fc.string({ unit: 'grapheme', maxLength: 200 }).map((text) => `_${text}_`);
    const arrives = async (name: string) => {
      expect((await app.send(`/files/${encodeURIComponent(name)}`)).text).toBe(`name ${name}`);
    };
    await fc.assert(fc.asyncProperty(names, arrives), { seed: 6, numRuns: 30 });
  });

  test('the method chooses the handler', async () => {
    const texts = ['PUT', 'PATCH', 'DELETE'].map(async (method) => (await app.send('/items/3', { method })).text);
    expect(await Promise.all(texts)).toEqual(['put', 'patch', 'delete 3']);
    expect((await app.send('/items/x/any', { method: 'PATCH' })).text).toBe('PATCH');
  });

  test.each(['/nothing', '/items/', '//items', '/Items'])('%s is a 404', async (target) => {
    const { headers, json } = await app.send(target);
    expect(headers['content-type']).toMatch(/^application\/problem\+json/);
    expect(json).toMatchObject({ type: 'about:blank', title: 'Not Found', status: 404, instance: target });
  });

  test.each(['/files/%zz', '/files/%E0%A4', '/nothing%', '/items?q=%zz'])('%s is a 400', async (target) => {
    expect((await app.send(target)).json).toMatchObject({ status: 400, detail: expect.stringContaining('percent') });
  });

  test.each(['/files/a/%2e%2E/new', '/files\\new', '/files/raw/..%2Fsecret'])(
    'the ambiguous %s is a 400',
    async (target) => {
      expect((await app.send(target)).json.status).toBe(400);
    },
  );

  test('405 and OPTIONS say what is allowed', async () => {
    const headers = { allow: 'GET, HEAD, POST, OPTIONS' };
    for (const method of ['DELETE', 'PURGE'])
      expect(await app.send('/items', { method })).toMatchObject({ status: 405, headers });
    expect(await app.send('/items', { method: 'OPTIONS' })).toMatchObject({ status: 200, headers, text: '' });
    expect((await app.send('/nothing', { method: 'OPTIONS' })).status).toBe(404);
  });

  test('HEAD has the headers of GET and no body', async () => {
    const headers = { 'content-length': '6', 'content-type': 'application/json; charset=utf-8' };
    expect(await app.send('/items', { method: 'HEAD' })).toMatchObject({ status: 200, headers, text: '' });
  });

  test('consumes chooses the handler, or gives a 415', async () => {
    const post = (type: string) => app.send('/items', { body: '{}', headers: { 'content-type': type } });
    expect((await post('Application/JSON; charset=utf-8')).text).toBe('json');
    expect((await post('text/csv')).text).toBe('text');
    expect(await post('application/xml')).toMatchObject({
      status: 415,
      headers: { accept: 'application/json, text/*' },
    });
    expect((await post('nonsense')).json.status).toBe(415);
  });

  test('produces chooses the handler, or gives a 406', async () => {
    const get = (accept: string, target = '/items/x/report') => app.send(target, { headers: { accept } });
    expect(await get('text/*')).toMatchObject({ text: 'a,b', headers: { 'content-type': 'text/csv; charset=utf-8' } });
    expect((await get('text/csv;q=0.5, application/json')).json).toEqual({ a: 1 });
    expect((await get('text/csv;q=0, */*')).json).toEqual({ a: 1 });
    expect((await get('image/png')).status).toBe(406);
    expect((await get('application/xml', '/items')).status).toBe(406);
    expect((await get('text/html,*/*;q=0.8', '/items')).status).toBe(200);
  });

  test('the mappings can be listed', () => {
    const all = app.context.getBean(RequestMappings).all();
    expect(all).toContainEqual({
      path: '/items',
      methods: ['POST'],
      consumes: ['text/*'],
      produces: [],
      name: 'Items.text',
    });
    expect(all).toContainEqual(expect.objectContaining({ path: '/late/{id}', name: 'late' }));
  });

  test('everything moves below the context path', async () => {
    const { send } = await serve(starter, {
      beans: [Items],
      properties: { 'server.servlet.context-path': '/petclinic/' },
    });
    const statuses = ['/petclinic/items', '/items', '/petclinicitems'].map(
      async (target) => (await send(target)).status,
    );
    expect(await Promise.all(statuses)).toEqual([200, 404, 404]);
  });
});

describe('faults of mappings', () => {
  test('are in one report with those of the wiring, in a dry run too', async () => {
    class Missing {}
    @RestController()
    class Broken {
      constructor(readonly missing: Missing) {}
      @GetMapping('/a/{id}') first() {}
      @GetMapping('/a/{key}') second() {}
      @GetMapping('/b/{id}') lacking(@PathVariable('idd') _id: number) {}
      @GetMapping('/c/:id') express() {}
      @GetMapping('/d') bare(_page: number) {}
      @GetMapping('/e') union(@RequestParam('page') _page: number | string) {}
      @GetMapping('/f') @CrossOrigin({ allowCredentials: true }) open() {}
      @GetMapping('/g') @ResponseStatus(42) odd() {}
      @GetMapping('/i') @CrossOrigin({ maxAge: 'long' }) lasting() {}
      @GetMapping('/j') sized(@RequestParam('size', { defaultValue: 'ten' }) _size: number) {}
      @ExceptionHandler() vague() {}
    }
    @Component()
    class Forgetful {
      @GetMapping('/h') get() {}
    }
    const properties = { 'boot.main.dry-run': true };
    const { faults, message } = await runnerOf('web', { beans: [Broken, Forgetful], properties }).runner.failure();
    expect(faults.map(({ code }) => code).sort()).toEqual([
      'BEAN_MISSING',
      'WEB_CONTROLLER_MISSING',
      'WEB_CORS_INVALID',
      'WEB_DURATION_INVALID',
      'WEB_EXCEPTION_HANDLER_INVALID',
      'WEB_MAPPING_AMBIGUOUS',
      'WEB_PARAMETER_DEFAULT_INVALID',
      'WEB_PARAMETER_TYPE_UNKNOWN',
      'WEB_PARAMETER_UNRESOLVED',
      'WEB_PATH_INVALID',
      'WEB_PATH_VARIABLE_MISSING',
      'WEB_STATUS_INVALID',
    ]);
    expect(message).toMatch(/Broken\.first[^]*Broken\.second/);
    expect(message).toContain("Did you mean 'id'?");
    expect(message).toContain('Write a variable as {id}');
    for (const { place } of faults) expect(place).toContain('routing.test.ts');
  });

  test('a type that a value would only seem to have is refused', async () => {
    class Item {}
    @RestController()
    class Hopeful {
      @GetMapping('/a') list(@RequestParam('id') _ids: number[]) {}
      @GetMapping('/b') set(@RequestParam('id') _ids: Set<number>) {}
      @PostMapping('/c') instance(@RequestBody() _item: Item) {}
    }
    const { faults, message } = await runnerOf('web', { beans: [Hopeful] }).runner.failure();
    expect(faults.map(({ code }) => code)).toEqual(Array(3).fill('WEB_PARAMETER_TYPE_UNKNOWN'));
    expect(message).toContain("('id', z.array(z.number()))");
  });

  test.each(['/a/{id', '/a/**/b', '/{a}/{a}', '/{id:(}', '/{id:d+}', '/{}'])('%s is refused', async (path) => {
    @RestController()
    class Odd {
      @GetMapping(path) get() {}
    }
    expect((await runnerOf('web', { beans: [Odd] }).runner.failure()).code).toBe('WEB_PATH_INVALID');
  });

  test('a contributed route cannot hide a controller', async () => {
    @RestController()
    class Twin {
      @GetMapping('/late/{key}') get() {}
    }
    expect((await runnerOf('web', { beans: [Twin, LateRoutes] }).runner.failure()).code).toBe('WEB_MAPPING_AMBIGUOUS');
  });
});
