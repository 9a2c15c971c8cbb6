/** A replay mixes recorded things with new ones, and must never take one for the other. */
import { expect, test } from "vitest";
import { follow, probe } from "./follow-edits";

test("a class without a twin initializes its fields in the twin of its frame", async () => {
  const factory = (extra: string) => `function make() {
  let on = false;
  class Own {
    seen = on;
    ${extra}
  }
  new Own();
  return { Own, turnOn() { on = true; } };
}
export const made = make();`;
  const files = {
    "main.mjs": `import { made } from "./factory.mjs";\nmade.turnOn();\n${probe("new made.Own().seen")}`,
    "factory.mjs": factory(""),
  };
  expect(await follow(files, [["factory.mjs", factory("constructor() {}")]])).toEqual([true]);
});

test("an `export *` that code has loaded copies a re-export that its source gains", async () => {
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "commonjs", target: "es2022" } }),
    "main.ts": 'import "./flags";\nimport "./inner";\nimport "./lazy";\nimport "./user";',
    "flags.ts": "export const flag = 1;",
    "inner.ts": "export const other = 1;\n",
    "barrel.ts": 'export * from "./inner";',
    "lazy.ts": 'function load() { require("./barrel"); }\nload();\nexport {};',
    "user.ts": 'import * as all from "./barrel";\nall.other;\n',
  };
  expect(
    await follow(files, [
      ["inner.ts", `${files["inner.ts"]}export * from "./flags";`],
      ["user.ts", `${files["user.ts"]}${probe("all.flag")}`],
    ]),
  ).toEqual([true, true]);
});

test("a fault that a syntax error kept quiet shows when that is mended", async () => {
  const config = "class Config { static rate = 0; }\nglobalThis.__config = Config;\n";
  const keeper = (value: string) => `export class Keeper { static copy = ${value}; }`;
  const files = {
    "a.mjs": "export {};",
    "main.mjs": 'import "./config.mjs";\nimport "./keeper.mjs";\nglobalThis.__config.rate = 5;',
    "config.mjs": `${config}export {};\n)`,
    "keeper.mjs": keeper("1"),
  };
  expect(
    await follow(files, [
      ["keeper.mjs", keeper("globalThis.__config.rate")],
      ["config.mjs", `${config}export {};\n`],
    ]),
  ).toEqual([true, false]);
});

test("an older unknown is not swapped for a recorded one that is like it", async () => {
  const pick = (value: string) =>
    `import fs from "fs";\nimport { read } from "./base.mjs";\nexport const mine = ${value};`;
  const files = {
    "base.mjs": 'import fs from "fs";\nexport const read = fs.readFileSync;',
    "pick.mjs": pick("fs.readFileSync"),
    "main.mjs": `import { read } from "./base.mjs";\nimport { mine } from "./pick.mjs";
export class Own { static text = (process.env.X ? read : mine)("x"); }`,
  };
  expect(await follow(files, [["pick.mjs", pick("read")]])).toEqual([false]);
});

test("a comment in a file that was edited before keeps a replayed run", async () => {
  const files = {
    "main.mjs": 'import "./a.mjs";\nimport "./b.mjs";',
    "a.mjs": "export const a = 1;\n",
    "b.mjs": "export const b = 1;\n",
  };
  const kept = await follow(files, [
    ["a.mjs", `${files["a.mjs"]}// x`],
    ["b.mjs", `${files["b.mjs"]}b + 1;`],
    ["a.mjs", `${files["a.mjs"]}// xy`],
  ]);
  expect(kept).toEqual([true, true, true]);
});

test("the number of a symbol does not show in a finding", async () => {
  const files = {
    "main.mjs": 'import "./a.mjs";\nimport "./b.mjs";\nimport "./c.mjs";',
    "a.mjs": "export {};",
    "b.mjs":
      'class R {}\nconst key = "id" + String(Symbol());\nR[key].x;\nR[key] = {};\nexport {};',
    "c.mjs": "export {};",
  };
  expect(await follow(files, [["a.mjs", 'import "./c.mjs";\nexport {};']])).toEqual([true]);
});

test("a recorded place is not taken for an edited one at the same offset", async () => {
  const a = (head: string, test: string) =>
    `${head}import { f } from "./b";\nexport function g() {}\nif (${test})\nf();\nimport "./c";\nf();\nexport class A { static one = 1; }`;
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "commonjs", target: "es2022" } }),
    "main.ts": 'import "./a";',
    "a.ts": a("", "1"),
    "b.ts":
      'import { g } from "./a";\nexport function f() {}\ng();\nexport class B { static one = 1; }',
    "c.ts": "export {};",
  };
  const distance = 'f();\nimport "./c";\n'.length;
  expect(await follow(files, [["a.ts", a(`${"/".repeat(distance - 1)}\n`, "0")]])).toEqual([false]);
});

test("a recorded crash and a replayed one at the same place count once", async () => {
  const files = {
    "main.mjs": 'import "./first.mjs";\nimport "./second.mjs";',
    "shared.mjs": "export let table;\nexport function add() { table.size; }",
    "first.mjs": 'import { add } from "./shared.mjs";\nadd();',
    "second.mjs": 'import { add } from "./shared.mjs";\nadd();',
  };
  const edits = [
    ["shared.mjs", `\n${files["shared.mjs"]}`],
    ["second.mjs", `${files["second.mjs"]}\nadd;`],
  ];
  expect(await follow(files, edits)).toEqual([true, true]);
});
