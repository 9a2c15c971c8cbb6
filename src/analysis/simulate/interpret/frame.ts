import type { Member, Name, Require, Routine, Span } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import { Cell } from "../values/cell";
import { epoch, time, type Tracked, watcher } from "../values/tracking";
import type { Closure, ObjectValue, Value } from "../values/values";

/** A file. Where the link step leaves names unbound, the language adds what they mean. */
export interface FileScope {
  readonly file: FileFacts;
  read?(name: Name): Value;
  /** The cell that a name declares or assigns; undefined when it is not the program's. */
  cell?(name: Name): Cell | undefined;
  isDeadZone?(name: Name): boolean;
  /** The cell that an assignment to a property fills, marked if that property is a static. */
  propertyCell?(object: ObjectValue, target: Member): Cell | undefined;
  require?(node: Require): Value;
}

/** One run of a routine. Closures keep it alive for its variables. */
export class Frame implements Tracked {
  readonly born = time;
  readonly madeIn = epoch;
  seen = 0;
  private table: (Cell | undefined)[];
  self: Value = undefined;
  /** The function whose `super` applies here: a lambda has that of its surroundings. */
  callee: Closure | undefined = undefined;
  typeArguments: ReadonlyMap<string, ObjectValue> | undefined = undefined;
  returned: { value: Value } | undefined = undefined;
  /** The label of the jump that is under way. */
  label: string | undefined = undefined;
  caller: Frame | undefined = undefined;
  /** The call that it is making. */
  callSite: Span | undefined = undefined;
  /** The first lasting cell that it found empty: the check of a check-then-create. */
  checked: Cell | undefined = undefined;
  /** The depth of undecided conditions on entry. */
  doubtOnEntry = 0;
  hasLoopClosures = false;

  constructor(
    readonly scope: FileScope,
    public routine: Routine | undefined,
    readonly outer: Frame | undefined,
  ) {
    this.table = new Array<Cell | undefined>(routine?.slotCount ?? 0);
  }

  local(up: number, slot: number): Cell {
    if (up > 0 && this.outer) return this.outer.local(up - 1, slot);
    if (this.madeIn !== epoch) watcher?.lookUp(this, slot);
    return this.table[slot] ?? this.renew(slot, this.born);
  }

  /** Gives a slot a new variable. Closures that have the old one keep it. */
  renew(slot: number, born = time): Cell {
    if (this.madeIn !== epoch) watcher?.insert(this, slot);
    return (this.table[slot] = new Cell(born));
  }

  /** A frame with the same variables that does not see those declared again from now on. */
  snapshot(): Frame {
    this.hasLoopClosures = true;
    const copy = Object.assign(new Frame(this.scope, this.routine, this.outer), this, {
      madeIn: epoch,
    });
    const length = this.routine?.slotCount ?? 0;
    copy.table = Array.from({ length }, (_, slot) => this.local(0, slot));
    return copy;
  }

  routineAt(index: number): Routine {
    const routine = this.scope.file.routines[index];
    if (!routine) throw new Error(`${this.scope.file.path} has no routine ${index}`);
    return routine;
  }
}
