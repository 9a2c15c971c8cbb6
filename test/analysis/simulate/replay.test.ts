/** A simulation that is kept across an edit must give what a new one gives. */
import { expect, test } from "vitest";
import { listFixes } from "../../../src/fixes/list-fixes";
import { projectInfoOf } from "../../../src/languages/typescript/link";
import { Analyzer } from "../../../src/workspace/analyzer";
import { generateProgram } from "../../oracle/typescript/generated/program";
import { Random } from "../../oracle/typescript/random";
import { writeProject } from "../../support/analyze";
import { follow, simulationOf } from "./follow-edits";
import { generateEdits } from "./shared-state";

const shop = ({ unused = "", used = "", handed = "", top = "" }) => `
  export function later() { ${unused} }
  function price() { ${used} return rates.get("EUR"); }
  let isOpen = false;
  addEventListener("load", () => { ${handed} });
  ${top}
  export const total = isOpen ? 0 : price();
  const rates = new Map();`;

test.each([
  [true, "a function that start-up does not run", { unused: "\nconsole.log(rates);" }],
  [true, "a callback in such a function", { unused: "[1].map(() => () => rates);" }],
  [true, "what such a function returns", { unused: "const all = [rates]; return all;" }],
  [true, "such a function that breaks its syntax", { unused: "rates.;" }],
  [true, "a comment in code that runs", { used: "// in euros\n" }],
  [false, "a function that runs", { used: "if (!isOpen) return 0;" }],
  [false, "what a function that is handed over may assign", { handed: "isOpen = true;" }],
  [false, "the top level", { top: "isOpen = true;" }],
])("kept is %s for an edit of %s", async (isKept, _, change) => {
  expect(await follow({ "shop.mjs": shop({}) }, [["shop.mjs", shop(change)]])).toEqual([isKept]);
});

test("a function that does not run can still be the first to use a lost CommonJS export", async () => {
  const user = (body: string) => `const a = require("./a");\nexports.run = () => { ${body} };`;
  const files = {
    "main.js": 'require("./a");',
    "a.js": 'require("./b");\nmodule.exports = { start() {} };',
    "b.js": user(""),
  };
  expect(await follow(files, [["b.js", user("a.start();")]])).toEqual([false]);
});

test("a function that does not run can still keep an import that the compiler would drop", async () => {
  const units = (body: string) => `
    import { loaf, bun } from "./recipes";
    export const cup = { grams: 120 };
    export function later() { ${body} }`;
  const files = {
    "main.ts": 'import "./units";',
    "units.ts": units(""),
    "recipes.ts": 'import { cup } from "./units";\nexport const loaf = cup.grams, bun = 1;',
  };
  const edits = ["loaf;", "loaf; bun;", ""].map((body) => ["units.ts", units(body)]);
  expect(await follow(files, edits)).toEqual([false, true, false]);
});

test("a function that does not run can still tell the link step which static is assigned", async () => {
  const shop = (returned: string) => `
    export class Till { static drawer; }
    export class Safe {}
    export function pick() { return ${returned}; }`;
  const files = {
    "shop.mjs": shop("1"),
    "main.mjs": 'import { pick } from "./shop.mjs";\nexport const choose = () => pick().drawer;',
  };
  const edits = ["Till", "(0, Till)", "Safe"].map((name) => ["shop.mjs", shop(name)]);
  expect(await follow(files, edits)).toEqual([true, true, true]);
});

test("listing the fixes of a half-typed file does not make the next edit start over", async () => {
  const root = writeProject({ "shop.mjs": shop({ unused: "rates.;" }) });
  const analyzer = new Analyzer(root);
  const before = await analyzer.analyze();
  expect(listFixes(before, { file: "shop.mjs", line: 8 })).not.toEqual([]);
  analyzer.setUnsavedText("shop.mjs", shop({ unused: "rates.get(;" }));
  const after = await analyzer.analyze();
  const [first, second] = [before, after].map(({ programs }) => projectInfoOf(programs[0]).layout);
  expect(second === first).toBe(true);
});

test("trying a fix leaves the simulation ready for the next edit", async () => {
  const analyzer = new Analyzer(writeProject({ "shop.mjs": shop({}) }));
  const snapshot = await analyzer.analyze();
  const { notices } = simulationOf(analyzer);
  const tried = await snapshot.withTexts(new Map([["shop.mjs", shop({ top: "isOpen = true;" })]]));
  expect([snapshot, tried].map(({ analysis }) => analysis.findings.length)).toEqual([1, 0]);
  analyzer.setUnsavedText("shop.mjs", shop({ unused: "rates;" }));
  await analyzer.analyze();
  expect(simulationOf(analyzer).notices).toBe(notices);
});

function moveOrDropLine(text: string, random: Random) {
  const lines = text.split("\n");
  const taken = lines.splice(random.below(lines.length), 1);
  if (random.chance(0.6)) lines.splice(random.below(lines.length + 1), 0, ...taken);
  return lines.join("\n");
}

test("statements and lines typed into generated programs", async () => {
  const kept = [];
  const first = Number(process.env.SEED ?? 1);
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 150); seed++) {
    const { files, compilerOptions } = generateProgram(seed);
    const random = new Random(seed);
    const texts = { ...files };
    const edits = Array.from({ length: 4 }, (): [string, string] => {
      const path = random.pick(Object.keys(texts).filter((name) => !name.endsWith(".json")));
      const text = texts[path];
      if (random.chance(0.3)) return [path, (texts[path] = moveOrDropLine(text, random))];
      const openings = [...text.matchAll(/(?:\)|=>) \{/g)].map(
        (each) => each.index + each[0].length,
      );
      const at = random.pick([0, ...openings, ...openings]);
      const name = random.pick(text.match(/\b[a-zA-Z]+\d+\b/g) ?? ["nothing"]);
      const typed = random.pick([
        "\n\n",
        `${name}.x;`,
        `${name}();`,
        `${name}.y = 1;`,
        `[1].map(() => ${name});`,
        `const typed${random.pick([1, 2, 3])} = function () { ${name} = 1; };`,
        "return;",
        `return ${name};`,
        `return new ${name}();`,
        "if (",
      ]);
      return [path, (texts[path] = text.slice(0, at) + typed + text.slice(at))];
    });
    const tsconfig = compilerOptions && { "tsconfig.json": JSON.stringify({ compilerOptions }) };
    kept.push(...(await follow({ ...files, ...tsconfig }, edits, `seed ${seed}`)));
  }
  const share = kept.filter(Boolean).length / kept.length;
  // Both ways must be taken often, or the comparison proves little.
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.85);
});

test("edits of modules that share state", async () => {
  const kept = [];
  const first = Number(process.env.SEED ?? 1);
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 150); seed++) {
    const { files, edits } = generateEdits(seed, 10);
    kept.push(...(await follow(files, edits, `seed ${seed}`)));
  }
  const share = kept.filter(Boolean).length / kept.length;
  expect(share).toBeGreaterThan(0.7);
  expect(share).toBeLessThan(0.98);
});
