import { TransactionManager } from '@vernal/autoconfigure-datasource';
import { AutoConfiguration, Bean, ConditionalOnBean, ConditionalOnMissingBean } from '@vernal/core';
import { type CacheTransaction, CacheTransactions } from './caches/transactions.js';

class DataSourceTransactions extends CacheTransactions {
  constructor(private readonly manager: TransactionManager) {
    super();
  }

  current(): CacheTransaction | undefined {
    return this.manager.current;
  }

  isUndone(): boolean {
    return this.manager.isUndone;
  }
}

/** Makes the caches wait for the datasource's commits. */
@AutoConfiguration({ after: 'DataSourceAutoConfiguration' })
@ConditionalOnBean(TransactionManager)
export class CacheTransactionsAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  cacheTransactions(manager: TransactionManager): CacheTransactions {
    return new DataSourceTransactions(manager);
  }
}
