import type { Location } from "../../model/results";
import { compareText } from "../locations";
import type { Graph, GraphNode } from "./graph";

/** Every word must occur in the name or the path. Best match first, then most depended on. */
export function searchNodes(graph: Graph, query: string): GraphNode[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  return graph.nodes
    .map((node) => ({ node, rank: rankMatch(node, words) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((left, right) => left.rank - right.rank || compareImportance(left.node, right.node))
    .map(({ node }) => node);
}

/** The nodes with this id or name; failing that, with this accessor, class or member name. */
export function findNodesNamed(graph: Graph, name: string): GraphNode[] {
  const tests: ((node: GraphNode) => boolean | undefined)[] = [
    (node) => node.id === name,
    (node) => node.static && node.name === name,
    (node) => node.static?.accessors.some((accessor) => accessor.name === name),
    (node) => node.name === name,
    (node) => node.static && (node.typeName === name || `${node.namespace}.${node.name}` === name),
    (node) => node.static && node.name.endsWith(`.${name}`),
  ];
  return tests.map((test) => graph.nodes.filter(test)).find((nodes) => nodes.length > 0) ?? [];
}

export function isSameLine(left: Location, right: Location): boolean {
  return left.file === right.file && left.line === right.line;
}

export function compareImportance(left: GraphNode, right: GraphNode): number {
  return right.dependentCount - left.dependentCount || compareText(left.name, right.name);
}

function rankMatch(node: GraphNode, words: string[]): number {
  const names = [node, ...(node.static?.accessors ?? [])].map(({ name }) => name.toLowerCase());
  const parts = names.flatMap((name) => [name, ...name.split(".")]);
  let rank = node.static ? 0 : 1.5;
  for (const word of words) {
    if (parts.includes(word)) continue;
    if (parts.some((part) => part.startsWith(word))) rank += 1;
    else if (names.some((name) => name.includes(word))) rank += 2;
    else if (node.location.file.toLowerCase().includes(word)) rank += 4;
    else return Infinity;
  }
  return rank;
}
