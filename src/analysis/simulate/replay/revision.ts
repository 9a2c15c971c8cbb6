/** Two versions of a file: where its parts went, and which routines are the same but for that. */
import type { Routine, Span } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import { appendTo, areEqual } from "../../collections";
import { Offsets } from "./offsets";

export interface Version {
  file: FileFacts;
  text: string;
}

/** Called for the nodes of two bodies that match, to ask whether they also mean the same. */
export type NodeCheck = (before: object, after: object) => boolean;

type Data = Record<string, unknown>;

/** A callback that is typed into one function renumbers every routine after it. */
const NAMES_ROUTINE = new Set(["routine", "construct", "fields"]);
/** What the simulator may read of a routine that it does not run. */
const HEADING = ["name", "role", "owner", "isStatic", "isAsync", "isGenerator"] as const;
const PARAMETERS = ["parameterCount", "hasRest", "argumentsSlot"] as const;

export class Revision {
  private readonly offsets: Offsets;
  private readonly successors = new Map<Routine, Routine>();
  private readonly predecessors = new Map<Routine, Routine>();
  /** For each routine that has been asked about: the pairs of its nodes, or null if its code differs. */
  private readonly pairs = new Map<Routine, object[] | null>();

  /** `hasMeaning` picks the nodes that a `NodeCheck` may have to be asked about. */
  constructor(
    readonly before: Version,
    readonly after: Version,
    private readonly hasMeaning: (node: object) => boolean,
  ) {
    this.offsets = new Offsets(before.text, after.text);
    const byStart = new Map<number, Routine[]>();
    for (const routine of after.file.routines) appendTo(byStart, routine.at, routine);
    for (const old of before.file.routines) {
      const candidates = byStart.get(this.move(old)?.at ?? -1) ?? [];
      const found = candidates.findIndex((edited) => this.isSuccessor(old, edited));
      for (const edited of found < 0 ? [] : candidates.splice(found, 1)) {
        this.successors.set(old, edited);
        this.predecessors.set(edited, old);
      }
    }
  }

  move(span: Span): Span | undefined {
    return this.offsets.move(span);
  }

  isMovedTo(before: Span, after: Span): boolean {
    const moved = this.move(before);
    return moved?.at === after.at && moved.end === after.end;
  }

  successorOf(routine: Routine): Routine | undefined {
    return this.successors.get(routine);
  }

  predecessorOf(routine: Routine): Routine | undefined {
    return this.predecessors.get(routine);
  }

  isUnchanged(old: Routine, check: NodeCheck): boolean {
    let pairs = this.pairs.get(old);
    if (pairs === undefined) this.pairs.set(old, (pairs = this.pairNodes(old)));
    if (!pairs) return false;
    for (let at = 0; at < pairs.length; at += 2)
      if (!check(pairs[at] as object, pairs[at + 1] as object)) return false;
    return true;
  }

  /** Whether two pieces of code are the same, apart from where they and their routines are. */
  matches(before: unknown, after: unknown, check: NodeCheck): boolean {
    if (typeof before !== "object" || typeof after !== "object" || !before || !after)
      return Object.is(before, after);
    if (Array.isArray(before) || Array.isArray(after)) {
      if (!Array.isArray(before) || !Array.isArray(after)) return false;
      return areEqual<unknown, unknown>(before, after, (old, edited) =>
        this.matches(old, edited, check),
      );
    }
    const [old, edited] = [before as Data, after as Data];
    for (const key in old) if (!this.matchesField(old, edited, key, check)) return false;
    for (const key in edited)
      if (!(key in old) && !this.matchesField(old, edited, key, check)) return false;
    return check(before, after);
  }

  private pairNodes(old: Routine): object[] | null {
    const edited = this.successors.get(old);
    if (!edited || PARAMETERS.some((field) => old[field] !== edited[field])) return null;
    const pairs: object[] = [];
    const isSame = this.matches(old.body, edited.body, (before, after) => {
      if (this.hasMeaning(before)) pairs.push(before, after);
      return true;
    });
    return isSame ? pairs : null;
  }

  private matchesField(old: Data, edited: Data, key: string, check: NodeCheck): boolean {
    const [before, after] = [old[key], edited[key]];
    // An alias never runs, and `check` asks the link step what it made of it.
    if (key === "end" || key === "alias") return true;
    if (key === "at") return this.isMovedTo(old as unknown as Span, edited as unknown as Span);
    if (NAMES_ROUTINE.has(key) && typeof before === "number" && typeof after === "number")
      return this.isSameRoutine(before, after);
    return this.matches(before, after, check);
  }

  private isSuccessor(old: Routine, edited: Routine): boolean {
    if (!this.isMovedTo(old, edited) || HEADING.some((field) => old[field] !== edited[field]))
      return false;
    return old.parent === undefined || edited.parent === undefined
      ? old.parent === edited.parent
      : this.isSameRoutine(old.parent, edited.parent);
  }

  private isSameRoutine(oldIndex: number, newIndex: number): boolean {
    const old = this.before.file.routines[oldIndex];
    return old !== undefined && this.successors.get(old)?.index === newIndex;
  }
}
