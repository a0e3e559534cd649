import type { Annotations } from '../../annotations/annotations.js';
import type { Type } from '../../annotations/type.js';
import { type Fault, messageOf, VernalError } from '../../errors/vernal-error.js';
import type { DefinitionContext } from '../definition-context.js';
import { type ConditionContext, conditionsIn, match, type NamedCondition } from './condition.js';
import type { ConditionOutcome, ConditionVerdict } from './report.js';

/** A class or `@Bean` method that has conditions. */
export interface Conditioned extends Pick<ConditionVerdict, 'subject' | 'packageName' | 'beans'> {
  readonly annotations: Annotations;
  readonly types: readonly Type[];
}

/**
 * Decides the conditions, and records the verdict unless this is a `trial`. While it is `early`, a condition that reads
 * the registry does not count yet, and if no other misses the answer is `later`.
 */
export async function decide(
  target: Conditioned,
  context: DefinitionContext,
  stage: 'early' | 'trial' | 'final',
): Promise<boolean | 'later'> {
  const { annotations, types, ...described } = target;
  const { environment, resources, factories, applicationType } = context;
  const outcomes: ConditionVerdict['outcomes'][number][] = [];
  let isPostponed = false;
  for (const condition of conditionsIn(annotations.uses)) {
    let readsBeans = false;
    const view: ConditionContext = {
      environment,
      resources,
      factories,
      applicationType,
      annotations,
      types,
      get registry() {
        readsBeans = true;
        return context.registry;
      },
    };
    const outcome = await outcomeOf(condition, view, target, context);
    if (readsBeans && stage === 'early') isPostponed = true;
    else outcomes.push({ condition: condition.name, ...outcome });
    if (outcomes.at(-1)?.matched === false) break;
  }
  const matched = outcomes.every((outcome) => outcome.matched);
  if (matched && isPostponed) return 'later';
  if (stage !== 'trial') context.conditions.verdicts.push({ ...described, matched, outcomes });
  return matched;
}

async function outcomeOf(
  condition: NamedCondition,
  view: ConditionContext,
  target: Conditioned,
  { registry }: DefinitionContext,
): Promise<ConditionOutcome> {
  try {
    const outcome: Partial<ConditionOutcome> | undefined = await condition.decide(view);
    if (typeof outcome?.matched !== 'boolean') throw new TypeError('it must return match(reason) or noMatch(reason)');
    return outcome as ConditionOutcome;
  } catch (cause) {
    const description = `The condition ${condition.name} on ${target.subject} failed: ${messageOf(cause)}`;
    const faults: readonly Fault[] =
      cause instanceof VernalError
        ? cause.faults
        : [{ code: 'CONDITION_FAILED', description, action: 'Fix the condition.', cause }];
    for (const fault of faults)
      registry.refuse({ ...fault, place: fault.place ?? target.annotations.place?.toString() });
    // The start fails anyway, and with the bean in place its users are not reported as well.
    return match('it could not be decided');
  }
}
