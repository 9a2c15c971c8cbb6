/** Beyond any position, and still a small integer. */
const CLOSED = 2 ** 29;

/**
 * The groups of two or more nodes that can all reach each other. Tarjan's algorithm on an explicit
 * stack, so that a chain of any length fits.
 */
export function findCycles<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  /** Where each node that has been met stands in `open`. */
  const positions = new Map<Node, number>();
  const open: Node[] = [];
  // Objects that last through a search would move to the old heap, so the stack is three lists.
  const path: number[] = [];
  const lowest: number[] = [];
  const remaining: Iterator<Node>[] = [];
  const cycles: Node[][] = [];
  const enter = (node: Node): void => {
    positions.set(node, open.length);
    path.push(open.length);
    lowest.push(open.length);
    remaining.push(successors(node)[Symbol.iterator]());
    open.push(node);
  };
  const reach = (position: number): void => {
    lowest.push(Math.min(lowest.pop() as number, position));
  };
  for (const root of nodes) {
    if (!positions.has(root)) enter(root);
    for (let rest = remaining.at(-1); rest; rest = remaining.at(-1)) {
      const next = rest.next();
      if (!next.done) {
        const known = positions.get(next.value);
        if (known === undefined) enter(next.value);
        else reach(known);
        continue;
      }
      remaining.pop();
      const [position, reached] = [path.pop() as number, lowest.pop() as number];
      if (reached < position) {
        reach(reached);
        continue;
      }
      const members = open.splice(position);
      for (const member of members) positions.set(member, CLOSED);
      if (members.length > 1) cycles.push(members);
    }
  }
  return cycles;
}

/** Each node's cycle, for the nodes that are in one. */
export function cycleOfEach<Node>(cycles: readonly Node[][]): Map<Node, Node[]> {
  return new Map(cycles.flatMap((cycle) => cycle.map((node) => [node, cycle] as const)));
}
