import * as vscode from "vscode";
import type { Opening } from "../../analysis/graph/page-data";
import type { AnalyzedFolder, AnalyzedWorkspace } from "../analyzed-workspace";
import { GraphPanel } from "./graph-panel";

/** What the two commands take from a lens, a hover, a code action or the sidebar. */
export interface GraphTarget {
  /** The workspace folder's URI. */
  folder: string;
  staticId?: string;
  findingKey?: string;
}

const VIEW_TYPE = "staticLens.graph";

/** One panel for each workspace folder. */
export function registerGraph(
  workspace: AnalyzedWorkspace,
  extensionUri: vscode.Uri,
): vscode.Disposable {
  const panels = new Map<AnalyzedFolder, GraphPanel>();
  const adopt = (webviewPanel: vscode.WebviewPanel, folder: AnalyzedFolder): GraphPanel => {
    const panel = new GraphPanel(webviewPanel, folder, workspace.log, extensionUri);
    webviewPanel.title = workspace.folders.length > 1 ? `Statics: ${folder.name}` : "Statics";
    webviewPanel.iconPath = vscode.Uri.joinPath(extensionUri, "media/icon.png");
    webviewPanel.onDidDispose(() => panels.delete(folder));
    panels.set(folder, panel);
    return panel;
  };

  const show = async (
    given: Partial<GraphTarget> | undefined,
    showsTimeline: boolean,
  ): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    // The editor's context menu passes the file's URI, which is no target.
    const target = typeof given?.folder === "string" ? given : undefined;
    const named = target?.folder ?? editor?.document.uri;
    const active = [...panels].find(([, panel]) => panel.isActive)?.[0];
    const folder =
      (named && workspace.folderOf(named)) || active || (await chooseFolder(workspace));
    if (!folder) return;
    const column = editor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    const panel =
      panels.get(folder) ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "", column), folder);
    panel.reveal();
    const opening = target
      ? { nodeId: target.staticId, findingKey: target.findingKey }
      : await openingAtCursor(folder, editor, showsTimeline);
    panel.open({ ...opening, showsTimeline });
  };

  return vscode.Disposable.from(
    vscode.commands.registerCommand("staticLens.showGraph", (target?: GraphTarget) =>
      show(target, false),
    ),
    vscode.commands.registerCommand("staticLens.showTimeline", (target?: GraphTarget) =>
      show(target, true),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(webviewPanel, state: { folder?: unknown } | undefined) {
        const folder = workspace.folders.find(({ id }) => id === state?.folder);
        if (folder && !panels.has(folder)) adopt(webviewPanel, folder);
        else webviewPanel.dispose();
        return Promise.resolve();
      },
    }),
    workspace.onDidChange((folder) => panels.get(folder)?.followState()),
    workspace.onDidChangeFolders(() => {
      for (const [folder, panel] of panels) if (!workspace.folders.includes(folder)) panel.close();
    }),
  );
}

async function chooseFolder({ folders }: AnalyzedWorkspace): Promise<AnalyzedFolder | undefined> {
  if (folders.length === 0) {
    void vscode.window.showInformationMessage(
      "Static Lens has no folder to draw. Open one on disk, and check that staticLens.enable is on.",
    );
  }
  if (folders.length <= 1) return folders[0];
  const items = folders.map((folder) => ({ label: folder.name, folder }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Show the graph of" }))?.folder;
}

/** The static under the cursor, or a finding on its line; for the timeline, the finding first. */
async function openingAtCursor(
  folder: AnalyzedFolder,
  editor: vscode.TextEditor | undefined,
  showsTimeline: boolean,
): Promise<Opening> {
  if (!editor || !folder.contains(editor.document.uri)) return {};
  const position = folder.positionOf(editor.document.uri, editor.selection.active);
  const [found, line] = await Promise.all([
    folder.query("staticAt", position),
    folder.query("fixesAt", position),
  ]);
  const finding = line?.findings.find(({ severity }) => severity !== "info");
  return finding && (showsTimeline || !found) ? { findingKey: finding.key } : { nodeId: found?.id };
}
