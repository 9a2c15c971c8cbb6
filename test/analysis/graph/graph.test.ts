import { describe, expect, it } from "vitest";
import { findNodesNamed, searchNodes } from "../../../src/analysis/graph/search";
import { arrows, at, sketch } from "./sketch";

const names = (nodes) => nodes.map((node) => node.name);

describe("edges", () => {
  it("joins the uses of one pair, and counts them as init if any is", () => {
    const graph = sketch(["f() ~> a", "f() -> a", "g() ~> a"]);
    expect(arrows(graph.edges)).toEqual(["f() -> a", "g() ~> a"]);
    expect(graph.nodesById.get("a").dependentCount).toBe(3);
  });

  it("adds what a static needs through other code, without counting a dependent", () => {
    const graph = sketch(["a", "helper() -> b"], { statics: { a: { needs: ["b"] } } });
    expect(arrows(graph.edges)).toEqual(["a -> b", "helper() -> b"]);
    expect(graph.nodesById.get("b").dependentCount).toBe(1);
  });
});

describe("cycles", () => {
  const cycleIn = (lines) => arrows(sketch(lines).edges.filter((edge) => edge.isInCycle)).sort();

  it("marks the edges of a cycle, and not those into, out of or between cycles", () => {
    const lines = ["in -> a", "a -> b", "b -> a", "b -> c", "c -> d", "d -> c", "d -> out"];
    expect(cycleIn(lines)).toEqual(["a -> b", "b -> a", "c -> d", "d -> c"]);
  });

  it("does not count a cycle that closes only later, or by a write", () => {
    expect(cycleIn(["a -> b", "b ~> a"])).toEqual([]);
    expect(cycleIn(["a -> b", "b => a"])).toEqual([]);
  });

  it("finds a cycle of 20,000", () => {
    const lines = Array.from({ length: 20_000 }, (_, n) => `s${n} -> s${(n + 1) % 20_000}`);
    expect(cycleIn(lines)).toHaveLength(20_000);
  });
});

describe("the path of a finding", () => {
  const pathOf = (lines, finding) =>
    arrows(sketch(lines, { findings: [finding] }).findings[0].edges);

  it("leads from the static being made, through the reader, to the subject", () => {
    const finding = { subjectId: "b", initializing: ["a"], location: at(2) };
    expect(pathOf(["a", "helper() -> b", "other() -> b"], finding)).toEqual([
      "a -> helper()",
      "helper() -> b",
    ]);
  });

  it("closes on itself when a static is read while it is being made", () => {
    const finding = { subjectId: "a", initializing: ["a"] };
    expect(pathOf(["helper() -> a"], finding)).toEqual(["a -> helper()", "helper() -> a"]);
    expect(pathOf(["a -> a"], finding)).toEqual(["a -> a"]);
  });

  it("gives a class that is used too early a node at its declaration", () => {
    const finding = { subject: "Base", subjectLocation: at(7, "base.ts"), start: "main.ts" };
    const [{ nodes, edges }] = sketch([], { findings: [finding] }).findings;
    expect(arrows(edges)).toEqual(["main.ts -> Base"]);
    expect(nodes[1].location).toEqual(at(7, "base.ts"));
  });

  it("is the subject alone when no code leads to it", () => {
    const graph = sketch(["a"], { findings: [{ subjectId: "a", severity: "warning" }] });
    expect(graph.edges).toEqual([]);
    expect(graph.nodes[0].severity).toBe("warning");
  });

  it("follows the steps of a harmless cycle", () => {
    const trace = [1, 3].map((line) => ({ message: "", location: at(line) }));
    const finding = { rule: "init-cycle", subject: "A", trace };
    expect(pathOf(["A.x -> B.y", "c -> B.y", "B.z -> A.w"], finding)).toEqual([
      "A.x -> B.y",
      "B.z -> A.w",
    ]);
  });
});

describe("looking up", () => {
  const accessors = [{ name: "Db.getInstance", location: at(1) }];
  const graph = sketch(
    [
      "log() ~> catalog",
      "log() ~> logger",
      "f() ~> logs",
      "g() ~> logs",
      "store/db.ts@Db.instance",
    ],
    {
      statics: { "Db.instance": { accessors } },
    },
  );

  it("ranks a start of a name over its middle, statics over functions, and then by dependents", () => {
    expect(names(searchNodes(graph, "LOG"))).toEqual(["logs", "logger", "catalog", "log()"]);
  });

  it("matches accessors and paths, and needs every word", () => {
    expect(names(searchNodes(graph, "getinst"))).toEqual(["Db.instance"]);
    expect(names(searchNodes(graph, "store inst"))).toEqual(["Db.instance"]);
    expect(searchNodes(graph, "store logger")).toEqual([]);
  });

  it.each(["Db.instance", "Db.getInstance", "Db", "instance"])("knows a static as %s", (name) => {
    expect(names(findNodesNamed(graph, name))).toEqual(["Db.instance"]);
  });
});
