import { callMember, readIndex, readProperty } from './members.js';
import { applyOperator, toCondition, toNumber } from './operators.js';
import type { Expression } from './syntax.js';

export type BeanLookup = (name: string) => unknown;

export function evaluate(node: Expression, bean: BeanLookup): unknown {
  const valueOf = (part: Expression): unknown => evaluate(part, bean);
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'bean':
      return bean(node.name);
    case 'list':
      return node.items.map(valueOf);
    case 'map':
      return Object.fromEntries(node.entries.map(([key, value]) => [String(valueOf(key)), valueOf(value)]));
    case 'unary':
      if (node.operator === '!') return !toCondition(valueOf(node.operand));
      return (node.operator === '-' ? -1 : 1) * toNumber(valueOf(node.operand), node.operator) + 0;
    case 'binary': {
      const [left, right] = [valueOf(node.left), valueOf(node.right)];
      const isReal = !Number.isInteger(left) || !Number.isInteger(right) || isWrittenReal(node);
      return applyOperator(node.operator, left, right, isReal);
    }
    case 'and':
      return toCondition(valueOf(node.left)) && toCondition(valueOf(node.right));
    case 'or':
      return toCondition(valueOf(node.left)) || toCondition(valueOf(node.right));
    case 'elvis': {
      const left = valueOf(node.left);
      return left == null || left === '' ? valueOf(node.right) : left;
    }
    case 'ternary':
      return valueOf(toCondition(valueOf(node.test)) ? node.yes : node.no);
    default: {
      const target = valueOf(node.target);
      if (target == null && node.isSafe) return null;
      if (node.kind === 'index') return readIndex(target, valueOf(node.index));
      return node.args ? callMember(target, node.name, node.args.map(valueOf)) : readProperty(target, node.name);
    }
  }
}

function isWrittenReal(node: Expression): boolean {
  if (node.kind === 'literal') return node.isReal === true;
  if (node.kind === 'unary') return isWrittenReal(node.operand);
  if (node.kind === 'ternary') return isWrittenReal(node.yes) || isWrittenReal(node.no);
  return (node.kind === 'binary' || node.kind === 'elvis') && (isWrittenReal(node.right) || isWrittenReal(node.left));
}
