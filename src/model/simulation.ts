/** What running a program's initialization showed. */
import type { Routine } from "./code";
import type { Place, StaticSymbol } from "./program";
import type { Notice, Start, Timeline } from "./results";

export interface SimulationRequest {
  /** Lazy accessors to call once start-up is over, since one can re-enter itself at any time. */
  accessors: readonly Routine[];
  /** Given only when edits may follow, since being ready for them has a cost. */
  editing?: Editing | undefined;
}

export interface Editing {
  textOf(path: string): string | undefined;
  /** Later edits build on the earlier simulation, and not on this one. */
  isTrial: boolean;
}

export interface Simulation extends Observed {
  starts(): Start[];
  /** Undefined when the program has no such start. */
  timeline(startId: string): Timeline | undefined;
}

export interface Observed {
  /** Routines that can run during some initialization, up to their first `await`. */
  ranDuringInit: Pick<ReadonlySet<Routine>, "has">;
  /** For each static, the statics read while it was being made. */
  needs: Pick<ReadonlyMap<StaticSymbol, ReadonlySet<StaticSymbol>>, "get">;
  incidents: readonly Incident[];
  cycles: readonly InitCycle[];
  /** Limits that were reached. */
  notices: readonly Notice[];
}

/** The static, class, enum or export that an incident is about. Spans its declaration. */
export interface Subject extends Place {
  name: string;
  static?: StaticSymbol;
}

export interface Step extends Place {
  message: string;
  /** The name that the message opens with, which need not be repeated within one line. */
  actor?: string;
}

export type Incident = Happening & Circumstances;

export type Happening =
  | {
      kind: "early-read";
      subject: Subject;
      /** Why it is not ready, as a clause: "it is declared further down". */
      cause: string;
      /** What the read gives, unless the read itself throws. */
      sees: string;
      /** The error that ends the program, if one does. */
      error?: string;
    }
  | { kind: "reentry"; subject: Subject; error?: string }
  /** An initializer kept a value that `setter` replaces afterwards, or threw for want of it. */
  | { kind: "stale-capture"; subject: Subject; keeper: Subject; setter: Step; isFatal: boolean }
  | { kind: "wait" | "io" | "throw"; subject: Subject; operation: string };

export interface Circumstances {
  place: Place;
  /** The static, function or file that the place is in. */
  actor: string;
  /** From the start up to `place`, which is not among them. */
  steps: Step[];
  /** The statics being made, outermost first. */
  initializing: StaticSymbol[];
  /** Id of a start that shows it. */
  start: string;
  /** The order it needs, as a clause: "a.ts is loaded first". Absent from an entry or in every order. */
  order?: string;
  /** What else it needs that could not be decided, as a clause: "this branch runs". */
  condition?: string;
  /** How many more reads in its file fail from other starts, and are not reported apart. */
  alike?: number;
}

/** Modules or types whose initializers use each other. Each step is one such use. */
export interface InitCycle {
  members: string[];
  steps: Step[];
}
