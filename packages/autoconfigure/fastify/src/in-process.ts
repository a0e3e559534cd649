import { createServer, type IncomingMessage, request as sendRequest } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex, PassThrough, Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import { toWebStream } from '@vernal/autoconfigure-web/spi';
import type { FastifyInstance } from 'fastify';

const FRAMING_HEADERS = new Set(['connection', 'keep-alive', 'transfer-encoding']);

/**
 * Sends a request through Fastify over a connection that is only in memory. Unlike `inject`, that keeps what
 * streams need: headers before the first chunk, back-pressure, and a client that can leave.
 */
export async function fetchInProcess(fastify: FastifyInstance, request: Request): Promise<Response> {
  const { method, signal, body } = request;
  const { protocol, host, pathname, search } = new URL(request.url);
  const [near, far] = connectedPair();
  if (protocol === 'https:') Object.assign(far, { encrypted: true });
  createServer((incoming, outgoing) => fastify.routing(incoming, outgoing)).emit('connection', far);

  const chunked = body && !request.headers.has('content-length') && { 'transfer-encoding': 'chunked' };
  const headers = { host, connection: 'keep-alive', ...chunked, ...Object.fromEntries(request.headers) };
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, path: pathname + search, headers, signal, createConnection: () => near as Socket };
    const outgoing = sendRequest(options, resolve).on('error', reject);
    if (!body) return void outgoing.end();
    Readable.fromWeb(body as WebStream)
      .on('error', (error) => outgoing.destroy(error))
      .pipe(outgoing);
  });
  reply.once('close', () => near.destroy());

  const status = reply.statusCode!;
  const hasBody = method !== 'HEAD' && ![204, 205, 304].includes(status);
  if (!hasBody) reply.resume();
  const pairs = Object.entries(reply.headersDistinct)
    .filter(([name]) => !FRAMING_HEADERS.has(name))
    .flatMap(([name, values = []]) => values.map((value): [string, string] => [name, value]));
  return new Response(hasBody ? toWebStream(reply) : null, { status, headers: pairs });
}

function connectedPair(): [Duplex, Duplex] {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const near = Duplex.from({ readable: down, writable: up });
  const far = Duplex.from({ readable: up, writable: down });
  return [near.on('error', () => far.destroy()), far.on('error', () => near.destroy())];
}
