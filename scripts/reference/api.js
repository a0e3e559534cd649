// The declarations of what each package exports, so that a change of the API shows in a review.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { entriesOf, publicPackages } from './packages.js';

// In a file that tsc wrote, a statement starts at the margin and everything that continues it does not, or closes it.
function statementsOf(file) {
  const text = readFileSync(file, 'utf8').replace(
    /^ *\/\*\*[^]*?\*\/\n|^\/\/.*\n|^ +(#private|private [^(\n]*);\n/gm,
    '',
  );
  return text.split(/\n(?=\w)/).map((statement) => statement.trim().replace(/import\("[^"]+"\)\./g, ''));
}

function reExportsOf(statement, file) {
  const [, list, from] = /^export (?:type )?\{([^}]*)\} from '(.+)';/.exec(statement) ?? [];
  const source = from?.startsWith('.') ? path.resolve(path.dirname(file), from.replace(/\.js$/, '.d.ts')) : undefined;
  const names = (list ?? '')
    .split(',')
    .map((each) => each.trim().replace(/^type /, ''))
    .filter(Boolean);
  return names.map((each) => ({ local: each.split(' as ')[0], exported: each.split(' as ').at(-1), from, source }));
}

function declarationsOf(name, file) {
  const declares = new RegExp(
    `^(export )?(declare )?(abstract )?(class|const|function|interface|type|enum) ${name}\\b`,
  );
  return statementsOf(file).flatMap((statement) => {
    if (declares.test(statement)) return [statement.replace(/^(export )?(declare )?/, '')];
    return reExportsOf(statement, file)
      .filter(({ exported }) => exported === name)
      .flatMap(follow);
  });
}

function follow({ local, exported, from, source }) {
  if (!source) return [`export { ${exported} } from '${from}';`];
  return declarationsOf(local, source).map((declaration) => declaration.replace(` ${local}`, ` ${exported}`));
}

function apiOf(file) {
  const own = statementsOf(file).filter((statement) => /^export (?!(type )?\{)/.test(statement));
  const named = statementsOf(file).flatMap((statement) => reExportsOf(statement, file));
  return [...own, ...named.sort((a, b) => (a.exported < b.exported ? -1 : 1)).flatMap(follow)];
}

export function apiPages() {
  const pages = publicPackages
    .filter((each) => entriesOf(each).length > 0)
    .map((each) => {
      const sections = entriesOf(each).map(
        ({ specifier, types }) => `## ${specifier}\n\n\`\`\`ts fragment\n${apiOf(types).join('\n')}\n\`\`\``,
      );
      return [`api/${each.name.replace('@vernal/', '')}.md`, [`# The API of ${each.name}`, ...sections]];
    });
  return Object.fromEntries(pages);
}
