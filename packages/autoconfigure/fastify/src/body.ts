import type { Readable } from 'node:stream';
import { collectBody } from '@vernal/autoconfigure-web/spi';
import type { FastifyInstance, FastifyRequest } from 'fastify';

/** A body up to this size comes in a few packets, and costs little to hold for a request that a filter then refuses. */
const SMALL_BODY = 16 * 1024;

/**
 * Replaces Fastify's parsers, since a handler's parameters say what its body is. A small body is read ahead, so that a
 * handler which is not async is answered without a promise. Any other stays a stream until something asks for it.
 */
export function leaveBodiesUnparsed(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  // Fastify remembers which parser an expression chose, but parses the type anew each time it falls back on '*'.
  for (const type of [/^/, '*']) scope.addContentTypeParser(type, readIfSmall);
}

function readIfSmall(request: FastifyRequest, payload: Readable, done: (error: null, body: unknown) => void): void {
  // The length says nothing of a stream that a hook has put in between.
  const isSmall = payload === request.raw && Number(request.headers['content-length']) <= SMALL_BODY;
  if (!isSmall) return done(null, payload);
  // A stream that broke off is passed on as it is, and fails for whoever reads it.
  collectBody(
    payload,
    SMALL_BODY,
    (bytes) => done(null, bytes),
    () => done(null, payload),
  );
}
