// Turns the schemas of bound values into one of what people write in application.yml: names with dashes, keys with
// dots, placeholders, and text that binding converts.
import { kebabCase } from '@vernal/core/spi';
import type { JsonSchema, Snapshot } from './snapshot.js';

type Schemas = Snapshot['schemas'];

/** What the schemas say of one key. */
export interface Setting {
  readonly description: string | undefined;
  readonly default: unknown;
  /** Its members, if it is a group. */
  readonly keys: readonly string[] | undefined;
}

/** A key, with all that the schemas of different packages say of it. */
interface Node {
  readonly children: Map<string, Node>;
  readonly forms: JsonSchema[];
}

const PLACEHOLDER = { type: 'string', pattern: String.raw`\$\{.+\}` };
const SCALARS = ['string', 'number', 'boolean'];
const BOOLEAN_WORDS = ['true', 'false', 'on', 'off', 'yes', 'no'];

export function editorSchema(schemas: Schemas, keysRead: readonly string[]): JsonSchema {
  const root = treeOf(schemas, keysRead);
  const { properties = {}, ...rest } = render(root, false) as { properties?: JsonSchema };
  const spring = { description: 'Another spelling of boot.', allOf: [{ $ref: '#/properties/boot' }] };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'application.yml',
    ...rest,
    properties: { ...properties, spring },
  };
}

export function findSetting(schemas: Schemas, key: string): Setting | undefined {
  let node: Node | undefined = treeOf(schemas, []);
  for (const name of namesIn(key)) node = node?.children.get(name);
  if (!node) return undefined;
  const { description, default: fallback } = annotationsOf(node);
  const keys = node.children.size > 0 ? [...node.children.keys()] : undefined;
  return { description: description as string | undefined, default: fallback, keys };
}

function treeOf(schemas: Schemas, keysRead: readonly string[]): Node {
  const root = newNode();
  for (const [prefix, schema] of schemas) absorb(nodeAt(root, prefix), schema);
  // A key that a condition or a @Value reads by name is legal, whatever its group's schema says.
  for (const key of keysRead) nodeAt(root, key.replace(/\[.*/, ''));
  return root;
}

function newNode(): Node {
  return { children: new Map(), forms: [] };
}

function namesIn(key: string): string[] {
  return key === '' ? [] : kebabCase(key.replace(/^spring(?=\.|$)/, 'boot')).split('.');
}

function nodeAt(root: Node, key: string): Node {
  return namesIn(key).reduce(childOf, root);
}

function childOf({ children }: Node, name: string): Node {
  if (!children.has(name)) children.set(name, newNode());
  return children.get(name)!;
}

function absorb(node: Node, schema: JsonSchema): Node {
  const { anyOf = [], oneOf = [], allOf = [], properties = {}, springOnly = [] } = schema as Branches;
  const branches = [...anyOf, ...oneOf, ...allOf];
  node.forms.push(branches.length > 0 ? { ...schema, isBranching: true } : schema);
  for (const branch of branches) absorb(node, branch);
  for (const [name, member] of Object.entries(properties)) absorb(childOf(node, kebabCase(name)), member);
  for (const key of springOnly) nodeAt(node, key).forms.push({ isSpringOnly: true });
  return node;
}

interface Branches {
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  springOnly?: string[];
}

function annotationsOf({ forms, children }: Node): JsonSchema {
  const first = (keyword: string): unknown => forms.find((form) => form[keyword] !== undefined)?.[keyword];
  const replacement = first('replacement') as string | undefined;
  const notice = replacement ? `Use ${replacement} instead.` : 'It is deprecated.';
  return {
    description: first('description'),
    default: children.size > 0 || first('secret') ? undefined : first('default'),
    ...(first('deprecated') ? { deprecated: true, deprecationMessage: notice } : {}),
  };
}

function render(node: Node, mayClose = true): JsonSchema {
  if (node.forms.length > 0 && node.forms.every((form) => form.isSpringOnly) && node.children.size === 0)
    return { description: 'A setting of Spring Boot that has no effect here.', doNotSuggest: true };
  const forms = node.forms.filter((form) => !form.isBranching);
  const groups = forms.filter(({ type }) => type === 'object');
  const values = forms.filter(({ type }) => type !== 'object').flatMap(waysToWrite);
  const members = groups.length > 0 || node.children.size > 0 ? renderGroup(node, groups, mayClose) : undefined;
  // A key with nothing after its colon is null in YAML.
  if (members && values.length === 0)
    return { ...annotationsOf(node), ...(groups.length > 0 ? { type: ['object', 'null'] } : {}), ...members };
  if (values.length === 0) return annotationsOf(node);
  const ways = [...values, ...(members ? [{ type: 'object', ...members }] : []), PLACEHOLDER, { type: 'null' }];
  return { ...annotationsOf(node), anyOf: [...new Map(ways.map((way) => [JSON.stringify(way), way])).values()] };
}

function renderGroup({ children }: Node, groups: readonly JsonSchema[], mayClose: boolean): JsonSchema {
  const names = [...children.keys()].sort();
  const properties = Object.fromEntries(names.map((name) => [name, render(children.get(name)!)]));
  const entry = groups.map((group) => group.additionalProperties).find((each) => typeof each === 'object');
  if (entry) {
    // A map's key may go on in a nested map, as in `logging.level.vernal.web`.
    const value = render(absorb(newNode(), entry as JsonSchema));
    return { properties, additionalProperties: value.properties ? value : { anyOf: [value, { type: 'object' }] } };
  }
  // Only a prefix that a schema is bound to knows all of its keys.
  if (groups.length === 0 || !mayClose) return { properties };
  const otherSpellings = names.map((name) => anySpelling(name)).join('|');
  return { properties, patternProperties: { [`^(${otherSpellings})($|[.\\[])`]: {} }, additionalProperties: false };
}

function waysToWrite(form: JsonSchema): JsonSchema[] {
  const choices = (form.enum ?? ('const' in form ? [form.const] : undefined)) as unknown[] | undefined;
  if (choices) {
    // YAML 1.1 reads `off` as a boolean, and `1` is a number in any version.
    const looksBoolean = choices.some((choice) => BOOLEAN_WORDS.includes(String(choice)));
    const numbers = choices.filter((choice) => /^\d+$/.test(String(choice))).map(Number);
    const others = [...(looksBoolean ? [{ type: 'boolean' }] : []), ...(numbers.length > 0 ? [{ enum: numbers }] : [])];
    return [{ enum: choices }, textOf(choices.map(String)), ...others];
  }
  return [form.type].flat().flatMap((type): JsonSchema[] => {
    switch (type) {
      case 'boolean':
        return [{ type }, textOf([...BOOLEAN_WORDS, '0', '1'])];
      case 'integer':
      case 'number': {
        const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = form;
        const digits = { type: 'string', pattern: String.raw`^\s*[-+]?\.?\d[\da-fA-FxX_.+-]*\s*$` };
        return [{ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }, digits];
      }
      case 'string':
        return [{ type: SCALARS }];
      case 'array': {
        const isUniform = typeof form.items === 'object' && !Array.isArray(form.items);
        // A list may also be one text, with commas.
        return [
          { type, items: isUniform ? render(absorb(newNode(), form.items as JsonSchema)) : {} },
          { type: SCALARS },
        ];
      }
      case 'null':
        return [{ type }];
      default:
        return [{}];
    }
  });
}

function textOf(words: readonly string[]): JsonSchema {
  return { type: 'string', pattern: `^(${words.map((word) => anySpelling(word)).join('|')})$` };
}

/** JSON Schema's patterns have no flags, so each letter is given in both cases. */
function anySpelling(name: string): string {
  return name.replace(/./gsu, (sign) => {
    if (/[a-z]/i.test(sign)) return `[${sign.toLowerCase()}${sign.toUpperCase()}]`;
    if (/[-_]/.test(sign)) return '[-_]?';
    return /[$()*+./?[\\\]^{|}]/.test(sign) ? `\\${sign}` : sign;
  });
}
