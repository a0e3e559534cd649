// The contract suite's two servers, and the ways to start them and to talk to them.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type IncomingHttpHeaders, request } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { WebServer } from '@vernal/autoconfigure-web';
import type { Class } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { type Files, project, workspace } from '../../../../test/support/project.js';

export const servers = [
  { server: 'Fastify', starter: 'web' },
  { server: 'Hono', starter: 'web-fetch' },
];

export interface Setup {
  beans?: Class[];
  properties?: object;
  /** The application's own files, such as `resources/static/a.txt`. */
  files?: Files;
}

export function runnerOf(starter: string, { beans = [], properties = {}, files }: Setup = {}) {
  const folder = `packages/starters/${starter}`;
  const root = files
    ? project(files, { install: { [`@vernal/starter-${starter}`]: folder } })
    : path.join(workspace, folder);
  const runner = new ContextRunner(root)
    .withInstalledAutoConfigurations()
    .withUserConfiguration(...beans)
    .withProperties({ 'server.port': 0, 'server.address': '127.0.0.1', 'logging.console.enabled': false })
    .withProperties(properties);
  return { root, runner };
}

interface Call {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  json?: unknown;
}

interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
  json: any;
}

async function start(starter: string, setup: Setup) {
  const logs = mkdtempSync(path.join(tmpdir(), 'vernal-web-'));
  const logFile = path.join(logs, 'app.log');
  const { root, runner } = runnerOf(starter, setup);
  const context = await runner.withProperties({ 'logging.file.name': logFile }).start();
  const server = context.getBean(WebServer);
  const { port } = server;

  /** Unlike fetch, this sends the path and the headers as they are given, and follows nothing. */
  const send = (target: string, { method, headers, json, body = JSON.stringify(json) }: Call = {}) =>
    new Promise<Reply>((resolve, reject) => {
      const options = {
        host: '127.0.0.1',
        port,
        path: target,
        agent: false,
        method: method ?? (body === undefined ? 'GET' : 'POST'),
        headers: {
          connection: 'keep-alive',
          ...(json !== undefined && { 'content-type': 'application/json' }),
          ...headers,
        },
      };
      request(options, (response) => {
        response.toArray().then((chunks) => {
          const bytes = Buffer.concat(chunks);
          const text = bytes.toString();
          const isJson =
            /[/+]json/.test(response.headers['content-type'] ?? '') && !response.headers['content-encoding'];
          resolve({
            status: response.statusCode!,
            headers: response.headers,
            bytes,
            text,
            json: isJson && text ? JSON.parse(text) : undefined,
          });
        }, reject);
      })
        .on('error', reject)
        .end(body);
    });

  return {
    context,
    server,
    root,
    port: port!,
    url: `http://127.0.0.1:${port}`,
    send,
    log: () => readFileSync(logFile, 'utf8'),
    close: () => context.close().then(() => rmSync(logs, { recursive: true, force: true })),
  };
}

export type App = Awaited<ReturnType<typeof start>>;

/** An application for one test. */
export async function serve(starter: string, setup: Setup = {}) {
  const app = await start(starter, setup);
  onTestFinished(app.close);
  return app;
}

/** An application for all the tests of a `describe`. */
export function shared(starter: string, setup: Setup) {
  const app = {} as App;
  beforeAll(async () => void Object.assign(app, await start(starter, setup)));
  afterAll(() => app.close());
  return app;
}

/** A bare connection, with all that has come over it. */
export function openSocket(port: number, first = '') {
  const socket = connect(port, '127.0.0.1')
    .setEncoding('latin1')
    .on('error', () => {});
  const seen = { text: '' };
  socket.on('data', (text) => (seen.text += String(text))).write(first);
  onTestFinished(() => void socket.destroy());
  return { socket, seen, closed: new Promise<string>((resolve) => socket.on('close', () => resolve(seen.text))) };
}

export function gate<T = void>() {
  let open!: (value: T) => void;
  const opened = new Promise<T>((resolve) => (open = resolve));
  return { open, opened };
}

export const patiently = { timeout: 20_000, interval: 10 };
