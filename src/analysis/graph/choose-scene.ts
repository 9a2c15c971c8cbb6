import { count } from "../wording";
import { createFilter, type GraphFilter } from "./filter-graph";
import {
  compareSeverities,
  type Graph,
  type GraphEdge,
  type GraphFinding,
  type GraphNode,
} from "./graph";
import { findNeighbourhood } from "./neighbourhood";
import { compareImportance } from "./search";
import { NO_FILTERS, type View } from "./view";

/** Which nodes a view is about, before any of them is collapsed. */
export interface Scene {
  figures: SceneFigure[];
  /** Sentences that account for what is left out. */
  notes: string[];
}

/** A drawing of its own. A node may be in several. */
export interface SceneFigure {
  id: string;
  finding?: GraphFinding;
  /** From left to right. */
  sections: Section[];
  edges: GraphEdge[];
}

export interface Section {
  id: string;
  caption?: string;
  nodes: GraphNode[];
  /** A subject is never collapsed, and a ranking keeps its order too. Context becomes a tree when large. */
  role: "subject" | "ranking" | "context";
  rowBudget: number;
}

/** A card with one row takes as much room as three rows. */
const ROWS_PER_CARD = 3;

export function chooseScene(graph: Graph, view: View): Scene {
  const { scope } = view;
  if (scope.kind === "everything") return showEverything(graph, view);
  if (scope.kind === "overview") return showOverview(graph, view);
  const node = scope.kind === "node" && graph.nodesById.get(scope.id);
  if (node) return showNeighbours(node, view);
  const finding = scope.kind === "finding" && graph.findings.find(({ key }) => key === scope.key);
  if (finding) return { figures: [drawFinding(finding)], notes: [] };
  return showOverview(graph, view);
}

/** A large project is two trees, users and statics, so that no link has to turn back. */
function showEverything(graph: Graph, { filters, rowBudget }: View): Scene {
  const filter = createFilter(filters);
  const nodes = graph.nodes.filter(filter.keepsNode);
  const edges = graph.edges.filter(filter.keepsEdge);
  const tree = (id: string, caption: string, members: GraphNode[]): Section => {
    return { id, caption, nodes: members, role: "context", rowBudget: Math.ceil(rowBudget * 0.6) };
  };
  const isSmall = nodes.length <= rowBudget * 1.25 && edges.length <= rowBudget * 1.5;
  const sections: Section[] = isSmall
    ? [{ id: "all", nodes, role: "context", rowBudget: Infinity }]
    : [
        tree("users", "Code that uses statics", [...new Set(edges.map((edge) => edge.from))]),
        tree(
          "used",
          "Statics",
          nodes.filter(
            (node) => node.static || node.incoming.some(filter.keepsEdge) || node.kind === "export",
          ),
        ),
      ];
  return {
    figures: nodes.length > 0 ? [{ id: "project", sections, edges }] : [],
    notes: noteFiltered(graph.nodes.length - nodes.length),
  };
}

function showNeighbours(focus: GraphNode, view: View): Scene {
  const { distances, edges } = findNeighbourhood([focus], view, createFilter(view.filters, focus));
  const unfiltered = findNeighbourhood([focus], view, createFilter(NO_FILTERS));
  const steps = [...new Set(distances.values())].sort((left, right) => left - right);
  const sections = steps.map((step): Section => {
    const nodes = [...distances].filter((entry) => entry[1] === step).map(([node]) => node);
    const role = step === 0 ? "subject" : "context";
    return {
      id: `step${step}`,
      caption: captionFor(step, focus),
      nodes,
      role,
      rowBudget: view.rowBudget,
    };
  });
  const notes = noteFiltered(unfiltered.distances.size - distances.size);
  if (unfiltered.distances.size === 1) notes.push(NOTHING_NEARBY[view.direction]);
  return { figures: [{ id: "focus", sections, edges }], notes };
}

const NOTHING_NEARBY = {
  both: "Nothing depends on it, and it needs no other static.",
  dependents: "Nothing depends on it.",
  needs: "It needs no other static.",
};

function captionFor(step: number, focus: GraphNode): string | undefined {
  if (step === 0) return undefined;
  if (step < 0) return step === -1 ? "Used by" : "Used in turn by";
  if (step > 1) return "Which need";
  return focus.static ? "Needs" : "Uses";
}

/** The worst findings, then the statics that most code depends on. */
function showOverview(graph: Graph, view: View): Scene {
  const filter = createFilter(view.filters);
  const { findingsOnly } = view.filters;
  const findings = graph.findings.filter(
    ({ severity, nodes }) => (findingsOnly || severity !== "info") && nodes.some(filter.keepsNode),
  );
  const nodes = graph.nodes.filter(filter.keepsNode);
  if (findings.length === 0 && nodes.length * 2 <= view.rowBudget)
    return showEverything(graph, view);
  const findingLimit = Math.ceil(view.rowBudget / (findingsOnly ? 3 : 8));
  const figures = varyFindings(findings).slice(0, findingLimit).map(drawFinding);
  const shown =
    figures.length > 0 ? [`${figures.length} of ${count(graph.findings.length, "finding")}`] : [];
  if (!findingsOnly) {
    const statics = nodes.filter((node) => node.static);
    const singletons = statics.filter((node) => node.static?.singleton);
    const isUsed = (node: GraphNode): boolean => node.incoming.some(filter.keepsEdge);
    const [ranked, noun] = singletons.some(isUsed)
      ? [singletons, "singleton"]
      : [statics, "static"];
    const limit = Math.max(
      2,
      Math.floor(view.rowBudget / ROWS_PER_CARD) - Math.max(1, figures.length),
    );
    const top = rankByDependents(
      ranked.some(isUsed) ? ranked.filter(isUsed) : ranked,
      filter,
    ).slice(0, limit);
    if (top.length > 0) figures.push(drawRanking(top, noun, filter));
    shown.push(`${top.length} of ${count(ranked.length, noun)}`);
  }
  return {
    figures,
    notes: [
      `Showing ${shown.join(" and ")}. Everything has all ${count(graph.nodes.length, "node")}.`,
      ...noteFiltered(graph.nodes.length - nodes.length),
    ],
  };
}

/** Many findings about one subject look alike, so each subject gets its turn first. */
function varyFindings(findings: GraphFinding[]): GraphFinding[] {
  const firsts = new Map(findings.toReversed().map((each) => [each.nodes.at(-1), each]));
  const isRepeat = (each: GraphFinding): number => Number(firsts.get(each.nodes.at(-1)) !== each);
  return findings.toSorted(
    (left, right) =>
      compareSeverities(left.severity, right.severity) || isRepeat(left) - isRepeat(right),
  );
}

function rankByDependents(nodes: GraphNode[], { keepsEdge }: GraphFilter): GraphNode[] {
  const countUses = (node: GraphNode): number =>
    node.incoming.filter(keepsEdge).reduce((sum, edge) => sum + edge.uses.length, 0);
  return nodes
    .map((node) => ({ node, uses: countUses(node) }))
    .sort((left, right) => right.uses - left.uses || compareImportance(left.node, right.node))
    .map(({ node }) => node);
}

function drawRanking(top: GraphNode[], noun: string, filter: GraphFilter): SceneFigure {
  const edges = top.flatMap((node) =>
    node.incoming.filter((edge) => edge.from !== node && filter.keepsEdge(edge)),
  );
  // One of the top may use another, and is then on both sides.
  const users = [...new Set(edges.map((edge) => edge.from))];
  return {
    id: "ranking",
    sections: [
      { id: "users", caption: "Used by", nodes: users, role: "context", rowBudget: top.length * 2 },
      {
        id: "top",
        caption: `Most used ${noun}s`,
        nodes: top,
        role: "ranking",
        rowBudget: Infinity,
      },
    ],
    edges,
  };
}

function drawFinding(finding: GraphFinding): SceneFigure {
  return {
    id: `finding:${finding.key}`,
    finding,
    sections: [{ id: "path", nodes: finding.nodes, role: "subject", rowBudget: Infinity }],
    edges: finding.edges,
  };
}

function noteFiltered(hidden: number): string[] {
  return hidden > 0 ? [`Filters hide ${count(hidden, "node")}.`] : [];
}
