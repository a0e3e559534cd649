import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, launch, workspace } from '../../../test/support/project.js';
import { vernal } from './support.js';

const hello = path.join(workspace, 'examples/hello');
const ARGS = [
  '--server.port=0',
  '--server.address=127.0.0.1',
  '--server.servlet.context-path=/shop',
  '--server.compression.enabled=true',
  '--server.compression.min-response-size=1',
  '--boot.openapi.enabled=true',
];

/** What a visitor sees of each feature, most of which load their code only now. */
async function visit(root: string, main: string) {
  const server = launch(root, { main, args: ARGS, cwd: '/' });
  const [, port] = await server.waitFor(/Listening on port (\d+)/);
  const seen: Record<string, unknown> = {};
  let cookie = '';
  const send = async (label: string, target: string, { headers = {}, ...init }: RequestInit = {}) => {
    const url = `http://127.0.0.1:${port}/shop${target}`;
    const reply = await fetch(url, { ...init, redirect: 'manual', headers: { cookie, ...(headers as object) } });
    cookie = reply.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
    const [type, encoding] = ['content-type', 'content-encoding'].map((name) => reply.headers.get(name));
    const body = (await reply.text()).replaceAll(port, 'PORT').replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'TIME');
    seen[label] = { status: reply.status, type, encoding, body };
  };
  const multipart = new FormData();
  multipart.set('name', 'Zoë');

  await send('text', '/hello');
  await send('json', '/hello/Ada?times=2');
  await send('invalid', '/hello/Ada?times=9');
  await send('static', '/style.css');
  await send('missing', '/nowhere', { headers: { accept: 'text/html' } });
  await send('openapi', '/v3/api-docs');
  await send('form', '/', { method: 'POST', body: multipart });
  await send('page', '/', { headers: { 'accept-language': 'de' } });
  server.child.kill('SIGTERM');
  return { ...seen, exit: (await server.exited).code };
}

test('the bundled hello answers as the compiled one does, with no node_modules above it', async () => {
  const out = folderWith();
  expect((await vernal(hello, 'build', '--no-compile', '--out', out)).code).toBe(0);
  const [bundled, compiled] = await Promise.all([visit(out, 'main.js'), visit(hello, 'dist/main.js')]);
  expect(bundled).toEqual(compiled);
  expect(bundled).toMatchObject({
    text: { body: 'hello world' },
    json: { body: '{"message":"hello hello Ada"}' },
    invalid: { status: 400 },
    static: { status: 200, encoding: expect.any(String) },
    missing: { status: 404 },
    openapi: { status: 200 },
    page: { body: expect.stringContaining('Zoë') },
    exit: 143,
  });
});
