import type { Property } from '../../environment/property-source.js';
import { parseXml, type XmlElement } from '../../resources/xml.js';
import { type SourceText, syntaxError, warnOfRepeatedKeys } from './format.js';

/** Reads Java's XML form of a properties file. */
export async function parseXmlProperties(source: SourceText): Promise<Property[][]> {
  if (source.text.replace(/<!--.*?-->|<\?xml.*?\?>/gs, '').trim() === '') return [];
  const root = await parseXml(source.text, source.name);
  const refuse = ({ line, column }: XmlElement, problem: string): Error =>
    syntaxError(
      source,
      source.originAt(line, column),
      problem,
      'Write <properties><entry key="name">value</entry></properties>.',
    );
  if (root.name !== 'properties') throw refuse(root, `its root is <${root.name}>`);

  const entries = root.children.filter(({ name }) => name !== 'comment');
  const properties = entries.map((entry): Property => {
    if (entry.name !== 'entry') throw refuse(entry, `<${entry.name}> has no meaning`);
    if (entry.attributes.key === undefined) throw refuse(entry, 'an <entry> has no key');
    if (entry.attributes.value !== undefined) throw refuse(entry, 'an <entry> has its value in an attribute');
    return { key: entry.attributes.key, value: entry.text, origin: source.originAt(entry.line, entry.column) };
  });
  warnOfRepeatedKeys(properties);
  return [properties];
}
