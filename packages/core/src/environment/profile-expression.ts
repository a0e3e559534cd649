import { VernalError } from '../errors/vernal-error.js';

export type ProfileTest = (isActive: (profile: string) => boolean) => boolean;

const MAX_TOKENS = 1000;

/** Parses `prod`, `!prod`, `prod & (eu | us)`. As in Spring, `&` and `|` mix only with parentheses. */
export function parseProfileExpression(text: string, place?: string): ProfileTest {
  const tokens = text
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter(Boolean);
  const malformed = (problem: string): VernalError =>
    new VernalError({
      code: 'PROFILE_EXPRESSION_INVALID',
      description: `The profile expression '${text}' ${problem}.`,
      action: 'Write it like "prod", "!prod" or "prod & (eu | us)".',
      place,
    });

  function operand(): ProfileTest {
    const token = tokens.shift();
    if (token === undefined || ['&', '|', ')'].includes(token)) throw malformed('lacks a profile name');
    if (token === '!') {
      const inner = operand();
      return (isActive) => !inner(isActive);
    }
    if (token !== '(') return (isActive) => isActive(token);
    const inner = chain();
    if (tokens.shift() !== ')') throw malformed('lacks a closing parenthesis');
    return inner;
  }

  function chain(): ProfileTest {
    const operands = [operand()];
    const [operator] = tokens;
    while (tokens[0] === '&' || tokens[0] === '|') {
      if (tokens.shift() !== operator) throw malformed('mixes & and | without parentheses');
      operands.push(operand());
    }
    return (isActive) => operands[operator === '|' ? 'some' : 'every']((each) => each(isActive));
  }

  if (tokens.length > MAX_TOKENS) throw malformed(`has more than ${MAX_TOKENS} parts`);
  const test = chain();
  if (tokens.length > 0) throw malformed(`has '${tokens[0]}' where & or | is expected`);
  return test;
}
