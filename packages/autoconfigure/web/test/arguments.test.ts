import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import {
  ArgumentResolver,
  CookieValue,
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestLocale,
  RequestParam,
  RequestPart,
  RestController,
  WebRequest,
} from '@vernal/autoconfigure-web';
import { Component, defineAnnotation, type Parameter } from '@vernal/core';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { serve, servers, shared } from './servers.js';

const Order = z.object({
  name: z.string().min(2),
  lines: z.array(z.object({ count: z.int().positive() })).default([]),
});
const Search = z.object({
  q: z.string(),
  page: z.int().min(1).default(1),
  exact: z.boolean().optional(),
  ids: z.array(z.number()).optional(),
  size: z.union([z.number(), z.literal('all')]).optional(),
});
const FreeName = z.string().refine(async (name) => name !== 'taken', 'is taken');
const CurrentUser = defineAnnotation({ name: 'CurrentUser', targets: ['parameter'] });

@Component()
class CurrentUserResolver extends ArgumentResolver {
  resolverFor({ annotations }: Parameter) {
    return annotations.has(CurrentUser) ? async (request: WebRequest) => request.header('X-User') : undefined;
  }
}

@RestController()
class Arguments {
  @GetMapping('/number/{id}') number(@PathVariable('id') id: number) {
    return { id };
  }
  @GetMapping('/required') required(@RequestParam() flag: boolean, @RequestParam('n') n: number) {
    return { flag, n };
  }
  @GetMapping('/optional') optional(
    @RequestParam('n', { required: false }) n?: number,
    @RequestParam('flag', z.boolean().optional()) flag?: boolean,
    @RequestParam('size', { defaultValue: 20 }) size?: number,
    @RequestParam('sort') sort: string = 'name',
  ) {
    return { types: [typeof n, typeof flag], size, sort };
  }
  @GetMapping('/list') list(
    @RequestParam('tag', z.array(z.string())) tags: string[],
    @RequestParam('id', z.array(z.int().positive()).default([])) ids: number[],
  ) {
    return { tags, ids };
  }
  @GetMapping('/date') date(@RequestParam() day: Date, @RequestParam() big: bigint) {
    return `${day.toISOString()} ${big + 1n}`;
  }
  @GetMapping('/search') search(@RequestParam(Search) search: unknown) {
    return search;
  }
  @PostMapping('/search') form(@RequestParam(Search) search: unknown, @RequestParam('q') q: string) {
    return { search, q };
  }
  @GetMapping('/free') free(@RequestParam('name', FreeName) name: string) {
    return name;
  }
  @GetMapping('/header') header(
    @RequestHeader('X-Count') count: number,
    @RequestHeader('x-tags', z.array(z.string())) tags: string[],
    @CookieValue('theme') theme: string,
  ) {
    return { count, tags, theme };
  }
  @GetMapping('/headers') headers(@RequestHeader(z.object({ 'x-ids': z.array(z.int()) })) headers: unknown) {
    return headers;
  }
  @GetMapping('/context') context(
    request: WebRequest,
    @RequestLocale() tag: string,
    locale: Intl.Locale,
    @CurrentUser() user: string,
  ) {
    return { path: request.path, tag, language: locale.language, user };
  }
  @PostMapping('/orders/{id}') order(@RequestBody(Order) order: unknown, @PathVariable('id') id: number) {
    return { id, order };
  }
  @PostMapping('/json') json(@RequestBody({ required: false }) body: unknown) {
    return { body };
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return text;
  }
  @PostMapping('/bytes') bytes(@RequestBody() bytes: Buffer) {
    return bytes.toString('hex');
  }
  @PostMapping('/stream') async stream(@RequestBody() body: Readable) {
    return Buffer.concat(await body.toArray()).length;
  }
  @PostMapping('/upload') async upload(
    @RequestPart('file') files: File[],
    @RequestPart('order', Order) order: unknown,
    @RequestParam('note') note: string,
  ) {
    return {
      files: await Promise.all(files.map(async (file) => [file.name, file.type, await file.text()])),
      order,
      note,
    };
  }
  @PostMapping('/avatar') avatar(@RequestPart('file') file: File) {
    return file.size;
  }
}

const FORM = 'application/x-www-form-urlencoded';
const typed = (type: string, body: string | Uint8Array) => ({ body, headers: { 'content-type': type } });

async function multipart(...parts: [string, string | File][]) {
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, value);
  const encoded = new Response(form);
  return typed(encoded.headers.get('content-type')!, await encoded.bytes());
}

describe.each(servers)('arguments on $server', ({ starter }) => {
  const beans = [Arguments, CurrentUserResolver];
  const app = shared(starter, {
    beans,
    properties: {
      'server.max-http-request-body-size': '1KB',
      'boot.servlet.multipart': { 'max-file-size': '2KB', 'max-request-size': '8KB', 'max-parts': 5 },
    },
  });
  const badFields = async (...call: Parameters<typeof app.send>) => {
    const { status, json } = await app.send(...call);
    expect(status).toBe(400);
    return json.errors.map((error: any) => `${error.in} ${error.field}`);
  };

  test('the log says once how to make a missing value optional', async () => {
    for (const _ of [1, 2]) expect((await app.send('/date?big=1')).json.errors[0].message).toBe('is required');
    expect(app.log().match(/Arguments\.date lacks 'day'.*required: false/g)).toHaveLength(1);
  });

  test.each([
    ['/number/-1.5', { id: -1.5 }],
    ['/required?flag=false&n=0', { flag: false, n: 0 }],
    ['/required?flag=0&n=1', { flag: false, n: 1 }],
    ['/required?flag=true&n=1&n=2', { flag: true, n: 1 }],
    ['/optional', { types: ['undefined', 'undefined'], size: 20, sort: 'name' }],
    ['/optional?n=&flag=&size=', { types: ['undefined', 'undefined'], size: 20, sort: 'name' }],
    ['/optional?n=0&flag=0&size=5&sort=a+b', { types: ['number', 'boolean'], size: 5, sort: 'a b' }],
    ['/list?tag=a,b', { tags: ['a,b'], ids: [] }],
    ['/list?tag=a&tag=b&id=7', { tags: ['a', 'b'], ids: [7] }],
    ['/search?q=007&exact=false&ids=1&size=5&other=x', { q: '007', page: 1, exact: false, ids: [1], size: 5 }],
    ['/search?q=&size=all&__proto__=x', { q: '', page: 1, size: 'all' }],
  ])('%s converts', async (target, json) => expect((await app.send(target)).json).toEqual(json));

  test.each([
    ['/number/7x', ['path id']],
    ['/number/NaN', ['path id']],
    ['/number/Infinity', ['path id']],
    ['/number/%20', ['path id']],
    ['/number/9007199254740993', ['path id']],
    ['/required', ['query flag', 'query n']],
    ['/required?flag=maybe&n=', ['query flag', 'query n']],
    ['/list?id=1&id=-1', ['query tag', 'query id[1]']],
    ['/date?day=2030-02-30&big=1.5', ['query day', 'query big']],
    ['/search?page=0&exact=2&ids=1&ids=x', ['query exact', 'query ids', 'query q', 'query page']],
    ['/free?name=taken', ['query name']],
    ['/header', ['header X-Count', 'header x-tags', 'cookie theme']],
  ])('%s lists every bad field', async (target, fields) => expect(await badFields(target)).toEqual(fields));

  test('dates, big numbers and async schemas', async () => {
    expect((await app.send('/date?day=2030-12-31&big=9007199254740993')).text).toBe(
      '2030-12-31T00:00:00.000Z 9007199254740994',
    );
    expect((await app.send('/free?name=ann')).text).toBe('ann');
  });

  test('headers and cookies', async () => {
    const headers = { 'x-count': '3', 'x-tags': 'a, b', cookie: 'x=1; theme=dark%20blue' };
    expect((await app.send('/header', { headers })).json).toEqual({ count: 3, tags: ['a', 'b'], theme: 'dark blue' });
    expect((await app.send('/headers', { headers: { 'x-ids': '1, 2' } })).json).toEqual({ 'x-ids': [1, 2] });
  });

  test("the request, the locale and a user's own resolver", async () => {
    const headers = { 'accept-language': '!!, de-at;q=0.9, fr;q=0.1', 'x-user': 'ann' };
    expect((await app.send('/context', { headers })).json).toEqual({
      path: '/context',
      tag: 'de-AT',
      language: 'de',
      user: 'ann',
    });
  });

  test('a form joins the query', async () => {
    const { json } = await app.send('/search?page=2', typed(FORM, 'q=a%26b+%C3%A9=&ids=4'));
    expect(json).toEqual({ search: { q: 'a&b é=', page: 2, ids: [4] }, q: 'a&b é=' });
    expect((await app.send('/search', typed(FORM, 'q=100%'))).status).toBe(400);
  });

  test('a body is checked by its schema, together with the other arguments', async () => {
    expect((await app.send('/orders/1', { json: { name: 'tea', admin: true } })).json).toEqual({
      id: 1,
      order: { name: 'tea', lines: [] },
    });
    const json = { name: 'x', lines: [{ count: 1 }, { count: '2' }] };
    expect(await badFields('/orders/x', { json })).toEqual(['body name', 'body lines[1].count', 'path id']);
    expect(await badFields('/orders/1', typed('application/json', ''))).toEqual(['body ']);
    expect((await app.send('/json', { method: 'POST' })).json).toEqual({});
  });

  test.each(['{"name":', '{"__proto__":{"admin":true}}', Buffer.from('"\xff"', 'latin1')])(
    'bad JSON %# is a 400',
    async (body) => {
      expect((await app.send('/json', typed('application/json', body))).json.status).toBe(400);
    },
  );

  test('a body of another type or an unknown charset is a 415', async () => {
    expect((await app.send('/json', typed('text/plain', '{}'))).status).toBe(415);
    expect((await app.send('/json', { body: '{}' })).status).toBe(415);
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
    expect((await app.send('/json', { body: gzipSync('{}'), headers })).json.detail).toContain('Content-Encoding');
    expect((await app.send('/json', typed('application/json; charset=klingon', '{}'))).status).toBe(415);
    expect((await app.send('/json', typed('application/merge-patch+json', '1'))).json).toEqual({ body: 1 });
  });

  test('text, bytes and a stream', async () => {
    expect((await app.send('/text', typed('text/plain', '<é>'))).text).toBe('<é>');
    expect((await app.send('/bytes', { body: Uint8Array.of(0, 255) })).text).toBe('00ff');
    expect((await app.send('/stream', typed('image/png', Buffer.alloc(200_000)))).json).toBe(200_000);
  });

  test('a body over the limit is a 413, whether or not it says its length', async () => {
    expect((await app.send('/text', typed('text/plain', 'x'.repeat(1024)))).status).toBe(200);
    expect((await app.send('/text', typed('text/plain', 'x'.repeat(1025)))).json.status).toBe(413);
    expect(
      (await app.send('/text', { body: 'x'.repeat(50_000), headers: { 'transfer-encoding': 'chunked' } })).status,
    ).toBe(413);
  });

  test.each([
    ['ISO-8859-1', 'größe', iconv.encode('"größe"', 'latin1')],
    ['windows-1252', '5 €', iconv.encode('"5 €"', 'win1252')],
    ['GBK', '测试', iconv.encode('"测试"', 'gbk')],
    ['UTF-16', '测试', iconv.encode('"测试"', 'utf16le', { addBOM: true })],
    ['UTF-16', '测试', iconv.encode('"测试"', 'utf16be', { addBOM: true })],
    ['UTF-16', '测试', iconv.encode('"测试"', 'utf16le')],
    ['"utf-16be"', '测试', iconv.encode('"测试"', 'utf16be')],
    ['utf-8', '测试', iconv.encode('"测试"', 'utf16le', { addBOM: true })],
    ['GBK', '测试', Buffer.from('\ufeff"测试"')],
    ['utf-8', '测试', Buffer.from('\ufeff"测试"')],
  ])('JSON in %s is decoded (%#)', async (charset, body, bytes) => {
    expect((await app.send('/json', typed(`application/json; charset=${charset}`, bytes))).json).toEqual({ body });
  });

  test("a form's escapes are in its charset", async () => {
    expect((await app.send('/search', typed(`${FORM}; charset=GBK`, 'q=%B2%E2%CA%D4'))).json.q).toBe('测试');
  });

  test('uploads', async () => {
    const { json } = await app.send(
      '/upload',
      await multipart(
        ['file', new File(['one'], '../../größe.txt', { type: 'text/csv' })],
        ['file', new File([''], 'empty.bin')],
        ['order', new File(['{"name":"tea"}'], 'order.json')],
        ['note', 'é'],
      ),
    );
    expect(json).toEqual({
      files: [
        ['größe.txt', 'text/csv', 'one'],
        ['empty.bin', 'application/octet-stream', ''],
      ],
      order: { name: 'tea', lines: [] },
      note: 'é',
    });
    expect(await badFields('/upload', await multipart(['file', 'text'], ['order', '{']))).toEqual([
      'part file[0]',
      'part order',
      'query note',
    ]);
  });

  test('a part that is read as text is decoded like a body', async () => {
    const upload = async (charset: string, addBOM = false) => {
      const order = new File([iconv.encode('{"name":"größe"}', charset, { addBOM })], 'order.json');
      const parts = await multipart(['file', new File([''], 'a')], ['order', order], ['note', '']);
      return (await app.send('/upload', parts)).json;
    };
    expect((await upload('utf16le', true)).order.name).toBe('größe');
    expect(await upload('latin1')).toMatchObject({ status: 400, detail: expect.stringContaining('not valid UTF-8') });
  });

  test("a part's own charset comes before that of the upload", async () => {
    const part = (disposition: string, charset: string, text: string) => [
      Buffer.from(`--b\r\nContent-Disposition: ${disposition}\r\nContent-Type: text/plain; charset=${charset}\r\n\r\n`),
      iconv.encode(text, charset),
      Buffer.from('\r\n'),
    ];
    const upload = (...parts: Buffer[][]) =>
      app.send(
        '/upload',
        typed(
          'multipart/form-data; charset=utf-8; boundary="b"',
          Buffer.concat([...parts.flat(), Buffer.from('--b--')]),
        ),
      );
    const parts = [
      part('form-data; name=file; filename=a', 'utf-8', 'é'),
      part('form-data; name=order; filename=b', 'GBK', '{"name":"测试"}'),
      part('form-data; name=note', 'ISO-8859-1', 'größe'),
    ];
    expect((await upload(...parts)).json).toMatchObject({
      files: [['a', 'text/plain', 'é']],
      order: { name: '测试' },
      note: 'größe',
    });
    expect((await upload(part('inline', 'GBK', 'x'), ...parts)).json).toMatchObject({
      status: 400,
      detail: expect.stringContaining('Content-Disposition'),
    });
  });

  test('the limits of uploads', async () => {
    const statusOf = async (...sizes: number[]) => {
      const parts = sizes.map((size): [string, File] => ['file', new File([Buffer.alloc(size)], 'a')]);
      return (await app.send('/avatar', await multipart(...parts))).status;
    };
    expect(await statusOf(2048)).toBe(200);
    expect(await statusOf(1, 1, 1, 1, 1)).toBe(200);
    expect(await statusOf(2049)).toBe(413);
    expect(await statusOf(2000, 2000, 2000, 2000, 2000)).toBe(413);
    expect(await statusOf(1, 1, 1, 1, 1, 1)).toBe(413);
  });

  test('a broken upload is a 400, and what is no upload a 415', async () => {
    const { headers, body } = await multipart(['file', new File(['content'], 'a')]);
    expect((await app.send('/avatar', { headers, body: body.slice(0, -30) })).status).toBe(400);
    expect((await app.send('/avatar', typed('multipart/form-data', 'x'))).status).toBe(400);
    expect((await app.send('/avatar', { json: {} })).status).toBe(415);
  });

  test('the charset setting is the default for requests, and can be forced on both sides', async () => {
    const gbk = iconv.encode('测试', 'gbk');
    const encoding = { charset: 'GBK', force: true, 'force-request': false, 'force-response': false };
    const lenient = await serve(starter, { beans, properties: { 'server.servlet.encoding': encoding } });
    expect((await lenient.send('/text', typed('text/plain', gbk))).text).toBe('测试');
    expect((await lenient.send('/text', typed('text/plain; charset=utf-8', '测试'))).text).toBe('测试');

    const properties = {
      'server.servlet.encoding': { charset: 'GBK', force: true },
      'boot.servlet.multipart.enabled': false,
    };
    const forced = await serve(starter, { beans, properties });
    const reply = await forced.send('/text', typed('text/plain; charset=utf-8', gbk));
    expect(reply).toMatchObject({ bytes: gbk, headers: { 'content-type': 'text/plain; charset=GBK' } });
    expect((await forced.send('/avatar', await multipart(['file', new File(['a'], 'a')]))).status).toBe(415);
  });
});
