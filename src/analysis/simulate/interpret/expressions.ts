import type {
  Await,
  Call,
  Expression,
  FunctionLiteral,
  Index,
  Local,
  Member,
  Opaque,
  Span,
  Unary,
} from "../../../model/code";
import type { Machine } from "../machine";
import { isInitializerCode } from "../observe/moment";
import { fail, plain, probe, test, use } from "../observe/uses";
import { ABSENT, Accessor, Hole, Items } from "../values/cell";
import { ListValue } from "../values/lists";
import {
  ANY_MORE,
  Closure,
  isNullish,
  isPrimitive,
  ObjectValue,
  SOME_OBJECT,
  UNKNOWN,
  Unknown,
  unknownFrom,
  type Value,
} from "../values/values";
import { assign } from "./assignments";
import { call, Promised } from "./calls";
import { construct, constructBase, createClass, defineProperties } from "./classes";
import { evaluateConditional, evaluateLogical, unlessEmpty } from "./conditions";
import { yieldItems } from "./generators";
import { Suspended } from "./interruptions";
import { getMember, keyOf } from "./members";
import { applyBinary, truthOf, typeNameOf } from "./operators";
import { executeBlock } from "./statements";

/** For nodes without a place of their own, the call or declaration around them stands in. */
const NOWHERE: Span = { at: 0, end: 0 };

/**
 * V8 allocates on every call of a function whose variables a closure captures, even on paths that
 * make no closure. So the busiest functions in this folder leave closures to small helpers.
 */
export function evaluate(machine: Machine, node: Expression): Value {
  switch (node.kind) {
    case "literal":
      return node.value;
    case "local":
      return readLocal(machine, node);
    case "name":
      return machine.frame.scope.read ? machine.frame.scope.read(node) : UNKNOWN;
    case "this":
    case "super":
      return machine.frame.self;
    case "member":
    case "index":
      return readMember(machine, node, evaluate(machine, node.object));
    case "call":
      return evaluateCall(machine, node);
    case "new": {
      const callee = evaluate(machine, node.callee);
      return construct(machine, callee, evaluateArguments(machine, node.args), node);
    }
    case "function":
      return createClosure(machine, node);
    case "class":
      return createClass(machine, node);
    case "object": {
      const object = new ObjectValue(undefined);
      defineProperties(machine, object, node.properties, nearestSite(machine));
      return object;
    }
    case "list":
      return createList(machine, node.items);
    case "assign":
      return assign(machine, node);
    case "logical":
      return evaluateLogical(machine, node);
    case "conditional":
      return evaluateConditional(machine, node);
    case "unary":
      return evaluateUnary(machine, node);
    case "binary": {
      const left = evaluate(machine, node.left);
      return applyBinary(
        machine,
        node.operator,
        left,
        evaluate(machine, node.right),
        nearestSite(machine),
      );
    }
    case "sequence":
      executeBlock(machine, node.steps);
      return evaluate(machine, node.value);
    case "opaque":
      return evaluateOpaque(machine, node);
    case "await":
      return evaluateAwait(machine, node);
    case "require":
      return machine.frame.scope.require ? machine.frame.scope.require(node) : UNKNOWN;
    case "spread":
      return evaluate(machine, node.value);
    default:
      return machine.runtime.evaluateBound ? machine.runtime.evaluateBound(node) : UNKNOWN;
  }
}

export function readLocal(machine: Machine, { up, slot }: Local): Value {
  const cell = machine.frame.local(up, slot);
  const { value } = cell;
  if (up > 0 && (isNullish(value) || value === false)) machine.frame.checked ??= cell;
  if (typeof value !== "object") return value;
  return value instanceof Hole || value instanceof Accessor || value instanceof Items
    ? UNKNOWN
    : value;
}

/** Spreads are expanded; one of unknown length ends the list with `ANY_MORE`. */
export function evaluateArguments(machine: Machine, nodes: readonly Expression[]): Value[] {
  // An array that grows by pushes starts with room for 17.
  const values = new Array<Value>(nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Expression;
    if (node.kind === "spread")
      return spreadInto(machine, values.slice(0, index), nodes.slice(index));
    values[index] = evaluate(machine, node);
  }
  return values;
}

function spreadInto(machine: Machine, values: Value[], nodes: readonly Expression[]): Value[] {
  let knownCount: number | undefined;
  for (const node of nodes) {
    const value = evaluate(machine, node);
    if (node.kind !== "spread") {
      values.push(value);
      continue;
    }
    const items = enumerate(machine, value, nearestSite(machine), node.count);
    if (!items.doubt) values.push(...items.values);
    if (items.doubt || items.hasMore) knownCount ??= values.length;
  }
  return knownCount === undefined ? values : [...values.slice(0, knownCount), ANY_MORE];
}

export function enumerate(machine: Machine, source: Value, site: Span, wanted = Infinity): Items {
  if (source instanceof ListValue) return source.items;
  const value = isNullish(plain(source)) ? fail(machine, source, { kind: "enumerate" }) : source;
  return machine.runtime.enumerate(use(machine, value), site, wanted);
}

export function nearestSite({ path, frame }: Machine): Span {
  return path?.verb === "initializes" && path.file === frame.scope.file.path
    ? path.span
    : (frame.routine ?? NOWHERE);
}

function createList(machine: Machine, items: readonly Expression[]): ListValue {
  const values = evaluateArguments(machine, items).map((item) => use(machine, item));
  return values.at(-1) === ANY_MORE
    ? new ListValue(values.slice(0, -1), UNKNOWN)
    : new ListValue(values);
}

function evaluateOpaque(machine: Machine, node: Opaque): Value {
  const operands = node.operands.map((operand) => use(machine, evaluate(machine, operand)));
  if (node.yields) {
    const [given] = operands;
    const wanted = machine.harvest?.wanted === Infinity ? Infinity : 1;
    const isOne = node.yields === "one";
    yieldItems(
      machine,
      isOne ? new Items([given]) : enumerate(machine, given, nearestSite(machine), wanted),
    );
    return UNKNOWN;
  }
  if (node.pattern !== undefined)
    return machine.runtime.createPattern?.(node.pattern) ?? SOME_OBJECT;
  return node.isObject ? SOME_OBJECT : unknownFrom(...operands.slice(0, 8));
}

function readMember(machine: Machine, node: Member | Index, object: Value): Value {
  const mayStop = node.optional && !(object instanceof ObjectValue || object instanceof Unknown);
  return mayStop ? readOptionally(machine, node, object) : readKey(machine, node, object);
}

function readOptionally(machine: Machine, node: Member | Index, object: Value): Value {
  return unlessEmpty(machine, object, (present) => readKey(machine, node, present));
}

function readKey(machine: Machine, node: Member | Index, object: Value): Value {
  const written = node.kind === "member" ? node.name : use(machine, evaluate(machine, node.key));
  const key = keyOf(written);
  if (key === undefined) {
    if (isNullish(plain(object))) return fail(machine, object, { kind: "member", key: "…" });
    return unknownFrom(written, use(machine, object));
  }
  if (node.object.kind !== "super") return getMember(machine, object, key, node);
  return getMember(machine, machine.frame.callee?.home?.prototype ?? UNKNOWN, key, node, object);
}

function evaluateCall(machine: Machine, node: Call): Value {
  const { callee } = node;
  const { frame } = machine;
  if (callee.kind === "super") {
    const args = evaluateArguments(machine, node.args);
    if (frame.callee) frame.self = constructBase(machine, frame.callee, frame.self, args, node);
    return frame.self;
  }
  const isMethod = callee.kind === "member" || callee.kind === "index";
  const self = isMethod ? evaluate(machine, callee.object) : undefined;
  const target = isMethod ? readMember(machine, callee, self) : evaluate(machine, callee);
  return (node.optional ? callOptionally : callWithArguments)(machine, node, target, self);
}

function callOptionally(machine: Machine, node: Call, target: Value, self: Value): Value {
  return unlessEmpty(machine, target, (present) => callWithArguments(machine, node, present, self));
}

function callWithArguments(machine: Machine, node: Call, target: Value, self: Value): Value {
  const name = node.callee.kind === "member" ? node.callee.name : undefined;
  return call(machine, target, self, evaluateArguments(machine, node.args), node, name);
}

function createClosure(machine: Machine, node: FunctionLiteral): Closure {
  const { frame } = machine;
  const routine = frame.routineAt(node.routine);
  const closure = new Closure(routine, node.inLoop ? frame.snapshot() : frame);
  if (machine.accessors.has(routine)) machine.emit(noteAccessor, closure);
  return closure;
}

function noteAccessor({ accessors }: Machine, closure: Closure): void {
  if (closure.routine) accessors.set(closure.routine, closure);
}

function evaluateUnary(machine: Machine, { operator, operand }: Unary): Value {
  if (operator === "delete") return remove(machine, operand);
  const value = evaluate(machine, operand);
  if (operator === "typeof") return typeNameOf(probe(machine, value));
  if (operator === "void") return void probe(machine, value);
  if (operator === "!") {
    const truth = truthOf(test(machine, value));
    return truth instanceof Unknown ? unknownFrom(truth) : !truth;
  }
  const used = use(machine, value);
  if (!isPrimitive(used)) return unknownFrom(used);
  return operator === "-" ? -Number(used) : operator === "+" ? Number(used) : ~Number(used);
}

function remove(machine: Machine, target: Expression): Value {
  if (target.kind !== "member" && target.kind !== "index") return true;
  const object = use(machine, evaluate(machine, target.object));
  const key =
    target.kind === "member" ? target.name : keyOf(use(machine, evaluate(machine, target.key)));
  const cell = object instanceof ObjectValue && key !== undefined ? object.find(key) : undefined;
  if (cell) machine.memory.write(cell, ABSENT);
  return true;
}

function evaluateAwait(machine: Machine, node: Await): Value {
  const { waitsThrough, isAdrift, frame } = machine;
  const holdsUpStart = isInitializerCode(frame.routine?.role);
  machine.waitsThrough ||= holdsUpStart;
  const value = use(machine, evaluate(machine, node.value));
  const isComplete = value instanceof Promised && !value.isPending;
  if (isComplete && machine.runtime.awaitsInPlace) {
    machine.waitsThrough = waitsThrough;
    return value.result;
  }
  if (!machine.waitsThrough) throw new Suspended();
  machine.waitsThrough = waitsThrough;
  // Other work may run in between, so what an awaited function does next is no evidence of order.
  machine.isAdrift = holdsUpStart ? isAdrift : machine.unit !== undefined || isAdrift;
  if (value instanceof Promised) return value.result;
  return value instanceof ObjectValue && value.rest ? value.rest : value;
}
