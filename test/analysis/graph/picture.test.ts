import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layoutPicture } from "../../../src/analysis/graph/layout-picture";
import { at, crowd, draw, sketch, viewOf } from "./sketch";

const singleton = { singleton: "module instance" };
const everything = { kind: "everything" };
const focus = (id) => ({ kind: "node", id });

describe("the overview", () => {
  it("shows all of a small project", () => {
    const { labels, notes } = draw(sketch(["f() ~> a", "a -> b"]));
    expect(labels.sort()).toEqual(["a", "b", "f()"]);
    expect(notes).toEqual([]);
  });

  it("opens a large one on its worst findings and its most used singletons, and says what is left", () => {
    const statics = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`s${n}`, singleton]));
    const findings = ["info", "warning", "error"].map((severity, n) => ({
      severity,
      subjectId: `s${30 + n}`,
    }));
    const graph = sketch([...crowd(400), "extra() ~> s17"], { statics, findings });
    const { figures, notes } = draw(graph);
    expect(figures.map(({ finding }) => finding?.severity)).toEqual([
      "error",
      "warning",
      undefined,
    ]);
    const top = figures[2].cards
      .filter((card) => card.role === "ranking")
      .map((card) => card.rows[0].label);
    expect(top).toContain("s17");
    expect(notes.join()).toContain(`2 of 3 findings and ${top.length} of 20 singletons`);
  });

  it("gives each subject a turn, and ranks no singleton that nothing uses", () => {
    const findings = ["s1", "s1", "s1", "s2"].map((subjectId) => ({ subjectId }));
    const statics = { s0: singleton, idle: singleton };
    const { figures, labels } = draw(sketch([...crowd(400), "idle"], { statics, findings }));
    expect(figures.map(({ finding }) => finding?.subject)).toEqual(["s1", "s2", "s1", undefined]);
    expect(labels).toContain("s0");
    expect(labels).not.toContain("idle");
  });

  it("stands in for a node that an edit has removed", () => {
    expect(draw(sketch(["a"]), { scope: focus("gone") }).labels).toEqual(["a"]);
  });
});

describe("focus", () => {
  const chain = sketch(["a -> b", "b -> c", "c -> d", "d -> e"]);

  it.each([
    [1, "both", "bcd"],
    [2, "both", "abcde"],
    [2, "dependents", "abc"],
    [1, "needs", "cd"],
  ])("at depth %i toward %s", (depth, direction, expected) => {
    expect(draw(chain, { scope: focus("c"), depth, direction }).labels.join("")).toBe(expected);
  });
});

describe("filters", () => {
  const graph = sketch(["a -> b", "f() ~> a", "g() -> b", "a.test.ts@check() ~> a"], {
    statics: { a: singleton },
    findings: [{ subjectId: "b", location: at(3) }],
  });

  it.each([
    ["singletonsOnly", "a check() f()", 2],
    ["initOnly", "a b g()", 2],
    ["findingsOnly", "b g()", 3],
    ["hideTests", "a b f() g()", 1],
  ])("%s keeps %s, and counts the rest", (filter, expected, hidden) => {
    const { labels, notes } = draw(graph, { scope: everything, filters: { [filter]: true } });
    expect(labels.sort().join(" ")).toBe(expected);
    expect(notes.join()).toContain(`Filters hide ${hidden} node`);
  });

  it("never hides the node in focus", () => {
    expect(draw(graph, { scope: focus("b"), filters: { singletonsOnly: true } }).labels).toContain(
      "b",
    );
  });
});

describe("groups", () => {
  const graph = sketch(crowd(8400));
  const view = { scope: focus("s0"), rowBudget: 10 };

  it("collapse into folders with counts", () => {
    const { rows } = draw(graph, view);
    expect(rows.slice(0, 2).map(({ label, members }) => [label, members.length])).toEqual([
      ["part0", 30],
      ["part1", 30],
    ]);
  });

  it("open on demand, down to single nodes", () => {
    const folder = draw(graph, view).rows[0];
    const file = draw(graph, { ...view, expanded: { [folder.id]: true } }).rows[1];
    const { labels } = draw(graph, { ...view, expanded: { [folder.id]: true, [file.id]: true } });
    expect(labels.slice(0, 3)).toEqual(["part0", "file0.ts", "use0()"]);
  });

  it("list more of a long group on demand", () => {
    const wide = sketch(Array.from({ length: 50 }, (_, n) => `f${n}() ~> s0`));
    const more = draw(wide, view).rows.find((row) => row.kind === "more");
    expect(more.label).toBe("43 more…");
    expect(draw(wide, { ...view, extraPages: { [more.groupId]: 1 } }).labels).toContain("31 more…");
  });

  it("follow namespaces where the code has them", () => {
    const names = Array.from({ length: 60 }, (_, n) => `T${n}.value`);
    const statics = Object.fromEntries(
      names.map((name, n) => [name, { namespace: `Shop.Area${n % 2}` }]),
    );
    const spaced = sketch(
      names.map((name) => `${name} -> s0`),
      { statics },
    );
    const [card] = draw(spaced, view).figures[0].cards;
    expect([card.title, ...card.rows.map((row) => row.label)]).toEqual(["Shop", "Area0", "Area1"]);
    expect(draw(spaced, { ...view, groupBy: "folder" }).figures[0].cards[0].title).toBe("main.ts");
  });
});

describe("any graph", () => {
  const name = fc
    .nat(150)
    .map((n) => `d${n % 3}/e${n % 5}/f${n % 11}.ts@${n % 2 ? `C${n % 7}.` : ""}s${n}`);
  const line = fc
    .tuple(name, fc.constantFrom("->", "~>", "() ~>"), name)
    .map(([from, arrow, to]) => `${from}${arrow[0] === "(" ? "" : " "}${arrow} ${to}`);
  const graphs = fc
    .array(line, { minLength: 1, maxLength: 300, size: "max" })
    .map((lines) => sketch(lines));
  const check = (test) =>
    fc.assert(fc.property(graphs, fc.integer({ min: 12, max: 32 }), test), {
      seed: 6,
      numRuns: 40,
    });

  it("has a row for each of its nodes, and a link for each of its edges", () => {
    check((graph, rowBudget) => {
      const { rows, figures, notes } = draw(graph, { scope: everything, rowBudget });
      const shown = [...new Set(rows.flatMap((row) => row.members))];
      const isBetweenTwo = ({ from, to }) => from !== to;
      const drawn = figures[0].links.flatMap((link) => link.edges).filter(isBetweenTwo);
      expect(
        drawn.length === graph.edges.filter(isBetweenTwo).length || /Not drawn/.test(notes.join()),
      ).toBe(true);
      expect(shown.map(({ id }) => id).sort()).toEqual(graph.nodes.map(({ id }) => id).sort());
    });
  });

  it("is laid out with no card over another, and every link drawn", () => {
    check((graph, rowBudget) => {
      for (const scope of [everything, { kind: "overview" }, focus(graph.nodes[0].id)]) {
        const options = {
          frame: { width: 900, height: 700 },
          measureCard: (card) => 120 + card.title.length * 6,
        };
        const { figures } = layoutPicture(graph, viewOf({ scope, rowBudget, depth: 2 }), options);
        const boxes = figures.flatMap(({ x, y, cards }) =>
          cards.map((card) => ({ ...card, x: x + card.x, y: y + card.y })),
        );
        const overlaps = (a, b) =>
          a !== b &&
          a.x < b.x + b.width &&
          b.x < a.x + a.width &&
          a.y < b.y + b.height &&
          b.y < a.y + a.height;
        expect(boxes.filter((a) => boxes.some((b) => overlaps(a, b)))).toEqual([]);
        for (const { figure, links } of figures) {
          expect(links.filter(({ line }) => !line.includes("NaN"))).toHaveLength(
            figure.links.length,
          );
        }
      }
    });
  });
});
