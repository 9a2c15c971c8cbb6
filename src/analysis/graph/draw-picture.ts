import type { Severity } from "../../model/results";
import { chooseScene, type SceneFigure, type Section } from "./choose-scene";
import { worstSeverity, type Graph, type GraphEdge, type GraphNode } from "./graph";
import {
  buildGroupTree,
  defaultGroupBy,
  groupByOwner,
  type Group,
  type GroupKind,
} from "./group-tree";
import { listRows, rankEntries, type Row } from "./list-rows";
import type { GroupBy, View } from "./view";
import { count, fileName } from "./wording";

/** A scene reduced to a number of cards, rows and links that can be read, whatever its size. */
export interface Picture {
  figures: Figure[];
  notes: string[];
}

export interface Figure extends Pick<SceneFigure, "id" | "title" | "finding"> {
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
  isSubject: boolean;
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
    const { groups, rowBudget } = divideSection(section, view.groupBy, weigh);
    return groups.map((group): Card => ({
      id: idPrefix + group.id,
      kind: group.kind,
      title: group.label || "Project",
      detail: describeGroup(group),
      section: position,
      caption: section.caption,
      isSubject: section.role === "subject",
      rows: listRows(group, { ...view, idPrefix, weigh, rowBudget }),
    }));
  });
  const { id, title, finding } = figure;
  return { id, title, finding, cards, links: joinRows(cards, figure) };
}

/** A card for each class and file while that fits; else trees that start out collapsed. */
function divideSection(
  { nodes, role, rowBudget }: Section,
  groupBy: GroupBy,
  weigh: (node: GraphNode) => number,
): { groups: Group[]; rowBudget: number } {
  // The project's cards spread over several columns; a step from the focus has one.
  const room = role === "project" ? rowBudget * 2.5 : rowBudget;
  if (role === "subject" || nodes.length <= room) {
    const owners = groupByOwner(nodes);
    if (role === "subject" || nodes.length + owners.length * 2 <= room)
      return { groups: owners, rowBudget };
  }
  const root = buildGroupTree(nodes, groupBy);
  if (role === "context" || root.groups.length < 2)
    return { groups: [root], rowBudget: rowBudget - 2 };
  const own = rankEntries(root.groups, { weigh }).slice(0, Math.ceil(rowBudget / 4));
  const others = root.groups.filter((group) => !own.includes(group));
  const members = [...root.nodes, ...others.flatMap((group) => group.members)];
  const groups =
    members.length > 0 ? [...own, { ...root, label: "Elsewhere", groups: others, members }] : own;
  return { groups, rowBudget: Math.max(4, Math.floor((rowBudget * 1.5) / groups.length)) };
}

function describeGroup({ kind, members }: Group): string {
  const files = new Set(members.map((node) => node.location.file));
  const [file = ""] = files;
  if (kind === "file") return file.split("/").at(-2) ?? "";
  return kind === "class" && files.size === 1 ? fileName(file) : count(files.size, "file");
}

function joinRows(cards: Card[], { edges, finding }: SceneFigure): Link[] {
  const rows = new Map<GraphNode, Row>();
  for (const row of cards.flatMap((card) => card.rows))
    for (const node of row.members) rows.set(node, row);
  const bundles = new Map<Row, Map<Row, GraphEdge[]>>();
  for (const edge of edges) {
    const from = rows.get(edge.from);
    const to = rows.get(edge.to);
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
