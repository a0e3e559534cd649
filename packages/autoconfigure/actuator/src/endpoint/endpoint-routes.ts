import { ApplicationContext, Component, type Fault, getLogger } from '@vernal/core';
import { PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { type DiscoveredEndpoint, discoverEndpoints, endpointFaults } from './discovery.js';
import { EndpointAccessProperties, EndpointsProperties } from './endpoint-properties.js';
import { type EndpointRoute, exchange } from './exchange.js';
import { Exposure } from './exposure.js';
import type { OperationRequest } from './operation.js';
import { logUnknownNames } from './unknown-names.js';

const log = getLogger('vernal.actuator');

type EndpointBean = Record<string | symbol, (request: OperationRequest) => unknown>;

/** The routes of the exposed endpoints, for a server to mount. An endpoint that is not exposed has none. */
@Component()
export class EndpointRoutes {
  constructor(
    private readonly context: ApplicationContext,
    private readonly exposure: Exposure,
    private readonly properties: EndpointsProperties,
    private readonly access: EndpointAccessProperties,
  ) {}

  @PlanCheck()
  static check({ registry }: PlanCheckContext): Iterable<Fault> {
    return endpointFaults(discoverEndpoints(registry));
  }

  async all(): Promise<EndpointRoute[]> {
    const endpoints = discoverEndpoints(this.context.registry).sort((a, b) => a.id.localeCompare(b.id));
    this.#logUnknown(endpoints.map(({ id }) => id));
    const exposed = endpoints.filter(({ id }) => this.exposure.refusalOf(id) === undefined);
    const routes = await Promise.all(exposed.map((endpoint) => this.#routesOf(endpoint)));
    const { basePath, discovery } = this.properties.web;
    log.info(`Exposing ${exposed.map(({ id }) => id).join(', ') || 'no endpoint'} under '${basePath || '/'}'.`);
    const links = discovery.enabled && basePath !== '' ? [this.#linksRoute(exposed)] : [];
    return [...links, ...routes.flat()];
  }

  async #routesOf({ id, definition, operations }: DiscoveredEndpoint): Promise<EndpointRoute[]> {
    const bean = await this.context.getBeanAsync<EndpointBean>(definition.name);
    return operations
      .filter(({ method }) => method === 'GET' || this.exposure.accessTo(id) === 'unrestricted')
      .map((operation) => ({
        method: operation.method,
        path: this.exposure.pathOf(id) + operation.path,
        name: operation.name,
        handle: (call) => exchange(operation, call, (request) => bean[operation.member]!(request)),
      }));
  }

  #linksRoute(exposed: readonly DiscoveredEndpoint[]): EndpointRoute {
    const route = { method: 'GET', path: this.properties.web.basePath, name: 'EndpointRoutes.links' } as const;
    const paths = exposed.flatMap(({ id, operations }) =>
      operations.map(
        ({ path }) =>
          [id + path.replaceAll('/', '-').replaceAll(/[{}]/g, ''), this.exposure.pathOf(id) + path] as const,
      ),
    );
    const linksUnder = (baseUrl: string): object =>
      Object.fromEntries(
        [['self', route.path] as const, ...paths].map(([name, path]) => [
          name,
          { href: baseUrl + path, templated: path.includes('{') },
        ]),
      );
    return { ...route, handle: (call) => exchange(route, call, () => ({ _links: linksUnder(call.baseUrl) })) };
  }

  #logUnknown(ids: readonly string[]): void {
    const { exposure, pathMapping } = this.properties.web;
    logUnknownNames('management.endpoints.web.exposure.include', exposure.include, ids);
    logUnknownNames('management.endpoints.web.exposure.exclude', exposure.exclude, ids);
    logUnknownNames('management.endpoints.web.path-mapping', Object.keys(pathMapping), ids);
    logUnknownNames('management.endpoint', Object.keys(this.access), ids);
  }
}
