import { GetMapping, PostMapping, RequestBody, RequestParam, RestController } from '@vernal/autoconfigure-web';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { serve, servers } from './servers.js';

let asked: string[] = [];
async function isFree(name: string) {
  asked.push(name);
  if (name === 'down') throw new Error('The directory is down.');
  return name !== 'taken';
}
const Node = z.object({ name: z.string().refine((name) => isFree(name)), next: z.lazy(() => Node).optional() });
const Listed = z.array(
  z.object({
    name: z.string().superRefine(async (name, context) => {
      if (!(await isFree(name))) context.addIssue('is taken');
    }),
  }),
);
const treeOf = (value) => z.object({ value, children: z.lazy(() => z.array(treeOf(value))) });
const Made = z.record(z.string(), z.string().transform(isFree));

@RestController()
class Names {
  @PostMapping('/node')
  node(@RequestBody(z.lazy(() => Node)) body) {
    return body;
  }
  @PostMapping('/listed')
  listed(@RequestBody(Listed) body) {
    return body;
  }
  @PostMapping('/tree')
  tree(@RequestBody(treeOf(z.int())) body) {
    return body;
  }
  @PostMapping('/made')
  made(@RequestBody(Made) body) {
    return body;
  }
  @GetMapping('/either')
  either(@RequestParam('v', z.union([z.int().min(6), z.string().refine((name) => isFree(name))])) v) {
    return { v };
  }
}

describe.each(servers)('async schemas on $server', ({ starter }) => {
  test('run once, and one that rejects is a 500 that leaves the process alone', async () => {
    const app = await serve(starter, { beans: [Names] });
    for (const [name, status] of [
      ['free', 200],
      ['down', 500],
    ] as const) {
      for (const [path, json] of [
        ['/node', { name }],
        ['/listed', [{ name }]],
        ['/made', { name }],
        [`/either?v=${name}`],
      ] as const) {
        asked = [];
        expect([path, (await app.send(path, json && { json })).status, asked]).toEqual([path, status, [name]]);
      }
    }
    expect((await app.send('/tree', { json: { value: 1, children: [] } })).status).toBe(200);
    expect((await app.send('/node', { json: { name: 'taken' } })).status).toBe(400);
    expect([(await app.send('/either?v=7')).json, (await app.send('/either?v=3')).json]).toEqual([
      { v: 7 },
      { v: '3' },
    ]);
  });
});
