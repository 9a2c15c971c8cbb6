import * as vscode from "vscode";
import type { FixOffer } from "../model/fixes";
import type { FileEdits } from "../worker/queries/fixes";
import type { AnalyzedFolder, AnalyzedWorkspace } from "./analyzed-workspace";
import { withoutLinks } from "./wording";

interface FixTarget {
  folder: string;
  offer: FixOffer;
}

export function registerApplyFix(workspace: AnalyzedWorkspace): vscode.Disposable {
  return vscode.commands.registerCommand("staticLens.applyFix", async (target: FixTarget) => {
    const folder = workspace.folderOf(target.folder);
    if (!folder) return false;
    const { offer } = target;
    const refusal = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Static Lens: checking the fix" },
      () => applyFix(folder, offer),
    );
    if (refusal !== undefined) warn(`“${offer.title}” was not applied. ${refusal}`);
    return refusal === undefined;
  });
}

/** Changes every file in one undo step, or none and gives the reason. */
async function applyFix(folder: AnalyzedFolder, offer: FixOffer): Promise<string | undefined> {
  const result = await folder.query("fixEdits", offer);
  if (!result) return "It could not be computed. The Static Lens log says why.";
  if (result.kind === "refused") return result.reason;

  const documents = await Promise.all(result.files.map(({ file }) => open(folder.uriOf(file))));
  // Nothing is awaited from here on, and `applyEdit` holds the editor to the versions seen here.
  const edit = new vscode.WorkspaceEdit();
  for (const [index, change] of result.files.entries()) {
    const document = documents[index];
    if (!document) return `${change.file} cannot be opened.`;
    if (!hasText(document, change.before)) return describeMismatch(document, change.file);
    edit.set(document.uri, change.edits.map(toTextEdit));
  }
  const isApplied = await vscode.workspace.applyEdit(edit, { isRefactoring: true });
  if (!isApplied) return "A file is read-only, or changed in the meantime.";
  await showChange(folder, result.files);
  // The fix had to go further than its title said, and the new title carries the caveats.
  if (result.title !== offer.title) {
    void vscode.window.showInformationMessage(withoutLinks(`Applied “${result.title}”.`));
  }
  return undefined;
}

/** A fix often changes another file than the finding's. The user must see it, and be able to undo. */
async function showChange(folder: AnalyzedFolder, files: readonly FileEdits[]): Promise<void> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const [first] = files;
  if (!first || (active && files.some(({ file }) => file === folder.pathOf(active)))) return;
  const line = first.edits[0]?.start.line ?? 0;
  const selection = new vscode.Range(line, 0, line, 0);
  await vscode.window.showTextDocument(folder.uriOf(first.file), { selection });
}

function open(uri: vscode.Uri): Thenable<vscode.TextDocument | undefined> {
  return vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
}

/** The editor evens out mixed line ends when it opens a file. */
function hasText(document: vscode.TextDocument, text: string): boolean {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  return document.getText() === text.replace(/\r\n?|\n/g, lineEnd);
}

function describeMismatch(document: vscode.TextDocument, file: string): string {
  return document.getText().includes("\uFFFD")
    ? `${file} is open in the wrong encoding, and saving it would lose characters. Use “Reopen with Encoding” first.`
    : `${file} has changed since the fix was computed. Try again.`;
}

function toTextEdit({ start, end, text }: FileEdits["edits"][number]): vscode.TextEdit {
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  return vscode.TextEdit.replace(range, text);
}

function warn(message: string): void {
  void vscode.window.showWarningMessage(withoutLinks(message));
}
