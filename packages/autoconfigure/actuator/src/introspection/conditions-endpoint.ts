import { ApplicationContext, type ConditionsReport, type ConditionVerdict } from '@vernal/core';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { byContext } from './contexts.js';

@Endpoint('conditions')
export class ConditionsEndpoint {
  constructor(private readonly context: ApplicationContext) {}

  @ReadOperation()
  conditions(): Promise<object> {
    return byContext(this.context, ({ conditions }) => describeConditions(conditions));
  }
}

function describeConditions({ matches, misses, neverImported, exclusions, unconditional }: ConditionsReport): object {
  const keyOf = ({ subject }: ConditionVerdict): string => subject.replace('.', '#');
  const outcomesOf = ({ outcomes }: ConditionVerdict, wanted: boolean): object[] =>
    outcomes
      .filter(({ matched }) => matched === wanted)
      .map(({ condition, reason }) => ({ condition, message: reason }));
  return {
    positiveMatches: new Map(matches.map((verdict) => [keyOf(verdict), outcomesOf(verdict, true)])),
    negativeMatches: Object.fromEntries([
      ...misses.map((verdict) => [
        keyOf(verdict),
        { notMatched: outcomesOf(verdict, false), matched: outcomesOf(verdict, true) },
      ]),
      ...neverImported.map(({ subject, reason }) => [
        subject,
        { notMatched: [{ condition: 'boot.factories', message: reason }], matched: [] },
      ]),
    ]),
    exclusions: exclusions.map(({ subject }) => subject),
    unconditionalClasses: unconditional.map(({ subject }) => subject),
  };
}
