import { ExpressionProblem } from './syntax.js';

export interface Token {
  readonly kind: 'number' | 'string' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly position: number;
}

const KINDS = ['number', 'string', 'name', 'symbol'] as const;
const TOKEN =
  /\s*(?:(0x[\da-f]+l?|\d+(?:\.\d+)?(?:e[+-]?\d+)?[ldf]?)|('(?:[^']|'')*'|"(?:[^"]|"")*")|([\p{L}_$][\p{L}\d_$]*)|(\?\.|\?:|[=!<>]=|&&|\|\||[-+*/%^<>!?:.,@()[\]{}]))/iuy;

const MAX_LENGTH = 10_000;

export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) throw new ExpressionProblem(`it is longer than ${MAX_LENGTH} characters`);
  const tokens: Token[] = [];
  const end = source.trimEnd().length;
  for (let position = 0; position < end; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(source);
    const kind = match && KINDS.find((_, index) => match[index + 1] !== undefined);
    if (!match || !kind) {
      const character = source.slice(position).trimStart().charAt(0);
      throw new ExpressionProblem(
        `'"`.includes(character) ? 'a string is not closed' : `'${character}' has no meaning`,
      );
    }
    const text = match[0].trimStart();
    tokens.push({ kind, text, position: TOKEN.lastIndex - text.length });
  }
  return [...tokens, { kind: 'end', text: '', position: end }];
}
