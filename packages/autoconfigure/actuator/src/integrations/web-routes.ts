import { Component, Environment, type Fault, Inject } from '@vernal/core';
import { describeOrigin, PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { ResponseEntity, ResponseStatusError, type WebRequest } from '@vernal/autoconfigure-web';
import { type Route, RouteSource } from '@vernal/autoconfigure-web/spi';
import { EndpointRoutes } from '../endpoint/endpoint-routes.js';
import { type Call, type EndpointRoute } from '../endpoint/exchange.js';
import { EndpointRequestError } from '../endpoint/operation.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { ManagementServerProperties, sharesWebServer } from '../server/management-server-properties.js';

/** Mounts the endpoints on the application's web server, where its filters and interceptors apply to them. */
@Component()
export class ActuatorRouteSource extends RouteSource {
  constructor(
    private readonly endpoints: EndpointRoutes,
    private readonly management: ManagementServerProperties,
    private readonly environment: Environment,
    @Inject(HealthEndpoint, { optional: true }) private readonly health?: HealthEndpoint,
  ) {
    super();
  }

  /** Going on would leave on the public address what was meant for a private or a protected one. */
  @PlanCheck()
  static *check({ environment }: PlanCheckContext): Iterable<Fault> {
    const management = environment.bind(ManagementServerProperties.prefix, ManagementServerProperties.schema);
    const hasTls = management.ssl.enabled ?? Object.values(management.ssl).some(Boolean);
    const key = management.address === undefined ? hasTls && 'ssl' : 'address';
    if (!key || !sharesWebServer(management, environment)) return;
    const origin = environment.explain(`management.server.${key}`)?.origin;
    yield {
      code: 'MANAGEMENT_PORT_MISSING',
      description: `management.server.${key} is set, and the endpoints have no port of their own to apply it to.`,
      action: 'Set management.server.port to a port other than server.port.',
      place: origin && describeOrigin(origin),
    };
  }

  async routes(): Promise<Route[]> {
    const isShared = sharesWebServer(this.management, this.environment);
    const endpoints = isShared ? await this.endpoints.all() : [];
    const groups = this.health?.additionalRoutes(isShared ? ['server', 'management'] : ['server']) ?? [];
    return [...endpoints, ...groups].map(webRoute);
  }
}

function webRoute(route: EndpointRoute): Route {
  return {
    methods: [route.method],
    path: route.path,
    name: route.name,
    async handle(request) {
      const { status, headers, body } = await route.handle(callOf(request));
      return new ResponseEntity(body, { status, headers });
    },
  };
}

function callOf(request: WebRequest): Call {
  return {
    baseUrl: request.origin + request.contextPath,
    selectors: request.pathVariables,
    query: request.query,
    header: (name) => request.header(name),
    text: () =>
      request.text().catch((error: unknown) => {
        throw error instanceof ResponseStatusError ? new EndpointRequestError(error.status, error.message) : error;
      }),
  };
}
