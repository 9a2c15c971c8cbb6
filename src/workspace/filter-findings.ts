import { lineAt } from "../analysis/locations";
import type { Program } from "../model/program";
import type { Finding, Notice } from "../model/results";
import { rules } from "../rules";
import type { Config } from "./config";
import { describeUnknown } from "./suggest";

/** Applies the project's severities and its ignore comments. */
export function filterFindings(
  findings: readonly Finding[],
  program: Program,
  config: Config,
): Finding[] {
  return findings.flatMap((finding) => {
    const severity = config.rules.get(finding.rule) ?? finding.severity;
    if (severity === "off" || isIgnored(finding, program)) return [];
    return [severity === finding.severity ? finding : { ...finding, severity }];
  });
}

function isIgnored({ rule, location }: Finding, program: Program): boolean {
  const comments = program.file(location.file)?.ignores ?? [];
  return comments.some((comment) => comment.line === location.line && comment.rules.includes(rule));
}

/** A misspelt ignore comment silences nothing, and its author needs to know why. */
export function checkIgnoreComments(program: Program): Notice[] {
  const known: string[] = rules.map((rule) => rule.id);
  return program.files.flatMap((file) =>
    file.ignores.flatMap((comment) => {
      const unknown = comment.rules.find((rule) => !known.includes(rule));
      if (unknown === undefined && comment.rules.length > 0) return [];
      const fault =
        unknown === undefined ? "no rule" : `an ${describeUnknown("rule", unknown, known)}`;
      const line = lineAt(file.lineStarts, comment.at);
      return [{ file: file.path, reason: `line ${line}: static-lens-ignore names ${fault}` }];
    }),
  );
}
