import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import type { AnalyzedFolder, AnalyzedWorkspace } from "./analyzed-workspace";
import { watchAbove } from "./watch-above";

/** Sources, and whatever may say how to compile them. */
const READ_BY_ANALYSIS =
  /\.(?:[cm]?[jt]s|[jt]sx|cs|jsonc?|csproj|props|targets|projitems|asmdef|asmref|gitignore)$|pnpm-workspace\.yaml$/i;
/** An install or a commit changes thousands of files in these. A tsconfig may extend one, though. */
const TOOL_OUTPUT = /(?:^|\/)(?:\.git|\.hg|\.svn|node_modules)\/(?!.*tsconfig[^/]*\.json$)/;

/** The worker reads these from disk as the editor does. */
const KNOWN_ENCODING = /^(?:utf|windows1252$)/;

/** Tells each folder of unsaved edits and of changes on disk. */
export function followChanges(workspace: AnalyzedWorkspace): vscode.Disposable {
  // A narrower pattern would miss a folder that is moved or deleted as a whole.
  const watcher = vscode.workspace.createFileSystemWatcher("**");
  /** Documents whose text stands in for their file, by URI. */
  const edited = new Map<string, vscode.TextDocument>();

  function inEachFolder(
    uri: vscode.Uri,
    act: (folder: AnalyzedFolder, path: string) => void,
  ): void {
    for (const folder of workspace.folders) {
      if (folder.contains(uri)) act(folder, folder.pathOf(uri));
    }
  }

  function useText(document: vscode.TextDocument): void {
    if (!READ_BY_ANALYSIS.test(document.uri.path)) return;
    edited.set(document.uri.toString(), document);
    inEachFolder(document.uri, (folder, path) =>
      folder.client.setUnsavedText(path, () => document.getText()),
    );
  }

  function useDisk({ uri }: vscode.TextDocument): void {
    if (!edited.delete(uri.toString())) return;
    inEachFolder(uri, (folder, path) => folder.client.setUnsavedText(path, undefined));
  }

  function useDirtyTexts(): void {
    vscode.workspace.textDocuments.filter(differsFromDisk).forEach(useText);
  }

  function changedOnDisk(uri: vscode.Uri): void {
    // A document that was reloaded from disk counts as edited, and `uri` may be a folder around it.
    for (const document of edited.values()) {
      if (isAtOrIn(uri, document.uri) && !differsFromDisk(document)) useDisk(document);
    }
    if (!TOOL_OUTPUT.test(inWorkspace(uri))) inEachFolder(uri, pathChanged);
  }

  function pathChanged(folder: AnalyzedFolder, path: string): void {
    folder.client.pathChanged(path);
    // Excluding files is the usual cure for an analysis that keeps running out of memory.
    const hasGivenUp = folder.client.isHalted && folder.state.kind === "failed";
    if (hasGivenUp && /^(?:\.\.\/)*static-lens\.json$/.test(path)) workspace.restart();
  }

  /** A folder that is replaced by another in one go is reported as changed. */
  async function contentChanged(uri: vscode.Uri): Promise<void> {
    if (READ_BY_ANALYSIS.test(uri.path)) return changedOnDisk(uri);
    // Some watchers report `.git` itself as changed whenever a file in it does.
    if (TOOL_OUTPUT.test(`${inWorkspace(uri)}/`)) return;
    const stats = await stat(uri.fsPath).catch(() => undefined);
    if (stats?.isDirectory()) changedOnDisk(uri);
  }

  useDirtyTexts();
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(changedOnDisk),
    watcher.onDidDelete(changedOnDisk),
    watcher.onDidChange(contentChanged),
    watchAbove(workspace, pathChanged),
    workspace.onDidChangeFolders(useDirtyTexts),
    vscode.workspace.onDidOpenTextDocument(
      (document) => differsFromDisk(document) && useText(document),
    ),
    vscode.workspace.onDidCloseTextDocument(useDisk),
    // A first edit is reported before the document is marked dirty.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) =>
      contentChanges.length > 0 || differsFromDisk(document)
        ? useText(document)
        : useDisk(document),
    ),
    // These come sooner than the watcher's events, and also where `files.watcherExclude` mutes it.
    vscode.workspace.onDidCreateFiles(({ files }) => files.forEach(changedOnDisk)),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(changedOnDisk)),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]).forEach(changedOnDisk),
    ),
  );
}

function inWorkspace(uri: vscode.Uri): string {
  return vscode.workspace.asRelativePath(uri, false);
}

function isAtOrIn(place: vscode.Uri, file: vscode.Uri): boolean {
  return `${file.path}/`.toLowerCase().startsWith(`${place.path}/`.toLowerCase());
}

function differsFromDisk(document: vscode.TextDocument): boolean {
  if (document.isDirty) return true;
  return !KNOWN_ENCODING.test(document.encoding) && /\P{ASCII}/u.test(document.getText());
}
