import { Lazy } from '@vernal/core';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { EndpointRequestError, EndpointResponse, type OperationRequest } from '../endpoint/operation.js';
import { MeterRegistry } from './meter-registry.js';

const UNIT = /_(seconds|bytes|(?<=^executor_\w+)(?:threads|tasks))$/;

interface Sample {
  readonly value: number;
  readonly labels: Readonly<Partial<Record<string, string | number>>>;
  /** Set for the parts of a histogram or summary. */
  readonly metricName?: string;
}

interface Family {
  readonly name: string;
  readonly help: string;
  readonly type: string;
  readonly values: readonly Sample[];
}

/** `/actuator/prometheus`. */
@Endpoint('prometheus')
@Lazy()
export class PrometheusEndpoint {
  constructor(private readonly meters: MeterRegistry) {}

  @ReadOperation()
  async scrape(): Promise<EndpointResponse> {
    const { prometheus, unreported } = this.meters;
    await unreported.metrics();
    return new EndpointResponse(await prometheus.metrics(), { headers: { 'content-type': prometheus.contentType } });
  }
}

/** `/actuator/metrics`: the same metrics in Spring Boot's JSON, under dotted names. */
@Endpoint('metrics')
@Lazy()
export class MetricsEndpoint {
  constructor(private readonly meters: MeterRegistry) {}

  @ReadOperation()
  names(): object {
    return { names: [...this.#catalogue().keys()].sort() };
  }

  /** Adds up the series that have every `tag=name:value` of the query. */
  @ReadOperation('/{requiredMetricName}')
  async one({ selectors, query }: OperationRequest<'requiredMetricName'>): Promise<object | undefined> {
    const name = selectors.requiredMetricName;
    const wanted = query.getAll('tag').map(parseTag);
    const scraped = this.#catalogue().get(name);
    if (scraped === undefined) return undefined;
    // One metric cannot be read alone: prom-client lets the first of a set, such as the heap's sizes, refresh the rest.
    await this.meters.unreported.metrics();
    const families = (await this.meters.prometheus.getMetricsAsJSON()) as unknown as Family[];
    const isWanted = ({ labels }: Sample): boolean => wanted.every(([key, value]) => String(labels[key]) === value);
    const [family, peaks] = [scraped, `${scraped}_max`].map((each) => {
      const found = families.find((candidate) => candidate.name === each);
      return found && { ...found, values: found.values.filter(isWanted) };
    });
    if (!family || (family.values.length === 0 && wanted.length > 0)) return undefined;
    return {
      name,
      description: family.help,
      baseUnit: UNIT.exec(family.name.replace(/_total$/, ''))?.[1],
      measurements: measurementsOf(family, peaks),
      availableTags: tagsOf(family).filter(({ tag }) => !wanted.some(([key]) => key === tag)),
    };
  }

  /** The scraped name of each metric, by its dotted one. */
  #catalogue(): Map<string, string> {
    const families = this.meters.prometheus.getMetricsAsArray().map(({ name, type }) => ({ name, type: String(type) }));
    const peaks = new Set(families.filter(({ type }) => type === 'histogram').map(({ name }) => `${name}_max`));
    const catalogue = new Map<string, string>();
    for (const { name, type } of families.filter((each) => !peaks.has(each.name))) {
      const bare = (type === 'counter' ? name.replace(/_total$/, '') : name).replace(UNIT, '');
      const dotted = bare.replaceAll('_', '.');
      catalogue.set(catalogue.has(dotted) ? name : dotted, name);
    }
    return catalogue;
  }
}

function parseTag(tag: string): [string, string] {
  const colon = tag.indexOf(':');
  if (colon < 1) throw new EndpointRequestError(400, `The tag '${tag}' is not of the form name:value.`);
  return [tag.slice(0, colon), tag.slice(colon + 1)];
}

function measurementsOf({ name, type, values }: Family, peaks: Family | undefined): object[] {
  const sumOf = (part?: string): number =>
    values
      .filter(({ metricName }) => !part || metricName === `${name}_${part}`)
      .reduce((sum, { value }) => sum + value, 0);
  if (type === 'counter' || type === 'gauge')
    return [{ statistic: type === 'counter' ? 'COUNT' : 'VALUE', value: sumOf() }];
  return [
    { statistic: 'COUNT', value: sumOf('count') },
    { statistic: name.endsWith('_seconds') ? 'TOTAL_TIME' : 'TOTAL', value: sumOf('sum') },
    ...(peaks ? [{ statistic: 'MAX', value: peaks.values.reduce((most, { value }) => Math.max(most, value), 0) }] : []),
  ];
}

function tagsOf({ values }: Family): { tag: string; values: string[] }[] {
  const tags = new Map<string, Set<string>>();
  for (const [tag, value] of values.flatMap(({ labels }) => Object.entries(labels)))
    if (tag !== 'le' && tag !== 'quantile') tags.set(tag, (tags.get(tag) ?? new Set<string>()).add(String(value)));
  return [...tags].map(([tag, seen]) => ({ tag, values: [...seen] }));
}
