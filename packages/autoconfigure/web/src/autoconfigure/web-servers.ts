import { type ApplicationContext, VernalError } from '@vernal/core';
import { coreProperties, MapPropertySource } from '@vernal/core/spi';
import { compileRoute } from '../controller/compile.js';
import { Dispatcher } from '../dispatch/dispatcher.js';
import { errorResponder } from '../dispatch/error-responder.js';
import { CharsetResolver } from '../http/charset-resolver.js';
import { recovering } from '../http/handler.js';
import { charsetOf } from '../http/media-type.js';
import { PendingWork } from '../http/pending-work.js';
import type { RequestSettings } from '../http/web-request.js';
import type { Route } from '../routing/route.js';
import { Router } from '../routing/router.js';
import { CompressionPolicy, TypeAndSizePolicy } from '../dispatch/compression.js';
import { WebServerFactory } from '../server/web-server-factory.js';
import { WebServer, type WebServerParts } from '../server/web-server.js';
import { ServerProperties } from '../settings/server-properties.js';
import { MultipartProperties } from '../settings/web-properties.js';
import { LocaleResolver } from '../view/locale-resolver.js';
import { Views } from '../view/views.js';
import { applicationDispatcher, optionalBean } from './application-dispatcher.js';

export interface WebServerOptions {
  readonly routes: Iterable<Route>;
  readonly port: number;
  readonly address?: string | undefined;
  readonly contextPath?: string | undefined;
  /** For the log, such as `management`. */
  readonly name?: string | undefined;
}

/** Makes servers. It is there in an application of any type. */
export class WebServers {
  constructor(private readonly context: ApplicationContext) {}

  /** A further server with only these routes, and the limits and TLS of `server.*`. Its maker starts and stops it. */
  create({ routes, port, address, contextPath = '', name = 'additional' }: WebServerOptions): WebServer {
    const { context } = this;
    const base = context.getBean(ServerProperties);
    const servlet = { ...base.servlet, contextPath: contextPath.replace(/\/$/, '') };
    // oxlint-disable-next-line typescript/no-misused-spread -- a properties object holds only data
    const properties = new ServerProperties({ ...base, port, address, servlet });
    const createDispatcher = async (): Promise<Dispatcher> => {
      const views = await context.getBeanAsync(Views);
      const recover = errorResponder([], undefined);
      const endpoints = [...routes]
        .map((route) => compileRoute(route, (view, request) => views.render(view, request)))
        .map((endpoint) => ({ ...endpoint, handle: recovering(endpoint.handle, recover) }));
      const settings = await this.#requestSettings();
      return new Dispatcher({
        contextPath: servlet.contextPath,
        settings,
        router: new Router(endpoints),
        recover,
        compression: await this.#compression(),
      });
    };
    return new WebServer({ ...this.#sharedParts(), name, properties, createDispatcher });
  }

  /** @internal */
  createMain(): WebServer {
    const { context } = this;
    return new WebServer({
      ...this.#sharedParts(),
      properties: context.getBean(ServerProperties),
      createDispatcher: async () =>
        applicationDispatcher(context, await this.#requestSettings(), await this.#compression()),
      onListening: (port) =>
        context.environment.propertySources.addFirst(
          MapPropertySource.from('server.ports', { 'local.server.port': port }),
        ),
    });
  }

  #sharedParts(): Pick<WebServerParts, 'factory' | 'resources' | 'shutdownTimeout'> {
    const { context } = this;
    const { timeoutPerShutdownPhase } = context.environment.bind(
      'boot.lifecycle',
      coreProperties['boot.lifecycle']!,
    ) as {
      timeoutPerShutdownPhase: number;
    };
    const factory = (): Promise<WebServerFactory> => {
      if (context.containsBean(WebServerFactory)) return context.getBeanAsync(WebServerFactory);
      throw new VernalError({
        code: 'WEB_SERVER_MISSING',
        description: 'A web server is wanted, and nothing provides one.',
        action: 'Install @vernal/starter-web or @vernal/starter-web-fetch, and do not exclude its auto-configuration.',
      });
    };
    return { factory, resources: context.resources, shutdownTimeout: timeoutPerShutdownPhase };
  }

  async #compression(): Promise<CompressionPolicy | undefined> {
    const { compression } = this.context.getBean(ServerProperties);
    const own = await optionalBean(this.context, CompressionPolicy);
    return own ?? (compression.enabled ? new TypeAndSizePolicy(compression) : undefined);
  }

  async #requestSettings(): Promise<RequestSettings> {
    const { maxHttpRequestBodySize, streamShutdownTimeout, servlet } = this.context.getBean(ServerProperties);
    const { charset, force, forceRequest = force } = servlet.encoding;
    const locales = await this.context.getBeanAsync(LocaleResolver);
    const charsets = await optionalBean(this.context, CharsetResolver);
    return {
      maxBodySize: maxHttpRequestBodySize,
      charsetOf: (request, ofPart) =>
        charsets?.resolveRequestCharset?.(request) ??
        (forceRequest ? charset : (ofPart ?? charsetOf(request.contentType ?? '') ?? charset)),
      uploads: this.context.getBean(MultipartProperties),
      localeOf: (request) => locales.resolveLocale(request),
      work: new PendingWork(),
      streamGrace: streamShutdownTimeout,
    };
  }
}
