import type { GraphEdge, GraphNode } from "./graph";

/** The initialization-time edges that lie on a cycle, by Kosaraju's two passes. */
export function findCycles(nodes: readonly GraphNode[]): GraphEdge[] {
  const components = new Map<GraphNode, GraphNode>();
  const inCycles: GraphEdge[] = [];
  for (const root of finishingOrder(nodes).reverse()) {
    if (components.has(root)) continue;
    components.set(root, root);
    const members = [root];
    for (const member of members) {
      for (const edge of member.incoming) {
        if (!isNeed(edge) || edge.from === member) continue;
        if (!components.has(edge.from)) {
          components.set(edge.from, root);
          members.push(edge.from);
        }
        if (components.get(edge.from) === root) inCycles.push(edge);
      }
    }
  }
  return inCycles;
}

/** Storing into a static does not need its value. */
function isNeed({ uses }: GraphEdge): boolean {
  return (
    uses.length === 0 || uses.some(({ when, access }) => when === "init" && access !== "write")
  );
}

/** Keeps its own stack, so that a chain of any length fits. */
function finishingOrder(nodes: readonly GraphNode[]): GraphNode[] {
  const finished: GraphNode[] = [];
  const seen = new Set<GraphNode>();
  for (const root of nodes) {
    if (seen.has(root)) continue;
    seen.add(root);
    const stack = [{ node: root, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const edge = top.node.outgoing[top.next++];
      if (!edge) {
        finished.push(top.node);
        stack.pop();
      } else if (isNeed(edge) && !seen.has(edge.to)) {
        seen.add(edge.to);
        stack.push({ node: edge.to, next: 0 });
      }
    }
  }
  return finished;
}
