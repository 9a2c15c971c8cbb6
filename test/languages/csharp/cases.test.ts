/** The cases' findings are checked in test/cases.test.ts. Here .NET shows that their labels are true. */
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { hasDotnet, runCSharp, type CSharpResult } from "../../support/dotnet";

const cases = new URL("../../cases/csharp/", import.meta.url);
const names = readdirSync(cases);

describe.skipIf(!hasDotnet("running the C# cases"))("on .NET", () => {
  let results: CSharpResult[];
  beforeAll(() => {
    results = runCSharp(names.map((name) => ({ files: sourcesOf(name), timeoutMs: 5000 })));
  });
  test.each(names)("%s does what its case.json says", (name) => {
    let { errors, runs } = results[names.indexOf(name)];
    const { dotnet } = JSON.parse(read(name, "case.json"));
    // A race needs both threads inside a short pause, which a busy machine does not always allow.
    for (
      let left = 3;
      left > 0 && name.startsWith("racy-") && runs[0]?.output !== dotnet.output;
      left--
    )
      [{ errors, runs }] = runCSharp([{ files: sourcesOf(name) }]);
    expect(errors).toEqual([]);
    const exception = runs[0].exception?.match(/System\.\w+Exception/g)?.join(" ---> ");
    expect({ ...runs[0], exception }).toEqual(dotnet);
  });
});

function sourcesOf(name: string): Record<string, string> {
  const files = readdirSync(new URL(name, cases)).filter((file) => file.endsWith(".cs"));
  return Object.fromEntries(files.sort().map((file) => [file, read(name, file)]));
}

function read(name: string, file: string): string {
  return readFileSync(new URL(`${name}/${file}`, cases), "utf8");
}
