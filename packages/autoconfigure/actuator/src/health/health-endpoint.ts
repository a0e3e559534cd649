import { ApplicationContext, type Fault, getLogger, InjectAll } from '@vernal/core';
import { PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { Disclosure } from '../endpoint/disclosure.js';
import { EndpointResponse, type OperationRequest } from '../endpoint/operation.js';
import { logUnknownNames } from '../endpoint/unknown-names.js';
import { HealthCheck } from './health-check.js';
import { enabledIndicators, healthFaults, HealthGroup, indicatorName, namedGroups } from './health-groups.js';
import { type Health, HealthIndicator, type HealthStatus } from './health-indicator.js';
import { HealthEndpointProperties, HealthIndicatorProperties } from './health-properties.js';

const log = getLogger('vernal.actuator.health');

export interface HealthReport {
  readonly status: HealthStatus;
  readonly components: Readonly<Record<string, Health>>;
}

/** `/actuator/health`, with its groups and its single indicators. */
@Endpoint('health')
export class HealthEndpoint {
  readonly #checks: ReadonlyMap<string, HealthCheck>;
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
        new HealthCheck(name, beans.get(beanName)!, properties.timeout),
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
  report(request: OperationRequest): Promise<HealthReport> {
    return this.#report(this.#everything, request);
  }

  @ReadOperation()
  all(request: OperationRequest): Promise<EndpointResponse> {
    return this.#respond(this.#everything, request, this.#groups.size > 0 ? [...this.#groups.keys()] : undefined);
  }

  @ReadOperation('/{name}')
  part(request: OperationRequest<'name'>): Promise<EndpointResponse | undefined> {
    const { name } = request.selectors;
    const group = this.#groups.get(name);
    return group ? this.#respond(group, request) : this.#respondFor(name, this.#everything, request);
  }

  @ReadOperation('/{name}/{indicator}')
  async partOfGroup(request: OperationRequest<'name' | 'indicator'>): Promise<EndpointResponse | undefined> {
    const group = this.#groups.get(request.selectors.name);
    return group && this.#respondFor(request.selectors.indicator, group, request);
  }

  async #report(group: HealthGroup, request: OperationRequest, only?: string): Promise<HealthReport> {
    const showsDetails = await this.disclosure.allows(group.showDetails, request);
    const members = [...this.#checks].filter(([name]) => group.has(name) && name === (only ?? name));
    const results = await Promise.all(
      members.map(async ([name, check]): Promise<[string, Health]> => {
        const health = await check.run();
        return [name, showsDetails ? health : { status: health.status }];
      }),
    );
    return { status: group.combine(results.map(([, { status }]) => status)), components: Object.fromEntries(results) };
  }

  async #respond(group: HealthGroup, request: OperationRequest, groups?: string[]): Promise<EndpointResponse> {
    const { status, components } = await this.#report(group, request);
    const shown = (await this.disclosure.allows(group.showComponents, request)) ? components : undefined;
    return new EndpointResponse({ status, components: shown, groups }, { status: group.httpStatusOf(status) });
  }

  async #respondFor(
    name: string,
    group: HealthGroup,
    request: OperationRequest,
  ): Promise<EndpointResponse | undefined> {
    if (!(await this.disclosure.allows(group.showComponents, request))) return undefined;
    const [health] = Object.values((await this.#report(group, request, name)).components);
    return health && new EndpointResponse(health, { status: group.httpStatusOf(health.status) });
  }
}
