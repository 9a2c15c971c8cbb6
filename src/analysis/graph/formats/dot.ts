import type { GraphEdge, GraphNode } from "../graph";
import { groupByOwner } from "../group-tree";
import type { Subgraph } from "../subgraph";
import { describeKind } from "../wording";
import { EMPHASIS_COLORS, emphasisOf } from "./emphasis";

const SHAPES = { eager: "box", lazy: "ellipse", assigned: "hexagon" };

export function formatDot({ nodes, edges }: Subgraph): string {
  const ids = new Map(nodes.map((node, position) => [node, `n${position}`]));
  const clusters = groupByOwner(nodes).flatMap((owner, position) => [
    `  subgraph cluster_${position} {`,
    `    label=${quote(owner.kind === "file" ? (owner.nodes[0]?.location.file ?? "") : owner.label)};`,
    ...owner.nodes.map((node) => `    ${ids.get(node)} [${nodeAttributes(node)}];`),
    "  }",
  ]);
  return [
    "digraph statics {",
    "  // Box: eager. Ellipse: lazy. Hexagon: assigned. Double border: singleton.",
    "  // Solid edge: during initialization. Dashed edge: later.",
    '  graph [rankdir=LR, fontname="Helvetica", fontsize=10, style=rounded, color="#bbbbbb"];',
    '  node [fontname="Helvetica", fontsize=11];',
    ...clusters,
    ...edges.map(
      (edge) => `  ${ids.get(edge.from)} -> ${ids.get(edge.to)} [${edgeAttributes(edge)}];`,
    ),
    "}\n",
  ].join("\n");
}

function nodeAttributes(node: GraphNode): string {
  const { file, line } = node.location;
  return [
    `label=${quote(node.name)}`,
    `tooltip=${quote(`${describeKind(node)}, ${file}:${line}`)}`,
    `shape=${node.static ? SHAPES[node.static.timing] : "plaintext"}`,
    ...(node.static?.singleton ? ["peripheries=2"] : []),
    ...(node.severity ? [`color="${EMPHASIS_COLORS[node.severity]}"`, "penwidth=2"] : []),
  ].join(", ");
}

function edgeAttributes(edge: GraphEdge): string {
  const emphasis = emphasisOf(edge);
  const style = `style=${edge.when === "init" ? "solid" : "dashed"}`;
  return emphasis ? `${style}, color="${EMPHASIS_COLORS[emphasis]}", penwidth=2` : style;
}

/** Graphviz gives meaning to backslashes and to HTML entities, also inside quotes. */
function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${escaped.replace(/\p{Cc}/gu, " ")}"`;
}
