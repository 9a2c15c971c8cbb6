import type {
  ClassLiteral,
  FunctionLiteral,
  Property,
  Routine,
  Span,
  StaticStep,
} from "../../../model/code";
import type { Machine } from "../machine";
import { make, showKey, writeCell } from "../observe/storage";
import type { Variable } from "../observe/units";
import { fail, plain, use } from "../observe/uses";
import { ABSENT, Accessor, BLANK, PENDING, type Cell } from "../values/cell";
import { epoch } from "../values/tracking";
import {
  Choice,
  Closure,
  isNullish,
  Native,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
  type Value,
} from "../values/values";
import { bind } from "./assignments";
import { invoke } from "./calls";
import { evaluate } from "./expressions";
import { Frame } from "./frame";
import { forEachOption, getMember, keyOf, setPrototype } from "./members";
import { copyProperties } from "./objects";
import { executeBlock } from "./statements";
import { escape } from "./summaries";

type PlainMethod = Property & { key: string; value: FunctionLiteral };

export function createClass(machine: Machine, node: ClassLiteral): Closure {
  const { frame } = machine;
  const routineAt = (index: number | undefined): Routine | undefined =>
    index === undefined ? undefined : frame.routineAt(index);
  const type = new Closure(routineAt(node.construct), frame);
  const prototype = new ObjectValue(undefined);
  type.home = prototype;
  type.classParts = { name: node.name, fields: routineAt(node.fields) };
  type.holder = { name: node.name, kind: "class" };
  prototype.holder = { name: `${node.name}.prototype`, kind: "prototype" };
  type.cell("prototype").value = prototype;
  if (node.base)
    type.classParts.base = {
      value: inherit(machine, type, prototype, evaluate(machine, node.base), node),
    };
  defineMethods(machine, type, prototype, node);
  defineProperties(machine, type, node.staticMethods, node);
  const keys = node.statics.map(({ key }) =>
    typeof key === "object" ? keyOf(use(machine, evaluate(machine, key))) : key,
  );
  node.statics.forEach((step, index) => declareStatic(machine, type, node, step, keys[index]));
  for (const target of node.bindings) bind(machine, target, type);
  node.statics.forEach((step, index) => runStatic(machine, type, step, keys[index]));
  return type;
}

export function construct(machine: Machine, callee: Value, args: Value[], site: Span): Value {
  if (callee instanceof Closure) {
    const instance = new ObjectValue(undefined);
    setPrototype(instance, plain(getMember(machine, callee, "prototype", site)));
    return initialize(machine, callee, instance, args, site);
  }
  if (callee instanceof Native) return callee.construct(machine, undefined, args, site);
  if (callee instanceof Choice)
    return forEachOption(machine, callee, (option) => construct(machine, option, args, site));
  if (isNullish(plain(callee))) return fail(machine, callee, { kind: "new" });
  machine.branches.possibleThrows++;
  machine.runtime.callUnknown(callee, undefined, args, site);
  const instance = new ObjectValue(undefined);
  instance.rest = unknownFrom(callee);
  return instance;
}

/** `super(...)`: runs the base constructor on the object under construction, then the own fields. */
export function constructBase(
  machine: Machine,
  type: Closure,
  self: Value,
  args: Value[],
  site: Span,
): Value {
  const base = type.classParts?.base?.value;
  let instance = self;
  if (base instanceof Closure) instance = initialize(machine, base, self, args, site);
  else for (const arg of args) escape(machine, arg);
  initializeFields(machine, type, instance, site);
  return instance;
}

export function defineProperties(
  machine: Machine,
  object: ObjectValue,
  properties: readonly Property[],
  site: Span,
): void {
  for (const property of properties) {
    const written = property.key;
    const key =
      typeof written === "object" ? keyOf(use(machine, evaluate(machine, written))) : written;
    const value = use(machine, evaluate(machine, property.value));
    if (value instanceof Closure && property.value.kind === "function") value.home = object;
    if (property.role === "spread") copyProperties(machine, object, value, site);
    else if (key === undefined) object.rest = UNKNOWN;
    else if (key === "__proto__" && property.role === "value") setPrototype(object, value);
    else define(object.cell(key), property.role, value);
  }
}

function define(cell: Cell, role: Property["role"], value: Value): void {
  const pair = cell.value instanceof Accessor ? cell.value : undefined;
  if (role === "getter") cell.value = new Accessor(value, pair?.setter);
  else if (role === "setter") cell.value = new Accessor(pair?.getter, value);
  else cell.value = value;
}

/** Start-up never looks into most prototypes, and their methods would be most of its objects. */
function defineMethods(
  machine: Machine,
  type: Closure,
  prototype: ObjectValue,
  node: ClassLiteral,
): void {
  const { frame, accessors } = machine;
  const canWait = (method: Property): method is PlainMethod =>
    typeof method.key === "string" &&
    method.key !== "__proto__" &&
    method.value.kind === "function" &&
    !method.value.inLoop &&
    !accessors.has(frame.routineAt(method.value.routine));
  const { methods } = node;
  if (!methods.every(canWait)) {
    prototype.cell("constructor").value = type;
    return defineProperties(machine, prototype, methods, node);
  }
  const { routines } = frame.scope.file;
  prototype.fill = () => {
    prototype.cell("constructor").value = type;
    for (const { key, role, value } of methods) {
      const method = new Closure(routines[value.routine], frame);
      method.home = prototype;
      define(prototype.cell(key), role, method);
    }
  };
}

function inherit(
  machine: Machine,
  type: Closure,
  prototype: ObjectValue,
  written: Value,
  site: Span,
): Value {
  const base = plain(written) === undefined ? fail(machine, written, { kind: "extends" }) : written;
  const known = use(machine, base);
  setPrototype(type, known);
  if (known !== null) setPrototype(prototype, plain(getMember(machine, known, "prototype", site)));
  return known;
}

function initialize(
  machine: Machine,
  type: Closure,
  instance: Value,
  args: Value[],
  site: Span,
): Value {
  const parts = type.classParts;
  if (parts && !parts.base) initializeFields(machine, type, instance, site);
  if (!type.routine)
    return parts?.base ? constructBase(machine, type, instance, args, site) : instance;
  let frame: Frame | undefined;
  const creates = parts?.name ?? type.routine.name;
  const result = invoke(machine, type, instance, args, site, {
    creates,
    prepare: (own) => (frame = own),
  });
  return result instanceof ObjectValue ? result : (frame?.self ?? instance);
}

function initializeFields(machine: Machine, type: Closure, instance: Value, site: Span): void {
  const parts = type.classParts;
  if (!parts?.fields) return;
  const { outer, home } = type;
  // A replay may have given the class another frame since.
  if (parts.fieldsClosure?.outer !== outer || parts.fieldsClosure.home !== home)
    parts.fieldsClosure = Object.assign(new Closure(parts.fields, outer), { home });
  invoke(machine, parts.fieldsClosure, instance, [], site, { creates: parts.name });
}

function declareStatic(
  machine: Machine,
  type: Closure,
  node: ClassLiteral,
  step: StaticStep,
  key: string | undefined,
): void {
  if (key === undefined) return;
  const cell = type.cell(key);
  const symbol = step.static === undefined ? undefined : machine.runtime.findStatic?.(step.static);
  const name = symbol?.name ?? `${node.name}.${showKey(key)}`;
  const variable: Variable = {
    ...machine.place(step),
    name,
    static: symbol,
    unit: machine.unit,
    emptyValue: undefined,
    madeIn: epoch,
  };
  const initial = symbol?.initializer?.value;
  const staysEmpty = initial?.kind === "literal" && isNullish(initial.value);
  cell.variable = variable;
  cell.unit = machine.unit;
  if (cell.value === ABSENT)
    cell.value = step.routine === undefined || staysEmpty ? BLANK : PENDING;
}

function runStatic(
  machine: Machine,
  type: Closure,
  step: StaticStep,
  key: string | undefined,
): void {
  if (step.routine === undefined) return;
  const outer = machine.frame;
  const routine = outer.routineAt(step.routine);
  const frame = new Frame(outer.scope, routine, outer);
  frame.self = type;
  frame.callee = Object.assign(new Closure(undefined, outer), { home: type });
  frame.caller = outer;
  machine.recorder.inspect(routine);
  if (machine.unit) machine.recorder.noteRun(routine);
  const run = (): Value => {
    executeBlock(machine, routine.body);
    return frame.returned?.value;
  };
  machine.frame = frame;
  const cell = key === undefined ? undefined : type.cell(key);
  if (cell?.variable) {
    const value = make(machine, cell.variable, step, true, run);
    // Earlier reads of a field that starts out empty saw what it was going to be anyway.
    if (isNullish(value)) machine.memory.write(cell, value === undefined ? BLANK : value);
    else writeCell(machine, cell, value, step, true);
  } else {
    run();
    if (step.key !== undefined) type.rest = UNKNOWN;
  }
  machine.frame = outer;
}
