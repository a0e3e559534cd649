import { joinName } from '../../environment/property-name.js';
import { MAX_NESTING, type Property, tooDeep } from '../../environment/property-source.js';
import { limitError, MAX_PROPERTIES, type SourceText, syntaxError, warnOfRepeatedKeys } from './format.js';
import { parseYamlTrees, type YamlNode } from './yaml-tree.js';

const NULL = /^(~|null|Null|NULL)?$/;
const MAX_KEY_CHARACTERS = 32 * 1024 * 1024;

/** Flattens each YAML document to properties. Null, an empty list and an empty map are all the empty string. */
export async function parseYaml(source: SourceText): Promise<Property[][]> {
  // Aliases can make a small file expand without end, so the limits apply to what comes out.
  let [count, characters] = [0, 0];

  function flatten(key: string, node: YamlNode, depth: number, into: Property[]): Property[] {
    if (depth > MAX_NESTING) throw tooDeep(source.name);
    const children =
      node.kind === 'map'
        ? [...node.entries]
        : node.kind === 'list'
          ? node.items.map((item, index) => [`[${index}]`, item] as const)
          : [];
    for (const [name, child] of children) flatten(joinName(key, name), child, depth + 1, into);
    if (children.length > 0 || depth === 0) return into;

    if (++count > MAX_PROPERTIES) throw limitError(source, `expands to more than ${MAX_PROPERTIES} properties`);
    if ((characters += key.length) > MAX_KEY_CHARACTERS)
      throw limitError(source, `has more than ${MAX_KEY_CHARACTERS} characters of keys`);
    into.push({ key, value: node.kind !== 'scalar' || isNull(node) ? '' : node.text, origin: node.origin });
    return into;
  }

  const documents = (await parseYamlTrees(source)).filter((document) => !isNull(document));
  return documents.map((document) => {
    if (document.kind === 'map') {
      const properties = flatten('', document, 0, []);
      // `a.b` and a `b` nested in `a` are two keys to YAML, and one property.
      warnOfRepeatedKeys(properties);
      return properties;
    }
    throw syntaxError(
      source,
      document.origin,
      'a document is not made of keys and values',
      "Write 'key: value', with a space after the colon. 'key=value' belongs in a .properties file.",
    );
  });
}

function isNull(node: YamlNode): boolean {
  return node.kind === 'scalar' && node.isPlain && NULL.test(node.text);
}
