import path from 'node:path';
import type { Class } from '../../annotations/class.js';
import { declaredTypeOf, parametersOf } from '../../annotations/parameters.js';
import { type BeanDefinition, defineClassBean } from '../../beans/bean-definition.js';
import type { Dependency, InjectionPoint } from '../../beans/dependency.js';
import { schemaOfType } from '../../binding/scalars.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { parseBoolean } from '../../expression/boolean-text.js';
import { parseReference } from '../../factories/manifest.js';
import type { XmlElement } from '../../resources/xml.js';
import type { DefinitionContext } from '../definition-context.js';
import { importFile } from '../scan/import-file.js';
import type { XmlFile } from './xml-file.js';

const TYPES = new Map<string, Class>([
  ...['number', 'int', 'integer', 'long', 'double', 'float'].map((name): [string, Class] => [name, Number]),
  ['boolean', Boolean],
  ['string', String],
]);

/** Turns `<bean>` elements into definitions, and registers them. */
export class XmlBeanReader {
  /** @param folders Where a relative path is tried, in order. */
  constructor(
    private readonly file: XmlFile,
    private readonly folders: readonly string[],
    private readonly context: DefinitionContext,
  ) {}

  resolvePath(element: XmlElement, relative: string): string {
    const tried = this.folders.map((folder) => path.resolve(folder, relative));
    const found = tried.find((each) => this.context.factories.installation.modules.exists(each));
    return (
      found ??
      this.file.refuse(
        element,
        `names ${relative}, which does not exist`,
        `Correct it. Tried: ${[...new Set(tried)].join(', ')}.`,
      )
    );
  }

  async register(element: XmlElement): Promise<BeanDefinition> {
    const { file } = this;
    const {
      id,
      name = '',
      scope,
      'init-method': initMethod,
      'destroy-method': destroyMethod,
      'depends-on': dependsOn,
    } = element.attributes;
    const type = await this.#loadClass(element);
    const names = [...(id ? [id] : []), ...splitNames(name)];
    const definition = defineClassBean(type).configure({
      name: names[0] ?? `${type.name}@${file.placeOf(element)}:${element.column}`,
      aliases: names.slice(1),
      scope,
      initMethod,
      destroyMethod,
      lazy: this.#flag(element, 'lazy-init'),
      primary: this.#flag(element, 'primary'),
      dependsOn: dependsOn === undefined ? undefined : splitNames(dependsOn),
    });
    Object.assign(definition, { source: `<bean> of class ${type.name}`, place: file.placeOf(element) });

    const stated = new Map<number, InjectionPoint>();
    for (const child of file.childrenOf(element)) {
      if (child.name === 'property') {
        const field = file.required(child, 'name');
        const declared = declaredTypeOf({ owner: type, name: field, kind: 'field', isStatic: false }).type;
        definition.properties = { ...definition.properties, [field]: await this.#content(child, declared) };
      } else {
        const index = this.#indexOf(child, type, stated);
        const label = (): string => `<constructor-arg> ${index + 1} of '${definition.name}'`;
        stated.set(index, {
          dependency: await this.#content(child, parametersOf(type)[index]?.type),
          label,
          place: file.placeOf(child),
        });
      }
    }
    // A parameter that the file leaves out is injected as it would be in a component.
    const own = definition.recipe;
    const points = (): InjectionPoint[] => {
      const injected = own.points();
      return Array.from(
        { length: Math.max(injected.length, ...[...stated.keys()].map((index) => index + 1)) },
        (_, index) =>
          stated.get(index) ??
          injected[index] ?? { dependency: { kind: 'constant', value: undefined }, label: () => definition.name },
      );
    };
    definition.recipe = { ...own, points };
    return this.context.registry.register(definition);
  }

  async #loadClass(element: XmlElement): Promise<Class> {
    const written = this.context.environment.resolvePlaceholders(this.file.required(element, 'class'));
    const reference =
      parseReference(written) ??
      this.file.refuse(element, `has the class '${written}'`, 'Write class="./file.js#Name".');
    const exported = await importFile(
      this.resolvePath(element, reference.file),
      this.context.factories.installation.modules,
      [],
    );
    const type = exported[reference.exportName];
    if (typeof type === 'function') return type as Class;
    const hint = didYouMean(reference.exportName, Object.keys(exported));
    return this.file.refuse(
      element,
      `names the class '${reference.exportName}', which ${reference.file} does not export`,
      `${hint}Write class="./file.js#Name".`,
    );
  }

  #indexOf(element: XmlElement, type: Class, taken: ReadonlyMap<number, unknown>): number {
    const { index, name } = element.attributes;
    let position = index === undefined ? 0 : /^\d{1,2}$/.test(index) ? Number(index) : -1;
    if (name !== undefined) position = parametersOf(type).findIndex((parameter) => parameter.name === name);
    else while (index === undefined && taken.has(position)) position++;
    if (position >= 0 && !taken.has(position)) return position;
    return this.file.refuse(
      element,
      `is for '${name ?? index}', which is no free parameter of ${type.name}`,
      'Correct its name or index.',
    );
  }

  // What an element holds, in an attribute or as its one child.
  async #content(element: XmlElement, declared: Class | undefined): Promise<Dependency> {
    const { value, ref = element.attributes['value-ref'], type } = element.attributes;
    const children = this.file.childrenOf(element);
    if ([value, ref, ...children].filter((each) => each !== undefined).length !== 1) {
      this.file.refuse(element, 'needs exactly one value', 'Give it a value, a reference, or one element inside.');
    }
    const wanted = this.#typeNamed(element, type) ?? declared;
    if (ref !== undefined) return { kind: 'bean', name: ref };
    return value === undefined
      ? this.#value(children[0]!, wanted)
      : { kind: 'value', text: value, schema: schemaOfType(wanted) };
  }

  async #value(element: XmlElement, declared: Class | undefined): Promise<Dependency> {
    const { file } = this;
    const type = this.#typeNamed(element, element.attributes.type ?? element.attributes['value-type']);
    if (element.name === 'value') return { kind: 'value', text: element.text, schema: schemaOfType(type ?? declared) };
    if (element.name === 'ref') return { kind: 'bean', name: file.required(element, 'bean') };
    if (element.name === 'null') return { kind: 'constant', value: null };
    if (element.name === 'bean') return { kind: 'bean', name: (await this.register(element)).name };

    const children = file.childrenOf(element);
    const parts: Dependency[] = [];
    for (const child of children)
      parts.push(await (element.name === 'map' ? this.#content(child, type) : this.#value(child, type)));
    if (element.name !== 'map')
      return { kind: 'combined', parts, combine: (values) => (element.name === 'set' ? new Set(values) : values) };
    const keys = children.map((entry) => file.required(entry, 'key'));
    const combine = (values: unknown[]): unknown => {
      const entries = keys.map((key, index) => [key, values[index]] as const);
      return declared === Map ? new Map(entries) : Object.fromEntries(entries);
    };
    return { kind: 'combined', parts, combine };
  }

  #typeNamed(element: XmlElement, name: string | undefined): Class | undefined {
    if (name === undefined) return undefined;
    return (
      TYPES.get(name.replace('java.lang.', '').toLowerCase()) ??
      this.file.refuse(element, `has the unknown type '${name}'`, 'Use number, boolean or string.')
    );
  }

  #flag(element: XmlElement, attribute: string): boolean | undefined {
    const text = element.attributes[attribute];
    return text === undefined
      ? undefined
      : (parseBoolean(text) ?? this.file.refuse(element, `has ${attribute}="${text}"`, 'Write true or false.'));
  }
}

export function splitNames(list: string): string[] {
  return list.split(/[\s,;]+/).filter(Boolean);
}
