import type { Event, YAMLException } from 'js-yaml';
import { MAX_NESTING, tooDeep } from '../../environment/property-source.js';
import { limitError, noBreakSpaceError, type SourceText, syntaxError } from './format.js';

export type YamlLibrary = typeof import('js-yaml');

export const MAX_NODES = 600_000;
/** How many characters may be parsed again in all, to get past lines that are indented too little. */
const REPARSING_BUDGET = 20_000_000;
const PADDING = ' '.repeat(64);

/**
 * The parser's events, and the text that their offsets refer to. Spring Boot's parser lets a bracket or a quote go on
 * at any indentation, where YAML 1.2 does not. Leading space means nothing there, so such a line is padded.
 */
export function parseYamlEvents(library: YamlLibrary, given: SourceText): { source: SourceText; events: Event[] } {
  // The parser holds all of its events at once, so their number is bounded before it starts.
  const marks = given.text.matchAll(/[,[{]|[-:?]\s/g);
  for (let count = 0; !marks.next().done; count++) {
    if (count === MAX_NODES) throw limitError(given, `has more than ${MAX_NODES} keys and items`);
  }

  const padding = new Map<number | undefined, number>();
  const originAt: SourceText['originAt'] = (line, column) =>
    given.originAt(line, column && Math.max(1, column - (padding.get(line) ?? 0)));
  let firstPadded: YAMLException | undefined;
  for (let { text } = given, spent = 0; ;) {
    const source = { ...given, text, originAt };
    try {
      return { source, events: library.parseEvents(text, { maxDepth: MAX_NESTING + 2 }) };
    } catch (error) {
      if (!(error instanceof library.YAMLException)) throw error;
      const { line = 0, position = 0 } = error.mark ?? {};
      const canPad =
        error.reason === 'deficient indentation' && position < text.length && (spent += text.length) < REPARSING_BUDGET;
      // What fails right after padding is a bracket or a quote that was never closed, and is best shown where it began.
      if (!canPad)
        throw explain(firstPadded && (padding.has(line + 1) || position >= text.length) ? firstPadded : error, source);
      if (!padding.has(line) && !padding.has(line + 1)) firstPadded = error;
      padding.set(line + 1, (padding.get(line + 1) ?? 0) + PADDING.length);
      text = text.slice(0, position) + PADDING + text.slice(position);
    }
  }
}

// The library's own message quotes the line, which may hold a secret.
function explain({ reason, mark }: YAMLException, source: SourceText): Error {
  const { line = 0, column = 0, position = 0 } = mark ?? {};
  const refuse = (problem: string, action: string): Error =>
    syntaxError(source, source.originAt(line + 1, column + 1), problem, action);
  const character = source.text.charAt(position);
  if (/maxDepth/.test(reason)) return tooDeep(`${source.name}:${line + 1}`);
  const blamed = [line, line - 1].find((each) => /(^|:) *\u00a0/.test(source.text.split('\n', each + 1)[each] ?? ''));
  if (blamed !== undefined) return noBreakSpaceError(source, source.originAt(blamed + 1));
  if (/non-printable/.test(reason)) return refuse(reason, 'Remove the invisible character at that place.');
  if (/escape|hexadecimal/.test(reason)) return refuse(reason, 'Put a value with backslashes in single quotes.');
  if (/\$\{/.test(source.text.slice(position - 1, position + 1)))
    return refuse(reason, 'Within [ ] or { }, put a placeholder in quotes.');
  if (/\btab/.test(reason)) return refuse(reason, 'Indent with spaces.');
  if (reason === 'deficient indentation')
    return refuse('a bracket or a quote before this place is not closed', 'Close it.');
  if (/^[@`%]$/.test(character)) return refuse(`a value cannot start with ${character}`, 'Put the value in quotes.');
  return refuse(reason, "Check the indentation there, and quote a value that holds ': ' or starts with a symbol.");
}
