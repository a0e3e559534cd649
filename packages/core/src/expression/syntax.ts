export type BinaryOperator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '^'
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | 'matches'
  | 'between';

export type Expression =
  /** `isReal` is for a number written as a fraction, since 7 / 2 is 3 and 7.0 / 2 is 3.5. */
  | { readonly kind: 'literal'; readonly value: unknown; readonly isReal?: boolean }
  | { readonly kind: 'bean'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: 'unary'; readonly operator: '!' | '-' | '+'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'and' | 'or' | 'elvis'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'ternary'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'index'; readonly target: Expression; readonly isSafe: boolean; readonly index: Expression }
  | {
      readonly kind: 'member';
      readonly target: Expression;
      readonly isSafe: boolean;
      readonly name: string;
      /** Present for a call. */
      readonly args: readonly Expression[] | undefined;
    };

/** What is wrong with an expression. The caller, who knows where it was written, turns it into a fault. */
export class ExpressionProblem extends Error {}

function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'literal':
    case 'bean':
      return [];
    case 'list':
      return node.items;
    case 'map':
      return node.entries.flat();
    case 'unary':
      return [node.operand];
    case 'ternary':
      return [node.test, node.yes, node.no];
    case 'index':
      return [node.target, node.index];
    case 'member':
      return [node.target, ...(node.args ?? [])];
    default:
      return [node.left, node.right];
  }
}

/** The names of the beans that an expression uses. */
export function beansIn(node: Expression): string[] {
  return node.kind === 'bean' ? [node.name] : partsOf(node).flatMap(beansIn);
}
