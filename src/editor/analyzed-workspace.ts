import * as vscode from "vscode";
import { WorkerClient } from "../worker/worker-client";
import { AnalyzedFolder } from "./analyzed-folder";
import { onSettingChange, setting } from "./settings";

export type { AnalyzedFolder };

/** Below this, Node cannot even start the thread. */
const SMALLEST_MEMORY_LIMIT = 16;
/** Electron gives all threads of the extension host 4 GB together, and ends it past that. */
const LARGEST_MEMORY_LIMIT = process.versions.electron ? 3000 : Infinity;

/** The workspace folders that are analyzed, and the worker that they share. */
export class AnalyzedWorkspace implements vscode.Disposable {
  folders: readonly AnalyzedFolder[] = [];

  private readonly stateChanges = new vscode.EventEmitter<AnalyzedFolder>();
  private readonly progressReports = new vscode.EventEmitter<AnalyzedFolder>();
  private readonly folderChanges = new vscode.EventEmitter<void>();
  /** A folder's state changed, or it has new results. */
  readonly onDidChange = this.stateChanges.event;
  readonly onDidProgress = this.progressReports.event;
  readonly onDidChangeFolders = this.folderChanges.event;

  private readonly worker: WorkerClient;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    workerScript: string,
    readonly log: vscode.LogOutputChannel,
  ) {
    this.worker = new WorkerClient({
      script: workerScript,
      cache: true,
      memoryLimit: () =>
        Math.min(
          LARGEST_MEMORY_LIMIT,
          Math.max(SMALLEST_MEMORY_LIMIT, Number(setting("memoryLimit")) || 0),
        ),
      onCrash: ({ message, stack }) => log.error(`The analysis stopped: ${stack ?? message}`),
    });
    this.subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.openFolders()),
      onSettingChange(["enable"], () => this.openFolders()),
      onSettingChange(["memoryLimit"], () => this.worker.restart()),
      vscode.commands.registerCommand("staticLens.restart", () => this.restart()),
      vscode.commands.registerCommand("staticLens.stop", () => this.worker.stop()),
      this.stateChanges,
      this.progressReports,
      this.folderChanges,
    );
    this.openFolders();
  }

  /** When folders are nested, a file belongs to the innermost. Commands pass the URI as a string. */
  folderOf(uri: vscode.Uri | string): AnalyzedFolder | undefined {
    const owner = vscode.workspace.getWorkspaceFolder(
      typeof uri === "string" ? vscode.Uri.parse(uri) : uri,
    );
    return this.folders.find((folder) => folder.id === owner?.uri.toString());
  }

  restart(): void {
    this.worker.restart();
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.worker.stop();
  }

  private openFolders(): void {
    const previous = this.folders;
    this.folders = (vscode.workspace.workspaceFolders ?? [])
      .filter(({ uri }) => uri.scheme === "file" && setting("enable", uri))
      .map((each) => previous.find(({ id }) => id === each.uri.toString()) ?? this.open(each));
    for (const folder of previous) {
      if (!this.folders.includes(folder)) this.worker.close(folder.client);
    }
    this.folderChanges.fire();
  }

  private open(workspaceFolder: vscode.WorkspaceFolder): AnalyzedFolder {
    const client = this.worker.open(workspaceFolder.uri.fsPath, {
      onState: (state) => {
        const folder = this.folders.find(({ id }) => id === workspaceFolder.uri.toString());
        const isProgress = state.kind === "analyzing" && state.progress !== undefined;
        if (folder) (isProgress ? this.progressReports : this.stateChanges).fire(folder);
      },
      onQueryFailure: (name, { message, stack }) =>
        this.log.error(`${workspaceFolder.name}: the query ${name} failed: ${stack ?? message}`),
    });
    return new AnalyzedFolder(workspaceFolder, client);
  }
}
