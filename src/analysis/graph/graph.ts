import type { Dependent, Finding, Location, Severity } from "../../model/results";
import { findCycles } from "./find-cycles";
import type { GraphData, NodeData, Spot } from "./graph-data";

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Worst first. */
  findings: GraphFinding[];
  nodesById: ReadonlyMap<string, GraphNode>;
}

export interface GraphNode extends Omit<NodeData, "spot"> {
  location: Location;
  incoming: GraphEdge[];
  outgoing: GraphEdge[];
  /** How many places use it: the number in its code lens. */
  dependentCount: number;
  /** The findings whose path it is on, worst first. */
  findings: GraphFinding[];
  /** Of the worst finding that it is the subject of. */
  severity?: Severity;
}

export interface GraphEdge {
  from: GraphNode;
  to: GraphNode;
  when: Dependent["when"];
  /** Empty when `from` reaches `to` only through the functions that it calls. */
  uses: Omit<Dependent, "user">[];
  isInCycle: boolean;
  /** The findings whose path it is on, worst first. */
  findings: GraphFinding[];
}

export interface GraphFinding extends Finding {
  /** In the order in which they run; the subject comes last. */
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export function linkGraph(data: GraphData): Graph {
  const locate = ([file, line, column, length]: Spot): Location => {
    return { file: itemAt(data.files, file), line, column, length };
  };
  const nodes = data.nodes.map((node): GraphNode => {
    const { id, name, kind, typeName, namespace } = node;
    return {
      id,
      name,
      kind,
      typeName,
      namespace,
      static: node.static,
      location: locate(node.spot),
      incoming: [],
      outgoing: [],
      dependentCount: 0,
      findings: [],
    };
  });
  const edges = data.edges.map(([from, to, uses]) =>
    connect(
      itemAt(nodes, from),
      itemAt(nodes, to),
      uses.map(([spot, access, when]) => ({ location: locate(spot), access, when })),
    ),
  );
  const findings = data.findings
    .map((path) => ({
      ...path.finding,
      nodes: path.nodes.map((node) => itemAt(nodes, node)),
      edges: path.edges.map((edge) => itemAt(edges, edge)),
    }))
    .sort((left, right) => compareSeverities(left.severity, right.severity));
  findings.forEach(markPath);
  for (const edge of findCycles(nodes)) edge.isInCycle = true;
  return { nodes, edges, findings, nodesById: new Map(nodes.map((node) => [node.id, node])) };
}

const SEVERITIES: readonly (Severity | undefined)[] = ["error", "warning", "info", undefined];

/** Worst first. */
export function compareSeverities(left?: Severity, right?: Severity): number {
  return SEVERITIES.indexOf(left) - SEVERITIES.indexOf(right);
}

export function worstSeverity(severities: (Severity | undefined)[]): Severity | undefined {
  return SEVERITIES.find((severity) => severities.includes(severity));
}

function connect(from: GraphNode, to: GraphNode, uses: GraphEdge["uses"]): GraphEdge {
  const isLater = uses.length > 0 && uses.every((use) => use.when === "later");
  const when = isLater ? "later" : "init";
  const edge: GraphEdge = { from, to, when, uses, isInCycle: false, findings: [] };
  from.outgoing.push(edge);
  to.incoming.push(edge);
  to.dependentCount += uses.length;
  return edge;
}

function markPath(finding: GraphFinding): void {
  for (const part of [...finding.nodes, ...finding.edges]) part.findings.push(finding);
  const subject = finding.nodes.at(-1);
  if (subject) subject.severity ??= finding.severity;
}

function itemAt<Item>(items: readonly Item[], position: number): Item {
  const item = items[position];
  if (item === undefined) throw new Error(`The graph refers to a missing item ${position}.`);
  return item;
}
