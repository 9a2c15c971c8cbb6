/** Compares two versions of a file as far as a simulation saw it, and tells where its parts went. */
import type { Routine, Span } from "../../model/code";
import type { FileFacts } from "../../model/facts";
import type { Place } from "../../model/program";

export interface Version {
  file: FileFacts;
  /** Plain data: all that the link step takes from the file, apart from its routines. */
  declarations: object;
  /** Names what the link step takes a call of the routine to give. */
  resultOf(routine: Routine): string | undefined;
}

type Data = Record<string, unknown>;

/** A callback that is typed into one function renumbers every routine after it. */
const NAMES_ROUTINE = new Set(["routine", "construct", "fields"]);
const NUMBERING = new Set(["index", "parent"]);
const NUMBERING_AND_BODY = new Set([...NUMBERING, "body", "slotCount", "argumentsSlot"]);

export class Moves {
  /** Null where nodes that shared a span have parted. */
  private readonly spans = new Map<string, Span | null>([["0 0", { at: 0, end: 0 }]]);
  private readonly routines = new Map<Routine, Routine>();

  private constructor(
    private readonly before: Version,
    private readonly after: Version,
  ) {}

  /** Undefined when the edit may change what a simulation observes. */
  static between(
    before: Version,
    after: Version,
    inspected: ReadonlySet<Routine>,
  ): Moves | undefined {
    const moves = new Moves(before, after);
    return moves.matchFiles(inspected) ? moves : undefined;
  }

  ofPlace({ file, at, end }: Place): Span | undefined {
    if (file !== this.before.file.path) return { at, end };
    return this.spans.get(`${at} ${end}`) ?? undefined;
  }

  ofRoutine(routine: Routine): Routine | undefined {
    return routine.file === this.before.file.path ? this.routines.get(routine) : routine;
  }

  private matchFiles(inspected: ReadonlySet<Routine>): boolean {
    const { before, after } = this;
    if (!this.pair(0, 0) || !this.match(before.declarations, after.declarations)) return false;
    // The map grows as it is walked, by the routines that each compared body holds.
    for (const [old, edited] of this.routines) {
      const isInitializer = old.role === "top-level" || old.role === "static-initializer";
      const isAlike =
        isInitializer || inspected.has(old)
          ? this.match(old, edited, NUMBERING)
          : this.match(old, edited, NUMBERING_AND_BODY) &&
            before.resultOf(old) === after.resultOf(edited);
      if (!isAlike) return false;
    }
    return true;
  }

  private match(before: unknown, after: unknown, leftOut?: ReadonlySet<string>): boolean {
    if (typeof before !== "object" || typeof after !== "object" || !before || !after)
      return Object.is(before, after);
    if (Array.isArray(before) || Array.isArray(after)) {
      const areLists = Array.isArray(before) && Array.isArray(after);
      return (
        areLists &&
        before.length === after.length &&
        before.every((item, index) => this.match(item, after[index]))
      );
    }
    const isMoved = isSpan(before) && isSpan(after);
    if (isMoved) this.note(before, after);
    const matchField = (key: string): boolean => {
      if (leftOut?.has(key) || (isMoved && (key === "at" || key === "end"))) return true;
      const [old, edited] = [(before as Data)[key], (after as Data)[key]];
      return NAMES_ROUTINE.has(key) && typeof old === "number" && typeof edited === "number"
        ? this.pair(old, edited)
        : this.match(old, edited);
    };
    return (
      Object.keys(before).every(matchField) &&
      Object.keys(after).every((key) => key in before || matchField(key))
    );
  }

  private pair(oldIndex: number, newIndex: number): boolean {
    const old = this.before.file.routines[oldIndex];
    const edited = this.after.file.routines[newIndex];
    if (!old || !edited) return false;
    if (!this.routines.has(old)) this.routines.set(old, edited);
    return this.routines.get(old) === edited;
  }

  private note(before: Span, { at, end }: Span): void {
    const key = `${before.at} ${before.end}`;
    const known = this.spans.get(key);
    const agrees = known === undefined || (known?.at === at && known.end === end);
    this.spans.set(key, agrees ? { at, end } : null);
  }
}

function isSpan(data: object): data is Span {
  return typeof (data as Data).at === "number" && typeof (data as Data).end === "number";
}
