import { resolve } from "node:path";
import type { LanguageId } from "../model/facts";
import type { LanguageMemory } from "./analyze-language";
import { FactsCache } from "./cache/facts-cache";
import { FolderState } from "./folder-state";
import { toSlashes, toWorkspacePath } from "./paths";
import type { AnalyzeOptions } from "./progress";
import { takeSnapshot, type WorkspaceSnapshot } from "./snapshot";

export interface AnalyzerOptions {
  /** Keep each file's facts on disk between runs. Off unless asked for. */
  cache?: boolean;
}

/** The analysis of one folder, kept up to date. The editor and the CLI both call this. */
export class Analyzer {
  /** Absolute, with "/". */
  readonly root: string;
  private readonly folder: FolderState;
  private readonly cache: FactsCache | undefined;
  private readonly memories = new Map<LanguageId, LanguageMemory>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(root: string, options: AnalyzerOptions = {}) {
    this.root = toSlashes(resolve(root));
    this.folder = new FolderState(this.root);
    this.cache = options.cache ? FactsCache.open(this.root) : undefined;
  }

  /** Stands in for a file on disk until it is called with `undefined`. */
  setUnsavedText(path: string, text: string | undefined): void {
    this.folder.setUnsavedText(toWorkspacePath(this.root, path), text);
  }

  /** Files or folders were created, changed or deleted. "" stands for the whole folder. */
  pathsChanged(paths: Iterable<string>): void {
    for (const path of paths) this.folder.pathChanged(toWorkspacePath(this.root, path));
  }

  /**
   * Calls run one after another, and each does only the work that changes call for. A cancelled
   * one rejects with the signal's reason, and the next goes on from the files that it had parsed.
   */
  analyze(options: AnalyzeOptions = {}): Promise<WorkspaceSnapshot> {
    const run = this.queue.then(async () => {
      const view = await this.folder.view(options);
      return takeSnapshot(view, this.memories, { ...options, cache: this.cache });
    });
    const forget = (): void => undefined;
    this.queue = run.then(forget, forget);
    return run;
  }
}
