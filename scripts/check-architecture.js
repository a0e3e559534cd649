// Fails when a folder of core imports from a higher floor, or when files or folders of any package import each
// other in a circle. Imports of types count too: they are just as much a dependency for the reader.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const floors = [
  ['annotations', 'resources', 'expression', 'logging', 'errors'],
  ['factories', 'environment'],
  ['beans', 'config', 'binding'],
  ['configuration', 'aop', 'events', 'messages'],
  ['context', 'autoconfigure'],
  ['application', 'diagnostics'],
];

function sourceFolders(folder) {
  if (existsSync(path.join(folder, 'src'))) return [path.join(folder, 'src')];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
    .flatMap((entry) => sourceFolders(path.join(folder, entry.name)));
}

/** Each relative import below `source`, as [importer, imported]. */
function importsIn(source) {
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) =>
    [...readFileSync(path.join(source, file), 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']*)\.js'/g)].map(
      ([, target]) => [file, path.join(path.dirname(file), `${target}.ts`)],
    ),
  );
}

function findCircle(edges) {
  const cleared = new Set();
  const visit = (trail) => {
    const node = trail.at(-1);
    if (trail.indexOf(node) < trail.length - 1) return trail.slice(trail.indexOf(node));
    if (cleared.has(node)) return undefined;
    for (const [from, to] of edges) {
      const circle = from === node && visit([...trail, to]);
      if (circle) return circle;
    }
    cleared.add(node);
    return undefined;
  };
  return edges.map(([from]) => visit([from])).find(Boolean);
}

const folderOf = (file) => (file.includes(path.sep) ? file.split(path.sep)[0] : undefined);
const floorOf = (file) => floors.findIndex((floor) => floor.includes(folderOf(file))) + 1;

function* floorProblems(imports) {
  for (const [from, to] of imports) {
    if (folderOf(to) && !floorOf(to)) yield `the folder ${folderOf(to)} is on no floor`;
    else if (folderOf(from) && (!folderOf(to) || floorOf(to) > floorOf(from))) {
      yield `${from} (floor ${floorOf(from)}) imports ${to} from above it`;
    }
  }
}

function* problemsIn(source) {
  const imports = importsIn(source);
  if (source.endsWith(path.join('core', 'src'))) yield* floorProblems(imports);
  const betweenFolders = imports.map((pair) => pair.map(folderOf)).filter(([from, to]) => from && to && from !== to);
  for (const circle of [findCircle(imports), findCircle(betweenFolders)]) {
    if (circle) yield `import cycle: ${circle.join(' -> ')}`;
  }
}

const problems = sourceFolders(process.argv[2] ?? 'packages').flatMap((source) =>
  [...problemsIn(source)].map((problem) => `${source}: ${problem}`),
);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
