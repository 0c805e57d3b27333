/**
 * Searches a graph from two nodes in turn. Returns nothing as soon as the searches meet, or else the component that
 * is exhausted first. So the cost follows the smaller component, or the distance between the nodes, and not the graph.
 */
export function race(a: number, b: number, neighbours: (node: number) => readonly number[]): Set<number> | undefined {
  if (a === b) return undefined;
  const reached = [new Set([a]), new Set([b])];
  const queues = [reached[0].values(), reached[1].values()];
  for (let turn = 0; ; turn ^= 1) {
    const node = queues[turn].next();
    if (node.done) return reached[turn];
    for (const neighbour of neighbours(node.value)) {
      if (reached[turn ^ 1].has(neighbour)) return undefined;
      reached[turn].add(neighbour);
    }
  }
}

export function flood(seeds: Iterable<number>, neighbours: (node: number) => readonly number[]): Set<number> {
  const reached = new Set(seeds);
  for (const node of reached) for (const neighbour of neighbours(node)) reached.add(neighbour);
  return reached;
}
