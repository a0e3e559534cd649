import {
  type AdvisedMethod,
  annotationsOf,
  attribute,
  type Class,
  defineAnnotation,
  Order,
  Pointcut,
} from '@vernal/core';
import { Advises, type BeanRegistry, membersOf, type Method, MethodAdvisor } from '@vernal/core/spi';
import type { Isolation } from '../drivers/session.js';
import { TransactionManager } from './transaction-manager.js';
import { type Propagation, type TransactionOptions } from './transaction-options.js';

/** Runs a method, or each method of a class, in a transaction. The attributes are those of `TransactionOptions`. */
export const Transactional = defineAnnotation({
  name: 'Transactional',
  targets: ['class', 'method'],
  attributes: {
    dataSource: attribute.optional<string>(),
    propagation: attribute.default<Propagation>('REQUIRED'),
    isolation: attribute.optional<Isolation>(),
    readOnly: attribute.default(false),
    timeout: attribute.optional<string | number>(),
    rollbackFor: attribute.list<Class>(),
    noRollbackFor: attribute.list<Class>(),
  },
  value: 'dataSource',
  inherited: true,
  needsBean: true,
});

/** The `@Order` of the transaction advice. Advice with a lower one is outside the transaction. */
export const TRANSACTION_ADVICE_ORDER = 1_000_000;

@Advises(Pointcut.annotation(Transactional))
@Order(TRANSACTION_ADVICE_ORDER)
export class TransactionAdvisor extends MethodAdvisor {
  constructor(private readonly transactions: TransactionManager) {
    super();
  }

  advise({ type, name, annotations, classAnnotations, isAsync }: AdvisedMethod, proceed: Method): Method {
    const { transactions } = this;
    const options = annotations.get(Transactional) ?? classAnnotations.get(Transactional)!;
    const rules = transactions.rulesFor(options, `${type?.name}.${name}`);
    // A method that is not known to be async may still return a promise, so it is advised too. If it does not, its
    // transaction never takes a connection, and its result is returned as it is.
    return (...args) => {
      try {
        return transactions.run(rules, () => proceed(...args));
      } catch (error) {
        if (isAsync) return Promise.reject(error);
        throw error;
      }
    };
  }
}

export interface TransactionalUse {
  readonly subject: string;
  readonly place: string | undefined;
  readonly options: TransactionOptions;
  /** Why no transaction can be put around it, if none can. */
  readonly obstacle: 'static' | 'a generator' | undefined;
}

/** Each `@Transactional` on the beans' classes and their methods. */
export function* transactionalUses(registry: BeanRegistry): Generator<TransactionalUse> {
  for (const type of new Set(registry.definitions.flatMap(({ beanClass }) => beanClass ?? []))) {
    for (const member of [undefined, ...membersOf(type)]) {
      const annotations = member?.annotations ?? annotationsOf(type);
      const options = annotations.get(Transactional);
      if (!options) continue;
      const body: unknown = member && Reflect.get(type.prototype as object, member.name);
      const isGenerator = Object.prototype.toString.call(body).endsWith('GeneratorFunction]');
      yield {
        subject: member ? `${type.name}.${String(member.name)}` : type.name,
        place: annotations.place?.toString(),
        options,
        obstacle: member?.isStatic ? 'static' : isGenerator ? 'a generator' : undefined,
      };
    }
  }
}
