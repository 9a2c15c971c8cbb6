/** The examples of docs/fixes.md: diffs, each below a comment that says which fix makes it. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { resolveBestFix } from "../../src/fixes/best-fix";
import { editedTexts } from "../../src/languages/editing/edit-set";
import type { FixId } from "../../src/model/fixes";
import { analyzeFiles } from "../support/analyze";
import { hasDotnet, runCSharp } from "../support/dotnet";
import { configuration } from "./apply-fix";
import { runProject, type Files } from "./run-project";

const page = readFileSync(new URL("../../docs/fixes.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^<!-- (\S+) at (\S+):(\d+) -->\s+```diff\n([^]*?)^```/gm)].map(
  ([, fix, file, line, diff]) => ({
    fix: fix as FixId,
    file,
    line: Number(line),
    before: sideOf(diff, "-"),
    after: sideOf(diff, "+"),
  }),
);
const isCSharp = ({ file }: { file: string }) => file.endsWith(".cs");

test("every diff on the page is an example, and every fix has one", () => {
  expect(examples).toHaveLength(page.split("```diff").length - 1);
  expect(new Set(examples.map(({ fix }) => fix)).size).toBe(5);
});

test.each(examples)("$fix at $file:$line", async ({ fix, file, line, before, after }) => {
  const snapshot = await analyzeFiles({ ...configuration(), ...before });
  const result = await resolveBestFix(snapshot, { file, line }, fix);
  if (result.kind === "refused") throw new Error(`Refused: ${result.reason}`);
  expect({ ...before, ...Object.fromEntries(editedTexts(result.changes)) }).toEqual(after);
  if (isCSharp({ file })) return;
  const { errors, output } = runProject({ ...configuration(), ...after });
  expect({ errors, output }).toEqual({ errors: [], output: expect.not.stringContaining("Error") });
});

describe.skipIf(!hasDotnet("compiling the C# examples of docs/fixes.md"))("on .NET", () => {
  test("the C# results compile", () => {
    const results = runCSharp(examples.filter(isCSharp).map(({ after }) => ({ files: after })));
    expect(results.flatMap(({ errors }) => errors)).toEqual([]);
  });
});

/** A line such as ` // main.ts` starts a file. */
function sideOf(diff: string, sign: "-" | "+"): Files {
  const files: Files = {};
  for (const part of diff.split(/^ \/\/ (?=[\w.]+$)/m).slice(1)) {
    const [name, ...lines] = part.trimEnd().split("\n");
    const kept = lines.filter((line) => line === "" || line[0] === " " || line[0] === sign);
    files[name] = kept.map((line) => `${line.slice(1)}\n`).join("");
  }
  return files;
}
