import { chooseScene } from "./choose-scene";
import type { Graph, GraphEdge, GraphNode } from "./graph";
import type { View } from "./view";

/** What an export holds. Both ends of each edge are among the nodes. */
export interface Subgraph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** All that a view is about, with nothing collapsed. The overview stands for the whole project. */
export function subgraphOfView(graph: Graph, view: View): Subgraph {
  const isWhole = view.scope.kind === "overview";
  const { figures } = chooseScene(
    graph,
    isWhole ? { ...view, scope: { kind: "everything" } } : view,
  );
  return {
    nodes: [...new Set(figures.flatMap(({ sections }) => sections.flatMap(({ nodes }) => nodes)))],
    edges: [...new Set(figures.flatMap(({ edges }) => edges))],
  };
}
