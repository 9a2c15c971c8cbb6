import type { Routine, Span } from "../../../model/code";
import type { Place, StaticSymbol } from "../../../model/program";
import type { Revision } from "./revision";

/** The edited program does something that the recorded one did not, so it is simulated anew. */
export class Diverged extends Error {}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Diverged(otherwise);
}

/** All that tells a program from the one that was recorded. */
export class Edit {
  constructor(
    /** By path. */
    readonly revisions: ReadonlyMap<string, Revision>,
    readonly findStatic: (id: string) => StaticSymbol | undefined,
  ) {}

  /** The routine as the edited program has it. */
  routine(routine: Routine): Routine {
    const successor = this.successorOf(routine);
    demand(successor !== undefined, "a routine that is gone");
    return successor;
  }

  successorOf(routine: Routine): Routine | undefined {
    const revision = this.revisions.get(routine.file);
    const isCurrent = !revision || revision.after.file.routines[routine.index] === routine;
    return isCurrent ? routine : revision.successorOf(routine);
  }

  /** For a routine of the edited program. Undefined for a new one. */
  predecessorOf(routine: Routine): Routine | undefined {
    const revision = this.revisions.get(routine.file);
    return revision ? revision.predecessorOf(routine) : routine;
  }

  static({ id }: StaticSymbol): StaticSymbol {
    const symbol = this.findStatic(id);
    demand(symbol !== undefined, "a static that is gone");
    return symbol;
  }

  place<Placed extends Place>(old: Placed): Placed {
    const revision = this.revisions.get(old.file);
    if (!revision) return old;
    const moved = revision.move(old);
    demand(moved !== undefined, "a place that is gone");
    return { ...old, ...moved };
  }

  isMovedTo(file: string, before: Span, after: Span): boolean {
    const revision = this.revisions.get(file);
    if (revision) return revision.isMovedTo(before, after);
    return before.at === after.at && before.end === after.end;
  }

  /** As far as the simulator looks at a static. */
  isSameStatic(before: StaticSymbol | undefined, after: StaticSymbol | undefined): boolean {
    if (!before || !after || before === after) return before === after;
    return (
      before.id === after.id &&
      before.name === after.name &&
      before.isReadonly === after.isReadonly &&
      before.file === after.file &&
      this.isMovedTo(before.file, before, after) &&
      switchOf(before) === switchOf(after)
    );
  }
}

/** Its initial value matters to the simulator only where that is a literal `true` or nothing. */
function switchOf({ initializer }: StaticSymbol): boolean | undefined {
  if (initializer?.value.kind !== "literal") return false;
  const { value = null } = initializer.value;
  return value === null ? undefined : value === true;
}
