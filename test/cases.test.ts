import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { expectMarkedFindings } from "./support/expectations";

const cases = fileURLToPath(new URL("cases", import.meta.url));

describe.each(readdirSync(cases))("%s", (language) => {
  test.each(readdirSync(join(cases, language)))("%s", async (name) => {
    const findings = await expectMarkedFindings(readFolder(join(cases, language, name)));
    expect(findings.length === 0).toBe(name.startsWith("safe-"));
    for (const { trace } of findings) expect(trace).not.toEqual([]);
  });
});

function readFolder(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll(sep, "/"), readFileSync(path, "utf8")]),
  );
}
