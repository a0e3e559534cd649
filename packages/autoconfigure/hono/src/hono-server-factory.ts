import { Readable } from 'node:stream';
import { ResponseStatusError, type WebRequest, type WebResponse } from '@vernal/autoconfigure-web';
import {
  isCompressible,
  type MountedApplication,
  type MountOptions,
  NodeRequest,
  problemResponse,
  tieBody,
  toWebStream,
  WebServerFactory,
} from '@vernal/autoconfigure-web/spi';
import { getLogger } from '@vernal/core';
import type { Context, MiddlewareHandler } from 'hono';
import { corsWriter } from './cors.js';
import type { HonoCustomizer } from './hono-customizer.js';
import { exchangeOf, HonoRequest } from './hono-request.js';

const log = getLogger('vernal.web');

/** On a context these describe another body, as when middleware fails after a handler has answered. */
const BODY_HEADERS = new Set(['content-type', 'content-length', 'content-encoding']);

export class HonoServerFactory extends WebServerFactory {
  constructor(private readonly customizers: readonly HonoCustomizer[]) {
    super();
  }

  async mount({ dispatcher, server, isMain }: MountOptions): Promise<MountedApplication> {
    const customizers = isMain ? this.customizers : [];
    const { compression, hasCors } = dispatcher;
    const hasMiddleware = hasCors || customizers.length > 0;
    const hono = new (await import('hono')).Hono();
    const compress = compression ? await compressor() : undefined;

    // With no customizer's middleware in between, Node's own request says the same and is cheaper to read.
    const requestOf = (context: Context): WebRequest => {
      const exchange = customizers.length === 0 && exchangeOf(context);
      return exchange ? new NodeRequest(exchange.incoming, exchange.outgoing, context) : new HonoRequest(context);
    };
    const send = (context: Context, response: WebResponse): Response | Promise<Response> => {
      const converted = hasMiddleware ? withHeadersOf(context, response) : responseOf(response, context);
      if (!compress || !compression || !isCompressible(response, compression)) return converted;
      return compress(context, async () => void (context.res = converted)).then(() => context.res);
    };
    const answer = (context: Context, response: WebResponse | Promise<WebResponse>): Response | Promise<Response> =>
      response instanceof Promise ? response.then((ready) => send(context, ready)) : send(context, response);

    hono.onError((error, context) => answer(context, dispatcher.fail(requestOf(context), withStatus(error))));
    if (hasCors) {
      const writeCors = await corsWriter();
      hono.use(async (context, next) => {
        const decision = dispatcher.corsOf(requestOf(context));
        if (decision) await writeCors(context, decision.grant);
        return decision?.answer ? answer(context, dispatcher.answer(requestOf(context), decision.answer)) : next();
      });
    }
    for (const customizer of customizers) await customizer.customize(hono);
    hono.all('*', (context) => answer(context, dispatcher.dispatch(requestOf(context))));

    if (server) {
      const { getRequestListener, RequestError } = await import('@hono/node-server');
      const errorHandler = (error: unknown): Response => {
        const isMalformed = error instanceof RequestError;
        if (!isMalformed) log.error('Hono could not answer a request.', { error });
        const refusal = isMalformed
          ? new ResponseStatusError(400, 'The URL or the Host header is malformed.')
          : new ResponseStatusError(500);
        return responseOf(problemResponse(refusal.toProblem()));
      };
      const listener = getRequestListener(hono.fetch, { hostname: 'localhost', errorHandler });
      server.on('request', (incoming, outgoing) => void listener(incoming, outgoing));
    }
    return { fetch: async (request) => hono.fetch(request) };
  }
}

async function compressor(): Promise<MiddlewareHandler> {
  const { compress } = await import('hono/compress');
  return compress({ threshold: 0, contentTypeFilter: () => true });
}

function responseOf({ status, headers, body }: WebResponse, context?: Context): Response {
  const content = typeof body === 'object' && body instanceof Readable ? streamOf(body, context) : body;
  for (const name in headers) {
    if (typeof headers[name] === 'string') continue;
    // Only pairs can repeat a name, as Set-Cookie must. A plain object is the quicker form.
    const pairs = Object.entries(headers).flatMap(([key, values]) =>
      [values].flat().map((value): [string, string] => [key, value]),
    );
    return new Response(content ?? null, { status, headers: pairs });
  }
  return new Response(content ?? null, { status, headers: headers as Record<string, string> });
}

/** Keeps the headers that middleware has set on the context, below the response's own. */
function withHeadersOf(context: Context, response: WebResponse): Response {
  const earlier = context.res.headers;
  // Hono would copy them once more, over the response's own, and drop its cookies.
  context.res = undefined;
  const { headers } = response;
  for (const [name, value] of earlier) {
    if (name === 'vary') response.appendHeader(name, value);
    else if (name !== 'set-cookie' && !BODY_HEADERS.has(name)) headers[name] ??= value;
  }
  if (earlier.has('set-cookie')) headers['set-cookie'] = [earlier.getSetCookie(), headers['set-cookie'] ?? []].flat();
  return (context.res = responseOf(response, context));
}

function streamOf(body: Readable, context: Context | undefined): ReadableStream {
  const outgoing = context && exchangeOf(context)?.outgoing;
  if (outgoing) tieBody(body, outgoing);
  // The dispatcher has logged a failure, which Hono's server would print again.
  return toWebStream(body, outgoing && (() => outgoing.destroy()));
}

function withStatus(error: Error): unknown {
  const isClientError = 'getResponse' in error && 'status' in error && Number(error.status) < 500;
  if (!isClientError) return error;
  const { headers } = (error.getResponse as () => Response)();
  const kept = [...headers].filter(([name]) => !name.startsWith('content-'));
  return new ResponseStatusError(Number(error.status), error.message || undefined, {
    cause: error,
    headers: Object.fromEntries(kept),
  });
}
