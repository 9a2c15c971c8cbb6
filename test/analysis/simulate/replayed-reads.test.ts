/** A stretch whose code is unchanged runs again exactly where it would find something else. */
import { expect, test } from "vitest";
import { type Edit, follow, probe, replayedDuring, sidesOf } from "./follow-edits";

const SHARED = "export const state = {};\nexport const list = [];";
const MISS = "state.gone;";

/** One file has the edited part as «before|after». */
function followEdit(files: Record<string, string>) {
  const [path, code] = Object.entries(files).find(([, text]) => text.includes("«"));
  const [before, after] = sidesOf(code);
  return follow({ ...files, [path]: before }, [[path, after]]);
}

/** The numbers of the users that run again. Each runs after the one before it. */
async function replayedAmong(...users: string[]) {
  const names = users.map((_, index) => `user${index}.mjs`);
  const files = {
    "main.mjs": names.map((name) => `import "./${name}";`).join("\n"),
    "shared.mjs": SHARED,
  };
  for (const [index, code] of users.entries())
    files[names[index]] = `import { state, list } from "./shared.mjs";\n${code}`;
  return (await replayedDuring(() => followEdit(files))).map((name) => names.indexOf(name));
}

test.each([
  ["a push onto a longer list", ["«|list.push(0);»", "list.push(1);"], [0]],
  ["the end of that list", ["«|list.push(0);»", "list.push(1);", probe("list[0]")], [0, 2]],
  ["a push whose result is used", ["«|list.push(0);»", probe("list.push(1) === 1")], [0, 1]],
  ["a push that may not happen", ["«|list.push(0);»", "if (process.env.A) list.push(1);"], [0, 1]],
  ["a read after its own push", ["«|list.push(0);»", `list.push(1); ${probe("list[0]")}`], [0, 1]],
  ["a list that is now in doubt", ["«|list[process.env.A] = 1;»", probe("list.length")], [0, 1]],
  ["keys that it has added to", ["«|list.push(0);»", "state.a = 1; Object.keys(state);"], [0]],
  ["a miss among more of them", [`${MISS}«|${MISS}»`, MISS], [0]],
  ["a miss that is now one too many", [`${MISS}«|${MISS.repeat(7)}»`, MISS], [0, 1]],
  ["a miss that no longer is", [`${MISS}«${MISS.repeat(7)}|»`, MISS], [0, 1]],
  ["a miss that is now the first", [`«${MISS}|»`, MISS, MISS], [0, 1]],
])("who runs again for %s", async (_, users, expected) => {
  expect(await replayedAmong(...users)).toEqual(expected);
});

test.each([
  ["is renamed", "export const «rate|rat» = 0;", "rate"],
  ["leads to another name", "const a = 0, b = 1;\nexport { «a|b» as rate };", "rate"],
  ["joins a list", "export const rate = 0;\n«|export let more;»", "Object.keys(all).length === 1"],
])("its users run again when an export %s", async (_, code, condition) => {
  const files = {
    "main.mjs": 'import "./user.mjs";\nimport "./other.mjs";',
    "rates.mjs": code,
    "user.mjs": `import * as all from "./rates.mjs";\nimport { rate } from "./rates.mjs";
      ${probe(condition)}`,
    "other.mjs": 'import "./rates.mjs";\nexport const one = 1;',
  };
  const replayed = await replayedDuring(() => followEdit(files));
  expect(replayed.filter((name) => name !== "rates.mjs")).toEqual(["user.mjs"]);
});

test("a module that becomes an entry point has its callbacks run", async () => {
  const files = {
    "main.mjs": '«import "./tool.mjs";\n|»export {};',
    "tool.mjs": "export let isOn;\nsetTimeout(() => { isOn = true; });",
  };
  expect(await followEdit(files)).toEqual([true]);
});

test("a `require` comes to load a module that was loaded before it", async () => {
  const files = {
    "main.cjs": '«require("./side.mjs");\n|»require("./user.cjs");\nrequire("./last.cjs");',
    "side.mjs": "globalThis.__isOn = true;",
    "last.cjs": probe("globalThis.__isOn"),
    "user.cjs": '(() => { require("./side.mjs"); })();',
  };
  expect(await followEdit(files)).toEqual([true]);
});

test("a generator that nothing enumerated becomes a function", async () => {
  const files = {
    "main.mjs": 'import { run } from "./tools.mjs";\nrun();',
    "tools.mjs": "export function«*|» run() { (function inner() {})(); }",
  };
  expect(await followEdit(files)).toEqual([true]);
});

const LOST_EXPORTS = {
  "main.cjs": 'require("./a.cjs");\nrequire("./other.cjs");',
  "a.cjs": 'require("./b.cjs");\nmodule.exports = function run() {};',
  "b.cjs": 'const a = require("./a.cjs");\n',
  "other.cjs": "exports.one = 1;",
};

test("a call that failed on lost exports still does after an edit elsewhere", async () => {
  const files = {
    ...LOST_EXPORTS,
    "b.cjs": `${LOST_EXPORTS["b.cjs"]}a();`,
    "other.cjs": "exports.one = «1|2»;",
  };
  expect(await followEdit(files)).toEqual([true]);
});

test("a replayed run is not kept once a function that never runs uses lost exports", async () => {
  const unused = (body: string) => `${LOST_EXPORTS["b.cjs"]}function later() { ${body} }`;
  const edits: Edit[] = [
    ["other.cjs", "exports.one = 2;"],
    ["b.cjs", unused("a();")],
  ];
  expect(await follow({ ...LOST_EXPORTS, "b.cjs": unused("") }, edits)).toEqual([true, false]);
});

test("a second edit of imports closes a cycle", async () => {
  const files = { "main.mjs": 'import "./a.mjs";\nimport "./b.mjs";', "a.mjs": "", "b.mjs": "" };
  const edits: Edit[] = [
    ["b.mjs", 'import "./a.mjs";'],
    ["a.mjs", 'export const load = () => import("./b.mjs");'],
  ];
  expect(await follow(files, edits)).toEqual([true, false]);
});

test.each<[string, Record<string, string>]>([
  [
    "two faults change places",
    {
      "main.mjs": `const first = () => late.a, second = () => late.b;
        for (const read of [«first, second|second, first»]) read();
        const late = {};`,
    },
  ],
  [
    "the start of a finding becomes an entry point",
    {
      "main.mjs": 'export function load() { «return import("./tool.mjs");|» }',
      "tool.mjs": 'import fs from "fs";\nexport const text = { all: fs.readFileSync("a") };',
    },
  ],
  [
    "a broken file stops hiding the import of a module that sets something up later",
    {
      "broken.mjs": 'export {};\n/*\n«import "./main.mjs";|»',
      "settings.mjs": "export let url;\nexport function configure(given) { url = given; }",
      "client.mjs": 'import { url } from "./settings.mjs";\nexport const client = { url };',
      "main.mjs": `import { configure } from "./settings.mjs";\nimport "./client.mjs";
        setTimeout(() => configure("b"));`,
    },
  ],
])("everything runs again when %s", async (_, files) => {
  expect(await followEdit(files)).toEqual([false]);
});

test.each([
  [false, "second"],
  [true, "other"],
])("kept is %s beside an early read when a static comes to need the %s", async (isKept, name) => {
  const files = {
    "main.mjs": 'import "./pair.mjs";\nexport const early = late.size, late = new Map();',
    "pair.mjs": `var other = {};\nvar first = «{}|${name} ?? {}»;\nvar second = [first];\nexport {};`,
  };
  expect(await followEdit(files)).toEqual([isKept]);
});
