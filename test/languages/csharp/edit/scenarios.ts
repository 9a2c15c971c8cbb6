import { beforeAll, describe, expect, test } from "vitest";
import { listFixes, resolveFix } from "../../../../src/fixes";
import { editedTexts } from "../../../../src/languages/editing/edit-set";
import type { FixId } from "../../../../src/model/fixes";
import { analyzeFiles } from "../../../support/analyze";
import { hasDotnet, runCSharp } from "../../../support/dotnet";

type Files = Record<string, string>;

/** A program, in which "§" marks the line to fix, and what it prints once that is done. */
type Scenario = [source: string | Files, prints: string, languageVersion?: string];

/** Checks each fix's exact output against the snapshot, then compiles and runs all the results. */
export function testFixes(fix: FixId, scenarios: Record<string, Scenario>) {
  const entries = Object.entries(scenarios);
  const results = new Map();
  beforeAll(async () => {
    for (const [name, [source]] of entries) results.set(name, await applyFix(source, fix));
  });

  test.each(entries)("%s", (name) => {
    const { reason, changed } = results.get(name);
    expect(reason).toBeUndefined();
    expect(Object.values(changed).join("\n")).toMatchSnapshot();
  });

  describe.skipIf(!hasDotnet(`running the results of ${fix}`))("on .NET", () => {
    test("every result compiles and prints the right value", () => {
      const runs = runCSharp(
        entries.map(([name, [, , languageVersion]]) => ({
          files: onlyCSharp(results.get(name).files),
          languageVersion,
        })),
      );
      const seen = runs.map(
        ({ errors, runs: [run] }) => errors[0] ?? run.exception ?? run.output.trim(),
      );
      expect(Object.fromEntries(entries.map(([name], index) => [name, seen[index]]))).toEqual(
        Object.fromEntries(entries.map(([name, [, prints]]) => [name, prints])),
      );
    });
  });
}

export function testRefusals(fix: FixId, refusals: [reason: RegExp, source: string | Files][]) {
  test.each(refusals)("refuses: %s", async (reason, source) => {
    expect((await applyFix(source, fix)).reason).toMatch(reason);
  });
}

export async function applyFix(source: string | Files, fix: FixId) {
  const marked = Object.entries(typeof source === "string" ? { "A.cs": source } : source);
  const [file, text] = marked.find(([, text]) => text.includes("§"));
  const line = text.slice(0, text.indexOf("§")).split("\n").length;
  const files = Object.fromEntries(marked.map(([path, text]) => [path, text.replace("§", "")]));
  return applyFixAt(files, { file, line }, fix);
}

/** Applies the first offer that is not refused, as the CLI does. */
export async function applyFixAt(files: Files, at: { file: string; line: number }, fix?: FixId) {
  const snapshot = await analyzeFiles(files);
  let reason;
  for (const offer of listFixes(snapshot, at).filter((offer) => !fix || offer.fix === fix)) {
    const result = await resolveFix(snapshot, offer);
    if (result.kind === "refused") reason ??= result.reason;
    else {
      const changed = Object.fromEntries(editedTexts(result.changes));
      return { fix: offer.fix, changed, files: { ...files, ...changed } };
    }
  }
  return { reason: reason ?? "Nothing is offered.", changed: {}, files };
}

export function onlyCSharp(files: Files): Files {
  return Object.fromEntries(Object.entries(files).filter(([path]) => path.endsWith(".cs")));
}

/** A class `A` with these members, and a `Main` that prints `shown`. */
export function program(members: string, shown = '""', others = ""): string {
  const body = members.replace(/^\n/, "").replace(/^(?!#|$)/gm, "    ");
  const main = `class P { static void Main() { Console.WriteLine(${shown}); } }`;
  return `using System;\n\nclass A\n{\n${body}\n}\n${others && `${others}\n`}${main}\n`;
}

export function project(properties: string): string {
  return `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework>${properties}</PropertyGroup></Project>`;
}
