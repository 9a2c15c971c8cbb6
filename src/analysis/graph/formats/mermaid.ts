import { count } from "../../wording";
import type { GraphEdge, GraphNode } from "../graph";
import { groupByOwner, groupPath, pathId, type PathStep } from "../group-tree";
import type { Subgraph } from "../subgraph";
import { EMPHASIS_COLORS, emphasisOf, type Emphasis } from "./emphasis";

export interface MermaidChart {
  text: string;
  /** Says so when nodes had to be merged. */
  notice?: string;
}

/** Mermaid refuses a chart beyond either of these, unless its host has raised them. */
const EDGE_LIMIT = 500;
const TEXT_LIMIT = 50_000;

const SHAPES = { eager: ["[", "]"], lazy: ["([", "])"], assigned: ["{{", "}}"] } as const;

/** A graph too large for Mermaid is drawn by classes, files or folders: the finest that fit. */
export function formatMermaid(subgraph: Subgraph): MermaidChart {
  let chart = drawNodes(subgraph);
  if (fits(chart)) return { text: chart.text };
  const paths = new Map(subgraph.nodes.map((node) => [node, groupPath(node, "folder")]));
  const notice = `Mermaid takes at most ${EDGE_LIMIT} edges and ${count(TEXT_LIMIT, "character")}, so ${count(paths.size, "node")} are merged by class, file or folder.`;
  let depth = [...paths.values()].reduce((deepest, path) => Math.max(deepest, path.length), 0);
  do chart = drawGroups(subgraph.edges, paths, depth--, notice);
  while (!fits(chart) && depth >= 0);
  return { text: chart.text, notice };
}

interface Chart {
  text: string;
  edgeCount: number;
}

function fits({ text, edgeCount }: Chart): boolean {
  return edgeCount <= EDGE_LIMIT && text.length <= TEXT_LIMIT;
}

function drawNodes({ nodes, edges }: Subgraph): Chart {
  const ids = new Map(nodes.map((node, position) => [node, `n${position}`]));
  const drawNode = (node: GraphNode): string[] => {
    const [open, close] = node.static ? SHAPES[node.static.timing] : [">", "]"];
    const style = [
      ...(node.static?.singleton ? ["font-weight:bold"] : []),
      ...(node.severity ? [`stroke:${EMPHASIS_COLORS[node.severity]},stroke-width:2px`] : []),
    ];
    const line = `    ${ids.get(node)}${open}${quote(node.name)}${close}`;
    return style.length > 0 ? [line, `    style ${ids.get(node)} ${style.join(",")}`] : [line];
  };
  const lines = groupByOwner(nodes).flatMap((owner, position) => [
    `  subgraph g${position} [${quote(owner.label)}]`,
    ...owner.nodes.flatMap(drawNode),
    "  end",
  ]);
  const legend = "Box: eager. Stadium: lazy. Hexagon: assigned. Flag: other code. Bold: singleton.";
  return finishChart(legend, lines, edges, ids);
}

function drawGroups(
  edges: GraphEdge[],
  paths: Map<GraphNode, PathStep[]>,
  depth: number,
  notice: string,
): Chart {
  const groups = new Map<string, { id: string; label: string; size: number }>();
  const ids = new Map<GraphNode, string>();
  for (const [node, path] of paths) {
    const steps = path.slice(0, depth);
    const label = steps.map((step) => step.label).join("/") || "Project";
    const group = groups.get(pathId(steps)) ?? { id: `g${groups.size}`, label, size: 0 };
    groups.set(pathId(steps), group);
    group.size++;
    ids.set(node, group.id);
  }
  const lines = [...groups.values()].map(
    ({ id, label, size }) => `  ${id}[[${quote(`${label} (${size})`)}]]`,
  );
  return finishChart(
    notice,
    lines,
    edges.filter(({ from, to }) => ids.get(from) !== ids.get(to)),
    ids,
  );
}

function finishChart(
  comment: string,
  nodeLines: string[],
  edges: GraphEdge[],
  ids: Map<GraphNode, string>,
): Chart {
  const arrows = new Map<string, { isInit: boolean; emphasis?: Emphasis }>();
  for (const edge of edges) {
    const ends = `${ids.get(edge.from)} ${ids.get(edge.to)}`;
    const known = arrows.get(ends);
    arrows.set(ends, {
      isInit: known?.isInit || edge.when === "init",
      emphasis: known?.emphasis ?? emphasisOf(edge),
    });
  }
  const lines = [
    "flowchart LR",
    `  %% ${comment}`,
    "  %% Solid edge: during initialization. Dotted edge: later.",
    ...nodeLines,
    ...[...arrows].map(
      ([ends, { isInit }]) => `  ${ends.replace(" ", isInit ? " --> " : " -.-> ")}`,
    ),
    ...[...arrows.values()].flatMap(({ emphasis }, position) =>
      emphasis
        ? `  linkStyle ${position} stroke:${EMPHASIS_COLORS[emphasis]},stroke-width:2px`
        : [],
    ),
  ];
  return { text: `${lines.join("\n")}\n`, edgeCount: arrows.size };
}

/** Inside quotes Mermaid still reads HTML, Markdown, formulas, icons and directives. */
function quote(text: string): string {
  const unsafe =
    /[^\p{L}\p{M}\p{N} ./()_]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=direction) |(?<=^\d+)[.)]/gu;
  return `"${text.replace(unsafe, (character) => `#${character.codePointAt(0)};`) || " "}"`;
}
