// Once files are merged, code can no longer tell where it was written. These edits keep that knowledge.
import path from 'node:path';
import MagicString from 'magic-string';
import { parseSync, Visitor } from 'rolldown/utils';
import { ORIGINS } from '../bundled/origins.js';

export interface Relocation {
  /** The file's path in the bundle. */
  readonly place: string;
  /** Whether core may ask where its classes were declared. */
  readonly declaresClasses: boolean;
  readonly isEntry: boolean;
}

export interface Relocated {
  readonly edited: MagicString;
  /** Whether the code asks where it is, most likely to read a file beside it. */
  readonly usesLocation: boolean;
}

const ASKS_LOCATION = /\b__(dir|file)name\b|\bimport\.meta\.(url|dirname|filename)\b/;
const ASKS_IF_MAIN = /^(require\.main\s*===?\s*module|module\s*===?\s*require\.main)$/;

export function relocate(
  file: string,
  code: string,
  { place, declaresClasses, isEntry }: Relocation,
): Relocated | undefined {
  if (!isEntry && !ASKS_LOCATION.test(code) && !(declaresClasses && code.includes('class'))) return undefined;
  const { program, module, errors } = parseSync(file, code, { sourceType: 'unambiguous' });
  // The bundler reports syntax errors itself.
  if (errors.length > 0) return undefined;

  const edited = new MagicString(code);
  const own = JSON.stringify(place);
  const locations: Record<string, string> = {
    url: `${ORIGINS}.urlOf(${own})`,
    filename: `${ORIGINS}.pathOf(${own})`,
    dirname: `${ORIGINS}.pathOf(${JSON.stringify(path.posix.dirname(place))})`,
  };
  const globals = new Set<string>();
  let usesLocation = false;
  new Visitor({
    ClassBody({ start }) {
      if (declaresClasses) edited.appendLeft(start + 1, ` static { ${ORIGINS}.classes.set(this, ${own}); }`);
    },
    MemberExpression({ object, property, start, end }) {
      if (object.type !== 'MetaProperty' || object.meta.name !== 'import' || property.type !== 'Identifier') return;
      const location = locations[property.name];
      usesLocation ||= location !== undefined;
      if (location) edited.overwrite(start, end, location);
      else if (property.name === 'main') edited.overwrite(start, end, String(isEntry));
    },
    BinaryExpression({ start, end, operator }) {
      if (isEntry && operator.startsWith('==') && ASKS_IF_MAIN.test(code.slice(start, end)))
        edited.overwrite(start, end, 'true');
    },
    Identifier({ name }) {
      if (!module.hasModuleSyntax && (name === '__dirname' || name === '__filename')) globals.add(name);
    },
  }).visit(program);
  if (!edited.hasChanged() && globals.size === 0) return undefined;

  // A hashbang and 'use strict' count only at the very top.
  const firstStatement = program.body.find((statement) => !('directive' in statement && statement.directive));
  for (const name of globals) edited.prependRight(firstStatement!.start, `;var ${name} = ${locations[name.slice(2)]};`);
  return { edited, usesLocation: usesLocation || globals.size > 0 };
}
