/** Stands in for code that is not run: it forgets whatever that code could have changed. */
import type { Expression, Routine } from "../../../model/code";
import { walk } from "../../walk";
import { LIMITS } from "../limits";
import type { Machine } from "../machine";
import { use } from "../observe/uses";
import { BLANK, Items, type Cell } from "../values/cell";
import { ListValue } from "../values/lists";
import {
  Choice,
  Closure,
  ExoticValue,
  isPrimitive,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../values/values";

/** What the calls of one function have cost so far. */
export interface CallRecord {
  stretch: number;
  active: number;
  /** The depth of undecided conditions when its innermost run began. */
  doubt: number;
  steps: number;
  turn: number;
  callsThisTurn: number;
  /** Older cells that a run of it wrote; taken once it has become costly. */
  written: Cell[] | undefined;
}

const CALLS_PER_TURN = 4;
const MAX_WRITTEN = 64;

export function recordOf(machine: Machine, closure: Closure): CallRecord {
  let record = closure.calls;
  // Each stretch counts afresh, so that what one costs does not change what the next one sees.
  if (!record || (record.stretch !== machine.stretch && !machine.isThrifty)) {
    const { stretch } = machine;
    record = {
      stretch,
      active: 0,
      doubt: 0,
      steps: 0,
      turn: 0,
      callsThisTurn: 0,
      written: undefined,
    };
    closure.calls = record;
    if (closure.routine) machine.recorder.inspect(closure.routine);
  }
  if (record.turn !== machine.turn) {
    record.turn = machine.turn;
    record.callsThisTurn = 0;
  }
  return record;
}

export function isWorthRunning(
  machine: Machine,
  record: CallRecord,
  args: readonly Value[],
): boolean {
  const { branches, unit } = machine;
  if (branches.blindDepth - (unit?.blindOnEntry ?? 0) > LIMITS.blindDepth) return false;
  if (record.active >= (branches.depth > record.doubt ? 2 : LIMITS.recursion)) return false;
  if (!record.written || (record.callsThisTurn < CALLS_PER_TURN && !machine.isThrifty)) return true;
  // A helper that is handed a function does something new each time.
  return (
    record.steps < 20 * LIMITS.stepsBeforeSummary && args.some((arg) => arg instanceof Closure)
  );
}

export function needsSummary(record: CallRecord): boolean {
  return !record.written && record.steps > LIMITS.stepsBeforeSummary;
}

export function summarize(record: CallRecord, written: Cell[]): void {
  record.written = written.slice(0, MAX_WRITTEN);
}

export function skipCall(
  machine: Machine,
  closure: Closure,
  record: CallRecord,
  self: Value,
  args: readonly Value[],
): Value {
  if (record.written) for (const cell of record.written) forget(machine, cell);
  else forgetAssigned(machine, closure);
  escape(machine, self);
  for (const arg of args) escape(machine, arg);
  return UNKNOWN;
}

/** The value is handed to code that is not followed, which may call it or change it. */
export function escape(machine: Machine, handed: Value): void {
  const value = use(machine, handed);
  if (value instanceof Choice) for (const option of value.options) escape(machine, option);
  if (!(value instanceof ObjectValue) || value instanceof ExoticValue || value.hasEscaped) return;
  value.hasEscaped = true;
  value.rest ??= UNKNOWN;
  if (value instanceof Closure) return forgetAssigned(machine, value);
  if (value instanceof ListValue) forget(machine, value.contents);
  for (const cell of value.cells?.values() ?? []) if (!cell.variable) forget(machine, cell, false);
}

/** Forgets the variables outside a function that its own body assigns. */
export function forgetAssigned(machine: Machine, { routine, outer }: Closure): void {
  if (!routine) return;
  machine.recorder.inspect(routine);
  const cellOf = (target: Expression): Cell | undefined => {
    if (target.kind === "local")
      return target.up > 0 ? outer.local(target.up - 1, target.slot) : undefined;
    if (target.kind === "name") return outer.scope.cell?.(target);
    if (target.kind !== "member") return undefined;
    const object = target.object.kind === "this" ? outer.self : cellOf(target.object)?.value;
    return object instanceof ObjectValue && !(object instanceof ExoticValue)
      ? object.cell(target.name)
      : undefined;
  };
  for (const target of assignedBy(routine)) {
    const cell = cellOf(target);
    if (cell) forget(machine, cell);
  }
}

/** Objects and functions are kept: they are rarely swapped, and they are what calls go through. */
function forget(machine: Machine, cell: Cell, wasWritten = true): void {
  const { value, owner } = cell;
  if (wasWritten && owner) owner.rest ??= UNKNOWN;
  if (value instanceof Items) {
    if (!value.doubt) machine.memory.write(cell, new Items(value.values, UNKNOWN));
  } else if (value === BLANK || isPrimitive(value)) {
    machine.memory.write(cell, UNKNOWN);
  }
}

const assignedTargets = new WeakMap<Routine, Expression[]>();

function assignedBy(routine: Routine): Expression[] {
  let targets = assignedTargets.get(routine);
  if (!targets) {
    const found: Expression[] = [];
    walk(routine.body, (node) => {
      if (node.kind === "assign" && (node.target.kind !== "local" || node.target.up > 0))
        found.push(node.target);
    });
    assignedTargets.set(routine, (targets = found));
  }
  return targets;
}
