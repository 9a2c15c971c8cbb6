import * as vscode from "vscode";
import { count } from "../analysis/wording";
import type { AnalysisSummary } from "../worker/protocol";
import type { AnalyzedFolder, AnalyzedWorkspace } from "./analyzed-workspace";
import { asText, commandLink, joinParagraphs } from "./markdown";
import { describeResults } from "./wording";

/** An edit that is analyzed sooner than this does not make the item flicker. */
const SPINNER_DELAY_MILLISECONDS = 800;

interface Status {
  icon: string;
  /** Follows the product's name. */
  detail?: string;
  level?: "error" | "warning";
}

export function registerStatus(workspace: AnalyzedWorkspace): vscode.Disposable {
  const item = vscode.window.createStatusBarItem(
    "staticLens.status",
    vscode.StatusBarAlignment.Left,
  );
  item.name = "Static Lens";
  item.command = "staticLens.showLog";
  let spinnerTimer: NodeJS.Timeout | undefined;
  let isSpinning = false;

  function render(): void {
    clearTimeout(spinnerTimer);
    spinnerTimer = undefined;
    const { folders } = workspace;
    isSpinning = folders.some(isAnalyzing);
    const { icon, detail, level } = statusOf(folders);
    const states = folders.map((folder) => describeState(folder, folders.length > 1));
    item.text = `$(${icon}) Static Lens${detail ? `: ${detail}` : ""}`;
    item.backgroundColor = level && new vscode.ThemeColor(`statusBarItem.${level}Background`);
    item.tooltip = tooltipFor(folders, states);
    item.accessibilityInformation = { label: `Static Lens: ${states.join(" ")}`, role: "button" };
    // With a folder open and none analyzed, the user has turned the extension off.
    if (folders.length > 0 || !vscode.workspace.workspaceFolders?.length) item.show();
    else item.hide();
  }

  function update(): void {
    const analyzing = workspace.folders.filter(isAnalyzing);
    const isUpdate = analyzing.length > 0 && analyzing.every(({ client }) => client.hasResults);
    if (isUpdate && !isSpinning) spinnerTimer ??= setTimeout(render, SPINNER_DELAY_MILLISECONDS);
    else render();
  }

  render();
  return vscode.Disposable.from(
    item,
    { dispose: () => clearTimeout(spinnerTimer) },
    workspace.onDidChange(update),
    workspace.onDidProgress(update),
    workspace.onDidChangeFolders(update),
  );
}

function isAnalyzing({ state }: AnalyzedFolder): boolean {
  return state.kind === "analyzing";
}

function statusOf(folders: readonly AnalyzedFolder[]): Status {
  const states = folders.map(({ state }) => state);
  if (states.length === 0) return { icon: "circle-slash", detail: "open a folder" };
  if (folders.some(isAnalyzing)) {
    const progress = states
      .filter((each) => each.kind === "analyzing")
      .find((each) => each.progress)?.progress;
    const isCounting = progress && progress.phase !== "analyzing";
    const detail = isCounting
      ? `${progress.phase} ${progress.done}/${progress.total}`
      : "analyzing";
    return { icon: "sync~spin", detail };
  }
  if (states.some(({ kind }) => kind === "cancelled")) {
    return { icon: "debug-pause", detail: "stopped" };
  }
  const summaries = states.flatMap((state) => (state.kind === "ready" ? [state.summary] : []));
  const total = (of: (summary: AnalysisSummary) => number): number =>
    summaries.reduce((sum, summary) => sum + of(summary), 0);
  if (summaries.length < states.length || total(({ failures }) => failures.length) > 0) {
    return { icon: "error", detail: "failed", level: "error" };
  }
  if (total(({ configProblems }) => configProblems.length) > 0) {
    return { icon: "warning", detail: "check static-lens.json", level: "warning" };
  }
  const files = count(
    total((summary) => summary.files),
    "file",
  );
  const skipped = total((summary) => summary.skipped.count);
  return { icon: "eye", detail: skipped > 0 ? `${files}, ${skipped} skipped` : files };
}

function describeState({ name, state }: AnalyzedFolder, isNamed: boolean): string {
  const prefix = isNamed ? `${name}: ` : "";
  switch (state.kind) {
    case "analyzing":
      return `${prefix}Analyzing…`;
    case "ready":
      return prefix + describeResults(state.summary);
    case "failed":
      return prefix + state.message;
    case "cancelled":
      return `${prefix}Stopped on request.`;
  }
}

function tooltipFor(folders: readonly AnalyzedFolder[], states: string[]): vscode.MarkdownString {
  if (folders.length === 0) {
    return joinParagraphs(
      ["Static Lens analyzes the folders of a workspace, not single files."],
      [],
    );
  }
  const commands = {
    "staticLens.showGraph": "Graph",
    "staticLens.showLog": "Log",
    "staticLens.restart": "Restart",
    "staticLens.stop": "Stop",
  };
  const links = Object.entries(commands).map(([command, title]) => commandLink(title, command));
  return joinParagraphs([...states.map(asText), links.join(" · ")], Object.keys(commands));
}
