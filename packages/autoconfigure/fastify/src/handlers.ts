import { Readable } from 'node:stream';
import { ResponseStatusError, type WebResponse } from '@vernal/autoconfigure-web';
import { type Dispatcher, isCompressible, NodeRequest, tieBody } from '@vernal/autoconfigure-web/spi';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';

export interface FastifyHandlers {
  readonly handle: (request: FastifyRequest, reply: FastifyReply) => void;
  /** For what Fastify itself, or a customizer's hook or route, throws. */
  readonly handleError: (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void;
}

export function fastifyHandlers(dispatcher: Dispatcher): FastifyHandlers {
  const { compression } = dispatcher;

  function send(reply: FastifyReply, response: WebResponse): void {
    const { status, headers, body } = response;
    // A malformed URL is answered outside of any route, where the plugin has not decorated the reply.
    const compresses = compression && 'compress' in reply && isCompressible(response, compression);
    // The plugin says so only when it compresses, and a cache has to know either way.
    if (compresses) response.appendHeader('vary', 'Accept-Encoding');
    if (typeof body === 'object' && body instanceof Readable) tieBody(body, reply.raw);
    reply.code(status).headers(headers);
    if (compresses) reply.compress(body as Buffer);
    else reply.send(body);
  }

  function answer(reply: FastifyReply, response: WebResponse | Promise<WebResponse>): void {
    if (response instanceof Promise)
      response.then((ready) => send(reply, ready)).catch((error: unknown) => reply.send(error));
    else send(reply, response);
  }

  return {
    handle(request, reply) {
      const { raw, body } = request;
      answer(
        reply,
        dispatcher.dispatch(new NodeRequest(raw, reply.raw, request, body instanceof Readable ? body : raw)),
      );
    },
    handleError(error, request, reply) {
      if (reply.raw.destroyed) return;
      const status = error.statusCode ?? 500;
      const known =
        status >= 400 && status < 500 ? new ResponseStatusError(status, error.message, { cause: error }) : error;
      answer(reply, dispatcher.fail(known, new NodeRequest(request.raw, reply.raw, request)));
    },
  };
}
