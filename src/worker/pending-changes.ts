import type { Update } from "./protocol";

/** Long enough to span keystrokes, and the bursts in which a watcher reports a branch switch. */
const QUIET_MILLISECONDS = 200;
/** Changes on disk may never pause, so only the first of them put off the others. */
const BURST_MILLISECONDS = 2000;

/** Gathers changes until they pause. No timer runs while there are none. */
export class PendingChanges {
  /** All of them, sent or not: a new worker has to be told again. */
  private readonly unsaved = new Map<string, () => string>();
  private readonly edited = new Set<string>();
  private readonly changedPaths = new Set<string>();
  private burstStart = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly onDue: () => void) {}

  /** False when that changes nothing. */
  setUnsavedText(path: string, read: (() => string) | undefined): boolean {
    if (read) this.unsaved.set(path, read);
    else if (!this.unsaved.delete(path)) return false;
    this.edited.add(path);
    this.postpone();
    return true;
  }

  pathChanged(path: string): void {
    if (this.changedPaths.size === 0) this.burstStart = performance.now();
    this.changedPaths.add(path);
    if (!this.timer || performance.now() - this.burstStart < BURST_MILLISECONDS) this.postpone();
  }

  resendAll(): void {
    for (const path of this.unsaved.keys()) this.edited.add(path);
    this.postpone(0);
  }

  /** Someone is waiting for results, so the pause is cut short. */
  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.onDue();
  }

  take(): Pick<Update, "unsaved" | "changedPaths"> {
    const unsaved = new Map([...this.edited].map((path) => [path, this.unsaved.get(path)?.()]));
    const changedPaths = [...this.changedPaths];
    this.edited.clear();
    this.changedPaths.clear();
    return { unsaved, changedPaths };
  }

  postpone(milliseconds = QUIET_MILLISECONDS): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), milliseconds);
  }
}
