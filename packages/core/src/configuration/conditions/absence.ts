import { type AbsenceExplainer, hasType } from '../../beans/bean-selector.js';
import type { ConditionsReport, ConditionVerdict } from './report.js';

/** Tells a missing bean's report which conditions and exclusions kept a candidate out. */
export function absenceExplainer(report: ConditionsReport): AbsenceExplainer {
  return ({ type, name, qualifiers = [] }) => {
    const wouldServe = (beans: ConditionVerdict['beans'] = []): boolean =>
      beans.some((bean) =>
        name === undefined && type ? hasType(bean, type) : [name, ...qualifiers].includes(bean.name),
      );
    const from = (packageName: string | undefined): string => (packageName ? ` of ${packageName}` : '');
    // What a file that was never imported defines is unknown, so its name is the only clue.
    const words = (type?.name ?? name ?? '').match(/[A-Z]?[a-z]{3,}/g) ?? [];
    const soundsRelated = (subject: string): boolean =>
      words.some((word) => subject.toLowerCase().includes(word.toLowerCase()));
    return [
      ...report.misses
        .filter(({ beans }) => wouldServe(beans))
        .map(({ subject, packageName, outcomes }) => {
          const miss = outcomes.at(-1);
          return `${subject}${from(packageName)} would define one, but ${miss?.condition} did not match: ${miss?.reason}.`;
        }),
      ...report.exclusions
        .filter(({ beans, subject }) => (beans ? wouldServe(beans) : soundsRelated(subject)))
        .map(({ subject, packageName, reason }) => `${subject}${from(packageName)} may define one, but is ${reason}.`),
      ...report.neverImported
        .filter(({ subject }) => soundsRelated(subject))
        .map(
          ({ subject, packageName, reason }) =>
            `${subject}${from(packageName)} may define one, but was not imported: ${reason}.`,
        ),
    ];
  };
}
