import type { Type } from '../../annotations/type.js';

export interface ConditionOutcome {
  readonly matched: boolean;
  readonly reason: string;
}

/** The verdict on one class or `@Bean` method. */
export interface ConditionVerdict {
  /** `Class` or `Class.method`. */
  readonly subject: string;
  /** The package whose auto-configuration it belongs to. */
  readonly packageName: string | undefined;
  readonly matched: boolean;
  /** In order, up to the first miss. */
  readonly outcomes: readonly (ConditionOutcome & { readonly condition: string })[];
  /** The beans that it defines, or would have. */
  readonly beans: readonly { readonly name: string; readonly types: readonly Type[] }[];
}

/** An auto-configuration on which no condition was evaluated, and why. */
export interface AutoConfigurationNote {
  readonly subject: string;
  readonly packageName: string;
  readonly reason: string;
  readonly beans?: ConditionVerdict['beans'];
}

/** Why each conditional bean and auto-configuration did or did not apply. A context has it as a bean. */
export class ConditionsReport {
  readonly verdicts: ConditionVerdict[] = [];
  readonly unconditional: AutoConfigurationNote[] = [];
  readonly exclusions: AutoConfigurationNote[] = [];
  readonly neverImported: AutoConfigurationNote[] = [];

  get matches(): ConditionVerdict[] {
    return this.verdicts.filter(({ matched }) => matched);
  }

  get misses(): ConditionVerdict[] {
    return this.verdicts.filter(({ matched }) => !matched);
  }

  /** The text that `--debug` prints. */
  toString(): string {
    const heading = ({ subject, packageName }: Pick<ConditionVerdict, 'subject' | 'packageName'>): string =>
      `  ${subject} (${packageName ?? 'the application'})`;
    const verdict = (each: ConditionVerdict): string[] => [
      heading(each),
      ...each.outcomes.map(({ matched, condition, reason }) => `    ${matched ? '+' : '-'} ${condition}: ${reason}`),
    ];
    const note = (each: AutoConfigurationNote): string => `${heading(each)}: ${each.reason}`;
    const sections = {
      Matched: this.matches.flatMap(verdict),
      'Did not match': this.misses.flatMap(verdict),
      Unconditional: this.unconditional.map(heading),
      Excluded: this.exclusions.map(note),
      'Never imported': this.neverImported.map(note),
    };
    const body = Object.entries(sections).map(([title, lines]) =>
      [`${title}:`, ...(lines.length > 0 ? lines : ['  none'])].join('\n'),
    );
    return ['CONDITIONS REPORT', ...body].join('\n\n');
  }
}
