import type { Location } from "../../model/results";
import type { EdgeData, GraphData, NodeData, Spot, UseData } from "./graph-data";

/** Collects nodes and edges, each once, and hands out their positions. */
export class GraphBuilder {
  readonly data: GraphData = { files: [], nodes: [], edges: [], findings: [] };
  private readonly files = new Map<string, number>();
  private readonly nodes = new Map<string, number>();
  private readonly edges = new Map<string, number>();

  findNode(id: string): number | undefined {
    return this.nodes.get(id);
  }

  addNode(node: Omit<NodeData, "spot">, location: Location): number {
    const known = this.nodes.get(node.id);
    if (known !== undefined) return known;
    const { id, name, kind, typeName, namespace } = node;
    const spot = this.spotOf(location);
    this.nodes.set(id, this.data.nodes.length);
    return (
      this.data.nodes.push({ id, name, kind, spot, typeName, namespace, static: node.static }) - 1
    );
  }

  addEdge(from: number, to: number, use?: UseData): number {
    const key = `${from} ${to}`;
    let position = this.edges.get(key);
    if (position === undefined) {
      const edge: EdgeData = [from, to, []];
      position = this.data.edges.push(edge) - 1;
      this.edges.set(key, position);
    }
    if (use) this.data.edges[position]?.[2].push(use);
    return position;
  }

  spotOf({ file, line, column, length }: Location): Spot {
    let position = this.files.get(file);
    if (position === undefined) {
      position = this.data.files.push(file) - 1;
      this.files.set(file, position);
    }
    return [position, line, column, length];
  }
}
