import type { Assign, Declare, Expression, Local, Name } from "../../../model/code";
import type { Machine } from "../machine";
import { isInitializerCode } from "../observe/moment";
import { make, readCell, writeCell } from "../observe/storage";
import type { Unready } from "../observe/unready";
import { use } from "../observe/uses";
import { BLANK, Cell, currentTime, Hole, PENDING } from "../values/cell";
import { ListValue } from "../values/lists";
import { ExoticValue, ObjectValue, UNKNOWN, type Value } from "../values/values";
import { evaluate, readLocal, shortCircuit } from "./expressions";
import { getMember, keyOf, setMember } from "./members";
import { applyBinary } from "./operators";
import { escape } from "./summaries";

/** Something that can be read and assigned, with its object and key evaluated once. */
export interface Reference {
  cell?: Cell | undefined;
  read(): Value;
  write(value: Value, isUpdate: boolean): void;
}

export function declare(machine: Machine, { target, value }: Declare): void {
  if (target.kind === "local") {
    const { frame } = machine;
    const isAgain = !(frame.local(target.up, target.slot).value instanceof Hole);
    // In a loop each turn has its own variable, which the closures of that turn keep.
    if (isAgain && value && target.up === 0 && frame.hasLoopClosures) {
      const result = evaluate(machine, value);
      (frame.cells[target.slot] = new Cell(currentTime())).value = result;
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
  bind(
    machine,
    target,
    make(machine, variable, target, true, () => evaluate(machine, value)),
  );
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
  const store = (): Value => {
    const { cell } = reference;
    const missesBefore = cell?.misses?.length ?? 0;
    const value = computeValue(machine, node, cell);
    reference.write(value, isCounting(machine, node.value, cell?.misses?.slice(missesBefore)));
    return value;
  };
  if (operator === undefined) return store();
  if (operator === "&&" || operator === "||" || operator === "??") {
    return shortCircuit(machine, operator, reference.read(), store);
  }
  const old = reference.read();
  const value = applyBinary(machine, operator, old, evaluate(machine, node.value), node);
  reference.write(value, true);
  return node.yieldsOld ? use(machine, old) : value;
}

export function referenceTo(machine: Machine, target: Expression): Reference {
  const { frame } = machine;
  switch (target.kind) {
    case "local": {
      const cell = frame.local(target.up, target.slot);
      return {
        read: () => readLocal(machine, target),
        write: (value) => machine.memory.write(cell, value),
      };
    }
    case "name":
    case "static": {
      const cell =
        target.kind === "name" ? frame.scope.cell?.(target) : machine.runtime.staticCell?.(target);
      return {
        cell,
        read: () =>
          target.kind === "name"
            ? evaluate(machine, target)
            : cell
              ? readCell(machine, cell, target)
              : UNKNOWN,
        write: (value, isUpdate) => {
          // Assigning in the dead zone fails just as reading does.
          if (target.kind === "name" && cell?.value === PENDING && frame.scope.isDeadZone?.(target))
            evaluate(machine, target);
          if (cell) writeCell(machine, cell, value, target, isUpdate);
          else escape(machine, value);
        },
      };
    }
    case "member":
    case "index": {
      const object = target.object.kind === "super" ? frame.self : evaluate(machine, target.object);
      const key =
        target.kind === "member" ? target.name : keyOf(use(machine, evaluate(machine, target.key)));
      if (key === undefined) return unknownProperty(machine, object, target);
      const isPlain = object instanceof ObjectValue && !(object instanceof ExoticValue);
      return {
        cell: isPlain
          ? object.holder && target.kind === "member"
            ? frame.scope.propertyCell?.(object, target)
            : object.cells?.get(key)
          : undefined,
        read: () => getMember(machine, object, key, target),
        write: (value, isUpdate) => setMember(machine, object, key, value, target, isUpdate),
      };
    }
    default:
      evaluate(machine, target);
      return { read: () => UNKNOWN, write: (value) => escape(machine, value) };
  }
}

function unknownProperty(
  machine: Machine,
  object: Value,
  site: Extract<Expression, { at: number }>,
): Reference {
  return {
    read: () => UNKNOWN,
    write: (value) => {
      const stored = use(machine, value);
      if (object instanceof ListValue) object.replace(machine, object.items.values, UNKNOWN);
      else if (!(object instanceof ObjectValue)) setMember(machine, object, "…", stored, site);
      else if (!(object instanceof ExoticValue)) object.rest ??= UNKNOWN;
    },
  };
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
  return make(machine, variable, node, isEager, () => evaluate(machine, node.value));
}

/** `x = x + 1` finds x empty on purpose. `misses` are the reads of x in computing the value. */
function isCounting(machine: Machine, value: Expression, misses: Unready[] = []): boolean {
  if (misses.length === 0 || value.kind === "new" || value.kind === "create") return false;
  return misses.every(({ moment, error }) => moment.unit === machine.unit && error === undefined);
}
