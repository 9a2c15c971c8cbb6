import { expect } from "vitest";
import type { Finding, RuleId } from "../../src/model/results";
import { analyzeFiles } from "./analyze";

/**
 * Checks that the lines marked `// expect: RULE` are exactly those with an error or a warning, or
 * with any finding of `infoRule`. Returns those findings.
 */
export async function expectMarkedFindings(files: Record<string, string>, infoRule?: RuleId) {
  const { analysis } = await analyzeFiles(files);
  // A file that cannot be read has no findings, and would pass for a safe one.
  expect([...analysis.files.skipped, ...analysis.notices]).toEqual([]);
  const findings = analysis.findings.filter(
    ({ severity, rule }) => severity !== "info" || rule === infoRule,
  );
  expect(findings.map(describe).sort(), findings.map(({ message }) => message).join("\n")).toEqual(
    marksIn(files),
  );
  return findings;
}

export function marksIn(files: Record<string, string>): string[] {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      text.split(/\r?\n/).flatMap((line, index) => {
        const rules = /\/\/ expect: ([\w\s,-]+)/.exec(line)?.[1].split(",") ?? [];
        return rules.map((rule) => `${file}:${index + 1} ${rule.trim()}`);
      }),
    )
    .sort();
}

function describe({ location, rule }: Finding): string {
  return `${location.file}:${location.line} ${rule}`;
}
