/** The nodes that each node points to. */
export type Graph = ReadonlyMap<string, readonly string[]>;

const collator = new Intl.Collator('en', { numeric: true });

/** The graph with every edge turned round. */
export function reversed(graph: Graph): Graph {
  const sources = new Map([...graph.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, targets] of graph) for (const target of targets) sources.get(target)?.push(name);
  return sources;
}

export interface Cell {
  readonly column: number;
  readonly row: number;
}

/**
 * Gives each node a cell of a grid. Edges point to the right, apart from one in each cycle. A node shares its row with
 * the first of its targets that has no place yet, so that a controller, its service and its repository read as a line.
 */
export function cellsOf(graph: Graph): Map<string, Cell> {
  const sources = reversed(graph);
  const columns = new Map<string, number>();
  for (const name of sourcesFirst(graph)) {
    columns.set(
      name,
      sources.get(name)!.reduce((most, source) => Math.max(most, (columns.get(source) ?? -1) + 1), 0),
    );
  }
  const columnOf = (name: string): number => columns.get(name)!;
  const lastFirst = (names: Iterable<string>): string[] =>
    [...names].sort((a, b) => columnOf(b) - columnOf(a) || collator.compare(b, a));

  const cells = new Map<string, Cell>();
  const waiting = lastFirst(graph.keys());
  let row = -1;
  let continuesRow = false;
  for (let name = waiting.pop(); name !== undefined; name = waiting.pop()) {
    if (cells.has(name)) continue;
    const column = columnOf(name);
    cells.set(name, { column, row: continuesRow ? row : ++row });
    const next = graph.get(name)!.filter((target) => !cells.has(target) && columnOf(target) > column);
    continuesRow = next.length > 0;
    for (const target of lastFirst(next)) waiting.push(target);
  }
  return cells;
}

/** A topological order. It keeps its own stack, since a chain of beans can be deeper than the call stack. */
function sourcesFirst(graph: Graph): string[] {
  const finished: string[] = [];
  const seen = new Set<string>();
  const stack: { name?: string; targets: Iterator<string, undefined> }[] = [{ targets: graph.keys() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: name } = top.targets.next();
    if (name === undefined) {
      stack.pop();
      if (top.name !== undefined) finished.push(top.name);
    } else if (!seen.has(name)) {
      seen.add(name);
      stack.push({ name, targets: graph.get(name)!.values() });
    }
  }
  return finished.reverse();
}
