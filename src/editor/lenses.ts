import * as vscode from "vscode";
import type { StaticOverview } from "../worker/queries/statics";
import { rangeOf, type AnalyzedFolder } from "./analyzed-folder";
import type { AnalyzedWorkspace } from "./analyzed-workspace";
import { onSettingChange, setting, SOURCE_DOCUMENTS } from "./settings";
import { describeDependents, describeKind } from "./wording";

export function registerLenses(workspace: AnalyzedWorkspace): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changes,
    workspace.onDidChange(({ state, client }) => {
      // While an edit is analyzed the old lenses stay, so that the lines do not jump.
      if (state.kind === "ready" || !client.hasResults) changes.fire();
    }),
    workspace.onDidChangeFolders(() => changes.fire()),
    onSettingChange(["codeLens.enabled", "codeLens.plainConstants"], () => changes.fire()),
    vscode.languages.registerCodeLensProvider(SOURCE_DOCUMENTS, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses: (document, token) => provideLenses(workspace, document, token),
    }),
  );
}

async function provideLenses(
  workspace: AnalyzedWorkspace,
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
): Promise<vscode.CodeLens[]> {
  const folder = workspace.folderOf(document.uri);
  // The editor waits for all providers, so waiting for a first analysis would hold up the others.
  if (!folder?.client.hasResults || !setting("codeLens.enabled", document)) return [];
  const file = folder.pathOf(document.uri);
  const plainConstants = setting("codeLens.plainConstants", document);
  const statics = (await folder.query("lensesIn", { file, plainConstants }, token)) ?? [];
  return statics.flatMap((each, index) => {
    const sharesLine = [statics[index - 1], statics[index + 1]].some(
      (neighbor) => neighbor?.location.line === each.location.line,
    );
    return lensesFor(folder, each, sharesLine ? `${each.name}: ` : "");
  });
}

function lensesFor(
  folder: AnalyzedFolder,
  info: StaticOverview,
  prefix: string,
): vscode.CodeLens[] {
  const range = rangeOf(info.location);
  const target = { folder: folder.id, staticId: info.id };
  return [
    new vscode.CodeLens(range, {
      title: `${prefix}${describeKind(info)} · ${describeDependents(info)}`,
      tooltip: `Show who depends on ${info.name}`,
      // A lens without a command is shown as plain text.
      command: info.dependents > 0 ? "staticLens.showDependents" : "",
      arguments: [target],
    }),
    new vscode.CodeLens(range, {
      title: "Graph",
      tooltip: `Show ${info.name} in the graph`,
      command: "staticLens.showGraph",
      arguments: [target],
    }),
  ];
}
