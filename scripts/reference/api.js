// The declarations of what each package exports, so that a change of the API shows in a review.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { entriesOf, publicPackages } from './packages.js';

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:class|const|function|interface|type|enum) (\w+)/;

// In a file that tsc wrote, a statement starts at the margin and everything that continues it does not, or closes it.
function statementsOf(file) {
  const text = readFileSync(file, 'utf8').replace(
    /^ *\/\*\*[^]*?\*\/\n|^\/\/.*\n|^ +(#private|private [^(\n]*);\n/gm,
    '',
  );
  return text.split(/\n(?=\w)/).map((statement) => statement.trim().replace(/import\("[^"]+"\)\./g, ''));
}

/** The names that a statement takes from another file, to use them or to pass them on. */
function linksOf(statement, file) {
  const [, list, from] = /^(?:import|export) (?:type )?\{([^}]*)\} from '(.+)';/.exec(statement) ?? [];
  const source = from?.startsWith('.') ? path.resolve(path.dirname(file), from.replace(/\.js$/, '.d.ts')) : undefined;
  const names = (list ?? '')
    .split(',')
    .map((each) => each.trim().replace(/^type /, ''))
    .filter(Boolean);
  return names.map((each) => ({ there: each.split(' as ')[0], name: each.split(' as ').at(-1), from, source }));
}

/** The declarations that a name in a file stands for, in this package. */
function declarationsOf(name, file) {
  return statementsOf(file).flatMap((statement) => {
    if (DECLARATION.exec(statement)?.[1] === name)
      return [{ name, file, text: statement.replace(/^(export )?(declare )?/, '') }];
    return linksOf(statement, file)
      .filter((link) => link.name === name && link.source)
      .flatMap(({ there, source }) => declarationsOf(there, source))
      .map((found) => ({ ...found, text: found.text.replace(` ${found.name}`, ` ${name}`) }));
  });
}

function exportsOf(file) {
  const exporting = statementsOf(file).filter((statement) => statement.startsWith('export '));
  const own = exporting.filter((statement) => !/^export (type )?\{/.test(statement));
  const links = exporting.flatMap((statement) => linksOf(statement, file)).sort(byName);
  return [
    ...own.map((text) => ({ name: DECLARATION.exec(text)?.[1], file, text })),
    ...links.flatMap(({ name, from, source }) =>
      source ? declarationsOf(name, file) : [{ name, text: `export { ${name} } from '${from}';` }],
    ),
  ];
}

// A user can call the members of these too, so they are as much a part of the API.
function reachedFrom(exported) {
  const keyOf = ({ name, file }) => `${file}#${name}`;
  const known = new Set(exported.map(keyOf));
  const all = [...exported];
  for (const { text, file } of all) {
    for (const name of new Set(file ? text.match(/\b[A-Z]\w*/g) : [])) {
      const found = declarationsOf(name, file).filter((each) => !known.has(keyOf(each)));
      for (const each of found) known.add(keyOf(each));
      all.push(...found);
    }
  }
  return all.slice(exported.length).sort(byName);
}

function byName(a, b) {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function section(title, declarations) {
  return `## ${title}\n\n\`\`\`ts fragment\n${declarations.map(({ text }) => text).join('\n')}\n\`\`\``;
}

export function apiPages() {
  const pages = publicPackages
    .filter((each) => entriesOf(each).length > 0)
    .map((each) => {
      const entries = entriesOf(each).map(({ specifier, types }) => ({ specifier, exported: exportsOf(types) }));
      const reached = reachedFrom(entries.flatMap(({ exported }) => exported));
      const sections = entries.map(({ specifier, exported }) => section(specifier, exported));
      if (reached.length > 0) sections.push(section('Types that these refer to, and that cannot be imported', reached));
      return [`api/${each.name.replace('@vernal/', '')}.md`, [`# The API of ${each.name}`, ...sections]];
    });
  return Object.fromEntries(pages);
}
