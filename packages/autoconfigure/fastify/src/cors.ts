import type { FastifyCorsOptions } from '@fastify/cors';
import type { CorsDecision, CorsGrant, Dispatcher } from '@vernal/autoconfigure-web/spi';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type FastifyHandlers, requestOf } from './handlers.js';

/** Has Fastify's plugin write what the dispatcher grants. It comes before the customizers' hooks. */
export async function registerCors(
  fastify: FastifyInstance,
  dispatcher: Dispatcher,
  { send }: FastifyHandlers,
): Promise<void> {
  const { default: cors } = await import('@fastify/cors');
  const decisions = new WeakMap<FastifyRequest, CorsDecision | undefined>();
  fastify.addHook('onRequest', (request, reply, done) => {
    decisions.set(request, dispatcher.corsOf(requestOf(request, reply)));
    done();
  });
  // The plugin's route for every OPTIONS would clash with a customizer's wildcard, and parse the controllers' bodies.
  // It has no switch, so it is moved out of the way.
  let isRegistering = true;
  fastify.addHook('onRoute', (route) => {
    if (isRegistering) route.url = '/.unused-cors-route';
  });
  await fastify.register(cors, {
    delegator: (request, done) => done(null, optionsOf(decisions.get(request)?.grant)),
  });
  isRegistering = false;
  fastify.addHook('onRequest', (request, reply, done) => {
    const decision = decisions.get(request);
    // The plugin says that every response varies by origin, also where CORS does not apply.
    if (!decision) reply.removeHeader('vary');
    if (decision?.answer) send(reply, dispatcher.answer(requestOf(request, reply), decision.answer));
    else done();
  });
}

function optionsOf(grant: CorsGrant | undefined): FastifyCorsOptions {
  if (!grant) return { origin: false };
  const { origin, allowCredentials, exposedHeaders, preflight } = grant;
  return {
    origin,
    credentials: allowCredentials,
    ...(exposedHeaders.length > 0 && { exposedHeaders: [...exposedHeaders] }),
    ...(preflight && { methods: [...preflight.methods], maxAge: preflight.maxAge }),
    preflight: preflight !== undefined,
    // The dispatcher sends the answer, so that it is logged and counted.
    preflightContinue: true,
  };
}
