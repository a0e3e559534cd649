import { didYouMean } from '../../errors/nearest-name.js';
import { VernalError } from '../../errors/vernal-error.js';
import type { XmlElement } from '../../resources/xml.js';

const VALUES = ['value', 'ref', 'null', 'list', 'set', 'map', 'bean'];

/** The elements of the format, with the attributes and the children that each may have. */
const GRAMMAR: Readonly<
  Record<string, { readonly attributes: readonly string[]; readonly children: readonly string[] }>
> = {
  beans: { attributes: ['profile'], children: ['bean', 'alias', 'import', 'component-scan', 'beans'] },
  bean: {
    attributes: ['id', 'name', 'class', 'scope', 'init-method', 'destroy-method', 'lazy-init', 'primary', 'depends-on'],
    children: ['constructor-arg', 'property'],
  },
  'constructor-arg': { attributes: ['value', 'ref', 'index', 'name', 'type'], children: VALUES },
  property: { attributes: ['name', 'value', 'ref', 'type'], children: VALUES },
  value: { attributes: ['type'], children: [] },
  ref: { attributes: ['bean'], children: [] },
  null: { attributes: [], children: [] },
  list: { attributes: ['value-type'], children: VALUES },
  set: { attributes: ['value-type'], children: VALUES },
  map: { attributes: ['value-type'], children: ['entry'] },
  entry: { attributes: ['key', 'value', 'value-ref'], children: VALUES },
  alias: { attributes: ['name', 'alias'], children: [] },
  import: { attributes: ['resource'], children: [] },
  'component-scan': { attributes: ['base-package'], children: [] },
};

/** One file of bean definitions, checked against the grammar. */
export class XmlFile {
  /** @param path The file, or a stand-in in the application's root if it is not on the disk. */
  constructor(
    readonly root: XmlElement,
    readonly name: string,
    readonly path: string,
  ) {
    this.#check(root, ['beans']);
  }

  placeOf({ line }: XmlElement): string {
    return `${this.name}:${line}`;
  }

  childrenOf({ children }: XmlElement): XmlElement[] {
    return children.filter(({ name }) => name !== 'description');
  }

  required(element: XmlElement, attribute: string): string {
    return element.attributes[attribute] ?? this.refuse(element, `needs the attribute '${attribute}'`, 'Add it.');
  }

  refuse(element: XmlElement, problem: string, action: string): never {
    const place = this.placeOf(element);
    throw new VernalError({
      code: 'XML_BEANS_INVALID',
      description: `<${element.name}> at ${place} ${problem}.`,
      action,
      place,
    });
  }

  #check(element: XmlElement, allowed: readonly string[]): void {
    const choices = (name: string, names: readonly string[]): string =>
      names.length > 0 ? `${didYouMean(name, names)}Allowed here: ${names.join(', ')}.` : 'Remove it.';
    const rule = allowed.includes(element.name) ? GRAMMAR[element.name] : undefined;
    if (!rule) this.refuse(element, 'is no element that is known here', choices(element.name, allowed));
    const unknown = Object.keys(element.attributes).find(
      (name) => !rule.attributes.includes(name) && !/^(xmlns|xsi)\b/.test(name),
    );
    if (unknown) this.refuse(element, `has the unknown attribute '${unknown}'`, choices(unknown, rule.attributes));
    for (const child of this.childrenOf(element)) this.#check(child, rule.children);
  }
}
