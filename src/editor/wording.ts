import { count } from "../analysis/wording";
import type { AnalysisSummary } from "../worker/protocol";
import type { StaticOverview } from "../worker/queries/statics";

/** "eager singleton" */
export function describeKind({ timing, singleton }: StaticOverview): string {
  return `${timing} ${singleton === null ? "static" : "singleton"}`;
}

/** "12 dependents (3 during init)" */
export function describeDependents({ dependents, duringInit }: StaticOverview): string {
  if (dependents === 0) return "no dependents";
  return count(dependents, "dependent") + (duringInit > 0 ? ` (${duringInit} during init)` : "");
}

export function describeResults(summary: AnalysisSummary): string {
  const { files, statics, singletons, errors, warnings, skipped } = summary;
  return (
    `Analyzed ${count(files, "file")}${skipped.count > 0 ? ` and skipped ${skipped.count}` : ""}: ` +
    `${count(statics, "static")}, ${count(singletons, "singleton")}, ` +
    `${count(errors, "error")}, ${count(warnings, "warning")}.`
  );
}

/** A notification turns `[text](target)` into a link, even to a command, and names come from code. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
