import type { Capture } from "../observe/captures";
import type { Making } from "../observe/path";
import type { Unit, Variable } from "../observe/units";
import type { Unready } from "../observe/unready";
import { epoch, reportRead, type Tracked, watcher, willChange } from "./tracking";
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
  seen = 0;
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
    if (this.madeIn !== epoch) reportRead(this, "stored", 1);
    return this.stored;
  }

  set value(value: Stored) {
    willChange(this, "stored");
    this.stored = value;
  }

  /** Set when it stores a static, a class or an export. */
  get variable(): Variable | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedVariable", 2);
    return this.storedVariable;
  }

  set variable(variable: Variable | undefined) {
    willChange(this, "storedVariable");
    this.storedVariable = variable;
  }

  /** The module or type whose initialization gives it its value. */
  get unit(): Unit | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedUnit", 4);
    return this.storedUnit;
  }

  set unit(unit: Unit | undefined) {
    willChange(this, "storedUnit");
    this.storedUnit = unit;
  }

  /** Reads that found nothing here. They were early if an initializer fills it afterwards. */
  get misses(): readonly Unready[] | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedMisses", 8);
    return this.storedMisses;
  }

  set misses(misses: readonly Unready[] | undefined) {
    willChange(this, "storedMisses");
    this.storedMisses = misses;
  }

  get captures(): readonly Capture[] | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedCaptures", 16);
    return this.storedCaptures;
  }

  set captures(captures: readonly Capture[] | undefined) {
    willChange(this, "storedCaptures");
    this.storedCaptures = captures;
  }

  // Many stretches add to one list. Through the methods below, none depends on what the others add.

  hasRoomForMiss(limit: number): boolean {
    if (this.madeIn !== epoch) watcher?.measure(this, "storedMisses", limit);
    return (this.storedMisses?.length ?? 0) < limit;
  }

  addMiss(read: Unready): void {
    if (this.madeIn !== epoch) watcher?.append(this, "storedMisses", [read]);
    this.storedMisses = [...(this.storedMisses ?? []), read];
  }

  /** `extend` is given the present value, and must do nothing with it but add `items`. */
  addItems(
    items: readonly Value[],
    extend: (stored: Stored, items: readonly Value[]) => Items,
  ): void {
    if (this.madeIn !== epoch) watcher?.append(this, "stored", items);
    this.stored = extend(this.stored, items);
  }

  /** Each initializer is noted once. */
  hasRoomForCapture(limit: number, making: Making | undefined): boolean {
    if (this.madeIn !== epoch) watcher?.measure(this, "storedCaptures", limit);
    const captures = this.storedCaptures ?? [];
    return captures.length < limit && captures.at(-1)?.moment.making !== making;
  }

  addCapture(capture: Capture): void {
    if (this.madeIn !== epoch) watcher?.append(this, "storedCaptures", [capture]);
    this.storedCaptures = [...(this.storedCaptures ?? []), capture];
  }
}
