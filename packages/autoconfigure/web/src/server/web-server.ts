import { getLogger, type ResourceLoader, SmartLifecycle, VernalError } from '@vernal/core';
import { tlsOptionsOf } from '@vernal/core/spi';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import type { ServerProperties } from '../settings/server-properties.js';
import { HttpListener } from './http-listener.js';
import type { MountedApplication, WebServerFactory } from './web-server-factory.js';

const log = getLogger('vernal.web');

export interface WebServerParts {
  /** For the log. The application's own server has none. */
  readonly name?: string | undefined;
  readonly properties: ServerProperties;
  readonly factory: () => Promise<WebServerFactory>;
  readonly resources: ResourceLoader;
  readonly shutdownTimeout: number;
  readonly createDispatcher: () => Promise<Dispatcher>;
  readonly onListening?: (port: number) => void;
}

interface Running {
  readonly dispatcher: Dispatcher;
  readonly application: MountedApplication;
  readonly listener: HttpListener | undefined;
}

/** The running server. It opens its port when all beans are ready, and has finished before any is destroyed. */
export class WebServer extends SmartLifecycle {
  override readonly phase: number = 2000;
  readonly #parts: WebServerParts;
  #running: Running | undefined;
  #origin: URL | undefined;
  #port: number | undefined;

  /** @internal */
  constructor(parts: WebServerParts) {
    super();
    this.#parts = parts;
  }

  /** The port that it listens on, if it does. */
  get port(): number | undefined {
    return this.#port;
  }

  get contextPath(): string {
    return this.#parts.properties.servlet.contextPath;
  }

  /** Such as `http://localhost:8080/shop`, if it listens. */
  get url(): string | undefined {
    return this.#origin && this.#origin.origin + this.contextPath;
  }

  /** The application as a `fetch` handler, which needs no port. The URL includes the context path. */
  readonly fetch = async (request: Request): Promise<Response> => {
    if (this.#running) return this.#running.application.fetch(request);
    throw new VernalError({
      code: 'WEB_SERVER_STOPPED',
      description: 'A request was given to a web server that is not running.',
      action: 'Send it after the application has started, and before it closes.',
    });
  };

  async start(): Promise<void> {
    const { name, properties, factory, resources, createDispatcher, onListening } = this.#parts;
    const { port, address } = properties;
    const dispatcher = await createDispatcher();
    const tls = port < 0 ? undefined : await tlsOptionsOf(properties.ssl, 'server.ssl', resources);
    const listener = port < 0 ? undefined : await HttpListener.create(properties, tls);
    const application = await (
      await factory()
    ).mount({ dispatcher, server: listener?.server, properties, isMain: !name });
    this.#running = { dispatcher, application, listener };
    if (!listener) return;

    const bound = await listener.listen(port, address);
    const isAny = bound.address === '::' || bound.address === '0.0.0.0';
    const host = isAny ? 'localhost' : bound.family === 'IPv6' ? `[${bound.address.split('%')[0]}]` : bound.address;
    this.#port = bound.port;
    this.#origin = new URL(`${tls ? 'https' : 'http'}://${host}:${bound.port}`);
    onListening?.(bound.port);
    log.info(`${name ? `The ${name} server is listening` : 'Listening'} on port ${bound.port}: ${this.url}/`);
  }

  override isRunning(): boolean {
    return this.#running !== undefined;
  }

  async stop(): Promise<void> {
    if (!this.#running) return;
    const { dispatcher, application, listener } = this.#running;
    const { properties, shutdownTimeout } = this.#parts;
    this.#running = this.#origin = this.#port = undefined;
    dispatcher.drain();
    // Just short of the phase's own deadline, after which beans are destroyed whatever is still running.
    const allowed = Math.min(shutdownTimeout - Math.min(shutdownTimeout / 10, 250), 2 ** 31 - 1);
    const patience = properties.shutdown === 'graceful' ? allowed : 0;
    const deadline = performance.now() + patience;
    const drained = Promise.resolve(listener?.close(patience)).then(() =>
      dispatcher.idle(deadline - performance.now()),
    );
    // A plugin that fails to close must not hasten the end of the beans.
    await Promise.resolve(application.close?.(drained)).finally(() => drained);
  }
}
