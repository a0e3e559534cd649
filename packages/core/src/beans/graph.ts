/**
 * The strongly connected components that can be reached from `roots`, each after those that it points to. This is
 * Tarjan's algorithm with a stack of its own, so that a long chain cannot overflow the engine's.
 */
export function components<T>(roots: Iterable<T>, edgesOf: (node: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  // A node's position in `open` while its component is unfinished, and Infinity afterwards.
  const positions = new Map<T, number>();
  const open: T[] = [];
  const path: { position: number; lowest: number; edges: readonly T[]; next: number }[] = [];
  const enter = (node: T): void => {
    const position = open.push(node) - 1;
    positions.set(node, position);
    path.push({ position, lowest: position, edges: edgesOf(node), next: 0 });
  };

  for (const root of roots) {
    if (!positions.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next < step.edges.length) {
        const target = step.edges[step.next++]!;
        const position = positions.get(target);
        if (position === undefined) enter(target);
        else step.lowest = Math.min(step.lowest, position);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, step.lowest);
      if (step.lowest < step.position) continue;
      const component = open.splice(step.position);
      for (const node of component) positions.set(node, Infinity);
      found.push(component);
    }
  }
  return found;
}

/** One cycle within a component, in order; `undefined` if the component is a single node that does not point to itself. */
export function cycleIn<T>(component: readonly T[], edgesOf: (node: T) => readonly T[]): T[] | undefined {
  const [first] = component as [T];
  if (component.length === 1) return edgesOf(first).includes(first) ? [first] : undefined;
  const members = new Set(component);
  const trail = new Set<T>();
  let node = first;
  for (; !trail.has(node); node = edgesOf(node).find((each) => members.has(each))!) trail.add(node);
  const walked = [...trail];
  return walked.slice(walked.indexOf(node));
}
