import type { GraphFilter } from "./filter-graph";
import type { GraphEdge, GraphNode } from "./graph";
import type { Direction } from "./view";

export interface Neighbourhood {
  /** Steps from the focus: negative for its dependents, positive for what it needs. */
  distances: Map<GraphNode, number>;
  edges: GraphEdge[];
}

export function findNeighbourhood(
  focus: readonly GraphNode[],
  { depth, direction }: { depth: number; direction: Direction },
  { keepsEdge }: GraphFilter,
): Neighbourhood {
  const distances = new Map(focus.map((node) => [node, 0]));
  const edges = new Set<GraphEdge>();
  const spread = (sign: 1 | -1): void => {
    const seen = new Set(focus);
    let frontier = focus;
    for (let step = 1; step <= depth && frontier.length > 0; step++) {
      const next: GraphNode[] = [];
      for (const edge of frontier.flatMap((node) => (sign > 0 ? node.outgoing : node.incoming))) {
        if (!keepsEdge(edge)) continue;
        edges.add(edge);
        const node = sign > 0 ? edge.to : edge.from;
        if (seen.has(node)) continue;
        seen.add(node);
        next.push(node);
        if (step < Math.abs(distances.get(node) ?? Infinity)) distances.set(node, sign * step);
      }
      frontier = next;
    }
  };
  if (direction !== "dependents") spread(1);
  if (direction !== "needs") spread(-1);
  // A cycle or a finding's path is shown whole when its nodes are there.
  for (const edge of [...distances.keys()].flatMap((node) => node.outgoing)) {
    const standsOut = edge.isInCycle || edge.findings.length > 0;
    if (standsOut && distances.has(edge.to) && keepsEdge(edge)) edges.add(edge);
  }
  return { distances, edges: [...edges] };
}
