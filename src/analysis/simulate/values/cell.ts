import type { Capture } from "../observe/captures";
import type { Unit, Variable } from "../observe/units";
import type { Unready } from "../observe/unready";
import type { ObjectValue, Value } from "./values";

/** The state of a cell that has no value. */
export class Hole {
  constructor(readonly state: "absent" | "blank" | "pending") {}
}

/** No such property. */
export const ABSENT = new Hole("absent");
/** Declared without a value. */
export const BLANK = new Hole("blank");
/** It has an initializer, which has not finished. */
export const PENDING = new Hole("pending");

export class Accessor {
  constructor(
    readonly getter: Value,
    readonly setter: Value,
  ) {}
}

/** The contents of a list. With a doubt, each value may be missing and there may be others. */
export class Items {
  constructor(
    readonly values: readonly Value[],
    readonly doubt?: { isInput: boolean },
    /** These come first, and the rest were not asked for. */
    readonly hasMore = false,
  ) {}
}

export type Stored = Value | Hole | Accessor | Items;

/** One storage location: a variable, a property or the contents of a list. */
export class Cell {
  value: Stored = ABSENT;
  /** Set when it stores a static, a class or an export. */
  variable: Variable | undefined = undefined;
  /** The module or type whose initialization gives it its value. */
  unit: Unit | undefined = undefined;
  /** Reads that found nothing here. They were early if an initializer fills it afterwards. */
  misses: Unready[] | undefined = undefined;
  captures: Capture[] | undefined = undefined;

  constructor(
    readonly born: number,
    readonly owner?: ObjectValue,
    readonly key?: string,
  ) {}
}

// Only the order of births matters, so one clock can serve every run.
let time = 1;

export function currentTime(): number {
  return time;
}

export function advanceTime(): number {
  return ++time;
}
