import { instance } from "@viz-js/viz";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, it } from "vitest";
import { formatDot } from "../../../src/analysis/graph/formats/dot";
import { formatMermaid } from "../../../src/analysis/graph/formats/mermaid";
import { AWKWARD_NAMES } from "./awkward-names";
import { at, crowd, sketch } from "./sketch";

describe("DOT, as Graphviz draws it", async () => {
  const graphviz = await instance();

  it("keeps every name and path as text", () => {
    const graph = sketch(AWKWARD_NAMES.map((name) => `${name}.ts@${name}`));
    const svg = graphviz.renderString(formatDot(graph), { format: "svg" });
    const drawn = new XMLParser({ htmlEntities: true }).parse(svg).svg.g.g;
    expect(drawn.map((shape) => (shape.g?.a ?? shape).text)).toEqual([
      ...AWKWARD_NAMES.map((name) => `${name}.ts`),
      ...AWKWARD_NAMES,
    ]);
  });

  it("tells timings apart by shape, edges by line, and a finding by color", () => {
    const graph = sketch(["a -> b", "b ~> c"], {
      statics: { b: { timing: "lazy" }, c: { timing: "assigned" } },
      findings: [{ subjectId: "b", location: at(1) }],
    });
    const { objects, edges } = graphviz.renderJSON(formatDot(graph));
    expect(objects.flatMap(({ shape }) => shape ?? [])).toEqual(["box", "ellipse", "hexagon"]);
    expect(edges.map(({ style, color }) => [style, color])).toEqual([
      ["solid", "#e51400"],
      ["dashed", undefined],
    ]);
  });
});

// Mermaid's parser needs a browser: test/editor/graph-page.test.ts gives it these charts.
describe("Mermaid", () => {
  it("merges a graph that is past Mermaid's limits, accounts for every node, and says so", () => {
    const graph = sketch(crowd(3000));
    const { text, notice } = formatMermaid(graph);
    const sizes = [...text.matchAll(/\((\d+)\)"/g)].map((match) => Number(match[1]));
    expect(sizes.reduce((sum, size) => sum + size)).toBe(3040);
    expect(notice).toContain("3,040 nodes are merged");
    expect(text).toContain(notice);
  });
});
