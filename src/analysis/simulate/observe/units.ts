import type { Primitive } from "../../../model/code";
import type { Subject } from "../../../model/simulation";

/** Something that initializes as a whole: a module or a type. */
export interface Unit {
  /** The id of the start that begins with it. */
  id: string;
  name: string;
  /** Only units of one group can be in a cycle; undefined for a unit that is in none. */
  group: number | undefined;
  state: "waiting" | "running" | "done";
  /** The undecided conditions around it when it began, which say nothing about its own order. */
  doubtOnEntry: number;
  blindOnEntry: number;
}

/** A static, class, enum or export, as the cell that stores it knows it. */
export interface Variable extends Subject {
  unit: Unit | undefined;
  /** What a read gives while it has no value. */
  emptyValue: Primitive;
}

export function createUnit(id: string, name: string, group: number | undefined): Unit {
  return { id, name, group, state: "waiting", doubtOnEntry: 0, blindOnEntry: 0 };
}
