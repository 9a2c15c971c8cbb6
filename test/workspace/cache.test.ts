import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { csharp } from "../../src/languages/csharp";
import { typescript } from "../../src/languages/typescript";
import { Analyzer } from "../../src/workspace/analyzer";
import { analyzeFolder, writeFiles, writeProject } from "../support/analyze";
import { earlyRead, earlyReadInCSharp } from "./programs";
import { watchParser } from "./watch-parser";

const files = { ...earlyRead, "Sign.cs": earlyReadInCSharp };
const allSources = ["src/main.ts", "src/recipes.ts", "src/units.ts", "Sign.cs"];
let root: string;
let home: string;

beforeEach(() => {
  root = writeProject(files);
  home = writeProject({});
  vi.stubEnv("STATIC_LENS_CACHE_DIR", home);
  vi.stubGlobal("STATIC_LENS_BUILD", "first build");
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

async function run(analyzer = new Analyzer(root, { cache: true })) {
  const parsed = [watchParser(typescript), watchParser(csharp)];
  const { analysis } = await analyzer.analyze().finally(() => vi.restoreAllMocks());
  return { analysis, parsed: parsed.flat() };
}

function workspaceFolders(): string[] {
  return fs.readdirSync(join(home, "workspaces")).map((name) => join(home, "workspaces", name));
}

function entries(): string[] {
  const [folder] = workspaceFolders();
  const names = fs.readdirSync(folder).filter((name) => name !== "size");
  return names.map((name) => join(folder, name));
}

test("a warm run parses nothing, gives the same results, and leaves the sources alone", async () => {
  const cold = await run();
  expect(cold.parsed).toEqual(allSources);
  expect(cold.analysis.findings).toHaveLength(2);
  expect(await run()).toEqual({ analysis: cold.analysis, parsed: [] });
  expect(fs.readdirSync(root).sort()).toEqual(["Sign.cs", "package.json", "src"]);
});

test("a change of text is seen even with the same size and time", async () => {
  const path = join(root, "src/units.ts");
  fs.utimesSync(path, 1000, 1000);
  await run();
  fs.writeFileSync(path, earlyRead["src/units.ts"].replace("120", "125"));
  fs.utimesSync(path, 1000, 1000);
  expect((await run()).parsed).toEqual(["src/units.ts"]);
});

test("a change of options or of the build makes facts anew", async () => {
  await run();
  writeFiles(root, { "static-lens.json": '{ "csharp": { "defines": ["FAST"] } }' });
  expect((await run()).parsed).toEqual(["Sign.cs"]);
  vi.stubGlobal("STATIC_LENS_BUILD", "second build");
  expect((await run()).parsed).toEqual(allSources);
});

const replace = (path: string, make: () => void) => (fs.rmSync(path, { recursive: true }), make());

test.each<[string, (path: string) => void]>([
  ["emptied", (path) => fs.truncateSync(path)],
  ["cut short", (path) => fs.truncateSync(path, 100)],
  [
    "altered but still readable",
    (path) => fs.writeFileSync(path, fs.readFileSync(path, "latin1").replace(".", "_"), "latin1"),
  ],
  ["replaced by folders", (path) => replace(path, () => fs.mkdirSync(path))],
])("entries that were %s are rebuilt", async (_, damage) => {
  const cold = await run();
  entries().forEach(damage);
  expect(await run()).toEqual(cold);
  expect((await run()).parsed).toEqual([]);
});

test("a file in place of the workspace's folder is replaced", async () => {
  const cold = await run();
  const [folder] = workspaceFolders();
  replace(folder, () => fs.writeFileSync(folder, ""));
  expect(await run()).toEqual(cold);
  expect((await run()).parsed).toEqual([]);
});

test("a cache that cannot be written costs a notice and no result", async () => {
  vi.stubEnv("STATIC_LENS_CACHE_DIR", join(root, "package.json"));
  const { analysis } = await run();
  expect(analysis.findings).toHaveLength(2);
  expect(analysis.notices).toEqual([
    { file: ".", reason: expect.stringMatching(/cannot be written/) },
  ]);
});

test("unsaved text is never written", async () => {
  const analyzer = new Analyzer(root, { cache: true });
  analyzer.setUnsavedText("src/main.ts", 'export const draft = "not saved yet";');
  await run(analyzer);
  expect(entries()).toHaveLength(3);
  expect(
    entries()
      .map((path) => fs.readFileSync(path, "utf8"))
      .join(),
  ).not.toContain("draft");
});

test("entries of deleted files go", async () => {
  await run();
  fs.renameSync(join(root, "src"), join(root, "lib"));
  await run();
  expect(entries()).toHaveLength(4);
});

test.each([
  ["too many", 40, 1, 31],
  ["too large", 4, 200 * 2 ** 20, 2],
])("of %s other workspaces the least recently used go", async (_, count, size, kept) => {
  const names = Array.from({ length: count }, (_, age) => String(age).padStart(32, "0"));
  for (const [age, name] of names.entries()) {
    writeFiles(home, { [`workspaces/${name}/size`]: String(size), "workspaces/not-ours/keep": "" });
    fs.utimesSync(join(home, "workspaces", name), 1000 - age, 1000 - age);
  }
  await run();
  const left = fs.readdirSync(join(home, "workspaces"));
  expect(names.filter((name) => left.includes(name))).toEqual(names.slice(0, kept));
  expect(left).toContain("not-ours");
});

describe("stored results", () => {
  /** Only results that were worked out anew come with their programs. */
  async function results() {
    const found = await new Analyzer(root, { cache: true }).results();
    return { analysis: found.analysis, isStored: !("programs" in found) };
  }

  test("serve a folder that has not changed", async () => {
    const first = await results();
    expect(first.isStored).toBe(false);
    expect(await results()).toEqual({ ...first, isStored: true });
  });

  test("that list no statics are kept beside those that do, and still count them", async () => {
    const brief = () => new Analyzer(root, { cache: true }).briefResults();
    await brief();
    const { statics, ...rest } = (await results()).analysis;
    const stored = await brief();
    expect(stored).not.toHaveProperty("programs");
    expect(stored.analysis).toEqual(rest);
    expect(stored.statics.count).toBe(statics.length);
    expect(statics).not.toEqual([]);
    expect((await results()).isStored).toBe(true);
  });

  test.each<[string, Record<string, string>]>([
    ["a source", { "src/recipes.ts": "export const loaf = 1;" }],
    ["a new file", { "more.ts": "export let more;" }],
    ["a new file that is skipped", { "noise.ts": "\0\0\0\0\0\0" }],
    ["the configuration", { "static-lens.json": '{ "rules": { "read-before-init": "off" } }' }],
    [".gitignore", { ".gitignore": "*.cs" }],
    ["a project file that only another one names", { "base.json": "{ broken" }],
  ])("do not outlive %s", async (_, change) => {
    writeFiles(root, { "tsconfig.json": '{ "extends": "./base.json" }', "base.json": "{}" });
    const before = await results();
    writeFiles(root, change);
    const after = await results();
    expect(after.analysis).not.toEqual(before.analysis);
    expect(after.analysis).toEqual((await analyzeFolder(root)).analysis);
  });

  test("are not made of a run in which a language failed", async () => {
    vi.spyOn(csharp, "openProjects").mockImplementationOnce(() => {
      throw new Error("no such type");
    });
    await results().finally(() => vi.restoreAllMocks());
    expect((await results()).analysis.findings).toHaveLength(2);
  });
});
