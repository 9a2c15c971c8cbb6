import type { Capture } from "../observe/captures";
import type { Unit, Variable } from "../observe/units";
import type { Unready } from "../observe/unready";
import { epoch, type Tracked, watcher } from "./tracking";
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
export class Cell implements Tracked {
  readonly madeIn = epoch;
  seenIn = 0;
  private stored: Stored = ABSENT;
  private storedVariable: Variable | undefined = undefined;
  private storedUnit: Unit | undefined = undefined;
  private storedMisses: readonly Unready[] | undefined = undefined;
  private storedCaptures: readonly Capture[] | undefined = undefined;

  constructor(
    readonly born: number,
    readonly owner?: ObjectValue,
    readonly key?: string,
  ) {}

  get value(): Stored {
    if (this.madeIn !== epoch) watcher?.see(this);
    return this.stored;
  }

  set value(value: Stored) {
    if (this.madeIn !== epoch) this.report("stored");
    this.stored = value;
  }

  /** Set when it stores a static, a class or an export. */
  get variable(): Variable | undefined {
    if (this.madeIn !== epoch) watcher?.see(this);
    return this.storedVariable;
  }

  set variable(variable: Variable | undefined) {
    if (this.madeIn !== epoch) this.report("storedVariable");
    this.storedVariable = variable;
  }

  /** The module or type whose initialization gives it its value. */
  get unit(): Unit | undefined {
    if (this.madeIn !== epoch) watcher?.see(this);
    return this.storedUnit;
  }

  set unit(unit: Unit | undefined) {
    if (this.madeIn !== epoch) this.report("storedUnit");
    this.storedUnit = unit;
  }

  /** Reads that found nothing here. They were early if an initializer fills it afterwards. */
  get misses(): readonly Unready[] | undefined {
    if (this.madeIn !== epoch) watcher?.see(this);
    return this.storedMisses;
  }

  set misses(misses: readonly Unready[] | undefined) {
    if (this.madeIn !== epoch) this.report("storedMisses");
    this.storedMisses = misses;
  }

  get captures(): readonly Capture[] | undefined {
    if (this.madeIn !== epoch) watcher?.see(this);
    return this.storedCaptures;
  }

  set captures(captures: readonly Capture[] | undefined) {
    if (this.madeIn !== epoch) this.report("storedCaptures");
    this.storedCaptures = captures;
  }

  private report(field: string): void {
    watcher?.see(this);
    watcher?.willChange(this, this, field);
  }
}
