import { createServer } from 'node:http';
import { type MountedApplication, type MountOptions, WebServerFactory } from '@vernal/autoconfigure-web/spi';
import type { FastifyServerOptions } from 'fastify';
import { leaveBodiesUnparsed } from './body.js';
import { registerCors } from './cors.js';
import type { FastifyCustomizer } from './fastify-customizer.js';
import { fastifyHandlers } from './handlers.js';
import { fetchInProcess } from './in-process.js';

// Only a customizer's route can have a Fastify schema. Without one, this spares the start the loading of Ajv.
const unused = (): never => {
  throw new Error('No route has a Fastify schema.');
};
const NO_COMPILERS = { compilersFactory: { buildValidator: unused, buildSerializer: unused } };

export class FastifyServerFactory extends WebServerFactory {
  constructor(private readonly customizers: readonly FastifyCustomizer[]) {
    super();
  }

  async mount({ dispatcher, server = createServer(), properties, isMain }: MountOptions): Promise<MountedApplication> {
    const customizers = isMain ? this.customizers : [];
    const handlers = fastifyHandlers(dispatcher);
    const { handle, handleError } = handlers;
    const { default: createFastify } = await import('fastify');
    const options: FastifyServerOptions = {
      serverFactory: (listener) => server.on('request', listener),
      bodyLimit: properties.maxHttpRequestBodySize,
      // For plugins that go by the client's address, as a rate limit does.
      trustProxy: properties.forwardHeadersStrategy !== 'none' && [...properties.trustedProxies],
      // The web layer answers for a malformed URL or request, and for closing, the same way on every server.
      frameworkErrors: (_, request, reply) => handle(request, reply),
      clientErrorHandler: () => {},
      forceCloseConnections: false,
      return503OnClosing: false,
      ...(customizers.length === 0 && { schemaController: NO_COMPILERS }),
    };
    const fastify = createFastify(options).setErrorHandler(handleError);

    if (dispatcher.compression) {
      const { default: compress } = await import('@fastify/compress');
      await fastify.register(compress, {
        global: false,
        threshold: 0,
        encodings: ['gzip', 'deflate'],
        customTypes: () => true,
      });
    }
    if (dispatcher.hasCors) await registerCors(fastify, dispatcher, handlers);
    for (const customizer of customizers) await customizer.customize(fastify);
    // In a plugin of its own, so that the customizers' routes keep Fastify's body parsers.
    await fastify.register(async (scope) => {
      leaveBodiesUnparsed(scope);
      const method = scope.supportedMethods.filter(
        (each) => !scope.hasRoute({ method: each, url: '/*' }) && !scope.hasRoute({ method: each, url: '*' }),
      );
      scope.route({ method, url: '/*', handler: handle });
      scope.setNotFoundHandler(handle);
    });
    // Added last, this hook runs first, so that plugins keep their resources while requests are in flight.
    let whenDrained: Promise<void> | undefined;
    fastify.addHook('onClose', async () => whenDrained);
    await fastify.ready();
    return {
      fetch: (request) => fetchInProcess(fastify, request),
      async close(drained) {
        whenDrained = drained;
        await fastify.close();
      },
    };
  }
}
