import * as vscode from "vscode";
import { foldersUpToRepository } from "../workspace/paths";
import type { AnalyzedFolder, AnalyzedWorkspace } from "./analyzed-workspace";

/** Files above a folder that bear on it. The workspace's own watcher sees nothing outside it. */
const SHARED_FILES = "{static-lens.json,.gitignore,tsconfig*.json,Directory.Build.*}";

export function watchAbove(
  workspace: AnalyzedWorkspace,
  onChange: (folder: AnalyzedFolder, path: string) => void,
): vscode.Disposable {
  const watch = (folder: AnalyzedFolder, above: string): vscode.Disposable => {
    const pattern = new vscode.RelativePattern(vscode.Uri.file(above), SHARED_FILES);
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const report = (uri: vscode.Uri): void => onChange(folder, folder.pathOf(uri));

    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(report),
      watcher.onDidChange(report),
      watcher.onDidDelete(report),
    );
  };
  const watchAll = (): vscode.Disposable =>
    vscode.Disposable.from(
      ...workspace.folders.flatMap((folder) =>
        foldersUpToRepository(folder.uri.fsPath)
          .slice(1)
          .map((above) => watch(folder, above)),
      ),
    );
  let watchers = watchAll();
  return vscode.Disposable.from(
    workspace.onDidChangeFolders(() => {
      watchers.dispose();
      watchers = watchAll();
    }),
    new vscode.Disposable(() => void watchers.dispose()),
  );
}
