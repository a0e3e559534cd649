import type { XmlElement as ParsedElement } from '@rgrove/parse-xml';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import { positionFinder } from './text.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** The root element of a document. The parser loads no DTD and expands no declared entity, so nothing is fetched. */
export async function parseXml(text: string, name: string): Promise<XmlElement> {
  const library = await import('@rgrove/parse-xml');
  // The parser counts offsets after it has normalised line ends.
  const source = text.replace(/\r\n?/g, '\n');
  const positionOf = positionFinder(source);
  const convert = (element: ParsedElement): XmlElement => ({
    name: element.name.replace(/^.*:/, ''),
    attributes: element.attributes,
    children: element.children.filter((child) => child instanceof library.XmlElement).map(convert),
    get text(): string {
      return element.text;
    },
    ...positionOf(element.start),
  });
  try {
    return convert(library.parseXml(source, { includeOffsets: true }).root!);
  } catch (error) {
    // The rest of the parser's message quotes the line, which may hold a secret.
    const reason = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).replace(/(: &| \(line ).*/s, '');
    throw new VernalError({
      code: 'FILE_SYNTAX',
      description: `${name} is not well-formed XML: ${reason}.`,
      action: "Correct the file. Write a & as &amp;: only XML's five built-in entities can be used.",
      place: error instanceof library.XmlError ? `${name}:${error.line}` : name,
    });
  }
}
