/** After any sequence of changes, an analyzer that followed them agrees with a new one. */
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Analyzer } from "../../src/workspace/analyzer";
import { analyzeFolder, writeFiles, writeProject } from "../support/analyze";
import { earlyRead, summarizeFindings } from "../workspace/programs";

const project = (body: string) => `<Project Sdk="Microsoft.NET.Sdk">${body}</Project>`;
const options = (compilerOptions: object) => JSON.stringify({ compilerOptions });

/** The texts that each file may take. The first of each makes up the starting project. */
const VERSIONS: Record<string, string[]> = {
  "src/main.ts": [
    'import { cup } from "./index";\nconsole.log(cup);',
    'import { loaf } from "@/recipes";\nexport const order = [loaf];',
    'import { Oven } from "../lib/oven";\nOven.instance.heat();\nnew Oven();',
  ],
  "src/index.ts": [
    'export * from "./units";\nexport * from "./recipes";',
    'export * from "./recipes";\nexport * from "./units";',
    'export { loaf as cup } from "./recipes";',
  ],
  "src/units.ts": [
    earlyRead["src/units.ts"],
    'import { type Loaf } from "./recipes";\nexport const cup = { grams: 1 };',
    "export interface cup {}",
    "export const enum cup { grams = 5 }",
    "export const cup = {",
    "<<<<<<< HEAD\nexport const cup = 1;\n=======\n>>>>>>> other\n",
  ],
  "src/recipes.ts": [
    earlyRead["src/recipes.ts"],
    `\n\n${earlyRead["src/recipes.ts"]}`,
    'import { cup } from "./index";\nexport const loaf = cup.grams; // static-lens-ignore read-before-init',
    'import { Oven } from "../lib/oven";\nexport class Grill extends Oven {}\nexport const loaf = Grill.instance;',
  ],
  "lib/oven.ts": [
    'import { cup } from "../src";\nexport class Oven { static instance = new Oven(); heat() { return cup; } }',
    "export class Oven { static #one?: Oven; static get instance() { return (Oven.#one ??= new Oven()); } }",
    "export class Oven { static get instance() { return new Oven(); } }",
  ],
  "lib/oven.js": ['exports.Oven = require("../src/units");', "module.exports = new Map();"],
  "package.json": [earlyRead["package.json"], '{ "main": "src/recipes.ts" }', "{"],
  "tsconfig.json": ['{ "extends": "./base.json" }', options({ module: "commonjs" }), "{ broken"],
  "base.json": [
    options({ module: "esnext", paths: { "@/*": ["./src/*"] } }),
    options({ module: "esnext", verbatimModuleSyntax: true }),
  ],
  "src/tsconfig.json": [
    JSON.stringify({ extends: "../base.json" }),
    options({ isolatedModules: true }),
  ],
  "App/Sign.cs": [
    "partial class Sign { static int Width = Shop.Name.Length; static void Main() { _ = Width; } }",
    "partial class Sign {\n#if EARLY\nstatic int Width = Text.Length;\n#endif\nstatic string Text = Shop.Name; }",
    "partial class Sign { static int Width = ",
  ],
  "App/Sign.More.cs": [
    "partial class Sign { public static string Motto = Width.ToString(); }",
    "global using static Shop;\nclass Till { static string Label = Name; }",
  ],
  "Core/Shop.cs": [
    'public static class Shop { public static string Name = "Bakery".Trim(); }',
    'public static class Shop { public const string Name = "Bakery"; }',
    "public static class Shop { static string name; public static string Name => name ??= Name; }",
    "namespace Town; public static class Shop { public static string Name; }",
  ],
  "App/App.csproj": [
    project('<ItemGroup><ProjectReference Include="..\\Core\\Core.csproj" /></ItemGroup>'),
    project("<PropertyGroup><DefineConstants>EARLY</DefineConstants></PropertyGroup>"),
  ],
  "Core/Core.csproj": [project(""), "<Project"],
  "Core/obj/Made.cs": ["class Made { static object Token = new(); }"],
  ".gitignore": ["", "lib", "*.More.cs\n/moved"],
  "src/.gitignore": ["", "units.ts"],
  "static-lens.json": [
    "{}",
    '{ "exclude": ["src/main.ts"], "csharp": { "defines": ["EARLY"] } }',
    '{ "entries": ["src/recipes.ts"], "rules": { "init-cycle": "error" } }',
  ],
};

const FOLDERS = ["src", "lib", "App", "Core", "moved", "moved/deeper"];
const file = fc.constantFrom(...Object.keys(VERSIONS));
const source = file.filter((path) => /\.(ts|js|cs)$/.test(path));
const versionOf = (paths: fc.Arbitrary<string>) =>
  paths.chain((path) => fc.tuple(fc.constant(path), fc.constantFrom(...VERSIONS[path])));
const folder = fc.constantFrom(...FOLDERS);

const change = fc.oneof(
  { weight: 5, arbitrary: fc.record({ write: versionOf(file) }) },
  { weight: 4, arbitrary: fc.record({ type: versionOf(source) }) },
  { weight: 2, arbitrary: fc.record({ tryOut: versionOf(source) }) },
  { weight: 1, arbitrary: fc.record({ revert: source }) },
  { weight: 2, arbitrary: fc.record({ remove: fc.oneof(file, file, folder) }) },
  { weight: 1, arbitrary: fc.record({ rename: fc.tuple(folder, folder) }) },
  { weight: 1, arbitrary: fc.record({ rename: fc.tuple(source, source) }) },
);

class Workspace {
  readonly root = writeProject(
    Object.fromEntries(Object.entries(VERSIONS).map(([path, texts]) => [path, texts[0]])),
  );
  readonly analyzer = new Analyzer(this.root);
  private readonly unsaved = new Map<string, string>();

  async apply({ write, type, tryOut, revert, remove, rename }) {
    if (write) writeFiles(this.root, Object.fromEntries([write]));
    if (remove) rmSync(join(this.root, remove), { recursive: true, force: true });
    if (rename) this.rename(rename[0], rename[1]);
    if (type) this.unsaved.set(type[0], type[1]);
    if (revert) this.unsaved.delete(revert);
    if (type || revert) this.analyzer.setUnsavedText(revert ?? type[0], type?.[1]);
    this.analyzer.pathsChanged([write?.[0], remove, ...(rename ?? [])].filter(Boolean));
    if (tryOut) {
      const tried = await (await this.analyzer.analyze()).withTexts(new Map([tryOut]));
      expectSame(tried, await this.analyzeAfresh([tryOut]));
    }
  }

  analyzeAfresh(further: [string, string][] = []) {
    const fresh = new Analyzer(this.root);
    for (const [path, text] of [...this.unsaved, ...further]) fresh.setUnsavedText(path, text);
    return fresh.analyze();
  }

  private rename(from: string, to: string) {
    const [old, next] = [join(this.root, from), join(this.root, to)];
    if (!existsSync(old) || `${to}/`.startsWith(`${from}/`) || from.startsWith(`${to}/`)) return;
    rmSync(next, { recursive: true, force: true });
    mkdirSync(dirname(next), { recursive: true });
    renameSync(old, next);
  }
}

function expectSame(actual, expected) {
  expect(actual.failures).toEqual([]);
  expect(actual.analysis).toEqual(expected.analysis);
  expect(actual.starts()).toEqual(expected.starts());
}

test("edits, creations, renames and deletions, also of folders and project files", async () => {
  const outcomes = new Set<string>();
  const batches = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), {
    minLength: 4,
    maxLength: 10,
  });
  const property = fc.asyncProperty(batches, async (steps) => {
    const workspace = new Workspace();
    await workspace.analyzer.analyze();
    for (const batch of steps) {
      for (const each of batch) await workspace.apply(each);
      const followed = await workspace.analyzer.analyze();
      expectSame(followed, await workspace.analyzeAfresh());
      outcomes.add(summarizeFindings(followed).join());
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
  });
  // Changes that never altered a finding would prove little.
  expect(outcomes.size).toBeGreaterThan(10);
});

test("a branch switch that changes 1,000 files, in the middle of a run", async () => {
  const branch = (name: string, first: number) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, index) => first + index).map((number) => [
        `m${number}.ts`,
        `import { ${name} as before } from "./m${number - 1}";\nexport const ${name} = [before];`,
      ]),
    );
  const [main, feature] = [branch("main", 0), branch("feature", 200)];
  const root = writeProject(main);
  const analyzer = new Analyzer(root);
  let hasSwitched = false;
  await analyzer.analyze({
    onProgress() {
      if (hasSwitched) return;
      hasSwitched = true;
      for (const path of Object.keys(main)) rmSync(join(root, path));
      writeFiles(root, feature);
      analyzer.pathsChanged(Object.keys({ ...main, ...feature }));
    },
  });
  const after = await analyzer.analyze();
  expect(after.analysis.statics.map((each) => each.name)).toEqual(Array(1000).fill("feature"));
  expect(after.analysis).toEqual((await analyzeFolder(root)).analysis);
});
