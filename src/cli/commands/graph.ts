import { InvalidArgumentError, Option, type Command } from "commander";
import { buildGraphData } from "../../analysis/graph/build-graph-data";
import { createFilter } from "../../analysis/graph/filter-graph";
import { formatDot } from "../../analysis/graph/formats/dot";
import { formatHtml } from "../../analysis/graph/formats/html";
import { describeAsJson } from "../../analysis/graph/formats/json";
import { formatMermaid } from "../../analysis/graph/formats/mermaid";
import { linkGraph, type Graph, type GraphNode } from "../../analysis/graph/graph";
import { findNeighbourhood } from "../../analysis/graph/neighbourhood";
import { compareImportance, findNodesNamed } from "../../analysis/graph/search";
import type { Subgraph } from "../../analysis/graph/subgraph";
import { DEFAULT_VIEW, DIRECTIONS, NO_FILTERS, type View } from "../../analysis/graph/view";
import { InputError } from "../../workspace/errors";
import { nearestName } from "../../workspace/suggest";
import { folderCommand, openFolder, type FolderOptions } from "../open-folder";
import { formatJson, plain, printNotice, printResult } from "../terminal";

interface GraphOptions extends FolderOptions, Pick<View, "depth" | "direction"> {
  format: "json" | "dot" | "mermaid" | "html";
  focus?: string;
}

export function addGraphCommand(cli: Command): void {
  folderCommand(cli, "graph")
    .description("export the graph of statics and their dependents")
    .addOption(
      new Option("--format <format>", "how to print the graph")
        .choices(["json", "dot", "mermaid", "html"])
        .default("json"),
    )
    .option("--focus <name>", "keep only this static, class or function and its neighbors")
    .option("--depth <steps>", "how far from the focus to go", parseDepth, DEFAULT_VIEW.depth)
    .addOption(
      new Option("--direction <direction>", "which way from the focus to go")
        .choices(DIRECTIONS)
        .default(DEFAULT_VIEW.direction),
    )
    .action(printGraph);
}

async function printGraph(dir: string, options: GraphOptions): Promise<void> {
  const snapshot = await openFolder(dir, options);
  const graph = linkGraph(buildGraphData(snapshot.analysis));
  const focus = options.focus === undefined ? [] : findFocus(graph, options.focus);
  if (options.format === "html") {
    const { depth, direction } = options;
    const opening = focus[0] && { nodeId: focus[0].id, depth, direction };
    if (focus[0] && focus.length > 1) printNotice(`note: the page opens on ${plain(focus[0].id)}`);
    return printResult(formatHtml(snapshot, { assetsFolder: __dirname, opening }));
  }
  const subgraph = focus.length > 0 ? surround(focus, options) : graph;
  if (options.format === "json") return printResult(formatJson(describeAsJson(subgraph)));
  if (options.format === "dot") return printResult(formatDot(subgraph));
  const { text, notice } = formatMermaid(subgraph);
  if (notice) printNotice(`note: ${notice} Use --focus to see single statics.`);
  printResult(text);
}

function findFocus(graph: Graph, name: string): GraphNode[] {
  const nodes = findNodesNamed(graph, name).sort(compareImportance);
  if (nodes.length > 1)
    printNotice(
      `note: "${plain(name)}" fits ${nodes.length} nodes; an id from --format json names one`,
    );
  if (nodes.length > 0) return nodes;
  const nearest = nearestName(
    name,
    graph.nodes.map((node) => node.name),
  );
  const hint = nearest ? ` Did you mean "${plain(nearest)}"?` : "";
  throw new InputError(`There is no static or dependent named "${plain(name)}".${hint}`);
}

function surround(focus: GraphNode[], options: GraphOptions): Subgraph {
  const { distances, edges } = findNeighbourhood(focus, options, createFilter(NO_FILTERS));
  return { nodes: [...distances.keys()], edges };
}

function parseDepth(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}
