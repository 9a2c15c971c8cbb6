/** Tables of tiny programs. Each is analyzed and also run, so that no expectation is only an opinion. */
import { beforeAll, describe, expect, test } from "vitest";
import type { RuleId } from "../../src/model/results";
import { runProject } from "../fixes/run-project";
import { hasDotnet, runCSharp, type CSharpResult } from "./dotnet";
import { expectMarkedFindings, marksIn } from "./expectations";

type Programs = Record<string, string>;

/** A program shows its fault by throwing, hanging, or printing an empty value or "wrong". */
const FAULT = /Error\b|Exception|undefined|null|NaN|wrong|hung/;
const USINGS = "System System.Collections.Generic System.Linq System.Reflection System.Threading";

/** A line `// name.ext` starts a file; what comes before the first one is `main`. */
export function splitFiles(text: string, main: string): Record<string, string> {
  const [first, ...parts] = text.split(/^\s*\/\/ ([\w/.-]+\.\w+)\n/m);
  const files = first.trim() ? { [main]: first } : {};
  for (let at = 0; at < parts.length; at += 2) files[parts[at]] = parts[at + 1];
  return files;
}

export function testInNode(programs: Programs, main = "main.js", infoRule?: RuleId): void {
  test.each(Object.entries(programs))("%s", async (_name, text) => {
    const files = { "package.json": '{ "type": "module" }', ...splitFiles(text, main) };
    const { output } = runProject(files);
    expect(FAULT.test(output), `Node printed: ${output}`).toBe(hasFault(files, infoRule));
    await expectMarkedFindings(files, infoRule);
  });
}

/** `Main` prints the expression that follows `// run:`, unless the program has a `Main` of its own. */
export function testInDotnet(programs: Programs, infoRule?: RuleId): void {
  const entries = Object.entries(programs).map(([name, text]) => ({ name, files: toCSharp(text) }));
  test.each(entries)("$name", ({ files }) => expectMarkedFindings(files, infoRule));

  describe.skipIf(!hasDotnet("running the rules' C# programs"))("on .NET", () => {
    let results: CSharpResult[];
    beforeAll(() => {
      results = runCSharp(entries.map(({ files }) => ({ files, timeoutMs: 5000 })));
    });
    test.each(entries.map((entry, at) => ({ ...entry, at })))("$name", ({ files, at }) => {
      expect(results[at].errors).toEqual([]);
      const [{ output, exception = "", hung }] = results[at].runs;
      const seen = `${output} ${exception} ${hung ? "hung" : ""}`;
      expect(FAULT.test(seen), `.NET printed: ${seen}`).toBe(hasFault(files, infoRule));
    });
  });
}

export function toCSharp(text: string): Record<string, string> {
  const files = splitFiles(text, "Example.cs");
  const usings = `${USINGS} System.Threading.Tasks`.replace(/\S+/g, "global using $&;");
  const shown = /\/\/ run: (.*)/.exec(text)?.[1];
  const main = `static class Start { static void Main() => Console.WriteLine((object)(${shown}) ?? "null"); }`;
  return { ...files, "Start.cs": `${usings}\n${shown ? main : ""}` };
}

function hasFault(files: Record<string, string>, infoRule: RuleId | undefined): boolean {
  return marksIn(files).some((mark) => infoRule === undefined || !mark.endsWith(infoRule));
}
