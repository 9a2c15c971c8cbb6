import type { Snapshot } from "../model/snapshot";
import { Analyzer } from "../workspace/analyzer";
import { InputError } from "../workspace/errors";
import type { Failure, Query, Update, WorkerEvent, WorkerMessage, WorkerOptions } from "./protocol";
import { queries } from "./queries";
import { summarize } from "./summarize";

/** The worker's side of one folder. */
export class FolderSession {
  private readonly folder: number;
  private readonly analyzer: Analyzer;
  private running = new AbortController();
  private revision = 0;
  /** Of `revision`, once that is analyzed. */
  private snapshot?: Snapshot;

  constructor(
    { folder, root }: Update,
    options: WorkerOptions,
    private readonly post: (message: WorkerMessage) => void,
  ) {
    this.folder = folder;
    this.analyzer = new Analyzer(root, options);
  }

  /** Cancels the analysis under way, and gives the job to run when it is this folder's turn. */
  update(update: Update): () => Promise<void> {
    this.cancel();
    this.running = new AbortController();
    this.revision = update.revision;
    this.snapshot = undefined;
    const { signal } = this.running;
    return () => this.analyze(update, signal);
  }

  cancel(): void {
    this.running.abort();
  }

  async answer({ id, name, params }: Query): Promise<void> {
    const { revision, snapshot } = this;
    const query = queries[name] as (snapshot: Snapshot, params: unknown) => unknown;
    try {
      const result = snapshot && (await query(snapshot, params));
      this.send(revision, { kind: "answer", id, result });
    } catch (error) {
      this.send(revision, { kind: "answer", id, failure: describeFailure(error) });
    }
  }

  private async analyze(update: Update, signal: AbortSignal): Promise<void> {
    const { revision } = update;
    for (const [path, text] of update.unsaved) this.analyzer.setUnsavedText(path, text);
    this.analyzer.pathsChanged(update.changedPaths);
    if (signal.aborted) return;

    const startedAt = performance.now();
    this.send(revision, { kind: "started" });
    try {
      const snapshot = await this.analyzer.analyze({
        signal,
        onProgress: (progress) => this.send(revision, { kind: "progress", progress }),
      });
      signal.throwIfAborted();
      this.snapshot = snapshot;
      const summary = summarize(snapshot, performance.now() - startedAt);
      this.send(revision, { kind: "analyzed", summary });
    } catch (error) {
      if (!signal.aborted) this.send(revision, { kind: "failed", failure: describeFailure(error) });
    }
  }

  private send(revision: number, event: WorkerEvent): void {
    this.post({ folder: this.folder, revision, ...event });
  }
}

function describeFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  return { message: error.message, stack: error instanceof InputError ? undefined : error.stack };
}
