import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { Http2Session } from 'node:http2';
import type { ServerOptions } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { getLogger } from '@vernal/core';
import { PROBLEM_TYPE } from '../http/media-type.js';
import { ResponseStatusError } from '../http/problem.js';
import type { ServerProperties } from '../settings/server-properties.js';
import { adaptHttp2, limitHttp2Request } from './http2-exchange.js';
import { keepTicksQuick } from './quick-ticks.js';

// On loading, since it has to come before the first full collection.
keepTicksQuick();

const log = getLogger('vernal.web');

const SWEEP_INTERVAL = 25;
const LONGEST_TIMER = 2 ** 31 - 1;
const CLIENT_ERRORS: Readonly<Record<string, number>> = { HPE_HEADER_OVERFLOW: 431, ERR_HTTP_REQUEST_TIMEOUT: 408 };

/** The port, its connections and their limits. Both servers take their requests from it. */
export class HttpListener {
  readonly #sockets = new Set<Socket>();
  readonly #sessions = new Set<Http2Session>();

  private constructor(readonly server: Server) {
    const track = (socket: Socket): void => {
      this.#sockets.add(socket);
      socket.once('close', () => this.#sockets.delete(socket));
    };
    server.on('connection', track).on('secureConnection', track).on('clientError', refuse);
  }

  static async create(properties: ServerProperties, tls: ServerOptions | undefined): Promise<HttpListener> {
    const { connectionTimeout, requestTimeout, keepAliveTimeout, maxHttpRequestHeaderSize, http2 } = properties;
    const options = {
      maxHeaderSize: maxHttpRequestHeaderSize,
      keepAliveTimeout,
      requestTimeout,
      headersTimeout: Math.min(connectionTimeout, requestTimeout || Infinity),
      // Node looks for late requests only this often.
      connectionsCheckingInterval: Math.ceil(
        Math.min(connectionTimeout || 60_000, requestTimeout || 60_000, 60_000) / 4,
      ),
    };
    const ALPNProtocols = http2.enabled ? ['h2', 'http/1.1'] : ['http/1.1'];
    const server = tls
      ? (await import('node:https')).createServer({
          ...options,
          ...tls,
          ALPNProtocols,
          handshakeTimeout: connectionTimeout || LONGEST_TIMER,
        })
      : createServer(options);
    const [serveHttp1] = server.listeners(tls ? 'secureConnection' : 'connection');
    const listener = new HttpListener(server);
    if (http2.enabled) await listener.#addHttp2(properties, tls !== undefined, serveHttp1 as (socket: Socket) => void);
    return listener;
  }

  async listen(port: number, host: string | undefined): Promise<AddressInfo> {
    await once(this.server.listen({ port, host }), 'listening');
    this.server.on('error', (error) => log.error('The server could not accept a connection.', error));
    return this.server.address() as AddressInfo;
  }

  /** Stops accepting, closes each connection as it falls idle, and cuts those that are left after `patience` ms. */
  async close(patience: number): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    const sweep = setInterval(() => {
      this.server.closeIdleConnections();
      // Node does not count a connection that has never sent anything as idle.
      for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
      for (const session of this.#sessions) session.close();
    }, SWEEP_INTERVAL);
    const deadline = setTimeout(() => {
      if (patience > 0) log.warn('The time for a graceful shutdown is over. The requests still in flight are cut off.');
      for (const socket of this.#sockets) socket.destroy();
    }, patience);
    await closed;
    // The server counts a connection as gone before the socket says so, which is what stops its streams.
    await Promise.all([...this.#sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve))));
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  // Node's own HTTP/2 server cannot share a cleartext port with HTTP/1.1, so connections are sorted here.
  async #addHttp2(
    properties: ServerProperties,
    isSecure: boolean,
    serveHttp1: (socket: Socket) => void,
  ): Promise<void> {
    const { server } = this;
    const http2 = (await import('node:http2'))
      .createServer({ settings: { maxHeaderListSize: properties.maxHttpRequestHeaderSize, maxConcurrentStreams: 100 } })
      .on('request', (request, response) => {
        adaptHttp2(request);
        limitHttp2Request(request, properties.requestTimeout);
        server.emit('request', request, response);
      })
      .on('session', (session) => {
        this.#sessions.add(session);
        session.once('close', () => this.#sessions.delete(session));
        session.setTimeout(properties.keepAliveTimeout, () => session.close());
        if (properties.connectionTimeout === 0) return;
        // Node shows a stream only once its headers are complete, so only those of the first can be timed.
        const timer = setTimeout(() => session.destroy(), properties.connectionTimeout);
        for (const event of ['stream', 'close']) session.once(event, () => clearTimeout(timer));
      });
    const serve = (socket: Socket, isHttp2: boolean): unknown =>
      isHttp2 ? http2.emit('connection', socket) : serveHttp1.call(server, socket);

    if (isSecure) {
      server.off('secureConnection', serveHttp1);
      server.on('secureConnection', (socket: Socket & { alpnProtocol: unknown }) =>
        serve(socket, socket.alpnProtocol === 'h2'),
      );
      return;
    }
    server.off('connection', serveHttp1).on('connection', (socket) => {
      const drop = (): unknown => socket.destroy();
      socket.on('error', drop).once('end', drop).setTimeout(properties.connectionTimeout, drop);
      socket.once('data', (first: Buffer) => {
        socket.off('end', drop).off('timeout', drop).setTimeout(0).pause().unshift(first);
        const isHttp2 = first.toString('latin1', 0, 4) === 'PRI ';
        serve(socket, isHttp2);
        if (!isHttp2) socket.resume();
      });
    });
  }
}

/** Answers what never became a request: a malformed one, one with too many headers, or one that came too slowly. */
function refuse({ code = '' }: NodeJS.ErrnoException, socket: Duplex): void {
  const isMidResponse = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  const status = CLIENT_ERRORS[code] ?? (code.startsWith('HPE_') ? 400 : undefined);
  if (!status || !socket.writable || isMidResponse) return void socket.destroy();
  const problem = new ResponseStatusError(status).toProblem();
  const body = JSON.stringify(problem);
  const head = `HTTP/1.1 ${status} ${problem.title}\r\nContent-Type: ${PROBLEM_TYPE}\r\nContent-Length: ${body.length}`;
  socket.end(`${head}\r\nConnection: close\r\n\r\n${body}`, () => socket.destroy());
}
