import { looksSecret, MASK } from '../errors/secrets.js';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { describeOrigin } from './origin.js';
import type { Property } from './property-source.js';

const log = getLogger('vernal.config');

const MAX_DEPTH = 200;
const MAX_EXPANSIONS = 100_000;
const MAX_LENGTH = 16 * 1024 * 1024;

/** The index of the brace that closes the one at `open`, or -1. */
export function closingBrace(text: string, open: number): number {
  for (let index = open, depth = 0; index < text.length; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return index;
  }
  return -1;
}

/** One resolution of a text or a property, with the trail that finds cycles and the budget that ends an explosion. */
export class PlaceholderResolution {
  readonly #trail: Property[] = [];
  #depth = 0;
  #expansions = 0;

  constructor(
    private readonly lookUp: (name: string) => Property | undefined,
    /** A sentence that suggests a name for one that was not found. */
    private readonly suggest: (name: string) => string = () => '',
  ) {}

  valueOf(property: Property): string {
    if (property.form === 'literal' || !property.value.includes('${')) return property.value;
    if (this.#trail.includes(property)) {
      const circle = [...this.#trail.slice(this.#trail.indexOf(property)), property].map(({ key }) => key);
      throw this.#error(
        'PLACEHOLDER_CYCLE',
        `Placeholders refer to each other in a circle: ${circle.join(' -> ')}.`,
        'Give one of these keys a plain value. A key cannot refer to its own value in a weaker source.',
      );
    }
    this.#trail.push(property);
    const value = this.resolve(property.value);
    this.#trail.pop();
    return value;
  }

  resolve(text: string): string {
    let result = '';
    let position = 0;
    let unclosed = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', position)) {
      const end = closingBrace(text, start + 1);
      if (end < 0 && ++unclosed > MAX_DEPTH)
        throw this.#limit(`has more than ${MAX_DEPTH} placeholders that are not closed`);
      const before = text.slice(position, start);
      if (end < 0) result += `${before}\${`;
      else if (before.endsWith('\\')) result += before.slice(0, -1) + text.slice(start, end + 1);
      else result += before + this.expand(text.slice(start + 2, end), String, (fallback) => this.resolve(fallback));
      position = end < 0 ? start + 2 : end + 1;
      if (result.length > MAX_LENGTH) throw this.#limit(`grows past ${MAX_LENGTH} characters`);
    }
    return result + text.slice(position);
  }

  /** Resolves what stands between `${` and `}`, to the key's value or else to its default. */
  expand<T>(content: string, onValue: (value: string) => T, onDefault: (text: string) => T): T {
    if (++this.#expansions > MAX_EXPANSIONS) throw this.#limit(`takes more than ${MAX_EXPANSIONS} placeholders`);
    if (++this.#depth > MAX_DEPTH) throw this.#limit(`nests placeholders more than ${MAX_DEPTH} deep`);
    const separator = separatorIn(content);
    const name = this.resolve(separator < 0 ? content : content.slice(0, separator)).replaceAll('\\:', ':');
    const property = (separator < 0 ? undefined : this.lookUp(content)) ?? this.lookUp(name);
    if (!property && separator < 0) throw this.#unresolvable(name);
    if (!property && /^[A-Z][A-Z\d_]*:-(?![\d.]+[a-z]*$)/.test(content)) warnOfShellDefault(name);
    const result = property ? onValue(this.valueOf(property)) : onDefault(content.slice(separator + 1));
    this.#depth--;
    return result;
  }

  #unresolvable(written: string): VernalError {
    const user = this.#trail.at(-1);
    // In the middle of a password, `${` is more likely chance than a placeholder, and what follows it is secret.
    const isInSecret = user && looksSecret(user.key) && !/^(\w+ )?\$\{/.test(user.value);
    const name = isInSecret ? MASK : written;
    return this.#error(
      'PLACEHOLDER_UNRESOLVABLE',
      `The placeholder \${${name}}${user ? ` in the value of '${user.key}'` : ''} has no value.`,
      `${this.suggest(name)}Set '${name}', or give a default here, since a schema's is not seen: \${${name}:DEFAULT}. To keep the text as it is, write \\\${.`,
    );
  }

  #limit(problem: string): VernalError {
    const subject = this.#trail[0] ? `The value of '${this.#trail[0].key}'` : 'A text';
    return this.#error('LIMIT_EXCEEDED', `${subject} ${problem}.`, 'Make its placeholders refer to fewer others.');
  }

  #error(code: string, description: string, action: string): VernalError {
    const origin = this.#trail.at(-1)?.origin;
    return new VernalError({ code, description, action, place: origin && describeOrigin(origin) });
  }
}

const warned = new Set<string>();

// A negative number is a default like any other, and anything else after a dash is a shell's habit.
function warnOfShellDefault(name: string): void {
  if (warned.has(name)) return;
  warned.add(name);
  log.warn(`The default in \${${name}:-…} starts with its dash. Unless that is meant, write \${${name}:DEFAULT}.`);
}

// The first colon that is neither escaped nor inside a nested placeholder.
function separatorIn(content: string): number {
  for (let index = 0; index < content.length; index++) {
    if (content[index] === ':' && content[index - 1] !== '\\') return index;
    if (content.startsWith('${', index)) index = Math.max(index, closingBrace(content, index + 1));
  }
  return -1;
}
