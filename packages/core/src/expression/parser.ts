import { type BinaryOperator, type Expression, ExpressionProblem } from './syntax.js';
import { type Token, tokenize } from './tokens.js';

const WORDS = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    div: '/',
    mod: '%',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    matches: 'matches',
    between: 'between',
  }),
);
const CONSTANTS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));
const RELATIONS = ['==', '!=', '<', '<=', '>', '>=', 'matches', 'between'] as const;
const MAX_DEPTH = 100;

/** Parses the text between `#{` and `}`. */
export function parseExpression(source: string): Expression {
  return new Parser(tokenize(source)).parse();
}

// One method for each level of precedence, loosest first.
class Parser {
  #next = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  parse(): Expression {
    const expression = this.#expression();
    if (this.#peek().kind !== 'end') throw this.#unexpected('an operator');
    return expression;
  }

  #expression(): Expression {
    return this.#nested(() => {
      const left = this.#or();
      if (this.#take('?:')) return { kind: 'elvis', left, right: this.#expression() };
      if (!this.#take('?')) return left;
      const yes = this.#expression();
      this.#expect(':');
      return { kind: 'ternary', test: left, yes, no: this.#expression() };
    });
  }

  #or(): Expression {
    let left = this.#and();
    while (this.#take('||')) left = { kind: 'or', left, right: this.#and() };
    return left;
  }

  #and(): Expression {
    let left = this.#relation();
    while (this.#take('&&')) left = { kind: 'and', left, right: this.#relation() };
    return left;
  }

  #relation(): Expression {
    const left = this.#sum();
    const operator = this.#take(...RELATIONS);
    return operator ? { kind: 'binary', operator, left, right: this.#sum() } : left;
  }

  #sum(): Expression {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/', '%'], () => this.#power()));
  }

  #chain(operators: readonly BinaryOperator[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators)) {
      left = { kind: 'binary', operator, left, right: operand() };
    }
    return left;
  }

  #power(): Expression {
    const left = this.#unary();
    return this.#take('^') ? { kind: 'binary', operator: '^', left, right: this.#unary() } : left;
  }

  #unary(): Expression {
    const operator = this.#take('!', '-', '+');
    return operator ? { kind: 'unary', operator, operand: this.#nested(() => this.#unary()) } : this.#navigation();
  }

  #navigation(): Expression {
    let target = this.#primary();
    for (let step = this.#take('.', '?.', '['); step; step = this.#take('.', '?.', '[')) {
      const isSafe = step === '?.';
      if (step === '[' || (isSafe && this.#take('['))) {
        target = { kind: 'index', target, isSafe, index: this.#key(']') };
        this.#expect(']');
      } else {
        const name = this.#name();
        const args = this.#take('(') ? this.#until(')', () => this.#expression()) : undefined;
        target = { kind: 'member', target, isSafe, name, args };
      }
    }
    return target;
  }

  #primary(): Expression {
    if (this.#take('(')) {
      const inner = this.#expression();
      this.#expect(')');
      return inner;
    }
    if (this.#take('{')) return this.#collection();
    if (this.#take('@')) return { kind: 'bean', name: this.#peek().kind === 'string' ? this.#string() : this.#name() };

    const { kind, text } = this.#peek();
    if (kind === 'string') return { kind: 'literal', value: this.#string() };
    if (kind !== 'number' && kind !== 'name') throw this.#unexpected('a value');
    this.#next++;
    if (kind === 'number') return numberLiteral(text);
    if (CONSTANTS.has(text.toLowerCase())) return { kind: 'literal', value: CONSTANTS.get(text.toLowerCase()) };
    if (text === 'new' || this.#peek().text === '(') {
      throw new ExpressionProblem(`'${text}' cannot be used: an expression reaches only beans, not types or functions`);
    }
    return { kind: 'bean', name: text };
  }

  #collection(): Expression {
    if (this.#take('}')) return { kind: 'list', items: [] };
    if (this.#take(':')) {
      this.#expect('}');
      return { kind: 'map', entries: [] };
    }
    const first = this.#key(':');
    if (!this.#take(':')) return { kind: 'list', items: this.#after(first, '}', () => this.#expression()) };
    const entry = (): readonly [Expression, Expression] => {
      const key = this.#key(':');
      this.#expect(':');
      return [key, this.#expression()];
    };
    return { kind: 'map', entries: this.#after([first, this.#expression()] as const, '}', entry) };
  }

  // A bare word as the key of a map is that word, not a bean.
  #key(closer: string): Expression {
    const isBare = this.#peek().kind === 'name' && this.tokens[this.#next + 1]?.text === closer;
    return isBare ? { kind: 'literal', value: this.#name() } : this.#expression();
  }

  #until<T>(closer: string, item: () => T): T[] {
    return this.#take(closer) ? [] : this.#after(item(), closer, item);
  }

  #after<T>(first: T, closer: string, item: () => T): T[] {
    const items = [first];
    while (this.#take(',')) items.push(item());
    this.#expect(closer);
    return items;
  }

  #name(): string {
    const { kind, text } = this.#peek();
    if (kind !== 'name') throw this.#unexpected('a name');
    this.#next++;
    return text;
  }

  #string(): string {
    const { text } = this.#peek();
    const quote = text.charAt(0);
    this.#next++;
    return text.slice(1, -1).replaceAll(quote + quote, quote);
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > MAX_DEPTH) throw new ExpressionProblem(`it is nested more than ${MAX_DEPTH} deep`);
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #peek(): Token {
    return this.tokens[this.#next]!;
  }

  #take<const S extends string>(...symbols: readonly S[]): S | undefined {
    const { kind, text } = this.#peek();
    const symbol = kind === 'name' ? WORDS.get(text.toLowerCase()) : text;
    const found = symbols.find((each) => each === symbol);
    if (found) this.#next++;
    return found;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) throw this.#unexpected(`'${symbol}'`);
  }

  #unexpected(wanted: string): ExpressionProblem {
    const { kind, position } = this.#peek();
    return new ExpressionProblem(
      `${wanted} is expected ${kind === 'end' ? 'at its end' : `at character ${position + 1}`}`,
    );
  }
}

function numberLiteral(text: string): Expression {
  if (/^0x/i.test(text)) return { kind: 'literal', value: Number(text.replace(/l$/i, '')) };
  return { kind: 'literal', value: Number.parseFloat(text), isReal: /[.edf]/i.test(text) };
}
