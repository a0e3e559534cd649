import { type Class, VernalError } from '@vernal/core';
import { parseDuration } from '@vernal/core/spi';
import { type Isolation, ISOLATIONS } from '../drivers/session.js';
import { LONGEST_TIMER } from '../settings/timers.js';

const PROPAGATIONS = ['REQUIRED', 'REQUIRES_NEW', 'NESTED', 'SUPPORTS', 'NOT_SUPPORTED', 'MANDATORY', 'NEVER'] as const;

/** What to do about a transaction that is, or is not, already running. */
export type Propagation = (typeof PROPAGATIONS)[number];

/** `isolation`, `readOnly` and `timeout` count only where a transaction begins, and not where one is joined. */
export interface TransactionOptions {
  /** The name of the datasource, unless it is the default one. */
  readonly dataSource?: string | undefined;
  readonly propagation?: Propagation | undefined;
  readonly isolation?: Isolation | undefined;
  readonly readOnly?: boolean | undefined;
  /** A duration such as `'5s'`, or milliseconds. */
  readonly timeout?: string | number | undefined;
  /** Errors that commit the transaction all the same. */
  readonly noRollbackFor?: readonly Class[] | undefined;
  /** Subclasses of those that roll it back after all. The rule for the nearest class wins. */
  readonly rollbackFor?: readonly Class[] | undefined;
}

/** Options that have been checked. */
export interface TransactionRules extends TransactionOptions {
  readonly propagation: Propagation;
  readonly timeout: number | undefined;
  /** How messages name the work. */
  readonly subject: string;
}

export function checkOptions(
  options: TransactionOptions,
  dataSources: readonly string[] | undefined,
  subject: string,
  place?: string,
): TransactionRules {
  const { dataSource, propagation = 'REQUIRED', isolation } = options;
  const refuse = (name: keyof TransactionOptions, expected: string): VernalError =>
    new VernalError({
      code: 'TRANSACTION_OPTION_INVALID',
      description: `The ${name} of ${subject} is ${JSON.stringify(options[name])}.`,
      action: `Use ${expected}.`,
      place,
    });
  if (dataSource !== undefined && dataSources && !dataSources.includes(dataSource))
    throw refuse('dataSource', `one of ${dataSources.join(', ')}; or set boot.datasources.${dataSource}.url`);
  if (!PROPAGATIONS.includes(propagation)) throw refuse('propagation', `one of ${PROPAGATIONS.join(', ')}`);
  if (isolation !== undefined && !ISOLATIONS.includes(isolation))
    throw refuse('isolation', `one of ${ISOLATIONS.join(', ')}`);
  const timeout = typeof options.timeout === 'string' ? (parseDuration(options.timeout) ?? NaN) : options.timeout;
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMER))
    throw refuse('timeout', "a duration above zero and below 24 days, such as '5s'");
  return { ...options, propagation, timeout, subject };
}

export function rollsBack({ rollbackFor = [], noRollbackFor = [] }: TransactionOptions, error: unknown): boolean {
  for (let level: unknown = error; typeof level === 'object' && level !== null; level = Object.getPrototypeOf(level)) {
    if (rollbackFor.some((type) => type.prototype === level)) return true;
    if (noRollbackFor.some((type) => type.prototype === level)) return false;
  }
  return true;
}
