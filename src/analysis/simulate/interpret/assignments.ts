import type { Assign, Declare, Expression, Local, Name } from "../../../model/code";
import { walk } from "../../walk";
import type { Machine } from "../machine";
import { isInitializerCode } from "../observe/moment";
import { make, writeCell } from "../observe/storage";
import type { Unready } from "../observe/unready";
import { use } from "../observe/uses";
import { BLANK, type Cell, Hole, PENDING } from "../values/cell";
import type { Value } from "../values/values";
import { shortCircuit } from "./conditions";
import { evaluate } from "./expressions";
import { applyBinary } from "./operators";
import { referenceTo, type Reference } from "./references";

export function declare(machine: Machine, { target, value }: Declare): void {
  if (target.kind === "local") {
    const { frame } = machine;
    const isAgain = !(frame.local(target.up, target.slot).value instanceof Hole);
    // In a loop each turn has its own variable, which the closures of that turn keep.
    if (isAgain && value && target.up === 0 && frame.hasLoopClosures) {
      const result = evaluate(machine, value);
      frame.renew(target.slot).value = result;
    } else if (value || !isAgain) {
      bind(machine, target, value && evaluate(machine, value));
    }
    return;
  }
  const cell = machine.frame.scope.cell?.(target);
  if (!value) {
    if (cell?.value === PENDING) machine.memory.write(cell, BLANK);
    return;
  }
  const variable = cell?.variable;
  const isPlain = value.kind === "function" || value.kind === "class" || value.kind === "require";
  if (!variable || isPlain) return bind(machine, target, evaluate(machine, value));
  bind(machine, target, make(machine, variable, target, true, evaluatorOf(machine, value)));
}

/** Gives a variable its first value. */
export function bind(machine: Machine, target: Local | Name, value: Value): void {
  if (target.kind === "local")
    return machine.memory.write(machine.frame.local(target.up, target.slot), value);
  const cell = machine.frame.scope.cell?.(target);
  if (cell) writeCell(machine, cell, value, target);
}

export function assign(machine: Machine, node: Assign): Value {
  const reference = referenceTo(machine, node.target);
  const { operator } = node;
  if (operator === undefined) return store(machine, node, reference);
  if (operator === "&&" || operator === "||" || operator === "??")
    return shortCircuit(
      machine,
      operator,
      reference.read(),
      store.bind(undefined, machine, node, reference),
    );
  const old = reference.read();
  const value = applyBinary(machine, operator, old, evaluate(machine, node.value), node);
  reference.write(value, true);
  return node.yieldsOld ? use(machine, old) : value;
}

function store(machine: Machine, node: Assign, reference: Reference): Value {
  const { cell } = reference;
  const missesBefore = cell?.misses?.length ?? 0;
  const value = computeValue(machine, node, cell);
  const misses = cell?.misses?.slice(missesBefore);
  reference.write(value, misses !== undefined && isCounting(machine, node, misses));
  return value;
}

function computeValue(machine: Machine, node: Assign, cell: Cell | undefined): Value {
  const variable = cell?.variable;
  const { kind } = node.value;
  const isFirstValue =
    cell?.value instanceof Hole || cell?.value === null || cell?.value === undefined;
  if (
    !variable?.static ||
    !isFirstValue ||
    kind === "function" ||
    kind === "local" ||
    kind === "assign"
  ) {
    return evaluate(machine, node.value);
  }
  const isEager = machine.unit !== undefined && isInitializerCode(machine.frame.routine?.role);
  return make(machine, variable, node, isEager, evaluatorOf(machine, node.value));
}

function evaluatorOf(machine: Machine, node: Expression): () => Value {
  return () => evaluate(machine, node);
}

/** `x = x + 1` finds x empty on purpose. `misses` are the reads of x in computing the value. */
function isCounting(machine: Machine, node: Assign, misses: readonly Unready[]): boolean {
  const { value } = node;
  if (misses.length === 0 || value.kind === "new" || value.kind === "create") return false;
  if (isOnlyValue(machine, node)) return false;
  return misses.every(({ moment, error }) => moment.unit === machine.unit && error === undefined);
}

/** A read-only static with one assignment, outside any loop, has no earlier value to count from. */
function isOnlyValue({ frame }: Machine, assignment: Assign): boolean {
  const { target } = assignment;
  if (target.kind !== "static" || !target.symbol.isReadonly) return false;
  let isRepeated = false;
  walk(frame.routine?.body ?? [], (node) => {
    if (node.kind === "loop" || node.kind === "each")
      walk(node.body, (inner) => (isRepeated ||= inner === assignment));
    else if (node.kind === "assign" && node !== assignment && node.target.kind === "static")
      isRepeated ||= node.target.symbol === target.symbol;
  });
  return !isRepeated;
}
