import { buildGraphData } from "../../../src/analysis/graph/build-graph-data";
import { drawPicture } from "../../../src/analysis/graph/draw-picture";
import { linkGraph } from "../../../src/analysis/graph/graph";
import { DEFAULT_VIEW, NO_FILTERS, type View } from "../../../src/analysis/graph/view";
import type { Finding, StaticInfo, User } from "../../../src/model/results";

interface Extras {
  statics?: Record<string, Partial<StaticInfo>>;
  findings?: Partial<Finding>[];
}

/**
 * A graph from lines such as "a -> b" (during init) and "run() ~> src/app.ts@Config.instance" (later).
 * "=>" writes, "()" marks a function, a name is its own id, and the nth use is on line n.
 */
export function sketch(lines: string[], extras: Extras = {}) {
  const statics = new Map<string, StaticInfo>();
  const declare = (text: string): User => {
    const [name, file = "main.ts"] = text.split("@").reverse();
    const location = { file, line: 1000 + statics.size, column: 1, length: 1 };
    const typeName = /^([A-Z]\w*)\./.exec(name)?.[1];
    const user = {
      id: name,
      name,
      location,
      typeName,
      namespace: extras.statics?.[name]?.namespace,
    };
    if (name.endsWith("()")) return { ...user, kind: "routine" };
    const facts = {
      language: "typescript",
      timing: "eager",
      singleton: null,
      isPlainConstant: false,
    };
    const lists = { accessors: [], explanation: [], needs: [], dependents: [] };
    if (!statics.has(name))
      statics.set(name, { ...user, ...facts, ...lists, ...extras.statics?.[name] });
    return { ...user, kind: "static" };
  };
  lines.forEach((line, position) => {
    const [from, arrow, to] = line.split(/ (->|~>|=>) /);
    const user = declare(from);
    if (!to) return;
    const location = { ...user.location, line: position + 1 };
    const when = arrow === "~>" ? "later" : "init";
    const access = arrow === "=>" ? "write" : "read";
    statics.get(declare(to).id).dependents.push({ user, location, access, when });
  });
  const findings = (extras.findings ?? []).map((finding, position) => ({
    key: `finding${position}`,
    rule: "read-before-init",
    severity: "error",
    subject: finding.subjectId,
    message: "",
    location: at(1),
    trace: [],
    initializing: [],
    ...finding,
  }));
  const files = { analyzed: 1, skipped: [] };
  return linkGraph(
    buildGraphData({ files, notices: [], statics: [...statics.values()], findings }),
  );
}

export function at(line: number, file = "main.ts") {
  return { file, line, column: 1, length: 1 };
}

export function viewOf(view: Partial<View> = {}): View {
  return { ...DEFAULT_VIEW, ...view, filters: { ...NO_FILTERS, ...view.filters } };
}

export function draw(graph, view: Partial<View> = {}) {
  const { figures, notes } = drawPicture(graph, viewOf(view));
  const rows = figures.flatMap(({ cards }) => cards.flatMap((card) => card.rows));
  return { figures, notes, rows, labels: rows.map((row) => row.label) };
}

export function arrows(edges) {
  return edges.map(
    ({ from, to, when }) => `${from.name} ${when === "init" ? "->" : "~>"} ${to.name}`,
  );
}

/** `amount` functions, spread over 7 folders of 30 files, that use the 40 statics s0 to s39. */
export function crowd(amount: number) {
  return Array.from({ length: amount }, (_, n) => {
    return `src/part${n % 7}/file${n % 30}.ts@use${n}() ~> src/core/file${n % 40}.ts@s${n % 40}`;
  });
}
