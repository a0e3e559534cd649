import { attribute } from '../../annotations/attribute.js';
import { joinName, kebabCase } from '../../environment/property-name.js';
import { VernalError } from '../../errors/vernal-error.js';
import { parseBoolean } from '../../expression/boolean-text.js';
import { defineCondition, everyOutcome } from './condition.js';

/** Holds if any of the expressions, such as `prod & !eu`, does. */
export const Profile = defineCondition({
  name: 'Profile',
  attributes: { value: attribute.list<string>() },
  value: 'value',
  matches: ({ environment }, { value }) => {
    const matched = environment.matchesProfiles(...value.flatMap((each) => each.split(',')));
    const active = environment.activeProfiles.join(', ');
    return {
      matched,
      reason: `'${value.join("' or '")}' ${matched ? 'matches' : 'does not match'} the active profiles (${active || 'none'})`,
    };
  },
});

// As in Spring, 0 and 1 are values like any other here: `port=0` is set.
function truthOf(text: string): boolean | undefined {
  return /^\d$/.test(text) ? undefined : parseBoolean(text);
}

function hasValue(value: string, wanted: string | undefined): boolean {
  if (wanted === undefined) return truthOf(value) !== false;
  return (
    value.toLowerCase() === wanted.toLowerCase() ||
    (truthOf(wanted) !== undefined && truthOf(wanted) === parseBoolean(value))
  );
}

/** Holds if each property has `havingValue`; without one, if it is set and is not `false`, `off` or `no`. */
export const ConditionalOnProperty = defineCondition({
  name: 'ConditionalOnProperty',
  attributes: {
    name: attribute.list<string>(),
    prefix: attribute.default(''),
    havingValue: attribute.optional<string | boolean | number>(),
    matchIfMissing: attribute.default(false),
  },
  value: 'name',
  matches: ({ environment }, { name, prefix, havingValue, matchIfMissing }) => {
    if (name.length === 0) {
      throw new VernalError({
        code: 'ANNOTATION_ATTRIBUTE',
        description: '@ConditionalOnProperty names no property.',
        action: "Write @ConditionalOnProperty('the.key').",
      });
    }
    const wanted = havingValue?.toString();
    return everyOutcome(
      name.map((each) => {
        const written = joinName(prefix.replace(/\.$/, ''), each);
        // Only the dashed form finds every spelling, and a miss here would go unnoticed.
        const key = environment.containsProperty(written) ? written : kebabCase(written);
        const value = environment.getProperty(key);
        if (value === undefined)
          return {
            matched: matchIfMissing,
            reason: `${key} is not set${matchIfMissing ? ', which counts as a match' : ''}`,
          };
        const matched = hasValue(value.trim(), wanted);
        return {
          matched,
          reason: `${key} is '${environment.explain(key)?.value}'${matched || wanted === undefined ? '' : `, not '${wanted}'`}`,
        };
      }),
    );
  },
});

/** Holds if the expression, with or without its `#{…}`, is true. It can use placeholders, and no beans. */
export const ConditionalOnExpression = defineCondition({
  name: 'ConditionalOnExpression',
  attributes: { value: attribute.required<string>() },
  value: 'value',
  matches: ({ environment }, { value }) => {
    // A lone placeholder may hold `on` or `no`, which are no literals of the expression language.
    const word = value.includes('#{') ? undefined : truthOf(environment.resolvePlaceholders(value));
    const result = word ?? environment.evaluate(value.trim().startsWith('#{') ? value.trim() : `#{${value}}`);
    const matched = typeof result === 'string' ? parseBoolean(result) : result;
    if (typeof matched === 'boolean') return { matched, reason: `${value} is ${matched}` };
    throw new VernalError({
      code: 'EXPRESSION_INVALID',
      description: `The condition ${value} is neither true nor false.`,
      action: 'Make it a comparison.',
    });
  },
});
