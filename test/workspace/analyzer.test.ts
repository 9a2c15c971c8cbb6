import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { csharp } from "../../src/languages/csharp";
import { typescript } from "../../src/languages/typescript";
import { Analyzer } from "../../src/workspace/analyzer";
import { writeFiles, writeProject } from "../support/analyze";
import { earlyRead, namesOfStatics, summarizeFindings, threadStatic } from "./programs";
import { watchParser } from "./watch-parser";

const mixed = { ...earlyRead, "Laps.cs": threadStatic };
const cured = "export const loaf = 360;\n";
const warning = "warning thread-static-initializer Laps.cs:4";
const error = "error read-before-init src/recipes.ts:2";

async function open(files: Record<string, string>) {
  const root = writeProject(files);
  const analyzer = new Analyzer(root);
  return { root, analyzer, first: await analyzer.analyze() };
}

afterEach(() => vi.restoreAllMocks());

describe("updates", () => {
  test("an edit parses one file and links one language", async () => {
    const { analyzer, first } = await open(mixed);
    const parsed = watchParser(typescript);
    analyzer.setUnsavedText("src/recipes.ts", cured);
    const second = await analyzer.analyze();
    expect(parsed).toEqual(["src/recipes.ts"]);
    expect(second.programs[1]).toBe(first.programs[1]);
    expect(summarizeFindings(second)).toEqual([warning]);

    analyzer.setUnsavedText("src/recipes.ts", undefined);
    expect((await analyzer.analyze()).analysis).toEqual(first.analysis);
  });

  test("events that change nothing cause no work", async () => {
    const { analyzer, first, root } = await open(mixed);
    writeFiles(root, { "notes.txt": "", "node_modules/p/index.js": "", ...mixed });
    analyzer.pathsChanged(["notes.txt", "node_modules/p/index.js", join(root, "Laps.cs"), ""]);
    const { programs } = await analyzer.analyze();
    expect(programs[0]).toBe(first.programs[0]);
    expect(programs[1]).toBe(first.programs[1]);
  });

  test("one event for a folder covers its renaming and its deletion", async () => {
    const { analyzer, root } = await open(mixed);
    renameSync(join(root, "src"), join(root, "lib"));
    analyzer.pathsChanged(["src", "lib"]);
    expect(summarizeFindings(await analyzer.analyze())).toEqual([
      warning,
      error.replace("src", "lib"),
    ]);

    analyzer.setUnsavedText("lib/units.ts", "export const left = {};");
    rmSync(join(root, "lib"), { recursive: true });
    analyzer.pathsChanged(["lib"]);
    expect(namesOfStatics(await analyzer.analyze())).toEqual(["Laps.Count"]);
  });

  test.each([
    ["an edit", { "src/recipes.ts": cured }, [warning]],
    ["a .gitignore", { ".gitignore": "*.cs" }, [error]],
    [
      "a new file",
      { "src/deep/a.ts": "export const early = late, late = {};" },
      [warning, "error read-before-init src/deep/a.ts:1", error],
    ],
    ["a deletion", { "Laps.cs": undefined }, [error]],
  ])("%s is found when the watcher reports only another change", async (_, files, findings) => {
    const { analyzer, root } = await open({ ...mixed, ".gitignore": "", "src/deep/b.ts": "" });
    // Some file systems keep time in steps of several milliseconds.
    await setTimeout(30);
    for (const [path, text] of Object.entries(files)) {
      if (text === undefined) rmSync(join(root, path));
      else writeFiles(root, { [path]: text });
    }
    analyzer.pathsChanged(["src/units.ts"]);
    expect(summarizeFindings(await analyzer.analyze())).toEqual(findings);
  });

  test("a saved file is read again even before the watcher says so", async () => {
    const { analyzer, root } = await open(earlyRead);
    analyzer.setUnsavedText("src/recipes.ts", cured);
    writeFiles(root, { "src/recipes.ts": cured });
    analyzer.setUnsavedText("src/recipes.ts", undefined);
    expect(summarizeFindings(await analyzer.analyze())).toEqual([]);
  });

  test("a base tsconfig outside the folder is followed without an event", async () => {
    const outer = writeProject({
      "base.json": "{}",
      "app/tsconfig.json": '{ "extends": "../base.json" }',
      "app/a.ts": "export const shared = {};",
      "app/b.ts": 'import { shared } from "@a";\nconsole.log(shared);',
    });
    const analyzer = new Analyzer(join(outer, "app"));
    const dependents = async () => (await analyzer.analyze()).analysis.statics[0].dependents;
    expect(await dependents()).toHaveLength(0);
    writeFiles(outer, { "base.json": '{ "compilerOptions": { "paths": { "@a": ["./app/a"] } } }' });
    expect(await dependents()).toHaveLength(1);
  });
});

describe("a snapshot", () => {
  test("keeps the texts that it was made from", async () => {
    const { analyzer, first, root } = await open(earlyRead);
    writeFiles(root, { "src/recipes.ts": cured });
    analyzer.pathsChanged(["src/recipes.ts"]);
    await analyzer.analyze();
    expect(first.readFile("src/recipes.ts")).toBe(earlyRead["src/recipes.ts"]);
    expect(summarizeFindings(await first.withTexts(new Map()))).toEqual([error]);
  });

  test("tries other texts without changing anything", async () => {
    const { analyzer, first } = await open(mixed);
    const parsed = watchParser(typescript);
    const tried = await first.withTexts(new Map([["src/recipes.ts", cured]]));
    expect(summarizeFindings(tried)).toEqual([warning]);
    expect(tried.readFile("src/recipes.ts")).toBe(cured);
    expect(summarizeFindings(await analyzer.analyze())).toEqual([warning, error]);
    expect(parsed).toEqual(["src/recipes.ts"]);
  });
});

test("a cancelled run reports progress, rejects, and is continued by the next", async () => {
  const paths = Array.from({ length: 10 }, (_, index) => `m${index}.ts`);
  const analyzer = new Analyzer(writeProject(Object.fromEntries(paths.map((path) => [path, ""]))));
  const parsed = watchParser(typescript);
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 100));
  const controller = new AbortController();
  const cancelled = analyzer.analyze({
    signal: controller.signal,
    onProgress: ({ phase, done, total }) => {
      if (phase === "parsing" && done === 4 && total === 10) controller.abort();
    },
  });
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  expect(parsed).toEqual(paths.slice(0, 4));
  expect((await analyzer.analyze()).analysis.files.analyzed).toBe(10);
  expect(parsed).toEqual(paths);
});

describe("a fault in the engine", () => {
  test("costs one file when its parser throws", async () => {
    watchParser(typescript, (path) => {
      if (path === "other.ts") throw new Error("no such node");
    });
    const { first } = await open({ ...earlyRead, "other.ts": "" });
    expect(summarizeFindings(first)).toEqual([error]);
    expect(first.analysis.files.skipped).toEqual([
      { file: "other.ts", reason: "cannot be parsed: no such node" },
    ]);
  });

  test("costs one language when its link step throws, until the next run", async () => {
    vi.spyOn(csharp, "openProjects").mockImplementationOnce(() => {
      throw new Error("no such type");
    });
    const { analyzer, first } = await open(mixed);
    const reason = "the analysis of C# failed: no such type";
    expect(summarizeFindings(first)).toEqual([error]);
    expect(first.analysis.files).toEqual({ analyzed: 3, skipped: [{ file: "Laps.cs", reason }] });
    expect(first.failures).toMatchObject([{ message: reason }]);
    expect(summarizeFindings(await analyzer.analyze())).toEqual([warning, error]);
  });
});
