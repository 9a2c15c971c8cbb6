import type { Subgraph } from "../subgraph";

export function describeAsJson({ nodes, edges }: Subgraph): object {
  return {
    version: 1,
    nodes: nodes.map(({ id, name, location: { file, line, column }, kind, static: facts }) => ({
      id,
      name,
      location: { file, line, column },
      kind,
      timing: facts?.timing ?? null,
      singleton: facts?.singleton ?? null,
    })),
    edges: edges.map(({ from, to, when, uses }) => ({
      from: from.id,
      to: to.id,
      when,
      uses: uses.length,
    })),
  };
}
