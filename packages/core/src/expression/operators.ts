import { isDeepStrictEqual } from 'node:util';
import { parseBoolean } from './boolean-text.js';
import { type BinaryOperator, ExpressionProblem } from './syntax.js';

export function describeValue(value: unknown): string {
  if (value == null) return 'null';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'string' ? 'text' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export function toCondition(value: unknown): boolean {
  const condition = typeof value === 'string' ? parseBoolean(value) : value;
  if (typeof condition === 'boolean') return condition;
  throw new ExpressionProblem(`${describeValue(value)} is not a condition`);
}

export function toNumber(value: unknown, operator: string): number {
  if (typeof value === 'number') return value;
  throw new ExpressionProblem(`'${operator}' needs a number, and was given ${describeValue(value)}`);
}

/** A value as it reads when joined to text. */
export function toText(value: unknown): string {
  return Array.isArray(value) ? value.map(toText).join(',') : String((value ?? null) as string | null);
}

/** @param isReal Whether either side is a fraction, even one such as `7.0`. */
export function applyOperator(operator: BinaryOperator, left: unknown, right: unknown, isReal: boolean): unknown {
  switch (operator) {
    case '==':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'matches':
      return matches(left, right);
    case 'between':
      if (!Array.isArray(right) || right.length !== 2) throw new ExpressionProblem("'between' needs a list of two");
      return compare(left, right[0]) >= 0 && compare(left, right[1]) <= 0;
    default:
      if (operator === '+' && (typeof left === 'string' || typeof right === 'string'))
        return toText(left) + toText(right);
      return calculate(operator, toNumber(left, operator), toNumber(right, operator), isReal);
  }
}

function calculate(operator: '+' | '-' | '*' | '/' | '%' | '^', left: number, right: number, isReal: boolean): number {
  if ((operator === '/' || operator === '%') && right === 0) throw new ExpressionProblem('it divides by zero');
  const exact = {
    '+': left + right,
    '-': left - right,
    '*': left * right,
    '/': left / right,
    '%': left % right,
    '^': left ** right,
  }[operator];
  // Adding zero turns -0 into 0.
  return (isReal ? exact : Math.trunc(exact)) + 0;
}

export function areEqual(left: unknown, right: unknown): boolean {
  return (left ?? null) === (right ?? null) || isDeepStrictEqual(left, right);
}

function compare(left: unknown, right: unknown): number {
  if (left == null || right == null) return Number(left != null) - Number(right != null);
  if (typeof left !== typeof right || typeof left === 'object') {
    throw new ExpressionProblem(`${describeValue(left)} cannot be ordered against ${describeValue(right)}`);
  }
  return left < right ? -1 : Number(left > right);
}

export function toPattern(source: unknown, shape: (source: string) => string, flags = ''): RegExp {
  if (typeof source !== 'string') throw new ExpressionProblem(`a pattern is text, not ${describeValue(source)}`);
  const ignoresCase = source.startsWith('(?i)');
  try {
    return new RegExp(shape(ignoresCase ? source.slice(4) : source), ignoresCase ? `${flags}i` : flags);
  } catch {
    throw new ExpressionProblem(`'${source}' is no regular expression`);
  }
}

export function matches(text: unknown, pattern: unknown): boolean {
  if (text == null) throw new ExpressionProblem("'matches' needs text, and was given null");
  return toPattern(pattern, (source) => `^(?:${source})$`).test(toText(text));
}
