import type { WorkspaceSnapshot } from "../workspace/snapshot";
import type { AnalysisSummary, Sample } from "./protocol";

const LISTED_NOTICES = 500;

export function summarize(snapshot: WorkspaceSnapshot, milliseconds: number): AnalysisSummary {
  const { files, findings, notices } = snapshot.analysis;
  return {
    milliseconds,
    files: files.analyzed,
    statics: snapshot.statics.count,
    singletons: snapshot.statics.singletonCount,
    errors: findings.filter((each) => each.severity === "error").length,
    warnings: findings.filter((each) => each.severity === "warning").length,
    skipped: sample(files.skipped, LISTED_NOTICES),
    notices: sample(notices, LISTED_NOTICES),
    configProblems: snapshot.configProblems,
    failures: snapshot.failures,
  };
}

export function sample<Item>(items: readonly Item[], limit: number): Sample<Item> {
  return { first: items.slice(0, limit), count: items.length };
}
