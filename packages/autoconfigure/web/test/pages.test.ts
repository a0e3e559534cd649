import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Controller,
  GetMapping,
  LocaleResolver,
  Model,
  ModelAndView,
  PostMapping,
  RequestParam,
  ResponseBody,
  ResponseStatusError,
  RestController,
  Session,
} from '@vernal/autoconfigure-web';
import { MemorySessionStore, SessionStore } from '@vernal/autoconfigure-web/spi';
import { Component } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../../../../test/support/project.js';
import { type App, gate, patiently, serve, servers } from './servers.js';

const html = { accept: 'text/html,*/*;q=0.8' };

describe.each(servers)('static files on $server', ({ starter }) => {
  const files = {
    'resources/static/index.html': 'home',
    'resources/static/docs/index.html': 'docs',
    'resources/static/größe 100%.css': '0123456789',
    'resources/static/.env': 'secret',
    'resources/static/.well-known/security.txt': 'contact',
    'resources/static-private/secret.txt': 'secret',
    'resources/public/other.txt': 'other',
    'resources/secret.txt': 'secret',
  };
  const css = '/gr%C3%B6%C3%9Fe%20100%25.css';

  test('with index pages, validators and ranges', async () => {
    const { send } = await serve(starter, { files });
    const texts = ['/', '/docs/', '/other.txt', '/.well-known/security.txt'].map(
      async (target) => (await send(target)).text,
    );
    expect(await Promise.all(texts)).toEqual(['home', 'docs', 'other', 'contact']);
    expect(await send('/docs?a=1')).toMatchObject({ status: 302, headers: { location: '/docs/?a=1' } });

    const { text, headers } = await send(css);
    expect([text, headers['content-type'], headers['content-length']]).toEqual([
      '0123456789',
      'text/css; charset=utf-8',
      '10',
    ]);
    expect(await send(css, { method: 'HEAD' })).toMatchObject({ text: '', headers: { 'content-length': '10' } });
    expect(await send(css, { headers: { 'if-none-match': headers.etag! } })).toMatchObject({ status: 304, text: '' });
    expect(await send(css, { headers: { range: 'bytes=2-4' } })).toMatchObject({
      status: 206,
      text: '234',
      headers: { 'content-range': 'bytes 2-4/10' },
    });
    expect(await send(css, { headers: { range: 'bytes=50-' } })).toMatchObject({
      status: 416,
      headers: { 'content-range': 'bytes */10' },
    });
    expect(await send(css, { method: 'DELETE' })).toMatchObject({
      status: 405,
      headers: { allow: 'GET, HEAD, OPTIONS' },
    });
  });

  test('with no way out of the folder', async () => {
    const { send, root } = await serve(starter, { files });
    symlinkSync(path.join(root, 'resources/secret.txt'), path.join(root, 'resources/static/link.txt'));
    const ways = [
      '/../secret.txt',
      '/..%2fsecret.txt',
      '/docs/..%5c..%5csecret.txt',
      '/%252e%252e/secret.txt',
      '/../static-private/secret.txt',
      '/link.txt',
      '/.env',
      '/index.html%00',
      '//docs',
      `/${'x'.repeat(5000)}`,
    ];
    expect((await send('/%2e%2e/secret.txt')).status).toBe(400);
    for (const target of ways) expect([target, (await send(target)).status]).toEqual([target, 404]);
  });

  test('as the properties say', async () => {
    const resources = { 'static-locations': 'file:resources/static-private', 'cache.period': '1h' };
    const moved = await serve(starter, {
      files,
      properties: { 'boot.web.resources': resources, 'boot.mvc.static-path-pattern': '/assets/**' },
    });
    expect((await moved.send('/assets/secret.txt')).headers['cache-control']).toBe('public, max-age=3600');
    for (const target of ['/secret.txt', '/assets/other.txt']) expect((await moved.send(target)).status).toBe(404);
    const off = await serve(starter, { files, properties: { 'boot.web.resources.add-mappings': false } });
    expect((await off.send('/')).status).toBe(404);
  });
});

@Controller()
class Views {
  @GetMapping('/hello') hello(@RequestParam() name: string, model: Model) {
    model.addAttribute('name', name);
    return 'hello';
  }
  @GetMapping('/view') view(@RequestParam() name: string) {
    return new ModelAndView(name, { name: 'ann' }, 201);
  }
  @GetMapping('/away') away() {
    return 'redirect:/hello?name=é';
  }
  @GetMapping('/body') @ResponseBody() body() {
    return 'hello';
  }
  @GetMapping('/fail') fail(@RequestParam() status: number) {
    throw new ResponseStatusError(status, '<why>');
  }
}

describe.each(servers)('views on $server', ({ starter }) => {
  const beans = [Views];
  const files = {
    'resources/templates/hello.eta': "\ufeff<% layout('parts/frame') %><%= it.message('hi', it.name) %>",
    'resources/templates/parts/frame.eta': `<a href="<%= it.url('/x') %>"><%~ it.body %></a>`,
    'resources/templates/error/404.eta': 'lost <%= it.instance %>',
    'resources/templates/error/409.eta': '<%= it.no.such %>',
    'resources/static/error/5xx.html': 'sorry',
    'resources/outside.eta': 'outside',
    'resources/messages.properties': 'hi=Hello {0}',
    'resources/messages_de.properties': 'hi=Grüß dich {0}',
  };

  test('escape by default, and speak the language of the request', async () => {
    const { send, log } = await serve(starter, {
      beans,
      files,
      properties: { 'server.servlet.context-path': '/shop', 'boot.web.locale': 'en' },
    });
    expect(await send('/shop/hello?name=%3Cb%3E%22')).toMatchObject({
      text: '<a href="/shop/x">Hello &lt;b&gt;&quot;</a>',
      headers: { 'content-type': 'text/html; charset=utf-8', 'content-language': 'en' },
    });
    const inLanguage = async (languages: string) =>
      (await send('/shop/hello?name=ann', { headers: { 'accept-language': languages } })).text;
    expect(await inLanguage('fr, de-AT;q=0.8')).toContain('Grüß dich ann');
    expect(await inLanguage('de;q=0.8, en-GB')).toContain('Hello ann');
    expect(await inLanguage('*')).toContain('Hello ann');

    expect((await send('/shop/view?name=hello')).status).toBe(201);
    expect(await send('/shop/away')).toMatchObject({ status: 302, headers: { location: '/shop/hello?name=%C3%A9' } });
    expect((await send('/shop/body')).text).toBe('hello');
    expect((await send('/shop/view?name=../outside')).status).toBe(500);
    expect(log()).toContain("There is no template for the view '../outside'");
  });

  test('a browser gets an error page, and any other client problem details', async () => {
    const { send, log } = await serve(starter, { beans, files });
    expect(await send('/nothing', { headers: html })).toMatchObject({ status: 404, text: 'lost /nothing' });
    expect(await send('/fail?status=503', { headers: html })).toMatchObject({ status: 503, text: 'sorry' });
    expect((await send('/fail?status=403', { headers: html })).text).toMatch(
      /<h1>403 Forbidden<\/h1>\s*<p>&#60;why&#62;/,
    );
    expect((await send('/fail?status=409', { headers: html })).json.status).toBe(409);
    expect(log()).toContain('The error page for GET /fail could not be rendered');
    expect((await send('/nothing', { headers: { accept: '*/*' } })).json.status).toBe(404);
  });

  test('as the properties say', async () => {
    const properties = {
      'boot.eta': { prefix: 'classpath:/pages/', suffix: '.html', cache: false },
      'boot.web': { locale: 'de', 'locale-resolver': 'fixed' },
      'server.error.whitelabel.enabled': false,
    };
    const { send, root } = await serve(starter, {
      beans,
      files: { 'resources/pages/a.html': '<%= it.locale %>' },
      properties,
    });
    expect((await send('/view?name=a', { headers: { 'accept-language': 'fr' } })).text).toBe('de');
    writeFiles(root, { 'resources/pages/a.html': 'edited' });
    expect((await send('/view?name=a')).text).toBe('edited');
    expect((await send('/nothing', { headers: html })).json.status).toBe(404);
  });

  test("a starter adds an engine, and the user's bean chooses the locale", async () => {
    @Component()
    class Swedish extends LocaleResolver {
      resolveLocale() {
        return 'sv';
      }
    }
    const engine = {
      'node_modules/shout/package.json': {
        name: 'shout',
        type: 'module',
        boot: { factories: { TemplateAvailabilityProvider: ['./shout.js'] } },
      },
      'node_modules/shout/shout.js': `export default { isTemplateAvailable: (view) => view === 'loud', render: (_, it) => it.name.toUpperCase() + it.locale };`,
    };
    const { send } = await serve(starter, { beans: [Views, Swedish], files: { ...files, ...engine } });
    expect((await send('/view?name=loud')).text).toBe('ANNsv');
    expect((await send('/view?name=hello')).text).toContain('Hello ann');
  });
});

@RestController()
class Account {
  held?: ReturnType<typeof gate<void>>;
  @GetMapping('/me') me(session: Session) {
    return session.get('name') ?? 'nobody';
  }
  @PostMapping('/in') logIn(@RequestParam() name: string, session: Session) {
    session.renewId();
    session.set('name', name);
  }
  @PostMapping('/out') logOut(session: Session) {
    session.invalidate();
  }
  @PostMapping('/rename') async rename(@RequestParam() name: string, session: Session) {
    session.set('name', name);
    if (name === 'late') await (this.held = gate()).opened;
  }
}

describe.each(servers)('sessions on $server', ({ starter }) => {
  const beans = [Account];
  const post = async ({ send }: App, target: string, cookie = '') =>
    (await send(target, { method: 'POST', headers: { cookie } })).headers['set-cookie']?.[0];
  const pairOf = (setCookie?: string) => setCookie!.split(';')[0];
  const nameOf = async ({ send }: App, cookie: string) => (await send('/me', { headers: { cookie } })).text;

  test('begin with the first value, change their id, and end', async () => {
    const app = await serve(starter, { beans });
    expect((await app.send('/me')).headers).not.toHaveProperty('set-cookie');
    const planted = `SESSION=${'a'.repeat(43)}`;
    const first = await post(app, '/rename?name=ann', planted);
    expect(first).toMatch(/^SESSION=[\w-]{43}; Path=\/; HttpOnly; SameSite=Lax$/);
    expect([await nameOf(app, pairOf(first)), await nameOf(app, planted)]).toEqual(['ann', 'nobody']);

    expect(await post(app, '/rename?name=anne', pairOf(first))).toBeUndefined();
    expect(await nameOf(app, pairOf(first))).toBe('anne');
    const second = pairOf(await post(app, '/in?name=bob', pairOf(first)));
    expect([await nameOf(app, second), await nameOf(app, pairOf(first))]).toEqual(['bob', 'nobody']);

    const late = post(app, '/rename?name=late', second);
    await expect.poll(() => app.context.getBean(Account).held, patiently).toBeDefined();
    expect(await post(app, '/out', second)).toMatch(/^SESSION=; Max-Age=0/);
    app.context.getBean(Account).held!.open();
    await late;
    expect(await nameOf(app, second)).toBe('nobody');
  });

  test('expire, and have the cookie that the properties describe', async () => {
    const cookie = {
      name: 'SID',
      path: '/a',
      domain: 'example.com',
      'http-only': false,
      secure: true,
      'same-site': 'strict',
      'max-age': '1h',
    };
    const app = await serve(starter, { beans, properties: { 'server.servlet.session': { timeout: '20ms', cookie } } });
    const set = await post(app, '/in?name=ann');
    expect(set).toMatch(/^SID=[\w-]+; Max-Age=3600; Domain=example.com; Path=\/a; Secure; SameSite=Strict$/);
    await sleep(50);
    expect(await nameOf(app, pairOf(set))).toBe('nobody');
  });

  test('fill no more than their memory', async () => {
    const app = await serve(starter, { beans, properties: { 'server.servlet.session.max-memory': 600 } });
    const cookies = [];
    for (const name of ['a', 'b', 'c']) cookies.push(pairOf(await post(app, `/in?name=${name}`)));
    expect(await Promise.all(cookies.map((cookie) => nameOf(app, cookie)))).toEqual(['nobody', 'b', 'c']);
    expect((await app.send(`/in?name=${'x'.repeat(600)}`, { method: 'POST' })).status).toBe(500);
  });

  test("go to the user's store, and each use prolongs them", async () => {
    const touched: number[] = [];
    @Component()
    class OwnStore extends MemorySessionStore {
      constructor() {
        super(10_000);
      }
      async touch(_id: string, timeToLive: number) {
        touched.push(timeToLive);
      }
    }
    const app = await serve(starter, { beans: [Account, OwnStore] });
    expect(app.context.getBean(SessionStore)).toBeInstanceOf(OwnStore);
    expect(await nameOf(app, pairOf(await post(app, '/in?name=ann')))).toBe('ann');
    expect(touched).toEqual([30 * 60_000]);
  });
});
