import type { Anchor } from "./request-changes";

/** Only the order of events matters, so one clock serves every run. */
let clock = 0;

/** How one module's loading went in one run. Unlike the heap, this is never turned back for a replay. */
export class LoadLog {
  /** The ids of the modules that it asked for, in order. */
  readonly asked = new Set<string>();
  /** It also asked for some by running code. */
  asksMidStatement = false;
  private finishedAt = Infinity;
  private readonly passedAt = new Map<Anchor, number>();

  /** Without a request, the module begins. */
  pass(request?: number): void {
    this.passedAt.set(request, ++clock);
  }

  finish(): void {
    this.finishedAt = ++clock;
  }

  /** Also true where the module never got past the anchor. */
  foundFinished(target: LoadLog | undefined, anchor: Anchor): boolean {
    return (target?.finishedAt ?? Infinity) <= (this.passedAt.get(anchor) ?? Infinity);
  }
}
