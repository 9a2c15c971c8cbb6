/** A replayed module may leave other state behind. Later code runs again only where it has looked. */
import { describe, expect, test } from "vitest";
import { walk } from "../../../src/analysis/walk";
import { Analyzer } from "../../../src/workspace/analyzer";
import { writeProject } from "../../support/analyze";
import { countSurvivors, type Edit, follow, probe, replayedDuring, sidesOf } from "./follow-edits";

const SHARED = `
  export const state = { left: {} };
  export const table = new Map();
  export const list = [];
  export const pool = [0, 1].map(() => ({}));
  export class Base { kind() { return 1; } }
  export class Other { kind() { return 0; } }`;

const user = (code: string) =>
  `import { state, table, list, pool, Base, Other } from "./shared.mjs";\n${code}`;

/** `first.mjs` runs before `second.mjs`, and both use `shared.mjs`. */
function followUsers(first: string, second: string, edits: Edit[]) {
  const files = {
    "main.mjs": 'import "./first.mjs";\nimport "./second.mjs";',
    "shared.mjs": SHARED,
    "first.mjs": user(first),
    "second.mjs": user(second),
  };
  return follow(
    files,
    edits.map(([name, code]) => [`${name}.mjs`, user(code)]),
  );
}

/** `code` has the edited part as «before|after». */
async function replayedFor(code: string, condition: string) {
  const [before, after] = sidesOf(code);
  return replayedDuring(() => followUsers(before, probe(condition), [["first", after]]));
}

describe("a later module does not run again", () => {
  test.each([
    ["a new variable", "state.a = 1; «|const more = new Map();»", "state.a"],
    ["a value that nothing reads", "state.a = 1; state.b = «1|2»;", "state.a"],
    ["a key that nothing asks for", "state.a = 1; «|state.b = 1;»", "state.a"],
    ["the loss of such a key", "state.a = 1; «state.b = 1;|»", "state.a"],
    [
      "an entry that nothing asks for",
      'table.set("a", 1); «|table.set("b", 1);»',
      'table.get("a")',
    ],
    [
      "a method that nothing calls",
      "state.a = class { static a() { return 1; } «|b() {}» };",
      "state.a.a()",
    ],
    ["another way to the same value", "state.a = { b: «2|1 + 1» };", "state.a.b === 2"],
  ])("for %s", async (_, code, condition) => {
    expect(await replayedFor(code, condition)).toEqual(["first.mjs"]);
  });
});

describe("a later module runs again", () => {
  test.each([
    ["a value that is read", "state.a = «1|0»;", "state.a"],
    ["a value deep in one that is read", "state.a = { b: [{ c: «1|0» }] };", "state.a.b[0].c"],
    ["a key that was asked for in vain", "«|state.a = 1;»", "state.a"],
    ["an entry that was asked for in vain", '«|table.set("a", 1);»', 'table.has("a")'],
    ["the loss of a key that is read", "«state.a = 1;|»", "state.a"],
    [
      "a key of an object whose keys are listed",
      "«|state.a = 1;»",
      "Object.keys(state).length === 3",
    ],
    [
      "the order of such keys",
      "state.«a|b» = 1; state.«b|a» = 1;",
      'Object.keys(state)[2] === "a"',
    ],
    ["the size of a map", '«|table.set("a", 1);»', "table.size"],
    ["an item of a list", "list.push(«1|0»);", "list[0]"],
    ["which of two equal objects is meant", "state.a = [pool[«0|1»]];", "state.a[0] === pool[0]"],
    [
      "whether two places share an object",
      "state.a = ((one, two) => [one, «one|two»])({}, {});",
      "state.a[0] === state.a[1]",
    ],
    ["a prototype", "state.a = new «Base|Other»();", "state.a.kind()"],
    ["a kind of value", "state.a = «[]|{}»;", "Array.isArray(state.a)"],
    [
      "an object that gets into unknown hands",
      "state.left.a = 1; «|unknown(state.left);»",
      "state.left.a",
    ],
    ["a bound argument", "state.a = ((held) => held).bind(null, «1|0»);", "state.a()"],
    ["a variable of a closure", "state.a = ((held) => () => held)(«1|0»);", "state.a()"],
    ["which function is meant", "state.a = [() => 1, () => 0][«0|1»];", "state.a()"],
  ])("after a change of %s", async (_, code, condition) => {
    expect(await replayedFor(code, condition)).toEqual(["first.mjs", "second.mjs"]);
  });
});

test("a replay does not see what a later module has done", async () => {
  const edits: Edit[] = [["first", probe("state.left === 1")]];
  expect(await followUsers("state.a = 1;", "state.left = 1;", edits)).toEqual([true]);
});

test.each([
  ["a value", "state.b = 1;", "state.b = 0;"],
  ["a key", "", "state.b = 1;"],
  ["the loss of a key", "state.b = 1;", ""],
])("a second edit can make %s matter that the first one could change", async (_, before, after) => {
  const edits: Edit[] = [
    ["first", after],
    ["second", probe("state.b")],
  ];
  expect(await followUsers(before, "state.a = 1;", edits)).toEqual([true, true]);
});

test("an early read comes, moves with its line, and goes", async () => {
  const early = "const copy = late; const late = 1;";
  const edits = [early, `\n\n${early}`, "const late = 1;"].map((code): Edit => ["first", code]);
  expect(await followUsers("const late = 1;", "", edits)).toEqual([false, true, false]);
});

test("a copy of a setting that is made later comes and goes", async () => {
  const files = {
    "main.mjs":
      'import { configure } from "./settings.mjs";\nimport "./client.mjs";\nconfigure("b");',
    "settings.mjs": "export let url;\nexport function configure(given) { url = given; }",
    "client.mjs": "",
  };
  const client = (value: string): Edit => [
    "client.mjs",
    `import { url } from "./settings.mjs";\nexport const client = { url: ${value} };`,
  ];
  files["client.mjs"] = client("undefined")[1];
  expect(await follow(files, [client("url"), client("undefined")])).toEqual([false, false]);
});

test.each([
  ["exports that are replaced", 'const a = require("./a.cjs");', "module.exports = { run() {} };"],
  ["a name that is taken early", 'const { run: a } = require("./a.cjs");', "exports.run = {};"],
])("a new function that nothing calls can be the first use of %s", async (_, taker, giver) => {
  const files = {
    "main.cjs": 'require("./a.cjs");',
    "a.cjs": `require("./b.cjs");\n${giver}`,
    "b.cjs": `${taker}\n`,
  };
  const edit: Edit = ["b.cjs", `${taker}\nfunction later() { a.run(); }`];
  expect(await follow(files, [edit])).toEqual([false]);
});

test("an import() that nothing waits for does not change which start shows a fault", async () => {
  const main = 'const x = () => import("./x1.mjs");\nconst y = () => import("./y1.mjs");\n';
  const files = {
    "main.mjs": main,
    "read.mjs": "export const read = (from) => from.value.length;",
  };
  for (const name of ["x", "y"]) {
    files[`${name}1.mjs`] =
      `import { read } from "./read.mjs";\nimport * as other from "./${name}2.mjs";\nread(other);`;
    files[`${name}2.mjs`] = `import "./${name}1.mjs";\nexport const value = [];`;
  }
  expect(await follow(files, [["main.mjs", `${main}y();`]])).toEqual([true]);
});

test("the last statement between two imports goes, which renumbers later symbols", async () => {
  const main = (between: string) => `import "./a";\n${between}\nimport "./b";`;
  const files = {
    "tsconfig.json": '{"compilerOptions":{"module":"commonjs"}}',
    "main.ts": main("console.log();"),
    "a.ts": "export {};",
    "b.ts": "const key = Symbol();\nexport class B { static a = B.b[key]; static b = {}; }",
  };
  expect(await follow(files, [["main.ts", main("")]])).toEqual([true]);
});

test("a recording does not keep the failing calls of every replay", async () => {
  const main = 'import a from "./a.cjs";\na();\n';
  const analyzer = new Analyzer(writeProject({ "a.cjs": "exports.a = 1;", "main.mjs": main }));
  const calls: WeakRef<object>[] = [];
  for (let edit = 0; edit < 20; edit++) {
    analyzer.setUnsavedText("main.mjs", `${main}const count = ${edit};`);
    const [program] = (await analyzer.analyze()).programs;
    walk(program.file("main.mjs").routines[0].body, (node) => {
      if (node.kind === "call") calls.push(new WeakRef(node));
    });
  }
  expect(await countSurvivors(calls)).toBeLessThan(10);
});

describe("a half-typed file", () => {
  const BROKEN = "\nfunction typing() { a.; }";

  test("does not end at a return that has spilled out of its function", async () => {
    const spilled = "function pick() { } return 1; }\nstate.a = 1;";
    const edits: Edit[] = [["first", spilled]];
    const whole = "function pick() { return 1; }\nstate.a = 1;";
    expect(await followUsers(whole, probe("state.a"), edits)).toEqual([true]);
  });

  test("gets its early return back when it is mended", async () => {
    const code = `if (1) return;\n${probe("1")}`;
    const edits: Edit[] = [
      ["main.cjs", code],
      ["main.cjs", code + BROKEN],
    ];
    expect(await follow({ "main.cjs": code + BROKEN }, edits)).toEqual([false, false]);
  });

  test("gets its faults looked into when it is mended", async () => {
    const code = "export const copy = late;\nconst late = 1;";
    const files = { "a.mjs": "export {};", "b.mjs": code + BROKEN };
    expect(await follow(files, [["b.mjs", code]])).toEqual([false]);
  });
});
