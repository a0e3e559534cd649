import { ApplicationContext, Component, type Fault, getLogger } from '@vernal/core';
import { didYouMean, PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { type DiscoveredEndpoint, discoverEndpoints, endpointFaults } from './discovery.js';
import { EndpointsProperties } from './endpoint-properties.js';
import { type EndpointRoute, exchange } from './exchange.js';
import { Exposure, relaxed } from './exposure.js';
import type { OperationRequest } from './operation.js';

const log = getLogger('vernal.actuator');

type EndpointBean = Record<string | symbol, (request: OperationRequest) => unknown>;

/** The routes of the exposed endpoints, for a server to mount. An endpoint that is not exposed has none. */
@Component()
export class EndpointRoutes {
  constructor(
    private readonly context: ApplicationContext,
    private readonly exposure: Exposure,
    private readonly properties: EndpointsProperties,
  ) {}

  @PlanCheck()
  static check({ registry }: PlanCheckContext): Iterable<Fault> {
    return endpointFaults(discoverEndpoints(registry));
  }

  async all(): Promise<EndpointRoute[]> {
    const endpoints = discoverEndpoints(this.context.registry);
    this.#warnOfUnknown(endpoints.map(({ id }) => id));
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

  // Not a fault: a file shared with other services may name endpoints that only those have.
  #warnOfUnknown(ids: readonly string[]): void {
    const known = new Set(['*', '', ...ids.map(relaxed)]);
    for (const [list, names] of Object.entries(this.properties.web.exposure)) {
      for (const name of names.filter((each) => !known.has(relaxed(each)))) {
        log.warn(
          `management.endpoints.web.exposure.${list} names '${name}', which is no endpoint here. ${didYouMean(name, ids)}The endpoints are: ${ids.toSorted().join(', ')}.`,
        );
      }
    }
  }
}
