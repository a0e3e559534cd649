import { attribute, Component, defineCondition, type Environment, match, noMatch } from '@vernal/core';
import { type Access, ACCESS_LEVELS, EndpointAccessProperties, EndpointsProperties } from './endpoint-properties.js';

/** What the spellings of one id, such as `scheduledtasks` and `scheduled-tasks`, have in common. */
export function relaxed(id: string): string {
  return id.toLowerCase().replaceAll(/[-_]/g, '');
}

/** The value of a map's key, in any of its spellings. */
export function entryFor<T>(map: Readonly<Record<string, T>>, id: string): T | undefined {
  return Object.entries(map).find(([key]) => relaxed(key) === relaxed(id))?.[1];
}

/** Whether a list of ids has this one, or `*`. */
export function listHas(list: readonly string[], id: string): boolean {
  return list.some((each) => each === '*' || relaxed(each) === relaxed(id));
}

/** What the settings say of each endpoint: whether it is served, where, and with which operations. */
@Component()
export class Exposure {
  constructor(
    private readonly all: EndpointsProperties,
    private readonly each: EndpointAccessProperties,
  ) {}

  /** For a condition, which has no beans yet. */
  static of(environment: Environment): Exposure {
    return new Exposure(
      environment.bind(EndpointsProperties.prefix, EndpointsProperties.schema),
      environment.bind(EndpointAccessProperties.prefix, EndpointAccessProperties.schema),
    );
  }

  accessTo(id: string): Access {
    const own = entryFor(this.each, id);
    const { access, enabledByDefault } = this.all;
    const wanted = own?.access ?? accessOf(own?.enabled) ?? access.default ?? accessOf(enabledByDefault);
    const isAllowed = wanted && ACCESS_LEVELS.indexOf(wanted) < ACCESS_LEVELS.indexOf(access.maxPermitted);
    return isAllowed ? wanted : access.maxPermitted;
  }

  /** The setting that forbids an endpoint outright, if there is one. */
  prohibitionOf(id: string): string | undefined {
    if (this.accessTo(id) === 'none') return `the access to '${id}' is none`;
    const isExcluded = listHas(this.all.web.exposure.exclude, id);
    return isExcluded ? `management.endpoints.web.exposure.exclude names '${id}'` : undefined;
  }

  /** Why an endpoint is not served; `undefined` if it is. */
  refusalOf(id: string): string | undefined {
    const isIncluded = listHas(this.all.web.exposure.include, id);
    return isIncluded ? this.prohibitionOf(id) : `management.endpoints.web.exposure.include does not name '${id}'`;
  }

  pathOf(id: string): string {
    const { basePath, pathMapping } = this.all.web;
    return `${basePath}/${(entryFor(pathMapping, id) ?? id).replace(/^\//, '')}`;
  }
}

function accessOf(enabled: boolean | undefined): Access | undefined {
  if (enabled === undefined) return undefined;
  return enabled ? 'unrestricted' : 'none';
}

/** Holds if any of these endpoints is exposed, for a bean that is of no use otherwise. */
export const ConditionalOnAvailableEndpoint = defineCondition({
  name: 'ConditionalOnAvailableEndpoint',
  attributes: { value: attribute.list<string>() },
  value: 'value',
  matches: ({ environment }, { value: ids }) => {
    const exposure = Exposure.of(environment);
    const exposed = ids.find((id) => exposure.refusalOf(id) === undefined);
    return exposed
      ? match(`the endpoint '${exposed}' is exposed`)
      : noMatch(ids.map((id) => exposure.refusalOf(id)).join('; '));
  },
});
