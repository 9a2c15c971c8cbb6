import { isAbsolute } from "node:path";
import * as vscode from "vscode";
import type { Location } from "../model/results";
import type { FolderClient, FolderState } from "../worker/folder-client";
import type { Position } from "../worker/queries/statics";
import { IGNORES_CASE, spelledAsOnDisk, toWorkspacePath } from "../workspace/paths";

/** One workspace folder. Translates between the editor's URIs and ranges and the worker's paths. */
export class AnalyzedFolder {
  readonly uri: vscode.Uri;
  /** The URI as a string, which is how commands name a folder. */
  readonly id: string;
  readonly name: string;
  readonly query: FolderClient["query"];

  constructor(
    folder: vscode.WorkspaceFolder,
    readonly client: FolderClient,
  ) {
    this.uri = folder.uri;
    this.id = folder.uri.toString();
    this.name = folder.name;
    this.query = client.query.bind(client);
  }

  get state(): FolderState {
    return this.client.state;
  }

  contains(uri: vscode.Uri): boolean {
    if (uri.scheme !== "file") return false;
    const path = toWorkspacePath(this.uri.fsPath, uri.fsPath);
    // On Windows, the way to another drive is an absolute path.
    return path !== ".." && !path.startsWith("../") && !isAbsolute(path);
  }

  pathOf(uri: vscode.Uri): string {
    const path = toWorkspacePath(this.uri.fsPath, uri.fsPath);
    return IGNORES_CASE ? spelledAsOnDisk(this.uri.fsPath, path) : path;
  }

  positionOf(uri: vscode.Uri, { line, character }: vscode.Position): Position {
    return { file: this.pathOf(uri), line: line + 1, column: character + 1 };
  }

  uriOf(path: string): vscode.Uri {
    return vscode.Uri.joinPath(this.uri, path);
  }

  locationOf(location: Location): vscode.Location {
    return new vscode.Location(this.uriOf(location.file), rangeOf(location));
  }
}

export function rangeOf({ line, column, length }: Location): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length);
}
