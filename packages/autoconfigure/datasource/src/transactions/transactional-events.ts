import {
  type Annotations,
  attribute,
  defineAnnotation,
  EventListener,
  getLogger,
  type TypeReference,
} from '@vernal/core';
import type { EventDispatcher } from '@vernal/core/spi';
import { TransactionManager } from './transaction-manager.js';

const log = getLogger('vernal.transaction');

const CALLBACKS = {
  BEFORE_COMMIT: 'beforeCommit',
  AFTER_COMMIT: 'afterCommit',
  AFTER_ROLLBACK: 'afterRollback',
  AFTER_COMPLETION: 'afterCompletion',
} as const;

export type TransactionPhase = keyof typeof CALLBACKS;

export class TransactionalEventDispatcher implements EventDispatcher {
  constructor(private readonly transactions: TransactionManager) {}

  dispatch(deliver: () => unknown, event: object, annotations: Annotations): unknown {
    const { phase, fallbackExecution } = annotations.get(TransactionalEventListener)!;
    const transaction = this.transactions.current;
    if (transaction) return transaction[CALLBACKS[phase]](deliver);
    if (fallbackExecution) return deliver();
    return log.debug(
      `${event.constructor.name} was published outside a transaction, so the listener at ${String(annotations.place)} is not called.`,
    );
  }
}

/** An `@EventListener` that is called when the publisher's transaction reaches a phase: after its commit, by default. */
export const TransactionalEventListener = defineAnnotation({
  name: 'TransactionalEventListener',
  targets: ['method'],
  attributes: {
    events: attribute.list<TypeReference<object>>().aliasFor(EventListener, 'events'),
    // oxlint-disable-next-line typescript/no-explicit-any -- a decorator cannot see the type of the method's parameter
    condition: attribute.optional<(event: any) => boolean>().aliasFor(EventListener, 'condition'),
    phase: attribute.default<TransactionPhase>('AFTER_COMMIT'),
    /** Whether an event that is published outside any transaction is delivered at once, and not dropped. */
    fallbackExecution: attribute.default(false),
  },
  value: 'events',
  needsBean: true,
  meta: [EventListener({ dispatcher: TransactionalEventDispatcher })],
});
