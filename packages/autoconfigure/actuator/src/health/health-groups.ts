// Which indicators there are, and how the settings group them. The plan check and the endpoint both read this.
import type { Fault } from '@vernal/core';
import { type BeanRegistry, didYouMean } from '@vernal/core/spi';
import type { Show } from '../endpoint/disclosure.js';
import { entryFor, listHas, relaxed } from '../endpoint/exposure.js';
import { HealthIndicator, type HealthStatus } from './health-indicator.js';
import type { GroupSettings, HealthEndpointProperties, HealthIndicatorProperties } from './health-properties.js';

const DEFAULT_ORDER = ['DOWN', 'OUT_OF_SERVICE', 'UP', 'UNKNOWN'];
const DEFAULT_MAPPING = { DOWN: 503, OUT_OF_SERVICE: 503 };
const PROBES: Readonly<Record<string, string>> = { liveness: 'livenessState', readiness: 'readinessState' };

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
      const followsDefaults = packageName !== undefined && !Object.values(PROBES).includes(name);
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
  const probes = properties.probes.enabled ? PROBES : {};
  const names = [...new Set([...Object.keys(probes), ...Object.keys(properties.group)])].sort();
  return new Map(
    names.map((name) => {
      const own = properties.group[name];
      const include = own?.include ?? (Object.hasOwn(probes, name) ? [probes[name]!] : undefined);
      return [name, new HealthGroup({ ...own, include }, own && properties)];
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
