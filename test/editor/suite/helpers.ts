import assert from "node:assert/strict";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";

const PATIENCE_MILLISECONDS = 60_000;

export const { executeCommand } = vscode.commands;
/** Paths are relative to this. It holds the workspace's two folders, sample and scratch. */
export const home = dirname(vscode.workspace.workspaceFolders[0].uri.fsPath);
export const tests = [];
const changedSettings = new Set<string>();

export function test(name: string, body: () => Promise<void>) {
  tests.push({ name, body });
}

export async function cleanUp() {
  for (const document of vscode.workspace.textDocuments.filter((each) => each.isDirty)) {
    await vscode.window.showTextDocument(document);
    await executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
  await executeCommand("workbench.action.closeAllEditors");
  for (const name of changedSettings) await configure(name, undefined);
  changedSettings.clear();
  for (const name of readdirSync(join(home, "scratch"))) {
    rmSync(join(home, "scratch", name), { recursive: true });
  }
}

/** Results follow edits a moment later. */
export async function eventually(read: () => unknown, expected: unknown) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  let actual = await read();
  while (!isDeepStrictEqual(actual, expected) && Date.now() < deadline) {
    await setTimeout(100);
    actual = await read();
  }
  assert.deepEqual(actual, expected);
}

export function uriOf(path: string) {
  return vscode.Uri.file(join(home, path));
}

export function open(path: string) {
  return vscode.workspace.openTextDocument(uriOf(path));
}

/** Behind the editor's back, as git would. */
export function write(files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content);
  }
}

export async function rangeOf(path: string, text: string) {
  const document = await open(path);
  const at = document.getText().indexOf(text);
  assert.notEqual(at, -1, `${path} does not hold ${text}`);
  return new vscode.Range(document.positionAt(at), document.positionAt(at + text.length));
}

/** Leaves the document unsaved. */
export async function replace(path: string, text: string, replacement: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uriOf(path), await rangeOf(path, text), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function configure(name: string, value: unknown) {
  changedSettings.add(name);
  const target = vscode.ConfigurationTarget.Workspace;
  await vscode.workspace.getConfiguration("staticLens").update(name, value, target);
}

/** "line: title" of each lens that counts dependents. */
export async function lenses(path: string) {
  const { uri } = await open(path);
  const all = await executeCommand("vscode.executeCodeLensProvider", uri);
  return all
    .filter(({ command }) => command?.title.includes("dependent"))
    .map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
}

export function diagnostics(path: string) {
  return vscode.languages
    .getDiagnostics(uriOf(path))
    .filter((each) => each.source === "static-lens");
}

/** "line: severity rule" */
export function problems(path: string) {
  return diagnostics(path).map(
    ({ range, severity, code }) =>
      `${range.start.line + 1}: ${vscode.DiagnosticSeverity[severity]} ${code?.value}`,
  );
}
