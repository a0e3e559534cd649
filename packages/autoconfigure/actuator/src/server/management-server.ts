import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { ApplicationContext, Component, getLogger, Inject, SmartLifecycle, VernalError } from '@vernal/core';
import { describeOrigin, MapPropertySource, tlsOptionsOf, tlsSchema } from '@vernal/core/spi';
import { EndpointRoutes } from '../endpoint/endpoint-routes.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { ManagementServerProperties, sharesWebServer } from './management-server-properties.js';
import { requestListener } from './request-listener.js';

const log = getLogger('vernal.actuator');

/** How long a request in flight may hold up the shutdown. */
const GRACE_PERIOD = 3000;

/** Serves the endpoints on `management.server.port`, if that is a port of their own. */
@Component()
export class ManagementServer extends SmartLifecycle {
  /** It stops after the web server and the executors, so that the probes answer while those drain. */
  override readonly phase: number = 500;
  readonly #sockets = new Set<Socket>();
  #server: Server | undefined;

  constructor(
    private readonly context: ApplicationContext,
    private readonly routes: EndpointRoutes,
    private readonly properties: ManagementServerProperties,
    @Inject(HealthEndpoint, { optional: true }) private readonly health?: HealthEndpoint,
  ) {
    super();
  }

  /** `undefined` unless it is listening. */
  get port(): number | undefined {
    return (this.#server?.address() as AddressInfo | null | undefined)?.port;
  }

  async start(): Promise<void> {
    const { environment, applicationType } = this.context;
    const { port, basePath, address = environment.getProperty('server.address') } = this.properties;
    if (applicationType !== 'none' && sharesWebServer(this.properties, environment)) return;
    if (port === undefined)
      return log.info('No endpoint is served: there is no web server, and no management.server.port.');
    if (port === -1) return;

    const groups =
      this.health?.additionalRoutes(applicationType === 'none' ? ['server', 'management'] : ['management']) ?? [];
    const server = await this.#createServer(requestListener([...(await this.routes.all()), ...groups], basePath));
    // Node's own list lacks the connections that have not finished a TLS handshake.
    server.on('connection', (socket: Socket) =>
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket))),
    );
    await once(server.listen(port, address), 'listening').catch((cause: Error) => this.#refuse(cause));
    this.#server = server.on('error', (error) =>
      log.error('The management port could not accept a connection.', error),
    );
    environment.propertySources.addFirst(
      MapPropertySource.from('management.ports', { 'local.management.port': this.port }),
    );
    log.info(`The management endpoints are on port ${this.port}.`);
  }

  async stop(): Promise<void> {
    const server = this.#server;
    if (!server) return;
    this.#server = undefined;
    const deadline = setTimeout(() => this.#sockets.forEach((socket) => socket.destroy()), GRACE_PERIOD);
    await once(server.close(), 'close');
    clearTimeout(deadline);
  }

  /** As in Spring Boot, settings of its own replace the web server's as a whole. */
  async #createServer(listener: RequestListener): Promise<Server> {
    const { environment, resources, applicationType } = this.context;
    const own = this.properties.ssl;
    const inherits = applicationType !== 'none' && Object.values(own).every((value) => value === undefined);
    const prefix = inherits ? 'server.ssl' : 'management.server.ssl';
    const tls = await tlsOptionsOf(inherits ? environment.bind(prefix, tlsSchema) : own, prefix, resources);
    return tls ? (await import('node:https')).createServer(tls, listener) : createServer(listener);
  }

  #refuse(cause: Error): never {
    const origin = this.context.environment.explain('management.server.port')?.origin;
    throw new VernalError({
      code: 'MANAGEMENT_PORT_UNAVAILABLE',
      description: `The management port ${this.properties.port} cannot be opened: ${cause.message}.`,
      action: 'Stop what is using it, or correct management.server.port or management.server.address.',
      place: origin && describeOrigin(origin),
    });
  }
}
