import { type ApplicationContext, type Type, VernalError } from '@vernal/core';
import { HttpClient } from './http-client.js';

/** What a test needs of the web server. */
interface Server {
  readonly url: string | undefined;
  readonly contextPath: string;
  fetch(request: Request): Promise<Response>;
}

/** An application that a test has started. */
export class TestApplication implements AsyncDisposable {
  /** Such as `http://127.0.0.1:40123`, with the context path. There is one only with `web: 'random-port'`. */
  readonly url: string | undefined;
  readonly #server: Server | undefined;
  readonly #beforeClose: () => Promise<void>;

  /** @internal */
  constructor(
    readonly context: ApplicationContext,
    server: Server | undefined,
    beforeClose: () => Promise<void>,
  ) {
    this.url = server?.url;
    this.#server = server;
    this.#beforeClose = beforeClose;
  }

  get http(): HttpClient {
    const server = this.#server;
    if (this.url) return new HttpClient(this.url, fetch);
    if (server) return new HttpClient(`http://localhost${server.contextPath}`, (request) => server.fetch(request));
    throw new VernalError({
      code: 'TEST_WEB_SERVER_MISSING',
      description: 'The test sends a request, and the application has no web server.',
      action: "Add a web starter, and start the whole application or the slice 'web'.",
    });
  }

  getBean<T>(type: Type<T>): T;
  getBean<T = unknown>(name: string, type?: Type<T>): T;
  getBean(wanted: Type | string, type?: Type): unknown {
    return typeof wanted === 'string' ? this.context.getBean(wanted, type) : this.context.getBean(wanted);
  }

  async close(): Promise<void> {
    try {
      await this.#beforeClose();
    } finally {
      await this.context.close();
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
