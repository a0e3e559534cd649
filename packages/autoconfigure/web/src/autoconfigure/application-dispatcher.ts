// Puts the application's dispatcher together from its beans. This is the only time that they are looked up.
import { type ApplicationContext, type Class, FactoriesLoader, type Type, VernalError } from '@vernal/core';
import { ControllerAdvice } from '../controller/annotations.js';
import { ArgumentResolver } from '../controller/argument.js';
import { compileMethod, compileRoute } from '../controller/compile.js';
import { ControllerReader, type HandlerMethod } from '../controller/handler-methods.js';
import type { ResultRules } from '../controller/result-writer.js';
import {
  announcedMethodOf,
  CorsConfigurationSource,
  corsOfHandler,
  corsOfProperties,
  decideCors,
} from '../dispatch/cors.js';
import { Dispatcher, type DispatcherParts } from '../dispatch/dispatcher.js';
import { ErrorPages } from '../dispatch/error-pages.js';
import { errorResponder } from '../dispatch/error-responder.js';
import {
  HandlerInterceptor,
  type RequestIdPropagator,
  RequestObserver,
  WebFilter,
} from '../dispatch/extension-points.js';
import { filterStage, interceptorStage, timeoutStage } from '../dispatch/filters.js';
import { applyForwarded, ForwardedResolver, standardForwarding } from '../dispatch/forwarded.js';
import { AccessLog, observerStage, requestIdStage } from '../dispatch/observation.js';
import { RequestScopeRegistrar } from '../dispatch/request-scope.js';
import { responseCharsetStage } from '../dispatch/response-charset.js';
import { type Recover, type Stage, staged } from '../dispatch/stage.js';
import { CharsetResolver } from '../http/charset-resolver.js';
import { type Handler, recovering } from '../http/handler.js';
import type { RequestSettings } from '../http/web-request.js';
import { foldersOf, StaticFiles } from '../resource/static-files.js';
import { ambiguities, type Endpoint } from '../routing/endpoint.js';
import { RequestMappings, type Route, RouteSource } from '../routing/route.js';
import { Router } from '../routing/router.js';
import type { CompressionPolicy } from '../dispatch/compression.js';
import { SessionManager } from '../session/session-manager.js';
import { ServerProperties } from '../settings/server-properties.js';
import { OpenApiProperties, WebMvcProperties, WebProperties } from '../settings/web-properties.js';
import { Views } from '../view/views.js';

type Render = ResultRules['render'];

export async function applicationDispatcher(
  context: ApplicationContext,
  settings: RequestSettings,
  compression: CompressionPolicy | undefined,
): Promise<Dispatcher> {
  const server = context.getBean(ServerProperties);
  const views = context.getBean(Views);
  const render: Render = (view, request) => views.render(view, request);
  const ownFiles = await optionalBean(context, StaticFiles);
  const files = ownFiles ?? staticFilesOf(context);
  const controllers = await readControllers(context);
  const pages = new ErrorPages(views, files, server.error.whitelabel.enabled);
  const recoverIn = await errorRecovery(context, controllers, pages, render);
  const recover = recoverIn();

  const { requestTimeout } = context.getBean(WebMvcProperties).async;
  const interceptors = await beansOf(context, HandlerInterceptor);
  const handlerStages = [...interceptors.map(interceptorStage), requestTimeout > 0 && timeoutStage(requestTimeout)];
  const guarded = (handle: Handler, owner?: HandlerMethod): Handler =>
    recovering(staged(handlerStages, handle), recoverIn(owner));
  const endpoints: Endpoint[] = [];
  for (const method of controllers.handlers) {
    const { mapping, pattern, place } = method;
    endpoints.push({ mapping, pattern, place, handle: guarded(await compileMethod(method, context, render), method) });
  }
  for (const route of await routesOf(context, controllers.handlers)) {
    const endpoint = compileRoute(route, render);
    endpoints.push({ ...endpoint, handle: guarded(endpoint.handle) });
  }
  const faults = [...controllers.faults, ...ambiguities(endpoints)];
  if (faults.length > 0) throw new VernalError(faults);
  context.getBean(RequestMappings).record(endpoints.map(({ mapping }) => mapping));

  const router = new Router(endpoints);
  return new Dispatcher({
    contextPath: server.servlet.contextPath,
    settings,
    router,
    recover,
    files: files.isEmpty ? ownFiles : files,
    compression,
    forward: await forwardingOf(context, server),
    cors: await corsOf(context, controllers.handlers, router),
    outerStages: await outerStagesOf(context, server, recover),
    innerStages: (await beansOf(context, WebFilter)).map((filter) => filterStage(filter, recover)),
  });
}

async function beansOf<T>(context: ApplicationContext, type: Type<T>): Promise<T[]> {
  return [...(await context.getBeansOfTypeAsync(type)).values()];
}

/** The user's bean of a type, where one takes the place of settings. */
export async function optionalBean<T>(context: ApplicationContext, type: Type<T>): Promise<T | undefined> {
  return context.containsBean(type) ? context.getBeanAsync(type) : undefined;
}

async function readControllers(context: ApplicationContext): Promise<ControllerReader> {
  const resolvers = await beansOf(context, ArgumentResolver);
  const sessions = await context.getBeanAsync(SessionManager);
  return new ControllerReader(context.registry, context.environment, {
    session: (request) => sessions.sessionOf(request),
    custom: (parameter, controller) => resolvers.map((each) => each.resolverFor(parameter, controller)).find(Boolean),
  });
}

function staticFilesOf(context: ApplicationContext): StaticFiles {
  const { addMappings, staticLocations, cache } = context.getBean(WebProperties).resources;
  const prefix = context.getBean(WebMvcProperties).staticPathPattern.slice(0, -'/**'.length);
  return new StaticFiles(addMappings ? foldersOf(staticLocations, context.resources) : [], {
    prefix,
    maxAge: cache.period / 1000,
  });
}

/** Gives the way in which a handler's errors are answered: by its own controller first, and then by the advice. */
async function errorRecovery(
  context: ApplicationContext,
  { errorMethods }: ControllerReader,
  pages: ErrorPages,
  render: Render,
): Promise<(owner?: HandlerMethod) => Recover> {
  const handlers = await Promise.all(
    errorMethods.map(async (method) => ({ ...method, handle: await compileMethod(method, context, render) })),
  );
  const rank = ({ definition }: (typeof handlers)[number]): number => definition.order ?? Number.MAX_SAFE_INTEGER;
  const advice = handlers.toSorted((a, b) => rank(a) - rank(b));
  return (owner) => {
    const serves = (types: readonly Class[] | undefined): boolean =>
      types?.length === 0 || !!types?.some((type) => type === owner?.type || owner?.type.prototype instanceof type);
    const own = handlers.filter(({ definition }) => definition === owner?.definition);
    const shared = advice.filter(({ classAnnotations }) =>
      serves(classAnnotations.get(ControllerAdvice)?.assignableTypes),
    );
    return errorResponder([own, shared], pages);
  };
}

async function routesOf(context: ApplicationContext, handlers: readonly HandlerMethod[]): Promise<Route[]> {
  const routes: Route[] = [];
  for (const source of await beansOf(context, RouteSource)) routes.push(...(await source.routes()));
  if (!context.getBean(OpenApiProperties).enabled) return routes;
  const { openApiRoutes } = await import('../openapi/routes.js');
  return [...routes, ...(await openApiRoutes(context, handlers))];
}

async function outerStagesOf(
  context: ApplicationContext,
  server: ServerProperties,
  recover: Recover,
): Promise<(Stage | false | undefined)[]> {
  const { requestId, accesslog } = server;
  const { charset, force, forceResponse = force } = server.servlet.encoding;
  const observers = [...(accesslog.enabled ? [new AccessLog()] : []), ...(await beansOf(context, RequestObserver))];
  const propagators = (): Promise<RequestIdPropagator[]> =>
    context.getBean(FactoriesLoader).loadFactories('RequestIdPropagator');
  const forced = forceResponse ? charset : undefined;
  return [
    requestId.enabled && requestIdStage(requestId.header, await propagators()),
    observers.length > 0 && observerStage(observers),
    context.getBean(RequestScopeRegistrar).stage,
    await responseCharsetStage(await optionalBean(context, CharsetResolver), forced, recover),
  ];
}

async function forwardingOf(
  context: ApplicationContext,
  { forwardHeadersStrategy, trustedProxies }: ServerProperties,
): Promise<DispatcherParts['forward']> {
  const resolver = await optionalBean(context, ForwardedResolver);
  const forwardedOf =
    resolver?.resolveForwarded.bind(resolver) ??
    (forwardHeadersStrategy === 'none' ? undefined : await standardForwarding(trustedProxies));
  return forwardedOf && ((request) => applyForwarded(request, forwardedOf(request)));
}

async function corsOf(
  context: ApplicationContext,
  handlers: readonly HandlerMethod[],
  router: Router,
): Promise<DispatcherParts['cors']> {
  const [source] = await beansOf(context, CorsConfigurationSource);
  const shared = source?.corsConfigurationOf.bind(source) ?? corsOfProperties(context.getBean(WebProperties).cors);
  const own = new Map(handlers.map((handler) => [handler.mapping, corsOfHandler(handler)]));
  if (!shared && ![...own.values()].some(Boolean)) return undefined;
  return (request) => {
    const announced = announcedMethodOf(request);
    // A request that fails `consumes` or `produces` has no mapping, and its sender must still be able to read why.
    const mapping =
      (!announced && request.mapping) || router.taking(announced ?? request.method, request.path)[0]?.mapping;
    const configuration = (mapping && own.get(mapping)) ?? shared?.(request);
    return configuration && decideCors(request, configuration);
  };
}
