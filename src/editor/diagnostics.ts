import * as vscode from "vscode";
import type { Finding, Severity } from "../model/results";
import { rangeOf, type AnalyzedFolder } from "./analyzed-folder";
import type { AnalyzedWorkspace } from "./analyzed-workspace";
import { onSettingChange, setting } from "./settings";

export const DIAGNOSTIC_SOURCE = "static-lens";

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

export function registerDiagnostics(workspace: AnalyzedWorkspace): vscode.Disposable {
  const published = new Map<AnalyzedFolder, FolderDiagnostics>();

  function clear(): void {
    for (const diagnostics of published.values()) diagnostics.dispose();
    published.clear();
  }

  function startOver(): void {
    clear();
    for (const folder of workspace.folders) {
      const diagnostics = new FolderDiagnostics(workspace, folder);
      published.set(folder, diagnostics);
      void diagnostics.refresh();
    }
  }

  startOver();
  return vscode.Disposable.from(
    { dispose: clear },
    workspace.onDidChange((folder) => published.get(folder)?.refresh()),
    workspace.onDidChangeFolders(startOver),
    onSettingChange(["diagnostics.showInfo"], startOver),
  );
}

/** Fetches only the files whose findings have changed, a batch at a time. */
class FolderDiagnostics {
  private readonly collection = vscode.languages.createDiagnosticCollection(DIAGNOSTIC_SOURCE);
  private readonly digests = new Map<string, string>();
  private running = { isCancellationRequested: false };

  constructor(
    private readonly workspace: AnalyzedWorkspace,
    private readonly folder: AnalyzedFolder,
  ) {}

  async refresh(): Promise<void> {
    const { folder, digests } = this;
    this.running.isCancellationRequested = true;
    const run = (this.running = { isCancellationRequested: false });
    if (!folder.client.hasResults) this.keepOnly(new Map());
    if (folder.state.kind !== "ready") return;

    const includeInfo = setting("diagnostics.showInfo", folder.uri);
    const latest = await folder.query("findingDigests", { includeInfo }, run);
    if (!latest || run.isCancellationRequested) return;
    this.keepOnly(latest);
    let files = [...latest.keys()].filter((file) => latest.get(file) !== digests.get(file));
    while (files.length > 0) {
      const batch = await folder.query("findingsIn", { files, includeInfo }, run);
      if (!batch || run.isCancellationRequested) return;
      for (const { file, digest, findings } of batch) {
        digests.set(file, digest);
        this.publish(folder.uriOf(file), findings);
      }
      files = files.slice(batch.length);
    }
  }

  dispose(): void {
    this.running.isCancellationRequested = true;
    this.collection.dispose();
  }

  private keepOnly(files: ReadonlyMap<string, unknown>): void {
    for (const file of this.digests.keys()) {
      if (files.has(file)) continue;
      this.digests.delete(file);
      this.collection.delete(this.folder.uriOf(file));
    }
  }

  private publish(uri: vscode.Uri, findings: readonly Finding[]): void {
    // A folder nested in this one reports its own files.
    if (this.workspace.folderOf(uri) !== this.folder) return;
    this.collection.set(
      uri,
      findings.map((finding) => toDiagnostic(this.folder, finding)),
    );
  }
}

function toDiagnostic(folder: AnalyzedFolder, finding: Finding): vscode.Diagnostic {
  const { location, message, severity, rule, trace } = finding;
  const diagnostic = new vscode.Diagnostic(rangeOf(location), message, SEVERITIES[severity]);
  diagnostic.source = DIAGNOSTIC_SOURCE;
  // The rule's page ships with the extension, so the link works offline.
  const query = JSON.stringify([rule]);
  const target = vscode.Uri.from({ scheme: "command", path: "staticLens.showRule", query });
  diagnostic.code = { value: rule, target };
  diagnostic.relatedInformation = trace.map(
    (step) =>
      new vscode.DiagnosticRelatedInformation(folder.locationOf(step.location), step.message),
  );
  return diagnostic;
}
