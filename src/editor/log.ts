import * as vscode from "vscode";
import type { Notice } from "../model/results";
import type { AnalysisSummary, Sample } from "../worker/protocol";
import type { AnalyzedFolder, AnalyzedWorkspace } from "./analyzed-workspace";
import { describeResults } from "./wording";

/** Writes what each analysis did and left out. A problem is named once, not after every edit. */
export function registerLog(workspace: AnalyzedWorkspace): vscode.Disposable {
  const { log } = workspace;
  const lastProblems = new WeakMap<AnalyzedFolder, Set<string>>();

  function report(folder: AnalyzedFolder): void {
    const { name, state } = folder;
    if (!folder.client.hasResults) lastProblems.delete(folder);
    if (state.kind === "failed") log.error(`${name}: ${state.stack ?? state.message}`);
    if (state.kind === "cancelled") log.info(`${name}: Stopped on request.`);
    if (state.kind !== "ready") return;

    const known = lastProblems.get(folder);
    const took = `${Math.round(state.summary.milliseconds)} ms`;
    log[known ? "debug" : "info"](`${name}: ${describeResults(state.summary)} (${took})`);
    const problems = listProblems(state.summary);
    for (const problem of problems) if (!known?.has(problem)) log.warn(`${name}: ${problem}`);
    lastProblems.set(folder, new Set(problems));
  }

  return vscode.Disposable.from(
    workspace.onDidChange(report),
    vscode.commands.registerCommand("staticLens.showLog", () => log.show()),
  );
}

function listProblems({ failures, skipped, notices }: AnalysisSummary): string[] {
  return [
    ...failures.map(({ message, stack }) => [message, stack ?? ""].join("\n").trim()),
    ...listNotices("Skipped ", skipped),
    ...listNotices("", notices),
  ];
}

function listNotices(prefix: string, { first, count }: Sample<Notice>): string[] {
  const lines = first.map(({ file, reason }) => `${prefix}${file}: ${reason}`);
  const rest = count - first.length;
  return rest > 0
    ? [...lines, `${prefix}${rest} more; "static-lens check" lists them all.`]
    : lines;
}
