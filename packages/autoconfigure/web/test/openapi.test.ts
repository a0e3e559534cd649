import { Validator } from '@seriousme/openapi-schema-validator';
import {
  Controller,
  DeleteMapping,
  GetMapping,
  OpenApiCustomizer,
  type OpenApiDocument,
  Operation,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  ResponseSchema,
  ResponseStatus,
  RestController,
} from '@vernal/autoconfigure-web';
import { Component } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { serve, servers } from './servers.js';

const Item = z
  .object({ name: z.string().describe('<script>'), count: z.int().default(1), since: z.date().optional() })
  .meta({ id: 'Item' });
const Tree = z.object({
  item: Item,
  get children() {
    return z.array(Tree);
  },
});

@RestController('/items')
class ItemController {
  @GetMapping() @ResponseSchema(z.array(Item)) list(
    @RequestParam(z.object({ page: z.int().default(1), q: z.string() })) _search: unknown,
  ) {}
  @GetMapping('/{id:\\d+}') @Operation('Finds <one>.', { deprecated: true }) @ResponseSchema(Item) find(
    @PathVariable() id: number,
    @RequestHeader('X-Key', { required: false }) _key: string,
  ) {
    return id;
  }
  @PostMapping() @ResponseStatus(201) create(@RequestBody(Item) _item: unknown) {}
  @PostMapping('/tree') @ResponseSchema(Tree) tree(@RequestBody(Tree) _tree: unknown) {}
  @PostMapping('/{id}/photo') photo(@RequestPart('file') _file: File) {}
  @DeleteMapping('/{key}') @ResponseStatus(204) remove(@PathVariable() key: string) {
    return key;
  }
  @GetMapping('/internal') @Operation({ hidden: true }) internal() {}
}

@RestController('/odd')
class OddController {
  @GetMapping('/events') @ResponseSchema(Item) async *events() {}
  @GetMapping('/twice') twice(
    @RequestParam('size', { defaultValue: '20' }) _size: number,
    @RequestParam(z.object({ size: z.int().optional() })) _all: unknown,
  ) {}
  @GetMapping('/kinds') kinds(
    @RequestParam('big', z.bigint().default(1n)) _big: bigint,
    @RequestParam('day', z.date().default(new Date(0))) _day: Date,
    @RequestParam('tags', z.set(z.int())) _tags: Set<number>,
    @RequestParam('link') _link: URL,
  ) {}
  @PostMapping('/form', { consumes: 'multipart/form-data' }) form(@RequestParam() _title: string) {}
  @GetMapping('/report', { produces: 'text/csv' }) csv(@RequestParam('separator') _separator: string) {}
  @GetMapping('/report', { produces: 'text/html' }) html(@RequestParam('theme') _theme: string) {}
  @GetMapping('/files/{*rest}') rest() {}
}

@Controller()
class PageController {
  @GetMapping('/page') page() {}
}

@Component()
class Contact extends OpenApiCustomizer {
  customize({ info }: OpenApiDocument) {
    info.contact = { name: 'Shop' };
  }
}

describe.each(servers)('OpenAPI on $server', ({ starter }) => {
  const beans = [ItemController, PageController, Contact];

  test('is off unless a property says so', async () => {
    const { send } = await serve(starter, { beans });
    for (const target of ['/v3/api-docs', '/docs']) expect((await send(target)).status).toBe(404);
  });

  test('describes streams, defaults, forms, and handlers that share an operation', async () => {
    const { send } = await serve(starter, { beans: [OddController], properties: { 'boot.openapi.enabled': true } });
    const { json } = await send('/v3/api-docs');
    expect(await new Validator().validate(structuredClone(json))).toEqual({ valid: true });
    const { paths } = json;
    const typesOf = (target: string) => Object.keys(paths[target].get.responses[200].content).sort();
    expect(Object.keys(paths).join()).not.toContain('files');
    expect(typesOf('/odd/events')).toEqual(['application/x-ndjson', 'text/event-stream']);
    expect(typesOf('/odd/twice')).toEqual(['*/*']);
    expect(typesOf('/odd/report')).toEqual(['text/csv', 'text/html']);
    expect(paths['/odd/twice'].get.parameters).toMatchObject([{ name: 'size', schema: { default: 20 } }]);
    expect(paths['/odd/kinds'].get.parameters.map(({ schema }: any) => schema)).toMatchObject([
      { type: 'integer' },
      { type: 'string', format: 'date-time' },
      { type: 'array', items: { type: 'integer' } },
      { type: 'string' },
    ]);
    expect(paths['/odd/form'].post.requestBody.content['multipart/form-data'].schema.required).toEqual(['_title']);
    expect(paths['/odd/report'].get.parameters).toMatchObject([
      { name: 'separator', required: false },
      { name: 'theme', required: false },
    ]);
    expect((await send('/docs')).status).toBe(200);
  });

  test('describes the mappings, and passes a validator', async () => {
    const openapi = {
      enabled: true,
      path: '/api.json',
      'reference-path': '/ref',
      title: 'Shop',
      version: '2',
      description: 'Sells.',
    };
    const { send } = await serve(starter, {
      beans,
      properties: { 'boot.openapi': openapi, 'server.servlet.context-path': '/shop' },
    });
    const { json } = await send('/shop/api.json');
    const validator = new Validator();
    expect(await validator.validate(structuredClone(json))).toEqual({ valid: true });
    expect(validator.version).toBe('3.1');

    expect(json).toMatchObject({
      info: { title: 'Shop', version: '2', description: 'Sells.', contact: { name: 'Shop' } },
      servers: [{ url: '/shop' }],
    });
    expect(Object.keys(json.paths)).toEqual(['/items', '/items/{id}', '/items/tree', '/items/{id}/photo']);
    const { '/items': items, '/items/{id}': one, '/items/tree': tree, '/items/{id}/photo': photo } = json.paths;
    const resolve = ({ $ref }: any) => json.components.schemas[$ref.split('/').at(-1)];
    const schemaOf = ({ content }: any) => resolve(content['application/json'].schema);

    expect(items.get.parameters).toMatchObject([
      { name: 'page', in: 'query', required: false, schema: { type: 'integer', default: 1 } },
      { name: 'q', required: true },
    ]);
    expect(one.get).toMatchObject({
      summary: 'Finds <one>.',
      deprecated: true,
      tags: ['Item'],
      parameters: [
        { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
        { name: 'X-Key', in: 'header', required: false },
      ],
    });
    expect(one.delete).toMatchObject({
      parameters: [{ name: 'id' }],
      responses: { 204: { description: 'No Content' } },
    });
    expect(schemaOf(items.post.requestBody).required).toEqual(['name']);
    expect(schemaOf(one.get.responses[200])).toMatchObject({
      required: ['name', 'count'],
      properties: { since: { format: 'date-time' } },
    });
    const node = schemaOf(tree.post.requestBody);
    expect(resolve(node.properties.children.items)).toBe(node);
    expect(resolve(node.properties.item)).toBe(schemaOf(items.post.requestBody));
    expect(resolve(schemaOf(tree.post.responses[200]).properties.item)).toBe(schemaOf(one.get.responses[200]));
    expect(photo.post.requestBody.content['multipart/form-data'].schema.properties.file.format).toBe('binary');

    const { text } = await send('/shop/ref');
    expect(text).toContain('Finds &#60;one&#62;.');
    expect(text.match(/<script/g)).toHaveLength(1);
    expect(text).not.toMatch(/(src|href)="(https?:)?\/\//);
  });
});
