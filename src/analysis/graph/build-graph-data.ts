import type { Analysis, Finding, Location, StaticInfo } from "../../model/results";
import { GraphBuilder } from "./graph-builder";
import type { FindingData, GraphData } from "./graph-data";

/** An edge leads from a dependent to the static that it uses. */
export function buildGraphData(analysis: Analysis): GraphData {
  const builder = new GraphBuilder();
  // Statics go in first, so that one that is also a dependent keeps its facts.
  const statics = analysis.statics.map((info) => ({ info, node: addStatic(builder, info) }));
  const usesByLine: UsesByLine = new Map(
    analysis.findings.flatMap(linesOf).map((line) => [lineKey(line), []]),
  );
  for (const { info, node } of statics) {
    for (const { user, location, access, when } of info.dependents) {
      const from = builder.addNode(user, user.location);
      const edge = builder.addEdge(from, node, [builder.spotOf(location), access, when]);
      usesByLine.get(lineKey(location))?.push({ from, to: node, edge });
    }
    for (const id of info.needs) {
      const needed = builder.findNode(id);
      if (needed !== undefined && needed !== node) builder.addEdge(node, needed);
    }
  }
  builder.data.findings = analysis.findings.map((finding) =>
    finding.rule === "init-cycle"
      ? traceCycle(builder, finding, usesByLine)
      : tracePath(builder, finding, usesByLine),
  );
  return builder.data;
}

type UsesByLine = Map<string, { from: number; to: number; edge: number }[]>;

function addStatic(builder: GraphBuilder, info: StaticInfo): number {
  const { timing, singleton, accessors, explanation, threadSafety } = info;
  const facts = { timing, singleton, accessors, explanation, threadSafety };
  return builder.addNode({ ...info, kind: "static", static: facts }, info.location);
}

/** From the outermost static being made, through the code at fault, to the subject. */
function tracePath(builder: GraphBuilder, finding: Finding, uses: UsesByLine): FindingData {
  const subject = addSubject(builder, finding);
  const path = finding.initializing.flatMap((id) => builder.findNode(id) ?? []);
  const reader = uses.get(lineKey(finding.location))?.find((use) => use.to === subject)?.from;
  if (reader !== undefined && reader !== path.at(-1)) path.push(reader);
  else if (path.length === 0 && finding.subjectId === undefined && finding.start !== undefined) {
    path.push(addTopLevel(builder, finding.location));
  }
  // A static that reads itself has a path of one edge; one that merely has a fault has none.
  if (path.at(-1) !== subject || reader === subject) path.push(subject);
  const edges = path.slice(1).map((to, step) => builder.addEdge(path[step] ?? to, to));
  return { finding, nodes: [...new Set(path.filter((node) => node !== subject)), subject], edges };
}

/** Each step of a cycle's trace is one use. */
function traceCycle(builder: GraphBuilder, finding: Finding, uses: UsesByLine): FindingData {
  const steps = linesOf(finding).flatMap((line) => uses.get(lineKey(line)) ?? []);
  if (steps.length === 0) return tracePath(builder, finding, uses);
  return {
    finding,
    nodes: [...new Set(steps.flatMap(({ from, to }) => [from, to]))],
    edges: [...new Set(steps.map(({ edge }) => edge))],
  };
}

function addSubject(builder: GraphBuilder, finding: Finding): number {
  const known = finding.subjectId === undefined ? undefined : builder.findNode(finding.subjectId);
  if (known !== undefined) return known;
  const location = finding.subjectLocation ?? finding.location;
  const id = `${location.file}#export:${finding.subject}`;
  return builder.addNode({ id, name: finding.subject, kind: "export" }, location);
}

/** The module whose top-level code holds a line. It has a node already if it uses any static. */
function addTopLevel(builder: GraphBuilder, { file }: Location): number {
  const start = { file, line: 1, column: 1, length: 0 };
  const [fileIndex] = builder.spotOf(start);
  const known = builder.data.nodes.findIndex(
    (node) => node.kind === "module" && node.spot[0] === fileIndex,
  );
  return known >= 0 ? known : builder.addNode({ id: file, name: file, kind: "module" }, start);
}

function linesOf(finding: Finding): Location[] {
  return [...finding.trace.map((step) => step.location), finding.location];
}

function lineKey({ file, line }: Location): string {
  return `${line}:${file}`;
}
