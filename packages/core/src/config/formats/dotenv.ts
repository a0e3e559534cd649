import type { Property } from '../../environment/property-source.js';
import { positionFinder } from '../../resources/text.js';
import { limitError, MAX_PROPERTIES, type SourceText, syntaxError, warnOfRepeatedKeys } from './format.js';

const ASSIGNMENT = /(?:export[ \t]+)?([^\s=#]+)[ \t]*=[ \t]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/**
 * Reads `NAME=value` lines, with `export`, comments, and quotes that may span lines. Node's own parser gives no
 * positions and skips what it does not understand.
 */
export function parseDotenv(source: SourceText): Property[] {
  const text = source.text.replace(/\r\n?/g, '\n');
  const positionOf = positionFinder(text);
  const originAt = (offset: number): Property['origin'] =>
    source.originAt(positionOf(offset).line, positionOf(offset).column);
  const lineEnd = (from: number): number => (text.includes('\n', from) ? text.indexOf('\n', from) : text.length);

  const properties: Property[] = [];
  for (let offset = 0; offset < text.length; offset++) {
    if (/\s/.test(text.charAt(offset))) continue;
    if (text[offset] !== '#') {
      ASSIGNMENT.lastIndex = offset;
      const key = ASSIGNMENT.exec(text)?.[1];
      if (key === undefined)
        throw syntaxError(
          source,
          originAt(offset),
          'a line is not NAME=value',
          'Correct the line, or start it with #.',
        );
      const start = ASSIGNMENT.lastIndex;
      const quote = /["'`]/.exec(text.charAt(start))?.[0];
      offset = quote ? closingQuote(text, start) : start;
      if (quote && (offset < 0 || !/^\s*(#|$)/.test(text.slice(offset + 1, lineEnd(offset))))) {
        throw syntaxError(
          source,
          originAt(start),
          `the quotes of ${key} do not enclose its value`,
          `End the value with ${quote}.`,
        );
      }
      const value = quote
        ? unquote(text.slice(start + 1, offset), quote)
        : text
            .slice(start - 1, lineEnd(start))
            .split(/[ \t]#/)[0]!
            .slice(1)
            .trim();
      if (properties.push({ key, ...asInShell(value, quote), origin: originAt(start) }) > MAX_PROPERTIES)
        throw limitError(source, `has more than ${MAX_PROPERTIES} variables`);
    }
    offset = lineEnd(offset);
  }
  warnOfRepeatedKeys(properties);
  return properties;
}

function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === text[open]) return index;
    if (text[index] === '\\' && text[open] === '"') index++;
  }
  return -1;
}

function unquote(text: string, quote: string): string {
  return quote === '"' ? text.replace(/\\(.)/gs, (escape, letter: string) => ESCAPES[letter] ?? escape) : text;
}

// As in a shell, single quotes keep `${NAME}` as text, and a default is written `${NAME:-default}`.
function asInShell(value: string, quote: string | undefined): Pick<Property, 'value' | 'form'> {
  return quote === "'" ? { value, form: 'literal' } : { value: value.replace(/(\$\{\w+):-/g, '$1:') };
}
