// Every property, from the schemas that bind them.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { entriesOf, publicPackages, table } from './packages.js';

const load = (file) => import(pathToFileURL(file).href);
const [core] = publicPackages;
const { coreProperties, isPropertiesClass, kebabCase } = await load(path.join(core.folder, 'dist/spi.js'));
const z = createRequire(path.join(core.folder, 'package.json'))('zod');

async function schemasOf(each) {
  if (each === core) return Object.entries(coreProperties);
  if (!each.boot) return [];
  const modules = await Promise.all(entriesOf(each).map(({ code }) => load(code)));
  const classes = new Set(modules.flatMap((module) => Object.values(module)).filter(isPropertiesClass));
  return [...classes].map(({ prefix, schema }) => [prefix, schema]);
}

function typeOf(node) {
  if (node.title) return node.title;
  if (node.enum) return node.enum.map((value) => `\`${value}\``).join(', ');
  if ('const' in node) return `\`${node.const}\``;
  if (node.anyOf) return [...new Set(node.anyOf.map(typeOf))].join(' or ');
  if (node.type === 'array') return `list of ${typeOf(node.items)}`;
  return [node.type ?? 'any'].flat().join(' or ').replace('string', 'text');
}

function* rowsOf(key, node, inherited) {
  const description = node.description ?? inherited;
  const values = typeof node.additionalProperties === 'object' ? node.additionalProperties : undefined;
  if (node.properties) {
    for (const [name, field] of Object.entries(node.properties)) yield* rowsOf(`${key}.${kebabCase(name)}`, field);
  } else if (values) {
    yield* rowsOf(`${key}.*`, values, description);
  } else {
    if (!description) throw new Error(`The property ${key} has no description. Add .describe() to its schema.`);
    const fallback = [node.default ?? []].flat().join(', ');
    yield [`\`${key}\``, typeOf(node), fallback && `\`${fallback}\``, description];
  }
}

export async function propertyPages() {
  const sections = [];
  for (const each of publicPackages) {
    const rows = (await schemasOf(each)).flatMap(([prefix, schema]) => [
      ...rowsOf(prefix, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })),
    ]);
    rows.sort(([a], [b]) => (a < b ? -1 : 1));
    if (rows.length > 0) sections.push(`## ${each.name}`, table(['Property', 'Type', 'Default', 'Meaning'], rows));
  }
  return { 'properties.md': ['# Properties', 'A leading `spring` is another spelling of `boot`.', ...sections] };
}
