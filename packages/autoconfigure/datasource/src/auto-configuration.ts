import { AutoConfiguration, Bean, EnableConfigurationProperties, type Fault, Import, InjectAll } from '@vernal/core';
import { PlanCheck, type PlanCheckContext } from '@vernal/core/spi';
import { DefaultDataSourceConfiguration } from './default-data-source.js';
import { NamedDataSourceRegistrar } from './named-data-sources.js';
import { planFaults } from './plan-faults.js';
import { DataSource } from './pool/data-source.js';
import { DatabaseSchema } from './schema/database-schema.js';
import {
  DataSourceProperties,
  MigrationProperties,
  NamedDataSourceProperties,
  SqlInitProperties,
} from './settings/properties.js';
import { TransactionManager } from './transactions/transaction-manager.js';
import { TransactionalEventDispatcher } from './transactions/transactional-events.js';
import { TransactionAdvisor } from './transactions/transactional.js';

@AutoConfiguration()
@EnableConfigurationProperties(DataSourceProperties, NamedDataSourceProperties, SqlInitProperties, MigrationProperties)
@Import(DefaultDataSourceConfiguration, NamedDataSourceRegistrar)
export class DataSourceAutoConfiguration {
  @PlanCheck()
  static check(context: PlanCheckContext): Iterable<Fault> {
    return planFaults(context);
  }

  /** Every way to run a query needs this bean, and it needs the schemas. So migrations come before any query. */
  @Bean()
  transactionManager(
    dataSource: DataSource,
    @InjectAll(DataSource) all: DataSource[],
    @InjectAll(DatabaseSchema) _schemas: DatabaseSchema[],
  ): TransactionManager {
    return new TransactionManager([...new Set([dataSource, ...all])]);
  }

  @Bean()
  transactionAdvisor(transactions: TransactionManager): TransactionAdvisor {
    return new TransactionAdvisor(transactions);
  }

  @Bean()
  transactionalEventDispatcher(transactions: TransactionManager): TransactionalEventDispatcher {
    return new TransactionalEventDispatcher(transactions);
  }
}
