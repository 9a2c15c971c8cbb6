import type { Progress } from "../workspace/progress";
import { PendingChanges } from "./pending-changes";
import type {
  AnalysisSummary,
  Failure,
  HostMessage,
  QueryName,
  QueryParams,
  QueryResult,
  WorkerMessage,
} from "./protocol";

export type FolderState =
  | { kind: "analyzing"; progress?: Progress }
  | { kind: "ready"; summary: AnalysisSummary }
  | { kind: "failed"; message: string; stack?: string }
  | { kind: "cancelled" };

export interface FolderListener {
  onState(state: FolderState): void;
  onQueryFailure(name: QueryName, failure: Failure): void;
}

/** The shape of VS Code's own token. */
export interface Cancellation {
  readonly isCancellationRequested: boolean;
}

type Answer = Extract<WorkerMessage, { kind: "answer" }>;

const CRASHES_BEFORE_GIVING_UP = 3;
/** A worker that has served this long starts with a clean record. */
const HEALTHY_MILLISECONDS = 5 * 60_000;

/** The extension host's side of one folder. */
export class FolderClient {
  state: FolderState = { kind: "analyzing" };
  /** Results exist or an update of them is under way, so that a query is worth waiting for. */
  hasResults = false;
  /** Stopped by the user or by repeated crashes. Changes are kept, but start no analysis. */
  isHalted = false;

  private revision = 0;
  private sentRevision?: number;
  private readonly changes = new PendingChanges(() => this.sendChanges());
  private readonly waiting: (() => void)[] = [];
  private readonly asked = new Map<number, (answer?: Answer) => void>();
  private nextQueryId = 1;
  private crashes = 0;
  private servingSince?: number;

  constructor(
    readonly id: number,
    private readonly root: string,
    private readonly listener: FolderListener,
    private readonly post: (message: HostMessage) => void,
  ) {}

  /** Makes all results stale at once. `read` is called only when typing pauses. */
  setUnsavedText(path: string, read: (() => string) | undefined): void {
    if (this.changes.setUnsavedText(path, read)) this.invalidate();
  }

  /** Waits for the analysis under way, or a build that keeps writing files would starve it. */
  pathChanged(path: string): void {
    if (!this.isHalted) this.changes.pathChanged(path);
  }

  /** Waits until every edit so far is analyzed. Undefined when there are no results to be had. */
  async query<Name extends QueryName>(
    name: Name,
    params: QueryParams<Name>,
    cancellation?: Cancellation,
  ): Promise<QueryResult<Name> | undefined> {
    this.changes.flush();
    while (!cancellation?.isCancellationRequested) {
      if (this.state.kind === "analyzing") {
        this.changes.flush();
        await new Promise<void>((resolve) => this.waiting.push(resolve));
        continue;
      }
      if (this.state.kind !== "ready") break;
      const answer = await this.ask(name, params);
      if (answer?.failure) this.listener.onQueryFailure(name, answer.failure);
      if (answer) return answer.result as QueryResult<Name> | undefined;
    }
    return undefined;
  }

  receive(message: WorkerMessage): void {
    // The one place where stale results are dropped. Their queries have been asked again.
    if (message.revision !== this.revision) return;
    switch (message.kind) {
      case "progress":
        return this.setState({ kind: "analyzing", progress: message.progress });
      case "analyzed":
        this.servingSince ??= Date.now();
        return this.setState({ kind: "ready", summary: message.summary });
      case "failed":
        return this.setState({ kind: "failed", ...message.failure });
      case "answer":
        this.asked.get(message.id)?.(message);
        this.asked.delete(message.id);
    }
  }

  start(): void {
    this.crashes = 0;
    this.reopen();
  }

  /** The worker is gone. `blame` is given when this folder may be the cause. */
  recover(blame: Failure | undefined): void {
    if (this.isHalted) return;
    if (Date.now() - (this.servingSince ?? Infinity) > HEALTHY_MILLISECONDS) this.crashes = 0;
    if (!blame || ++this.crashes < CRASHES_BEFORE_GIVING_UP) return this.reopen();
    const message = `The analysis stopped ${this.crashes} times in a row: ${blame.message}.`;
    this.halt({ kind: "failed", message });
  }

  halt(state: FolderState): void {
    this.isHalted = true;
    this.nextRevision();
    this.setState(state);
  }

  private reopen(): void {
    this.isHalted = false;
    this.hasResults = false;
    this.servingSince = undefined;
    this.nextRevision();
    this.setState({ kind: "analyzing" });
    this.changes.resendAll();
  }

  private invalidate(): void {
    if (this.isHalted) return;
    this.nextRevision();
    if (this.state.kind !== "analyzing") this.setState({ kind: "analyzing" });
  }

  private nextRevision(): void {
    this.revision++;
    for (const askAgain of this.asked.values()) askAgain();
    this.asked.clear();
  }

  private sendChanges(): void {
    if (this.isHalted) return;
    if (this.sentRevision === this.revision) {
      if (this.state.kind === "analyzing") return this.changes.postpone();
      this.invalidate();
    }
    const { id: folder, root, revision } = this;
    this.sentRevision = revision;
    this.post({ kind: "update", folder, root, revision, ...this.changes.take() });
  }

  private ask(name: QueryName, params: unknown): Promise<Answer | undefined> {
    const id = this.nextQueryId++;
    this.post({ kind: "query", folder: this.id, id, name, params });
    return new Promise((resolve) => this.asked.set(id, resolve));
  }

  private setState(state: FolderState): void {
    this.state = state;
    if (state.kind !== "analyzing") {
      this.hasResults = state.kind === "ready";
      for (const resume of this.waiting.splice(0)) resume();
    }
    this.listener.onState(state);
  }
}
