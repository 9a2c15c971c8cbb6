import type { Severity } from "../../model/results";
import { count, fileName } from "../wording";
import { chooseScene, type SceneFigure, type Section } from "./choose-scene";
import { worstSeverity, type Graph, type GraphEdge, type GraphNode } from "./graph";
import {
  buildGroupTree,
  defaultGroupBy,
  groupByOwner,
  type Group,
  type GroupKind,
} from "./group-tree";
import { listRows, type Row } from "./list-rows";
import type { GroupBy, View } from "./view";

/** A scene reduced to a number of cards, rows and links that can be read, whatever its size. */
export interface Picture {
  figures: Figure[];
  notes: string[];
}

export interface Figure extends Pick<SceneFigure, "id" | "finding"> {
  cards: Card[];
  /** The most telling first. */
  links: Link[];
}

/** A class, file, folder or namespace. */
export interface Card {
  id: string;
  kind: GroupKind;
  title: string;
  detail: string;
  /** Position of its section in the figure. */
  section: number;
  caption?: string;
  role: Section["role"];
  rows: Row[];
}

/** All the edges between two rows. */
export interface Link {
  id: string;
  from: Row;
  to: Row;
  edges: GraphEdge[];
  when: GraphEdge["when"];
  isInCycle: boolean;
  severity?: Severity;
}

const LINK_LIMIT = 250;
/** The header of a card and the gap below it, in rows. */
const CARD_OVERHEAD = 2;

export function drawPicture(graph: Graph, view: View): Picture {
  const scene = chooseScene(graph, view);
  const groupBy = view.groupBy ?? defaultGroupBy(graph);
  const figures = scene.figures.map((figure) => drawFigure(figure, { ...view, groupBy }));
  const omitted = figures.flatMap((figure) => figure.links.splice(LINK_LIMIT)).length;
  const linkNotes =
    omitted > 0
      ? [`Not drawn: ${count(omitted, "lighter link")}. Focus on a node to see all of its own.`]
      : [];
  return { figures, notes: [...scene.notes, ...linkNotes] };
}

function drawFigure(figure: SceneFigure, view: View & { groupBy: GroupBy }): Figure {
  const weights = new Map<GraphNode, number>();
  for (const { from, to, uses } of figure.edges) {
    for (const node of [from, to]) weights.set(node, (weights.get(node) ?? 0) + (uses.length || 1));
  }
  const weigh = (node: GraphNode): number => weights.get(node) ?? 0;
  const cards = figure.sections.flatMap((section, position) => {
    const idPrefix = `${figure.id} ${section.id}`;
    const rowBudget = section.rowBudget - CARD_OVERHEAD;
    return divideSection(section, view.groupBy).map((group): Card => ({
      id: idPrefix + group.id,
      kind: group.kind,
      title: group.label || "Project",
      detail: describeGroup(group),
      section: position,
      caption: section.caption,
      role: section.role,
      rows: listRows(group, { ...view, idPrefix, weigh, rowBudget }),
    }));
  });
  return { id: figure.id, finding: figure.finding, cards, links: joinRows(cards, figure) };
}

/** A card for each class and file while that fits; else one tree that starts out collapsed. */
function divideSection({ nodes, rowBudget }: Section, groupBy: GroupBy): Group[] {
  const owners = nodes.length <= rowBudget ? groupByOwner(nodes) : undefined;
  const fits = owners && nodes.length + owners.length * CARD_OVERHEAD <= rowBudget;
  return fits ? owners : [buildGroupTree(nodes, groupBy)];
}

function describeGroup({ kind, members }: Group): string {
  const files = new Set(members.map((node) => node.location.file));
  const [file = ""] = files;
  if (kind === "file") return file.split("/").at(-2) ?? "";
  return kind === "class" && files.size === 1 ? fileName(file) : count(files.size, "file");
}

function joinRows(cards: Card[], { edges, finding }: SceneFigure): Link[] {
  const places = cards.flatMap(({ rows }) =>
    rows.flatMap((row) => row.members.map((node) => [node, row] as const)),
  );
  // A node that is in two sections uses from the first, and is used in the last.
  const [sourceRows, targetRows] = [new Map(places.toReversed()), new Map(places)];
  const bundles = new Map<Row, Map<Row, GraphEdge[]>>();
  for (const edge of edges) {
    const from = sourceRows.get(edge.from);
    const to = targetRows.get(edge.to);
    // Edges inside a closed group show once it is opened; a static's use of itself only when at fault.
    if (!from || !to || (from === to && (from.kind !== "node" || edge.findings.length === 0)))
      continue;
    const targets = bundles.get(from) ?? new Map<Row, GraphEdge[]>();
    const bundle = targets.get(to) ?? [];
    bundle.push(edge);
    bundles.set(from, targets.set(to, bundle));
  }
  const links = [...bundles].flatMap(([from, targets]) =>
    [...targets].map(([to, bundle]): Link => ({
      id: `${from.id} > ${to.id}`,
      from,
      to,
      edges: bundle,
      when: bundle.some((edge) => edge.when === "init") ? "init" : "later",
      isInCycle: bundle.some((edge) => edge.isInCycle),
      severity:
        finding?.severity ?? worstSeverity(bundle.map((edge) => edge.findings[0]?.severity)),
    })),
  );
  const standsOut = (link: Link): number => Number(link.severity !== undefined || link.isInCycle);
  return links.sort((a, b) => standsOut(b) - standsOut(a) || b.edges.length - a.edges.length);
}
