import type { Primitive } from "../../../model/code";
import type { Subject } from "../../../model/simulation";
import { type Dated, epoch, type Tracked, watcher, willChange } from "../values/tracking";

/** Something that initializes as a whole: a module or a type. */
export interface Unit extends Tracked {
  /** The id of the start that begins with it. */
  id: string;
  name: string;
  /** Only units of one group can be in a cycle; undefined for a unit that is in none. */
  group: number | undefined;
  readonly state: "waiting" | "running" | "done";
  /** The undecided conditions around it when it began, which say nothing about its own order. */
  readonly doubtOnEntry: number;
  readonly blindOnEntry: number;
}

/** A static, class, enum or export, as the cell that stores it knows it. Dated if its code can run twice. */
export interface Variable extends Subject, Partial<Dated> {
  unit: Unit | undefined;
  /** What a read gives while it has no value. */
  emptyValue: Primitive;
}

export function createUnit(id: string, name: string, group: number | undefined): Unit {
  const state = "waiting";
  return { id, name, group, state, doubtOnEntry: 0, blindOnEntry: 0, madeIn: epoch, seen: 0 };
}

/** For code that may run within a stretch. */
export function stateOf(unit: Unit): Unit["state"] {
  watcher?.readOnce(unit, "state");
  return unit.state;
}

export function updateUnit(
  unit: Unit,
  changes: Partial<Pick<Unit, "state" | "doubtOnEntry" | "blindOnEntry">>,
): void {
  for (const field in changes) willChange(unit, field);
  Object.assign(unit, changes);
}
