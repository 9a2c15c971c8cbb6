/** What happens to the result of an early read: a test excuses it, any other use is the fault. */
import { Thrown } from "../interpret/interruptions";
import type { Machine } from "../machine";
import type { Use } from "../runtime";
import { Choice, UNKNOWN, type Value } from "../values/values";
import { noteCrash } from "./captures";
import { Unready } from "./unready";

export type ReadyValue = Exclude<Value, Unready>;

const READINESS_FLAG = /init|ready|loaded|done|complete/i;

export function use(machine: Machine, value: Value): ReadyValue {
  if (typeof value !== "object") return value;
  if (value instanceof Unready) {
    if (!value.wasUsed)
      value.isUseInDoubt = machine.isAdrift || machine.branches.depth > value.moment.doubt;
    value.wasUsed = true;
    // An unknown in its place keeps one fault from causing further reports.
    return value.variable ? UNKNOWN : value.value;
  }
  if (value instanceof Choice && value.options.some((option) => option instanceof Unready)) {
    return new Choice(
      value.options.map((option) => plain(option)),
      value.doubt,
    );
  }
  return value;
}

/** A test for emptiness. */
export function probe(machine: Machine, value: Value): ReadyValue {
  if (value instanceof Choice) {
    return new Choice(
      value.options.map((option) => probe(machine, option)),
      value.doubt,
    );
  }
  if (!(value instanceof Unready)) return value;
  value.wasProbed = true;
  machine.recorder.probe = value;
  return value.value;
}

/** A test for truth: a probe, unless the variable is a switch whose value was the point. */
export function test(machine: Machine, value: Value): ReadyValue {
  if (value instanceof Unready && value.variable && !READINESS_FLAG.test(value.variable.name)) {
    const initial = value.variable.static?.initializer?.value;
    const isSwitch =
      value.value === false || (initial?.kind === "literal" && initial.value === true);
    if (isSwitch) return use(machine, value);
  }
  return probe(machine, value);
}

/** Runs what a test chose. If the test probed an early read and the choice throws, that is the fault. */
export function afterProbe<Result>(
  machine: Machine,
  read: Unready | undefined,
  run: () => Result,
): Result {
  if (!read) return run();
  const { depth } = machine.branches;
  try {
    return run();
  } catch (error) {
    if (error instanceof Thrown && !error.read && machine.branches.depth === depth) {
      error.read = read;
      read.wasUsed = true;
      read.error ??= "the error that its check throws";
      read.wasCaught = machine.handlers > 0;
    }
    throw error;
  }
}

/** An operation that fails on null or undefined met one. */
export function fail(machine: Machine, value: Value, how: Use): Value {
  const read = value instanceof Unready ? value : undefined;
  if (read) {
    use(machine, read);
    read.error ??= how;
    read.wasCaught ||= machine.handlers > 0;
  }
  if (machine.handlers > 0) throw new Thrown(read);
  if (read?.variable) return UNKNOWN;
  noteCrash(machine);
  // Working programs do not fail here, so this branch is not taken or the simulation is wrong.
  if (machine.branches.depth > (machine.unit?.doubtOnEntry ?? 0)) throw new Thrown(read);
  machine.isAdrift = true;
  return UNKNOWN;
}

/** The value without its history. */
export function plain(value: Value): ReadyValue {
  return value instanceof Unready ? value.value : value;
}
