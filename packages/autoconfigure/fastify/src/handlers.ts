import { Readable } from 'node:stream';
import { ResponseStatusError, type WebResponse } from '@vernal/autoconfigure-web';
import { type Dispatcher, isCompressible, NodeRequest, tieBody } from '@vernal/autoconfigure-web/spi';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';

export interface FastifyHandlers {
  readonly handle: (request: FastifyRequest, reply: FastifyReply) => void;
  readonly send: (reply: FastifyReply, response: WebResponse | Promise<WebResponse>) => void;
  /** For what Fastify itself, or a customizer's hook or route, throws. */
  readonly handleError: (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void;
}

export function requestOf(request: FastifyRequest, reply: FastifyReply): NodeRequest {
  const { raw, body } = request;
  return new NodeRequest(raw, reply.raw, request, Buffer.isBuffer(body) || body instanceof Readable ? body : raw);
}

export function fastifyHandlers(dispatcher: Dispatcher): FastifyHandlers {
  const { compression } = dispatcher;

  function write(reply: FastifyReply, response: WebResponse): void {
    const { status, headers, body } = response;
    // A malformed URL is answered outside of any route, where the plugin has not decorated the reply.
    const compresses = compression && 'compress' in reply && isCompressible(response, compression);
    // The plugin says so only when it compresses, and a cache has to know either way.
    if (compresses) response.appendHeader('vary', 'Accept-Encoding');
    // What a plugin has said that the response varies by still holds.
    if (headers.vary && reply.hasHeader('vary')) response.appendHeader('vary', String(reply.getHeader('vary')));
    if (typeof body === 'object' && body instanceof Readable) tieBody(body, reply.raw);
    reply.code(status);
    for (const name in headers) reply.header(name, headers[name]);
    if (compresses) reply.compress(body as Buffer);
    else reply.send(body);
  }

  function send(reply: FastifyReply, response: WebResponse | Promise<WebResponse>): void {
    if (response instanceof Promise)
      response.then((ready) => write(reply, ready)).catch((error: unknown) => reply.send(error));
    else write(reply, response);
  }

  return {
    send,
    handle: (request, reply) => send(reply, dispatcher.dispatch(requestOf(request, reply))),
    handleError(error, request, reply) {
      if (reply.raw.destroyed) return;
      const status = error.statusCode ?? 500;
      const known =
        status >= 400 && status < 500 ? new ResponseStatusError(status, error.message, { cause: error }) : error;
      send(reply, dispatcher.fail(requestOf(request, reply), known));
    },
  };
}
