import type { Span } from "../../../model/code";
import { Thrown } from "../interpret/interruptions";
import type { Machine } from "../machine";
import type { Cell } from "../values/cell";
import { UNKNOWN, type Value } from "../values/values";
import { isInitializerCode, momentOf } from "./moment";
import { isBeingMade } from "./path";
import { nameOf } from "./storage";
import type { Variable } from "./units";
import { Unready } from "./unready";

const STILL_RUNNING = "its own initializer is still running";

const MAX_MISSES_PER_CELL = 8;

/** A read of a variable whose initializer has yet to finish, and which gives its empty value. */
export function readEarly(
  machine: Machine,
  variable: Variable,
  site: Span,
  cause?: string,
): Unready {
  const read = new Unready(variable, variable.emptyValue, momentOf(machine, site));
  read.cause = cause ?? causeOf(machine, variable);
  // A `try` right around the read is a probe even where the read happens not to throw.
  read.wasCaught = machine.handlers > 0 && machine.handlerFrame === machine.frame;
  machine.recorder.earlyRead(read);
  return read;
}

/** The same, where the read itself throws. */
export function readDeadZone(
  machine: Machine,
  variable: Variable,
  site: Span,
  error: string,
  cause?: string,
): Value {
  const read = readEarly(machine, variable, site, cause);
  read.wasUsed = true;
  read.error = error;
  if (machine.handlers > 0) throw new Thrown(read);
  return UNKNOWN;
}

/** A read that found nothing. It turns out early if an initializer fills one of the cells later. */
export function readMissing(machine: Machine, cells: readonly Cell[], site: Span): Value {
  const emptyValue = cells[0]?.variable?.emptyValue;
  if (!machine.unit || machine.isAdrift) return emptyValue;
  const watched = cells.filter((cell) => cell.hasRoomForMiss(MAX_MISSES_PER_CELL));
  if (watched.length === 0) return emptyValue;
  const read = new Unready(undefined, emptyValue, momentOf(machine, site));
  read.wasCaught = machine.handlers > 0 && machine.handlerFrame === machine.frame;
  for (const cell of watched) cell.addMiss(read);
  return read;
}

/** Called before the first write to a cell that earlier reads found empty. */
export function settleMisses(machine: Machine, cell: Cell, site: Span, isUpdate: boolean): void {
  const misses = cell.misses ?? [];
  cell.misses = undefined;
  const { unit, frame, branches } = machine;
  if (isUpdate || !unit || branches.depth > unit.doubtOnEntry) return;
  if (cell.variable && cell.variable.unit !== unit) return;
  const isInitializer = isInitializerCode(frame.routine?.role);
  const kind = cell.owner?.holder?.kind;
  const variable = cell.variable ?? {
    ...machine.place(site),
    name: nameOf(cell),
    unit,
    emptyValue: undefined,
  };
  for (const read of misses) {
    if (read.variable || read.moment.unit?.group !== unit.group) continue;
    if (unit.group === undefined && read.moment.unit !== unit) continue;
    read.variable = variable;
    read.needsFailure =
      !isInitializer || (!cell.variable && kind !== "class" && kind !== "exports");
    if (isBeingMade(read.moment.making, variable)) read.cause = STILL_RUNNING;
    else if (read.moment.unit === unit) read.cause = "it is only assigned further down";
    else read.cause = machine.runtime.explainWait(variable, read.moment.unit);
    machine.recorder.earlyRead(read);
  }
}

function causeOf(machine: Machine, variable: Variable): string {
  if (isBeingMade(machine.making, variable)) return STILL_RUNNING;
  if (variable.unit === machine.unit && variable.file === machine.making?.variable.file) {
    return "it is declared further down";
  }
  return machine.runtime.explainWait(variable, machine.unit);
}
