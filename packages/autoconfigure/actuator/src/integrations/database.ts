import { ApplicationContext, Component, ConditionalOnMissingBean, InjectAll, Lazy } from '@vernal/core';
import { type AppliedMigration, DatabaseSchema, DataSource } from '@vernal/autoconfigure-datasource';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { CompositeHealthIndicator } from '../health/composite-health-indicator.js';
import { type Health, HealthIndicator } from '../health/health-indicator.js';
import { inContext } from '../introspection/contexts.js';
import { MeterRegistry } from '../metrics/meter-registry.js';
import { ConditionalOnMetrics } from '../metrics/metrics-auto-configuration.js';

const PRODUCTS = { sqlite: 'SQLite', postgres: 'PostgreSQL', mysql: 'MySQL' };

const POOL_GAUGES = [
  ['active', 'The connections that are in use.'],
  ['idle', 'The connections that are open and free.'],
  ['pending', 'The callers that wait for a connection.'],
  ['max', 'The most connections that the pool opens.'],
] as const;

/** `db`: UP while every datasource answers. */
@Component()
@ConditionalOnMissingBean({ name: 'dbHealthIndicator' })
export class DbHealthIndicator extends CompositeHealthIndicator {
  constructor(@InjectAll(DataSource) dataSources: readonly DataSource[]) {
    super(new Map(dataSources.map((each) => [each.name, new DataSourceHealthIndicator(each)])));
  }
}

class DataSourceHealthIndicator extends HealthIndicator {
  constructor(private readonly dataSource: DataSource) {
    super();
  }

  async health(): Promise<Health> {
    const database = PRODUCTS[this.dataSource.dialect];
    try {
      await this.dataSource.ping();
      return { status: 'UP', details: { database } };
    } catch (error) {
      return { status: 'DOWN', details: { database, error: String(error) } };
    }
  }
}

/** The pools, under the names that Spring Boot gives them. */
@Component()
@Lazy(false)
@ConditionalOnMetrics()
export class PoolMetrics {
  constructor(meters: MeterRegistry, @InjectAll(DataSource) dataSources: readonly DataSource[]) {
    for (const [statistic, help] of POOL_GAUGES) {
      meters.gauge(`jdbc.connections.${statistic}`, {
        help,
        labelNames: ['name'],
        read: () => dataSources.map(({ name, statistics }) => [{ name }, statistics[statistic]] as const),
      });
    }
  }
}

/** `/actuator/migrations`: each datasource's history, with the fields of Spring Boot's flyway endpoint. */
@Endpoint('migrations')
export class MigrationsEndpoint {
  constructor(
    private readonly context: ApplicationContext,
    @InjectAll(DatabaseSchema) private readonly schemas: readonly DatabaseSchema[],
  ) {}

  @ReadOperation()
  async all(): Promise<object> {
    const flywayBeans = new Map<string, object>();
    for (const schema of this.schemas)
      flywayBeans.set(schema.dataSource.name, { migrations: (await schema.appliedMigrations()).map(withState) });
    return inContext(this.context, { flywayBeans });
  }
}

function withState(migration: AppliedMigration): object {
  return { ...migration, state: migration.type === 'BASELINE' ? 'BASELINE' : 'SUCCESS' };
}
