/**
 * Most typing is inside functions that start-up never runs. Such an edit only moves what the last
 * simulation found, so that is kept instead of simulating again.
 */
import type { Routine, Span } from "../../model/code";
import type { FileFacts } from "../../model/facts";
import type { Place, StaticSymbol } from "../../model/program";
import type { Incident, Observed, Subject } from "../../model/simulation";

export interface Edit {
  before: FileFacts;
  after: FileFacts;
  findStatic(id: string): StaticSymbol | undefined;
}

/** The simulator reads none of these. */
const UNREAD = new Set(["lineStarts", "ignores", "syntaxError"]);
const BODY = new Set(["body", "slotCount", "argumentsSlot"]);

/** Undefined when the edit may change what a simulation observes. */
export function carryOver(earlier: Observed, edit: Edit): Observed | undefined {
  const moves = new Moves(earlier.inspected);
  if (!moves.matchFiles(edit.before, edit.after)) return undefined;
  let isLost = false;
  const found = <Thing>(thing: Thing | undefined, old: Thing): Thing => {
    isLost ||= thing === undefined;
    return thing ?? old;
  };
  const symbol = (old: StaticSymbol): StaticSymbol => found(edit.findStatic(old.id), old);
  const routines = (old: ReadonlySet<Routine>): Set<Routine> => {
    const all = new Set(old);
    for (const routine of edit.before.routines) {
      if (all.delete(routine)) all.add(found(edit.after.routines[routine.index], routine));
    }
    return all;
  };
  const place = <Placed extends Place>(old: Placed): Placed =>
    old.file === edit.after.path ? { ...old, ...found(moves.of(old), old) } : old;
  const subject = ({ file, at, end, name, static: old }: Subject): Subject =>
    place({ file, at, end, name, static: old && symbol(old) });
  const incident = (old: Incident): Incident => ({
    ...old,
    ...(old.kind === "stale-capture" && { keeper: subject(old.keeper), setter: place(old.setter) }),
    subject: subject(old.subject),
    place: place(old.place),
    steps: old.steps.map(place),
    initializing: old.initializing.map(symbol),
  });
  const carried: Observed = {
    inspected: routines(earlier.inspected),
    ranDuringInit: routines(earlier.ranDuringInit),
    needs: new Map(
      [...earlier.needs].map(([maker, needs]) => [symbol(maker), new Set([...needs].map(symbol))]),
    ),
    incidents: earlier.incidents.map(incident),
    cycles: earlier.cycles.map(({ members, steps }) => ({ members, steps: steps.map(place) })),
    notices: earlier.notices,
  };
  return isLost ? undefined : carried;
}

type Data = Record<string, unknown>;

/** Compares two versions of a file's facts, apart from their spans, and notes where those went. */
class Moves {
  /** Null where nodes that shared a span have parted. */
  private readonly spans = new Map<string, Span | null>([["0 0", { at: 0, end: 0 }]]);

  constructor(private readonly inspected: ReadonlySet<Routine>) {}

  of({ at, end }: Span): Span | undefined {
    return this.spans.get(`${at} ${end}`) ?? undefined;
  }

  matchFiles(before: FileFacts, after: FileFacts): boolean {
    return (
      before.routines.length === after.routines.length &&
      this.match({ ...before, routines: [] }, { ...after, routines: [] }, UNREAD) &&
      before.routines.every((routine, index) => this.matchRoutines(routine, after.routines[index]))
    );
  }

  private matchRoutines(before: Routine, after: Routine | undefined): boolean {
    const isInitializer = before.role === "top-level" || before.role === "static-initializer";
    if (isInitializer || this.inspected.has(before)) return this.match(before, after);
    // The link step takes the type of a call from what the function ends by returning.
    return this.match(before, after, BODY) && this.match(lastReturn(before), lastReturn(after));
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
    return [...new Set([...Object.keys(before), ...Object.keys(after)])].every(
      (key) =>
        leftOut?.has(key) ||
        (isMoved && (key === "at" || key === "end")) ||
        this.match((before as Data)[key], (after as Data)[key]),
    );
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

function lastReturn(routine: Routine | undefined): unknown {
  const last = routine?.body.at(-1);
  return last?.kind === "return" ? last.value : undefined;
}
