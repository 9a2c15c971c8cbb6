import * as vscode from "vscode";
import type { AnalyzedWorkspace } from "./analyzed-workspace";
import { DIAGNOSTIC_SOURCE } from "./diagnostics";

/** Shows what is wrong with each folder's static-lens.json, on that file. */
export function registerConfigDiagnostics(workspace: AnalyzedWorkspace): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection(`${DIAGNOSTIC_SOURCE}-config`);

  function refresh(): void {
    if (workspace.folders.some(({ state }) => state.kind === "analyzing")) return;
    // Several folders may share one file.
    const problems = new Map<string, [vscode.Uri, vscode.Diagnostic[]]>();
    for (const folder of workspace.folders) {
      if (folder.state.kind !== "ready") continue;
      for (const { file, reason } of folder.state.summary.configProblems) {
        const uri = folder.uriOf(file);
        problems.set(`${uri.toString()} ${reason}`, [uri, [toDiagnostic(reason)]]);
      }
    }
    collection.clear();
    collection.set([...problems.values()]);
  }

  return vscode.Disposable.from(
    collection,
    workspace.onDidChange(refresh),
    workspace.onDidChangeFolders(refresh),
  );
}

function toDiagnostic(reason: string): vscode.Diagnostic {
  const [prefix = "", line = "1"] = /^line (\d+): /.exec(reason) ?? [];
  const range = new vscode.Range(Number(line) - 1, 0, Number(line) - 1, Number.MAX_SAFE_INTEGER);
  const diagnostic = new vscode.Diagnostic(range, reason.slice(prefix.length));
  diagnostic.source = DIAGNOSTIC_SOURCE;
  return diagnostic;
}
