import {
  ApplicationContext,
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  Configuration,
  EnableConfigurationProperties,
  Environment,
  FactoriesLoader,
  type Fault,
  Import,
  MessageSource,
  ResourceLoader,
} from '@vernal/core';
import { PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { ArgumentResolver } from '../controller/argument.js';
import { ControllerReader } from '../controller/handler-methods.js';
import { corsFaults, corsOfHandler } from '../dispatch/cors.js';
import { RequestScopeRegistrar } from '../dispatch/request-scope.js';
import { ambiguities } from '../routing/endpoint.js';
import { RequestMappings } from '../routing/route.js';
import { WebServer } from '../server/web-server.js';
import { SessionManager } from '../session/session-manager.js';
import { MemorySessionStore, SessionStore } from '../session/session-store.js';
import { ServerProperties } from '../settings/server-properties.js';
import {
  EtaProperties,
  MultipartProperties,
  OpenApiProperties,
  WebMvcProperties,
  WebProperties,
} from '../settings/web-properties.js';
import { AcceptHeaderLocaleResolver, LocaleResolver } from '../view/locale-resolver.js';
import { Views } from '../view/views.js';
import { WebServers } from './web-servers.js';

@Configuration({ proxyBeanMethods: false })
@ConditionalOnWebApplication()
class WebServerConfiguration {
  /** Finds the faults of the mappings before any bean exists. What an `ArgumentResolver` takes is known only later. */
  @PlanCheck()
  static *checkMappings({ registry, environment }: PlanCheckContext): Iterable<Fault> {
    const later = (): undefined => undefined;
    const hasResolvers = registry.ofType(ArgumentResolver).length > 0;
    const { handlers, faults } = new ControllerReader(registry, environment, {
      session: later,
      custom: () => (hasResolvers ? later : undefined),
    });
    yield* faults;
    yield* ambiguities(handlers);
    for (const handler of handlers) {
      yield* corsFaults(corsOfHandler(handler), `the @CrossOrigin of ${handler.mapping.name}`, handler.place);
    }
    yield* corsFaults(environment.bind(WebProperties.prefix, WebProperties.schema).cors, 'boot.web.cors');
  }

  /** Instances that were meant to share their sessions must not quietly keep them apart. */
  @PlanCheck()
  static *checkSessionStore({ registry, environment }: PlanCheckContext): Iterable<Fault> {
    const wanted = environment.getProperty('boot.session.store-type')?.trim().toLowerCase();
    const isDefault = registry.get('memorySessionStore') !== undefined;
    if (!wanted || wanted === 'memory' || wanted === 'none' || !isDefault) return;
    yield {
      code: 'WEB_SESSION_STORE_MISSING',
      description: `boot.session.store-type is '${wanted}', and nothing provides that store.`,
      action: "For 'redis', install @vernal/starter-cache and ioredis. For another, define a SessionStore bean.",
    };
  }

  @Bean()
  webServer(servers: WebServers): WebServer {
    return servers.createMain();
  }

  @Bean()
  @ConditionalOnMissingBean()
  memorySessionStore(properties: ServerProperties): SessionStore {
    return new MemorySessionStore(properties.servlet.session.maxMemory);
  }

  @Bean()
  @ConditionalOnMissingBean()
  sessionManager(store: SessionStore, properties: ServerProperties): SessionManager {
    return new SessionManager(store, properties.servlet.session);
  }
}

/** The web layer. Its settings are bound in an application of any type; only a web application gets a server. */
@AutoConfiguration({ proxyBeanMethods: false })
@EnableConfigurationProperties(
  ServerProperties,
  WebProperties,
  WebMvcProperties,
  MultipartProperties,
  EtaProperties,
  OpenApiProperties,
)
@Import(RequestScopeRegistrar, RequestMappings, WebServerConfiguration)
export class WebAutoConfiguration {
  @Bean()
  webServers(context: ApplicationContext): WebServers {
    return new WebServers(context);
  }

  @Bean()
  @ConditionalOnMissingBean()
  localeResolver(messages: MessageSource, properties: WebProperties): LocaleResolver {
    return new AcceptHeaderLocaleResolver(messages, properties);
  }

  @Bean()
  webViews(
    factories: FactoriesLoader,
    environment: Environment,
    resources: ResourceLoader,
    messages: MessageSource,
  ): Views {
    return new Views(factories, { environment, resources }, messages);
  }
}
