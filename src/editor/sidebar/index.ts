import * as vscode from "vscode";
import type { Summary } from "../../analysis/graph/summarize";
import type { AnalyzedFolder, AnalyzedWorkspace } from "../analyzed-workspace";
import { listRules, listSingletons, type Entry } from "./entries";

export function registerSidebar(workspace: AnalyzedWorkspace): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  let shownStage: string | undefined;
  const refresh = (): void => {
    const stage = stageOf(workspace.folders);
    if (stage !== shownStage)
      void vscode.commands.executeCommand("setContext", "staticLens.sidebar", stage);
    shownStage = stage;
    changes.fire();
  };
  // The editor asks only while a view is visible, so a closed sidebar costs nothing.
  const register = (
    viewId: string,
    list: (folder: AnalyzedFolder, summary: Summary) => Entry[],
  ): vscode.Disposable =>
    vscode.window.registerTreeDataProvider<Entry>(viewId, {
      onDidChangeTreeData: changes.event,
      getTreeItem: (entry) => entry.item,
      getChildren: (entry) => entry?.children ?? listRoots(workspace.folders, list),
    });
  refresh();
  return vscode.Disposable.from(
    changes,
    register("staticLens.singletons", listSingletons),
    register("staticLens.findings", listRules),
    // While an edit is being analyzed, the last results stay.
    workspace.onDidChange(
      ({ state, client }) => (state.kind === "analyzing" && client.hasResults) || refresh(),
    ),
    workspace.onDidChangeFolders(refresh),
  );
}

/** Chooses the welcome text that an empty view shows; the values are named in package.json. */
function stageOf(folders: readonly AnalyzedFolder[]): string {
  const states = folders.map(({ state }) => state);
  if (states.some(({ kind }) => kind === "analyzing")) return "analyzing";
  if (states.some(({ kind }) => kind !== "ready")) return "failed";
  return states.some((state) => state.kind === "ready" && state.summary.files > 0)
    ? "ready"
    : "noSources";
}

async function listRoots(
  folders: readonly AnalyzedFolder[],
  list: (folder: AnalyzedFolder, summary: Summary) => Entry[],
): Promise<Entry[]> {
  const roots: Entry[] = [];
  for (const folder of folders.filter(({ client }) => client.hasResults)) {
    const reply = await folder.query("graph", { kind: "summary" });
    const children = reply?.kind === "summary" ? list(folder, reply.summary) : [];
    if (folders.length === 1) return children;
    const item = new vscode.TreeItem(folder.name, vscode.TreeItemCollapsibleState.Expanded);
    item.id = folder.id;
    item.iconPath = new vscode.ThemeIcon("root-folder");
    if (children.length > 0) roots.push({ folder: folder.id, item, children });
  }
  return roots;
}
