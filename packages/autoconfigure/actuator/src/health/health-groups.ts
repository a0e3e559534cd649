// Which indicators there are, and how the settings group them. The plan check and the endpoint both read this.
import type { Fault } from '@vernal/core';
import { type BeanRegistry, didYouMean } from '@vernal/core/spi';
import type { Show } from '../endpoint/disclosure.js';
import { entryFor, listHas, relaxed } from '../endpoint/exposure.js';
import { HealthIndicator, type HealthStatus } from './health-indicator.js';
import type { GroupSettings, HealthEndpointProperties, HealthIndicatorProperties, Port } from './health-properties.js';

const DEFAULT_ORDER = ['DOWN', 'OUT_OF_SERVICE', 'UP', 'UNKNOWN'];
const DEFAULT_MAPPING = { DOWN: 503, OUT_OF_SERVICE: 503 };
const PROBES = new Map([
  ['liveness', { indicator: 'livenessState', additionalPath: 'server:/livez' }],
  ['readiness', { indicator: 'readinessState', additionalPath: 'server:/readyz' }],
]);

export interface NamedIndicator {
  readonly name: string;
  readonly beanName: string;
}

export function indicatorName(beanName: string): string {
  return beanName.replace(/(?<=.)Health(Indicator|Contributor)$/, '');
}

/** The indicator beans that the settings leave on, sorted by the names that they are reported under. */
export function enabledIndicators(registry: BeanRegistry, settings: HealthIndicatorProperties): NamedIndicator[] {
  return registry
    .ownOfType(HealthIndicator)
    .flatMap(({ name: beanName, packageName }) => {
      const name = indicatorName(beanName);
      const followsDefaults =
        packageName !== undefined && ![...PROBES.values()].some(({ indicator }) => indicator === name);
      const enabled = entryFor(settings, name)?.enabled ?? (followsDefaults ? settings.defaults?.enabled : undefined);
      return enabled === false ? [] : [{ name, beanName }];
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** A set of indicators, with the way in which it is reported. */
export class HealthGroup {
  readonly showDetails: Show;
  readonly showComponents: Show;
  readonly #order: readonly string[];
  readonly #mappings: readonly Readonly<Record<string, number>>[];

  constructor(
    private readonly own: Partial<GroupSettings>,
    inherited: Partial<GroupSettings> = {},
  ) {
    this.showDetails = own.showDetails ?? inherited.showDetails ?? 'never';
    this.showComponents = own.showComponents ?? inherited.showComponents ?? this.showDetails;
    this.#order = (own.status?.order ?? inherited.status?.order ?? DEFAULT_ORDER).map(relaxed);
    this.#mappings = [own.status?.httpMapping ?? {}, inherited.status?.httpMapping ?? {}, DEFAULT_MAPPING];
  }

  get additionalPath(): { port: Port; path: string } | undefined {
    const [port, segment] = this.own.additionalPath?.split(/:\/?/) ?? [];
    return port ? { port: port.toLowerCase() as Port, path: `/${segment}` } : undefined;
  }

  has(name: string): boolean {
    const { include = ['*'], exclude = [] } = this.own;
    return listHas(include, name) && !listHas(exclude, name);
  }

  /** The worst of some statuses. One that the order does not list has no say. */
  combine(statuses: readonly HealthStatus[]): HealthStatus {
    if (statuses.length === 0) return 'UP';
    const ranked = this.#order.flatMap((code) => statuses.filter((status) => relaxed(status) === code));
    return ranked[0] ?? 'UNKNOWN';
  }

  httpStatusOf(status: HealthStatus): number {
    return this.#mappings.map((mapping) => entryFor(mapping, status)).find(Boolean) ?? 200;
  }
}

/** The named groups. A probe holds only the application's own state unless it is told otherwise, so no outage fails it. */
export function namedGroups(properties: HealthEndpointProperties): Map<string, HealthGroup> {
  const { enabled, addAdditionalPaths } = properties.probes;
  const probes = enabled ? PROBES : undefined;
  const names = [...new Set([...(probes?.keys() ?? []), ...Object.keys(properties.group)])].sort();
  return new Map(
    names.map((name) => {
      const own = properties.group[name];
      const probe = probes?.get(name);
      const include = own?.include ?? (probe && [probe.indicator]);
      const additionalPath = own?.additionalPath ?? (addAdditionalPaths ? probe?.additionalPath : undefined);
      return [name, new HealthGroup({ ...own, include, additionalPath }, own && properties)];
    }),
  );
}

export function* healthFaults(
  indicators: readonly NamedIndicator[],
  properties: HealthEndpointProperties,
): Iterable<Fault> {
  const names = indicators.map(({ name }) => name);
  for (const indicator of indicators) {
    const first = indicators.find(({ name }) => name === indicator.name)!;
    if (first === indicator) continue;
    yield {
      code: 'HEALTH_NAME_TAKEN',
      description: `The health indicators '${first.beanName}' and '${indicator.beanName}' would both be reported as '${first.name}'.`,
      action: `Rename one of the beans. To replace a starter's indicator, name yours '${first.name}HealthIndicator'.`,
    };
  }
  yield* pathFaults(properties);
  if (!properties.validateGroupMembership) return;
  for (const [group, { include = [], exclude }] of Object.entries(properties.group)) {
    for (const member of [...include, ...exclude]) {
      if (member === '*' || listHas(names, member)) continue;
      yield {
        code: 'HEALTH_INDICATOR_UNKNOWN',
        description: `management.endpoint.health.group.${group} names '${member}', which is no health indicator here.`,
        action: `${didYouMean(member, names)}The indicators are: ${names.join(', ')}. To allow it, set management.endpoint.health.validate-group-membership=false.`,
      };
    }
  }
}

function* pathFaults(properties: HealthEndpointProperties): Iterable<Fault> {
  const owners = new Map<string, string>();
  for (const [name, { additionalPath }] of namedGroups(properties)) {
    if (!additionalPath) continue;
    const owner = owners.get(additionalPath.path);
    owners.set(additionalPath.path, name);
    if (owner === undefined) continue;
    yield {
      code: 'HEALTH_PATH_TAKEN',
      description: `The health groups '${owner}' and '${name}' both have the additional path ${additionalPath.path}.`,
      action: 'Give one of them another management.endpoint.health.group.NAME.additional-path.',
    };
  }
}
