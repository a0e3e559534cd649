import { ApplicationContext, Bean, ConditionalOnMissingBean, Configuration, ResourceLoader } from '@vernal/core';
import { Kysely } from 'kysely';
import { createKysely, isManaged } from './client/dialect.js';
import { SqlClient } from './client/sql-client.js';
import { TransactionError } from './errors/data-access-errors.js';
import { OF_NAMED_DATA_SOURCE } from './named-data-sources.js';
import { DataSource } from './pool/data-source.js';
import { DatabaseSchema } from './schema/database-schema.js';
import { DataSourceProperties, MigrationProperties, SqlInitProperties } from './settings/properties.js';
import { TransactionManager } from './transactions/transaction-manager.js';
import { transactionalUses } from './transactions/transactional.js';

/** The beans of the datasource that `boot.datasource` sets. */
@Configuration({ proxyBeanMethods: false })
export class DefaultDataSourceConfiguration {
  @Bean()
  @ConditionalOnMissingBean({ ignored: OF_NAMED_DATA_SOURCE })
  dataSource(properties: DataSourceProperties, resources: ResourceLoader): DataSource {
    return new DataSource(properties, { resources });
  }

  @Bean({ initMethod: 'initialize' })
  @ConditionalOnMissingBean({ ignored: OF_NAMED_DATA_SOURCE })
  databaseSchema(
    dataSource: DataSource,
    migrations: MigrationProperties,
    scripts: SqlInitProperties,
    resources: ResourceLoader,
  ): DatabaseSchema {
    return new DatabaseSchema(dataSource, { migrations, scripts }, resources);
  }

  // It holds nothing to destroy: the datasource closes the pool.
  @Bean({ destroyMethod: '' })
  @ConditionalOnMissingBean({ ignored: OF_NAMED_DATA_SOURCE })
  kysely(dataSource: DataSource, transactions: TransactionManager, properties: DataSourceProperties): Kysely<unknown> {
    return createKysely(dataSource, transactions, properties);
  }

  @Bean()
  @ConditionalOnMissingBean({ ignored: OF_NAMED_DATA_SOURCE })
  sqlClient(db: Kysely<unknown>, { registry }: ApplicationContext): SqlClient {
    const [use] = isManaged(db) ? [] : transactionalUses(registry);
    if (!use) return new SqlClient(db);
    throw new TransactionError({
      code: 'KYSELY_UNMANAGED',
      description: `The application's Kysely bean has a dialect of its own, so @Transactional on ${use.subject} would have no effect on it.`,
      action:
        'Inject DataSource and TransactionManager, and write new Kysely({ dialect: dialectOf(dataSource, transactions) }).',
      place: use.place,
    });
  }
}
