/** The names that each node points to. Those that are no node of the graph are ignored. */
export type Graph = ReadonlyMap<string, readonly string[]>;

/** The graph with every edge turned round. */
export function reversed(graph: Graph): Graph {
  const sources = new Map([...graph.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, targets] of graph) for (const target of targets) sources.get(target)?.push(name);
  return sources;
}

/**
 * Sorts the nodes into columns, so that edges point to the right, apart from one in each cycle. Within a column a node
 * stands near those that point to it, which keeps edges short.
 */
export function columnsOf(graph: Graph): string[][] {
  const sources = reversed(graph);
  const columns: string[][] = [];
  const columnOf = new Map<string, number>();
  for (const name of sourcesFirst(graph)) {
    const index = sources.get(name)!.reduce((most, source) => Math.max(most, (columnOf.get(source) ?? -1) + 1), 0);
    columnOf.set(name, index);
    (columns[index] ??= []).push(name);
  }

  const rowOf = new Map<string, number>();
  for (const column of columns) {
    const pull = new Map(
      column.map((name) => [name, mean(sources.get(name)!.flatMap((each) => rowOf.get(each) ?? []))]),
    );
    column.sort((a, b) => pull.get(a)! - pull.get(b)! || a.localeCompare(b, 'en', { numeric: true }));
    for (const [row, name] of column.entries()) rowOf.set(name, row);
  }
  return columns;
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
    } else if (graph.has(name) && !seen.has(name)) {
      seen.add(name);
      stack.push({ name, targets: graph.get(name)!.values() });
    }
  }
  return finished.reverse();
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}
