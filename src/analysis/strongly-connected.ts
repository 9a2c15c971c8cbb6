/**
 * The groups of two or more nodes that can all reach each other. Tarjan's algorithm on an explicit
 * stack, so that a chain of any length fits.
 */
export function findCycles<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  interface Visit {
    node: Node;
    position: number;
    lowest: number;
    isOpen: boolean;
    remaining: Iterator<Node>;
  }
  const visits = new Map<Node, Visit>();
  const open: Visit[] = [];
  const stack: Visit[] = [];
  const cycles: Node[][] = [];
  const enter = (node: Node): void => {
    const remaining = successors(node)[Symbol.iterator]();
    const visit = { node, position: open.length, lowest: open.length, isOpen: true, remaining };
    visits.set(node, visit);
    open.push(visit);
    stack.push(visit);
  };
  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
      const next = visit.remaining.next();
      if (!next.done) {
        const known = visits.get(next.value);
        if (!known) enter(next.value);
        else if (known.isOpen) visit.lowest = Math.min(visit.lowest, known.position);
        continue;
      }
      stack.pop();
      const parent = stack.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest !== visit.position) continue;
      const members = open.splice(visit.position);
      for (const member of members) member.isOpen = false;
      if (members.length > 1) cycles.push(members.map(({ node }) => node));
    }
  }
  return cycles;
}

/** Each node's cycle, for the nodes that are in one. */
export function cycleOfEach<Node>(cycles: readonly Node[][]): Map<Node, Node[]> {
  return new Map(cycles.flatMap((cycle) => cycle.map((node) => [node, cycle] as const)));
}
