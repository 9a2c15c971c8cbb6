/** What the simulator knows of a value: the value itself, a few candidates, or nothing. */
import type { Primitive, Routine, Span } from "../../../model/code";
import type { Frame } from "../interpret/frame";
import type { CallRecord } from "../interpret/summaries";
import type { Machine } from "../machine";
import type { Variable } from "../observe/units";
import type { Unready } from "../observe/unready";
import { Cell, currentTime, Items } from "./cell";

export type Value = Primitive | Unknown | Choice | ObjectValue | Unready;

export class Unknown {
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
export class Choice {
  constructor(
    readonly options: readonly Value[],
    readonly doubt: Unknown,
  ) {}
}

export class ObjectValue {
  born = currentTime();
  /** What a missing property gives, once code that is not followed may have added some. */
  rest: Unknown | undefined = undefined;
  /** Set on objects that outlive start-up, where a missing property may be one that comes later. */
  holder: Holder | undefined = undefined;
  hasEscaped = false;
  /** Defines its first properties, once something looks at any. */
  fill: (() => void) | undefined = undefined;
  private own: Map<string, Cell> | undefined = undefined;

  constructor(public prototype: ObjectValue | undefined) {}

  get cells(): ReadonlyMap<string, Cell> | undefined {
    const { fill } = this;
    if (fill) {
      this.fill = undefined;
      fill();
    }
    return this.own;
  }

  /** The own cell for a key, made absent if there is none. */
  cell(key: string): Cell {
    let cell = this.cells?.get(key);
    if (!cell) (this.own ??= new Map()).set(key, (cell = new Cell(this.born, this, key)));
    return cell;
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
    /** Absent for a class without a constructor. */
    readonly routine: Routine | undefined,
    readonly outer: Frame,
  ) {
    super(undefined);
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
