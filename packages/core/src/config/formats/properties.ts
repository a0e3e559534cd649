import type { Property } from '../../environment/property-source.js';
import { limitError, MAX_PROPERTIES, type SourceText, syntaxError, warnOfRepeatedKeys } from './format.js';

const MAX_LINES = 1_000_000;
const INDENT = /^[ \t\f]*/;
const SEPARATOR = /^[#!]---[ \t\f]*$/;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads the syntax of `java.util.Properties`, with Spring Boot's `#---` between documents and its `key[]=a,b`. */
export function parseProperties(source: SourceText): Property[][] {
  const lines = source.text.split(/\r\n?|\n/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw limitError(source, `has more than ${MAX_LINES} lines`);
  const documents: Property[][] = [[]];
  let count = 0;
  for (let index = 0; index < lines.length; index++) {
    const first = lines[index]!.replace(INDENT, '');
    if (separatesDocuments(lines, index)) documents.push([]);
    if (first === '' || first.startsWith('#') || first.startsWith('!')) continue;

    const [line, indent] = [index + 1, lines[index]!.length - first.length];
    const parts = [first];
    while (isContinued(parts.at(-1)!)) {
      parts.push(parts.pop()!.slice(0, -1), lines[++index]?.replace(INDENT, '') ?? '');
    }
    for (const property of readEntry(parts.join(''), source, line, indent)) {
      if (++count > MAX_PROPERTIES) throw limitError(source, `has more than ${MAX_PROPERTIES} properties`);
      documents.at(-1)!.push(property);
    }
  }
  for (const document of documents) warnOfRepeatedKeys(document);
  return documents.filter((document) => document.length > 0);
}

// Next to a comment of the same kind it is only a ruled line.
function separatesDocuments(lines: readonly string[], index: number): boolean {
  const line = lines[index]!;
  const isComment = (other = ''): boolean =>
    other.replace(INDENT, '').startsWith(line.charAt(0)) && !SEPARATOR.test(other);
  return SEPARATOR.test(line) && !isComment(lines[index - 1]) && !isComment(lines[index + 1]);
}

function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function* readEntry(entry: string, source: SourceText, line: number, indent: number): Generator<Property> {
  let keyEnd = 0;
  while (keyEnd < entry.length && !'=: \t\f'.includes(entry.charAt(keyEnd))) keyEnd += entry[keyEnd] === '\\' ? 2 : 1;
  const written = entry.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '');
  const origin = source.originAt(line, indent + entry.length - written.length + 1);
  const unescape = (text: string): string =>
    text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
      if (escape === 'u')
        throw syntaxError(
          source,
          origin,
          '\\u is not followed by four hexadecimal digits',
          'Write a backslash as \\\\, or use / in a path.',
        );
      return escape.length > 1
        ? String.fromCharCode(Number.parseInt(escape.slice(1), 16))
        : (CONTROL_ESCAPES[escape] ?? escape);
    });

  const key = unescape(entry.slice(0, keyEnd));
  if (!key.endsWith('[]')) return yield { key, value: unescape(written), origin };
  for (const [index, item] of written.split(/(?<!\\),/, MAX_PROPERTIES + 1).entries()) {
    yield { key: `${key.slice(0, -2)}[${index}]`, value: unescape(item.replace(INDENT, '')), origin };
  }
}
