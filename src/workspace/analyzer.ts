import { resolve } from "node:path";
import type { LanguageId } from "../model/facts";
import type { Analysis } from "../model/results";
import type { LanguageMemory } from "./analyze-language";
import { DiskCache } from "./cache/disk-cache";
import { RESULTS_ENTRIES, StoredResults } from "./cache/stored-results";
import { FolderState, type FolderView } from "./folder-state";
import type { RunOptions } from "./parsing/gather-facts";
import { toSlashes, toWorkspacePath } from "./paths";
import type { AnalyzeOptions } from "./progress";
import {
  type BriefAnalysis,
  takeSnapshot,
  type WorkspaceResults,
  type WorkspaceSnapshot,
} from "./snapshot";

export interface AnalyzerOptions {
  /** Keep facts and results on disk between runs. Off unless asked for. */
  cache?: boolean;
}

/** The analysis of one folder, kept up to date. The editor and the CLI both call this. */
export class Analyzer {
  /** Absolute, with "/". */
  readonly root: string;
  private readonly folder: FolderState;
  private readonly cache: DiskCache | undefined;
  private readonly memories = new Map<LanguageId, LanguageMemory>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(root: string, options: AnalyzerOptions = {}) {
    this.root = toSlashes(resolve(root));
    this.folder = new FolderState(this.root);
    this.cache = options.cache ? DiskCache.open(this.root) : undefined;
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
    return this.inTurn(async () => this.snapshotOf(await this.folder.view(options), options));
  }

  /** Like `analyze`, for a caller that only reports: a folder that has not changed costs no analysis. */
  results(options: AnalyzeOptions = {}): Promise<WorkspaceResults> {
    return this.report(RESULTS_ENTRIES.whole, (analysis) => analysis, options);
  }

  briefResults(options: AnalyzeOptions = {}): Promise<WorkspaceResults<BriefAnalysis>> {
    const pick = ({ files, notices, findings }: Analysis): BriefAnalysis => ({
      files,
      notices,
      findings,
    });
    return this.report(RESULTS_ENTRIES.brief, pick, options);
  }

  private report<Part extends BriefAnalysis>(
    entry: string,
    pick: (analysis: Analysis) => Part,
    options: AnalyzeOptions,
  ): Promise<WorkspaceResults<Part>> {
    return this.inTurn(async () => {
      const view = await this.folder.view(options);
      const stored = this.cache && new StoredResults<Part>(this.cache, view, entry);
      const known = stored?.read();
      if (known) return known;
      const snapshot = await this.snapshotOf(view, { ...options, isLast: true });
      const results = { ...snapshot, analysis: pick(snapshot.analysis) };
      const projects = [...this.memories.values()].flatMap((memory) => memory.projects ?? []);
      stored?.write(
        results,
        projects.flatMap((each) => [...each.filesRead]),
      );
      return results;
    });
  }

  private snapshotOf(view: FolderView, options: RunOptions): Promise<WorkspaceSnapshot> {
    return takeSnapshot(view, this.memories, { ...options, cache: this.cache });
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const run = this.queue.then(work);
    const forget = (): void => undefined;
    this.queue = run.then(forget, forget);
    return run;
  }
}
