/** An edit of imports is replayed in its new order of loading, unless that changes a finding or a cycle. */
import { describe, expect, test } from "vitest";
import { follow, probe, sidesOf } from "./follow-edits";

const PROBE = probe("rate");
const ADDS_RATES = '«|import "./rates";\n»export {};';
const BASE = {
  "main.ts": 'import "./rates"; import "./units"; import "./shop"; import "./late";',
  "rates.ts": "export const rate = 0;",
  "units.ts": "export const unit = 1;",
  "late.ts": "export const late = 1;",
};

/** One file has the edited part as «before|after». */
async function isKept(module: string, files: Record<string, string>) {
  const [path, code] = Object.entries(files).find(([, text]) => text.includes("«"));
  const [before, after] = sidesOf(code);
  const tsconfig = JSON.stringify({ compilerOptions: { module, target: "es2022" } });
  const all = { ...BASE, ...files, [path]: before, "tsconfig.json": tsconfig };
  const [kept] = await follow(all, [[path, after]]);
  return kept;
}

describe.each(["esnext", "commonjs"])("with module %s", (module) => {
  test.each([
    ["a module that has been loaded", `«|import { rate } from "./rates";\n${PROBE}»`],
    ["the removal of one", '«import "./rates";|»'],
    ["one after another import", `import "./units";\n«|import { rate } from "./rates";\n»${PROBE}`],
    [
      "one that renumbers the rest",
      `«|import "./units";\n»import { rate } from "./rates";\n${PROBE}`,
    ],
    ["the first use of an imported name", `import { rate } from "./rates";\n«|${PROBE}»`],
    ["a package", '«|import "left-pad";\n»import "./late";'],
    ["a half-typed path", 'import "./ra«|t»";'],
    ["types alone", '«|import type { late } from "./late";\n»export const total = 1;'],
    ["one that only a function makes", 'export function load() { «|return import("./late");» }'],
  ])("the simulation is kept for %s", async (_, code) => {
    expect(await isKept(module, { "shop.ts": `${code}\nexport {};` })).toBe(true);
  });

  test.each<[string, Record<string, string>]>([
    ["a module that has yet to load", { "shop.ts": '«|import "./late";\n»export {};' }],
    ["the import that loads a module", { "shop.ts": '«import "./late";\n|»export {};' }],
    [
      "two imports that change places",
      { "shop.ts": '«import "./a";\n|»import "./late";\n«|import "./a";»', "a.ts": "export {};" },
    ],
    [
      "the only import of a module, which becomes an entry point",
      { "shop.ts": '«import type { a } from "./a";\n|»export {};', "a.ts": "export const a = 1;" },
    ],
    [
      "a CommonJS module, whose exports may have been replaced since",
      {
        "rates.ts": 'import "./old.cjs";',
        "old.cjs": "module.exports = { rate: 0 };",
        "shop.ts": `«|import { rate } from "./old.cjs";\n»${PROBE}\nexport {};`,
      },
    ],
    [
      "a module that another start has not loaded",
      {
        "shop.ts": 'import "./a";',
        "a.ts": 'import { b } from "./b";\nexport const a = 1;\nexport const both = b;',
        "b.ts": '«|import "./rates";\n»import { a } from "./a";\nexport const b = a;',
      },
    ],
    [
      "any import while a broken file hides one",
      { "shop.ts": ADDS_RATES, "broken.ts": 'const text = `\nimport "./units";' },
    ],
    ["an `export *`", { "shop.ts": 'import "./units";\n«|export * from "./rates";»' }],
    [
      "a member of a cycle, where modules may wait",
      {
        "shop.ts": ADDS_RATES,
        "rates.ts": 'import "./units";',
        "units.ts": 'import "./rates";',
        "slow.mts": "await 0;\nexport {};",
      },
    ],
    [
      "a module whose code loads others too",
      {
        "shop.ts": `import { load } from "./units";\n${ADDS_RATES}\nload();`,
        "units.ts": 'export function load() { require("./units"); }',
      },
    ],
    [
      "another module in the same `require`",
      {
        "shop.ts": `import { load } from "./units";\nconst { rate } = load();\n${PROBE}`,
        "units.ts":
          'import "./other";\nexport function load() { return require("./«rates|other»"); }',
        "other.ts": "export const rate = 1;",
      },
    ],
  ])("it is also kept for %s", async (_, files) => {
    expect(await isKept(module, files)).toBe(true);
  });

  test.each<[string, Record<string, string>]>([
    [
      "an import of the module that is loading it",
      { "shop.ts": '«|import "./main";\n»export {};' },
    ],
    [
      "a cycle that only a function closes",
      {
        "shop.ts": 'import "./rates";',
        "rates.ts": 'export function load() { «|return import("./shop");» }',
      },
    ],
    [
      "another way into a cycle, from a later entry point",
      {
        "shop.ts": 'import "./a";',
        "a.ts": 'import { b } from "./b";\nexport const a = 1;\nexport const both = b;',
        "b.ts": 'import { a } from "./a";\nexport const b = a;',
        "tool.ts": '«|import "./b";\n»import "./a";',
      },
    ],
    [
      "a second import above the one that a trace passes",
      {
        "shop.ts": '«|import * as all from "./late"; all;\n»import "./late";',
        "late.ts": "export const early = late, late = 1;",
      },
    ],
    [
      "an import through which a broken file may load a faulty cycle earlier",
      {
        "shop.ts": 'import "./a";',
        "a.ts": 'import { b } from "./b";\nexport const a = 1;\nb;',
        "b.ts": 'import { a } from "./a";\nexport const b = a.toFixed();',
        "late.ts": '«|import "./a";\n»export {};',
        "broken.ts": 'const text = `\nimport "./late";',
      },
    ],
  ])("everything runs again for %s", async (_, files) => {
    expect(await isKept(module, files)).toBe(false);
  });

  test("an import that is renumbered keeps the CommonJS exports that it took", async () => {
    const files = {
      "shop.ts": `«|import "./units";\n»import { rate } from "./old.cjs";\nimport "./swap";\n${PROBE}`,
      "old.cjs": "module.exports = { rate: 0, swap() { module.exports = { rate: 1 }; } };",
      "swap.ts": 'import { swap } from "./old.cjs";\nswap();',
    };
    expect(await isKept(module, files)).toBe(true);
  });
});

test.each([
  ["an import straight after code", 'export const a = 1;\n«|import "./rates";\n»import "./units";'],
  ["code between two imports", 'import "./rates";\n«|console.log(1);\n»import "./units";'],
  ["a re-export", 'import "./units";\n«|export { rate } from "./rates";»'],
])("compiled, the simulation is kept for %s", async (_, code) => {
  expect(await isKept("commonjs", { "shop.ts": code })).toBe(true);
});

test("an added import waits for a module that is paused at its last await", async () => {
  const files = {
    "main.mjs": `import { state } from "./state.mjs";\nimport "./b.mjs";\nimport "./c.cjs";
      «|import "./slow.mjs";\n»${probe("state.on")}`,
    "state.mjs": "export const state = { on: 0 };",
    "b.mjs": "await 0;\nexport {};",
    "c.cts": 'import "./w.mjs";',
    "w.mjs": 'import { state } from "./state.mjs";\nimport "./slow.mjs";\nstate.on = 1;',
    "slow.mjs": "await 0;\nexport {};",
  };
  expect(await isKept("nodenext", files)).toBe(true);
});

test("compiled, a function can still read an added import before its load", async () => {
  const files = {
    "shop.ts": `import "./first";\nimport "./caller";
      «|import { rate } from "./rates";\n»export function read() { return rate; }`,
    "first.ts": 'import "./rates";',
    "caller.ts": 'import { read } from "./shop";\nread();',
  };
  expect(await isKept("commonjs", files)).toBe(false);
});

test("a module with `await` comes to keep an import", async () => {
  const shop = 'import { rate } from "./rates";\nawait 0;\nexport function later() { «|rate;» }';
  expect(await isKept("esnext", { "shop.ts": shop })).toBe(true);
});
