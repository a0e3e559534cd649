import { TransactionManager } from '@vernal/autoconfigure-datasource';
import { TransactionTracker } from '@vernal/autoconfigure-datasource/spi';
import { AutoConfiguration, Bean, ConditionalOnBean, ConditionalOnMissingBean } from '@vernal/core';
import { type CacheTransaction, CacheTransactions } from './caches/transactions.js';

class DataSourceTransactions extends CacheTransactions {
  constructor(private readonly tracker: TransactionTracker) {
    super();
  }

  active(): readonly CacheTransaction[] {
    return this.tracker.active();
  }

  isUndone(): boolean {
    return this.tracker.isUndone();
  }

  watch<T>(load: () => T, onUncommitted: () => void): T {
    return this.tracker.watch(load, onUncommitted);
  }
}

/** Makes the caches wait for the datasource's commits. */
@AutoConfiguration({ after: 'DataSourceAutoConfiguration' })
@ConditionalOnBean(TransactionManager)
export class CacheTransactionsAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  cacheTransactions(manager: TransactionManager): CacheTransactions {
    return new DataSourceTransactions(new TransactionTracker(manager));
  }
}
