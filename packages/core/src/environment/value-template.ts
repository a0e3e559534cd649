import { looksSecret } from '../errors/secrets.js';
import { VernalError } from '../errors/vernal-error.js';
import { type BeanLookup, evaluate } from '../expression/evaluate.js';
import { toText } from '../expression/operators.js';
import { parseExpression } from '../expression/parser.js';
import { beansIn, type Expression, ExpressionProblem } from '../expression/syntax.js';
import { closingBrace, type PlaceholderResolution } from './placeholders.js';

type Part = string | Expression;

const SECRET_AS_SOURCE = 'it does not work with a secret pasted in as source';

/**
 * The text of a `@Value`, with its placeholders resolved and its expressions parsed. Only a `#{` that stands in this
 * text starts an expression; one that arrives in a property's value stays text.
 */
export class ValueTemplate {
  readonly #parts: readonly Part[];
  /** Secrets that were pasted in as source, pieces of which an error would quote as names. */
  readonly #pastedSecrets: string[] = [];

  constructor(
    readonly text: string,
    private readonly placeholders: PlaceholderResolution,
  ) {
    this.#parts = this.#explained(() => this.#parse(text).filter((part) => part !== ''));
    if (this.beanNames.some((name) => this.#pastedSecrets.some((secret) => secret.includes(name))))
      throw this.#failure(SECRET_AS_SOURCE);
  }

  get beanNames(): string[] {
    return [...new Set(this.#parts.flatMap((part) => (typeof part === 'string' ? [] : beansIn(part))))];
  }

  get hasExpression(): boolean {
    return this.#parts.some((part) => typeof part !== 'string');
  }

  /** The value of a lone expression, and otherwise text. */
  evaluate(bean: BeanLookup = noBeans): unknown {
    const values = this.#explained(() =>
      this.#parts.map((part) => (typeof part === 'string' ? part : evaluate(part, bean))),
    );
    return values.length === 1 ? values[0] : values.map((value) => toText(value ?? '')).join('');
  }

  #parse(text: string): Part[] {
    const start = text.search(/[$#]\{/);
    if (start < 0) return [text];
    const before = text.slice(0, start);
    if (text[start] === '#') {
      const { source, end } = this.#readExpression(text, start + 2);
      return [before, parseExpression(source), ...this.#parse(text.slice(end + 1))];
    }
    const end = closingBrace(text, start + 1);
    if (end < 0) return [text.slice(0, start + 2), ...this.#parse(text.slice(start + 2))];
    const content = text.slice(start + 2, end);
    const parts = before.endsWith('\\')
      ? [before.slice(0, -1), `\${${content}}`]
      : [
          before,
          ...this.placeholders.expand(
            content,
            (value): Part[] => [value],
            (fallback) => this.#parse(fallback),
          ),
        ];
    return [...parts, ...this.#parse(text.slice(end + 1))];
  }

  // A placeholder is pasted in as source. Inside a string its quotes are doubled, so that a value cannot end the string.
  #readExpression(text: string, from: number): { source: string; end: number } {
    let source = '';
    let quote: string | undefined;
    for (let index = from, depth = 0; index < text.length; index++) {
      const character = text.charAt(index);
      const placeholderEnd = text.startsWith('${', index) ? closingBrace(text, index + 1) : -1;
      if (placeholderEnd >= 0) {
        const placeholder = text.slice(index, placeholderEnd + 1);
        const value =
          source.endsWith('\\') && text[index - 1] === '\\' ? undefined : this.placeholders.resolve(placeholder);
        if (value === undefined) source = source.slice(0, -1) + placeholder;
        else source += quote ? value.split(quote).join(quote + quote) : value;
        if (value && !quote && looksSecret(placeholder.slice(2, -1).split(':')[0]!)) this.#pastedSecrets.push(value);
        index = placeholderEnd;
        continue;
      }
      if (quote) quote = character === quote ? undefined : quote;
      else if (character === "'" || character === '"') quote = character;
      else if (character === '{') depth++;
      else if (character === '}' && depth-- === 0) return { source, end: index };
      source += character;
    }
    throw new ExpressionProblem(`its closing ${quote ?? '}'} is missing`);
  }

  #explained<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ExpressionProblem)) throw error;
      throw this.#failure(this.#pastedSecrets.length > 0 ? SECRET_AS_SOURCE : error.message);
    }
  }

  #failure(problem: string): VernalError {
    return new VernalError({
      code: 'EXPRESSION_INVALID',
      description: `The expression ${this.text} fails: ${problem}.`,
      action: `Correct it.${this.text.includes('${') ? " A placeholder that stands for text needs quotes: '${name}'." : ''}`,
    });
  }
}

function noBeans(name: string): never {
  throw new ExpressionProblem(`'${name}' would be a bean, and none can be used here`);
}
