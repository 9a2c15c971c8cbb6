/** What the simulator knows of a value: the value itself, a few candidates, or nothing. */
import type { Primitive, Routine, Span } from "../../../model/code";
import type { Frame } from "../interpret/frame";
import type { CallRecord } from "../interpret/summaries";
import type { Machine } from "../machine";
import type { Variable } from "../observe/units";
import type { Unready } from "../observe/unready";
import { Cell, Items } from "./cell";
import {
  backdated,
  type Dated,
  epoch,
  reportRead,
  time,
  type Tracked,
  watcher,
  willChange,
} from "./tracking";

export type Value = Primitive | Unknown | Choice | ObjectValue | Unready;

export class Unknown implements Dated {
  readonly madeIn = epoch;

  constructor(
    /**
     * It comes from outside the sources, so a branch on it really can go either way. Other unknowns
     * are gaps in the simulation, and a branch on one may well be impossible.
     */
    readonly isInput: boolean,
    readonly isObject = false,
    /** The I/O function or module that it stands for. */
    readonly origin?: string,
  ) {}
}

export const UNKNOWN = new Unknown(false);
export const INPUT = new Unknown(true);
export const SOME_OBJECT = new Unknown(false, true);
/** Ends an argument list where a spread of unknown length stood. */
export const ANY_MORE = new Unknown(false);

/** One of a few values, depending on a branch that could not be decided. */
export class Choice implements Dated {
  readonly madeIn = epoch;

  constructor(
    readonly options: readonly Value[],
    readonly doubt: Unknown,
  ) {}
}

export class ObjectValue implements Tracked {
  readonly born = time;
  readonly madeIn = epoch;
  seen = 0;
  /** Defines its first properties, once something looks at any. */
  fill: (() => void) | undefined = undefined;
  private table: Map<string, Cell> | undefined = undefined;
  private storedRest: Unknown | undefined = undefined;
  private storedHolder: Holder | undefined = undefined;
  private isEscaped = false;
  private storedKeptReads: readonly Unready[] | undefined = undefined;

  constructor(private storedPrototype: ObjectValue | undefined) {}

  get prototype(): ObjectValue | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedPrototype", 1);
    return this.storedPrototype;
  }

  set prototype(prototype: ObjectValue | undefined) {
    willChange(this, "storedPrototype");
    this.storedPrototype = prototype;
  }

  /** What a missing property gives, once code that is not followed may have added some. */
  get rest(): Unknown | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedRest", 2);
    return this.storedRest;
  }

  set rest(rest: Unknown | undefined) {
    willChange(this, "storedRest");
    this.storedRest = rest;
  }

  /** Set on objects that outlive start-up, where a missing property may be one that comes later. */
  get holder(): Holder | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedHolder", 4);
    return this.storedHolder;
  }

  set holder(holder: Holder | undefined) {
    willChange(this, "storedHolder");
    this.storedHolder = holder;
  }

  get hasEscaped(): boolean {
    if (this.madeIn !== epoch) reportRead(this, "isEscaped", 8);
    return this.isEscaped;
  }

  set hasEscaped(hasEscaped: boolean) {
    willChange(this, "isEscaped");
    this.isEscaped = hasEscaped;
  }

  /** The early reads that its construction has stored in its own fields. */
  get keptReads(): readonly Unready[] | undefined {
    if (this.madeIn !== epoch) reportRead(this, "storedKeptReads", 16);
    return this.storedKeptReads;
  }

  set keptReads(reads: readonly Unready[] | undefined) {
    willChange(this, "storedKeptReads");
    this.storedKeptReads = reads;
  }

  /** For listing them. Code that wants one key asks `find`, and so does not depend on the others. */
  get cells(): ReadonlyMap<string, Cell> | undefined {
    if (this.fill) this.complete();
    if (this.madeIn !== epoch) watcher?.list(this);
    return this.table;
  }

  find(key: string): Cell | undefined {
    if (this.fill) this.complete();
    if (this.madeIn !== epoch) watcher?.lookUp(this, key);
    return this.table?.get(key);
  }

  /** The own cell for a key, made absent if there is none. */
  cell(key: string): Cell {
    let cell = this.find(key);
    if (cell) return cell;
    this.table ??= new Map();
    if (this.madeIn !== epoch) watcher?.insert(this, key);
    this.table.set(key, (cell = new Cell(this.born, this, key)));
    return cell;
  }

  complete(): void {
    const { fill } = this;
    if (!fill) return;
    this.fill = undefined;
    backdated(this, fill);
  }
}

export interface Holder {
  name: string;
  kind: "class" | "exports" | "prototype" | "object";
  variable?: Variable;
}

/** An object that computes its properties, such as a module's namespace or a built-in. */
export abstract class ExoticValue extends ObjectValue {
  abstract get(machine: Machine, key: string, site: Span): Value;

  keys(): Items {
    return new Items([], UNKNOWN);
  }
}

export class Closure extends ObjectValue {
  /** The object whose prototype `super` means. */
  home: ObjectValue | undefined = undefined;
  classParts: ClassParts | undefined = undefined;
  calls: CallRecord | undefined = undefined;

  constructor(
    private readonly written: Routine | undefined,
    readonly outer: Frame,
  ) {
    super(undefined);
  }

  /** Absent for a class without a constructor. */
  get routine(): Routine | undefined {
    return watcher && this.written ? watcher.current(this.written) : this.written;
  }
}

export interface ClassParts {
  name: string;
  base?: { value: Value };
  fields?: Routine;
  fieldsClosure?: Closure;
}

export type NativeCode = (machine: Machine, self: Value, args: Value[], site: Span) => Value;

/** A built-in function or namespace. It is shared between runs, so nothing is ever stored on it. */
export class Native extends ExoticValue {
  constructor(
    readonly call: NativeCode,
    private readonly members: Readonly<Record<string, Value>> = {},
    readonly construct: NativeCode = call,
  ) {
    super(undefined);
  }

  get(machine: Machine, key: string): Value {
    if (Object.hasOwn(this.members, key)) return this.members[key];
    return machine.runtime.builtinMember(this, key) ?? UNKNOWN;
  }
}

type MadeCode = (machine: Machine, captured: readonly Value[], args: Value[], site: Span) => Value;

/** A built-in that a run makes for itself, as `bind` does. Its code may use nothing but `captured`. */
export class MadeNative extends Native {
  constructor(
    readonly purpose: string,
    readonly captured: readonly Value[],
    call: MadeCode,
    construct = call,
  ) {
    super(
      (machine, _self, args, site) => call(machine, this.captured, args, site),
      {},
      (machine, _self, args, site) => construct(machine, this.captured, args, site),
    );
  }
}

export function isPrimitive(value: unknown): value is Primitive {
  return typeof value !== "object" || value === null;
}

export function isNullish(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isCallable(value: Value): value is Closure | Native {
  return value instanceof Closure || value instanceof Native;
}

/** The unknown that results from computing with these values. */
export function unknownFrom(...values: Value[]): Unknown {
  let result = UNKNOWN;
  for (const value of values) {
    const doubt = value instanceof Choice ? value.doubt : value;
    if (!(doubt instanceof Unknown)) continue;
    if (!doubt.isInput) return UNKNOWN;
    result = INPUT;
  }
  return result;
}
