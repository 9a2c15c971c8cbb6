import * as vscode from "vscode";
import type { Location } from "../model/results";
import { rangeOf } from "./analyzed-folder";
import type { AnalyzedWorkspace } from "./analyzed-workspace";

interface StaticTarget {
  folder: string;
  staticId: string;
  /** Where to open the peek, if not at the declaration. */
  at?: Location;
}

/** The commands behind links. Their arguments are plain data, since a link can carry no more. */
export function registerNavigation(
  workspace: AnalyzedWorkspace,
  extensionUri: vscode.Uri,
): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand("staticLens.showDependents", (target?: StaticTarget) =>
      showDependents(workspace, target),
    ),
    vscode.commands.registerCommand(
      "staticLens.goTo",
      async ({ folder, location }: { folder: string; location: Location }) => {
        const uri = workspace.folderOf(folder)?.uriOf(location.file);
        if (uri) await vscode.window.showTextDocument(uri, { selection: rangeOf(location) });
      },
    ),
    vscode.commands.registerCommand("staticLens.showRule", (rule: string) =>
      vscode.commands.executeCommand(
        "markdown.showPreviewToSide",
        vscode.Uri.joinPath(extensionUri, "docs/rules", `${rule}.md`),
      ),
    ),
  );
}

/** Without a target, of the static at the cursor. */
async function showDependents(workspace: AnalyzedWorkspace, given?: StaticTarget): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const target = given ?? (editor && (await staticAtCursor(workspace, editor)));
  const folder = target && workspace.folderOf(target.folder);
  const found = target && (await folder?.query("dependentsOf", target));
  if (!folder || !found) {
    return remark(given ? "that static is gone" : "there is no static at the cursor");
  }
  // The editor opens no peek on an empty list, and says nothing.
  if (found.dependents.length === 0) return remark("nothing depends on this static");
  const anchor = folder.locationOf(target.at ?? found.location);
  await vscode.commands.executeCommand(
    "editor.action.peekLocations",
    anchor.uri,
    anchor.range.start,
    found.dependents.map((location) => folder.locationOf(location)),
    "peek",
  );
}

function remark(text: string): void {
  vscode.window.setStatusBarMessage(`Static Lens: ${text}.`, 5000);
}

async function staticAtCursor(
  workspace: AnalyzedWorkspace,
  { document, selection }: vscode.TextEditor,
): Promise<StaticTarget | undefined> {
  const folder = workspace.folderOf(document.uri);
  if (!folder) return undefined;
  const position = folder.positionOf(document.uri, selection.active);
  const info = await folder.query("staticAt", position);
  return info && { folder: folder.id, staticId: info.id, at: { ...position, length: 0 } };
}
