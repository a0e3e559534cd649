import { type BeanOptions, ResourceLoader, token, type Type } from '@vernal/core';
import { ImportBeanDefinitionRegistrar, type ImportContext } from '@vernal/core/spi';
import { Kysely } from 'kysely';
import { createKysely } from './client/dialect.js';
import { SqlClient } from './client/sql-client.js';
import { DataSource } from './pool/data-source.js';
import { DatabaseSchema } from './schema/database-schema.js';
import { bound } from './settings/bound.js';
import { MigrationProperties, NamedDataSourceProperties } from './settings/properties.js';
import { TransactionManager } from './transactions/transaction-manager.js';

/** A second type of those beans, by which they are told from the application's own. */
export const OF_NAMED_DATA_SOURCE = token('OfNamedDataSource');

/** Defines the beans of each of `boot.datasources`. They are fallbacks, so they are only injected by qualifier. */
export class NamedDataSourceRegistrar extends ImportBeanDefinitionRegistrar {
  registerBeanDefinitions({ registry, environment }: ImportContext): void {
    for (const [name, settings] of Object.entries(bound(environment, NamedDataSourceProperties) ?? {})) {
      const define = <T>(
        type: Type<T>,
        inject: (Type | string)[],
        factory: (...beans: never[]) => T,
        options?: BeanOptions,
      ): string =>
        registry.registerBean({
          ...options,
          name: name + type.name,
          type: [type, OF_NAMED_DATA_SOURCE],
          qualifiers: [name],
          fallback: true,
          inject,
          factory,
        }).name;

      const dataSource = define(
        DataSource,
        [ResourceLoader],
        (resources: ResourceLoader) => new DataSource(settings, { name, resources }),
      );
      define(
        DatabaseSchema,
        [dataSource, MigrationProperties, ResourceLoader],
        (source: DataSource, migrations: MigrationProperties, resources: ResourceLoader) =>
          new DatabaseSchema(source, { migrations, locations: settings.migrations }, resources),
        { initMethod: 'initialize' },
      );
      const kysely = define(
        Kysely,
        [dataSource, TransactionManager],
        (source: DataSource, transactions: TransactionManager) => createKysely(source, transactions, settings),
        { destroyMethod: '' },
      );
      define(SqlClient, [kysely], (db: Kysely<unknown>) => new SqlClient(db));
    }
  }
}
