import { ApplicationContext, type Fault, getLogger, InjectAll } from '@vernal/core';
import { PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { Disclosure } from '../endpoint/disclosure.js';
import { type EndpointRoute, exchange } from '../endpoint/exchange.js';
import { EndpointResponse, type OperationRequest } from '../endpoint/operation.js';
import { logUnknownNames } from '../endpoint/unknown-names.js';
import { checksOf, type CheckTree, HealthCheck } from './health-check.js';
import { enabledIndicators, healthFaults, HealthGroup, indicatorName, namedGroups } from './health-groups.js';
import { type Health, HealthIndicator } from './health-indicator.js';
import { HealthEndpointProperties, HealthIndicatorProperties, type Port } from './health-properties.js';

const log = getLogger('vernal.actuator.health');

export interface HealthReport extends Health {
  readonly components?: Readonly<Record<string, HealthReport>>;
}

/** `/actuator/health`, with its groups and its single indicators. */
@Endpoint('health')
export class HealthEndpoint {
  readonly #checks: ReadonlyMap<string, CheckTree>;
  readonly #everything: HealthGroup;
  readonly #groups: ReadonlyMap<string, HealthGroup>;

  constructor(
    @InjectAll(HealthIndicator, { as: 'map' }) beans: ReadonlyMap<string, HealthIndicator>,
    { registry }: ApplicationContext,
    settings: HealthIndicatorProperties,
    properties: HealthEndpointProperties,
    private readonly disclosure: Disclosure,
  ) {
    this.#checks = new Map(
      enabledIndicators(registry, settings).map(({ name, beanName }) => [
        name,
        checksOf(name, beans.get(beanName)!, properties.timeout),
      ]),
    );
    logUnknownNames('management.health', Object.keys(settings), ['defaults', ...[...beans.keys()].map(indicatorName)]);
    this.#everything = new HealthGroup(properties);
    this.#groups = namedGroups(properties);
    if (properties.probes.enabled && !this.#groups.get('readiness')?.has('readinessState'))
      log.warn(
        'management.endpoint.health.group.readiness lacks readinessState, so that probe passes during a shutdown. Add it to include.',
      );
  }

  @PlanCheck()
  static check({ registry, environment }: PlanCheckContext): Iterable<Fault> {
    return healthFaults(
      enabledIndicators(registry, environment.bind(HealthIndicatorProperties.prefix, HealthIndicatorProperties.schema)),
      environment.bind(HealthEndpointProperties.prefix, HealthEndpointProperties.schema),
    );
  }

  /** Every indicator's status, with the details that this request may see. */
  async report(request: OperationRequest): Promise<HealthReport> {
    const group = this.#everything;
    return reportOf(this.#checks, group, await this.disclosure.allows(group.showDetails, request));
  }

  /** The routes of the groups that have an additional path on one of these ports. */
  additionalRoutes(ports: readonly Port[]): EndpointRoute[] {
    return [...this.#groups].flatMap(([name, group]): EndpointRoute[] => {
      const { additionalPath } = group;
      if (!additionalPath || !ports.includes(additionalPath.port)) return [];
      const route = { method: 'GET', path: additionalPath.path, name: `HealthEndpoint.${name}` } as const;
      return [{ ...route, handle: (call) => exchange(route, call, (request) => this.#respond(request, [name])) }];
    });
  }

  @ReadOperation()
  all(request: OperationRequest): Promise<EndpointResponse | undefined> {
    return this.#respond(request, []);
  }

  @ReadOperation('/{name}')
  part(request: OperationRequest<'name'>): Promise<EndpointResponse | undefined> {
    return this.#respond(request, [request.selectors.name]);
  }

  @ReadOperation('/{name}/{indicator}')
  innerPart(request: OperationRequest<'name' | 'indicator'>): Promise<EndpointResponse | undefined> {
    return this.#respond(request, [request.selectors.name, request.selectors.indicator]);
  }

  @ReadOperation('/{name}/{indicator}/{component}')
  innermostPart(request: OperationRequest<'name' | 'indicator' | 'component'>): Promise<EndpointResponse | undefined> {
    const { name, indicator, component } = request.selectors;
    return this.#respond(request, [name, indicator, component]);
  }

  /** @param path A group, if any, and then the names that lead to a component. */
  async #respond(request: OperationRequest, path: readonly string[]): Promise<EndpointResponse | undefined> {
    const named = path[0] === undefined ? undefined : this.#groups.get(path[0]);
    const group = named ?? this.#everything;
    const names = path.slice(named ? 1 : 0);
    const showsComponents = await this.disclosure.allows(group.showComponents, request);
    if (names.length > 0 && !showsComponents) return undefined;

    let checks: CheckTree | undefined = new Map([...this.#checks].filter(([name]) => group.has(name)));
    for (const name of names) checks = checks instanceof HealthCheck ? undefined : checks?.get(name);
    if (!checks) return undefined;

    const report = await reportOf(checks, group, await this.disclosure.allows(group.showDetails, request));
    const { status } = report;
    const groups = path.length === 0 && this.#groups.size > 0 ? [...this.#groups.keys()] : undefined;
    return new EndpointResponse(
      { ...(showsComponents ? report : { status }), groups },
      { status: group.httpStatusOf(status) },
    );
  }
}

async function reportOf(checks: CheckTree, group: HealthGroup, showsDetails: boolean): Promise<HealthReport> {
  if (checks instanceof HealthCheck) {
    const health = await checks.run();
    return showsDetails ? health : { status: health.status };
  }
  const results = await Promise.all(
    [...checks].map(async ([name, each]) => [name, await reportOf(each, group, showsDetails)] as const),
  );
  return { status: group.combine(results.map(([, { status }]) => status)), components: Object.fromEntries(results) };
}
