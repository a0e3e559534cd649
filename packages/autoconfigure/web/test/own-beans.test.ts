import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  CharsetResolver,
  CompressionPolicy,
  ForwardedResolver,
  GetMapping,
  PostMapping,
  RequestBody,
  RestController,
  StaticFiles,
  WebRequest,
  type WebResponse,
} from '@vernal/autoconfigure-web';
import { Bean, Component, Configuration } from '@vernal/core';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../../../test/support/project.js';
import { serve, servers, shared } from './servers.js';

@RestController()
class Echo {
  @PostMapping('/echo') echo(@RequestBody() text: string) {
    return text;
  }
  @GetMapping('/peer') peer({ remoteAddress, origin }: WebRequest) {
    return `${remoteAddress} ${origin}`;
  }
}

@Component()
class Squeezing extends CompressionPolicy {
  shouldCompress({ body }: WebResponse) {
    return body === 'squeeze';
  }
}

@Component()
class Edge extends ForwardedResolver {
  resolveForwarded(request: WebRequest) {
    const address = request.header('x-client');
    if (address === 'broken') throw new Error('broken');
    return address ? { address, protocol: 'https' as const } : undefined;
  }
}

@Component()
class OldTerminals extends CharsetResolver {
  override resolveRequestCharset(request: WebRequest) {
    return request.header('x-terminal') && 'GBK';
  }
  override resolveResponseCharset(request: WebRequest) {
    return request.header('x-screen');
  }
}

describe.each(servers)("the user's bean on $server", ({ starter }) => {
  const app = shared(starter, {
    beans: [Echo, Squeezing, Edge, OldTerminals],
    properties: { 'server.forward-headers-strategy': 'native' },
  });

  test('chooses what is compressed', async () => {
    const headers = { 'accept-encoding': 'gzip' };
    expect(String(gunzipSync((await app.send('/echo', { headers, body: 'squeeze' })).bytes))).toBe('squeeze');
    expect((await app.send('/echo', { headers, body: 'x'.repeat(5000) })).text).toHaveLength(5000);
  });

  test("reads the proxy's headers", async () => {
    const peer = (headers: object) => app.send('/peer', { headers: { host: 'shop.test', ...headers } });
    expect((await peer({ 'x-client': '192.0.2.1' })).text).toBe('192.0.2.1 https://shop.test');
    expect((await peer({ 'x-forwarded-for': '192.0.2.1' })).text).toBe('127.0.0.1 http://shop.test');
    expect((await peer({ 'x-client': 'broken' })).json.status).toBe(500);
  });

  test('names the charset of a body', async () => {
    const body = iconv.encode('测试', 'gbk');
    expect((await app.send('/echo', { headers: { 'x-terminal': '1' }, body })).text).toBe('测试');
    expect((await app.send('/echo', { body: '测试' })).text).toBe('测试');
  });

  test('names the charset of a response', async () => {
    const { bytes, headers } = await app.send('/echo', { headers: { 'x-screen': 'GBK' }, body: '测试' });
    expect([bytes.toString('hex'), headers['content-type']]).toEqual(['b2e2cad4', 'text/plain; charset=GBK']);
    expect((await app.send('/echo', { headers: { 'x-screen': 'nonsense' }, body: 'a' })).json.status).toBe(500);
    expect(app.log()).toContain('cannot be written in the charset nonsense');
  });

  test('serves the static files', async () => {
    const folder = folderWith({ 'site/own.txt': 'own' });
    @Configuration()
    class Assets {
      @Bean() files(): StaticFiles {
        return new StaticFiles([path.join(folder, 'site')], { prefix: '/assets/', maxAge: '1m' });
      }
    }
    const { send } = await serve(starter, { beans: [Assets], files: { 'resources/static/usual.txt': 'usual' } });
    expect(await send('/assets/own.txt')).toMatchObject({
      text: 'own',
      headers: { 'cache-control': 'public, max-age=60' },
    });
    expect((await send('/usual.txt')).status).toBe(404);
  });
});
