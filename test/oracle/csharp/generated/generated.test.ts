import { describe, expect, test } from "vitest";
import { hasDotnet } from "../../../support/dotnet";
import { judge } from "./judge";
import { generateProgram } from "./program";

describe.skipIf(!hasDotnet("comparing generated C# programs with .NET"))("generated C#", () => {
  test("gets no false report, and its early reads are found", async () => {
    const seeds = Array.from({ length: 100 }, (_, at) => at + 1);
    const judgements = await judge(seeds.map(generateProgram));
    const all = (kind: "earlyReads" | "missed" | "falseErrors" | "falseWarnings") =>
      judgements.flatMap((judgement, at) => judgement[kind].map((text) => `${seeds[at]}: ${text}`));
    expect([...all("falseErrors"), ...all("falseWarnings")]).toEqual([]);
    expect(all("earlyReads").length).toBeGreaterThan(50);
    expect(all("missed").length, all("missed").join("\n")).toBeLessThanOrEqual(
      0.02 * all("earlyReads").length,
    );
  });
});
