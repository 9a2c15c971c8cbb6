import type { Span } from "../../../model/code";
import type { Machine } from "../machine";
import { readMissing } from "../observe/early-reads";
import { readCell, writeCell } from "../observe/storage";
import { Unready } from "../observe/unready";
import { fail, plain, use, type ReadyValue } from "../observe/uses";
import { ABSENT, Accessor, PENDING, type Cell } from "../values/cell";
import { doubtOf, ListValue } from "../values/lists";
import {
  Choice,
  Closure,
  ExoticValue,
  isNullish,
  isPrimitive,
  ObjectValue,
  UNKNOWN,
  Unknown,
  unknownFrom,
  type Value,
} from "../values/values";
import { call } from "./calls";
import { escape } from "./summaries";

/** `self` is what a getter sees as `this`, which differs from `object` under `super`. */
export function getMember(
  machine: Machine,
  object: Value,
  key: string,
  site: Span,
  self = object,
): Value {
  if (object instanceof ObjectValue) return getProperty(machine, object, key, site, self);
  if (object instanceof Unknown) {
    return object.origin
      ? new Unknown(true, false, `${object.origin}.${key}`)
      : unknownFrom(object);
  }
  if (object instanceof Choice) return getFromEach(machine, object, key, site);
  if (isNullish(plain(object))) return fail(machine, object, { kind: "member", key });
  const value = use(machine, object);
  return isPrimitive(value) ? (machine.runtime.builtinMember(value, key) ?? UNKNOWN) : UNKNOWN;
}

export function setMember(
  machine: Machine,
  object: Value,
  key: string,
  value: Value,
  site: Span,
  isUpdate = false,
): void {
  if (object instanceof Choice) {
    setOnEach(machine, object, key, value, site, isUpdate);
  } else if (isNullish(plain(object))) {
    fail(machine, object, { kind: "store", key });
  } else if (!(object instanceof ObjectValue) || object instanceof ExoticValue) {
    escape(machine, value);
  } else if (object instanceof ListValue && (key === "length" || isIndex(key))) {
    setItem(machine, object, key, use(machine, value));
  } else if (key === "__proto__") {
    setPrototype(object, use(machine, value));
  } else {
    const found = findCell(object, key)?.value;
    if (found instanceof Accessor) call(machine, found.setter ?? UNKNOWN, object, [value], site);
    else writeCell(machine, object.cell(key), value, site, isUpdate);
  }
}

export function setPrototype(object: ObjectValue, prototype: ReadyValue): void {
  if (prototype instanceof ObjectValue) {
    for (let link: ObjectValue | undefined = prototype; link; link = link.prototype) {
      if (link === object) return;
    }
    object.prototype = prototype;
  } else if (!isNullish(prototype)) {
    object.rest = unknownFrom(prototype);
  }
}

export function hasMember(object: ReadyValue, key: string, inherited: boolean): Value {
  if (
    !(object instanceof ObjectValue) ||
    object instanceof ExoticValue ||
    object instanceof ListValue
  ) {
    return unknownFrom(object);
  }
  let rest: Unknown | undefined;
  for (
    let link: ObjectValue | undefined = object;
    link;
    link = inherited ? link.prototype : undefined
  ) {
    const cell = link.find(key);
    if (cell && isPresent(cell))
      return link.rest && cell.value instanceof Choice ? link.rest : true;
    rest ??= link instanceof ExoticValue ? UNKNOWN : link.rest;
  }
  return rest ?? (inherited && key in Function.prototype ? UNKNOWN : false);
}

/** The cell that a read of the key finds, on the object or its prototypes. */
export function findCell(object: ObjectValue, key: string): Cell | undefined {
  for (let link: ObjectValue | undefined = object; link; link = link.prototype) {
    const cell = link.find(key);
    if (cell && isPresent(cell)) return cell;
  }
  return undefined;
}

export function isPresent({ value }: Cell): boolean {
  return value !== ABSENT && value !== PENDING;
}

export function keyOf(value: ReadyValue): string | undefined {
  return isPrimitive(value) ? String(value) : undefined;
}

/** Symbols are kept as strings with a prefix that no real key is likely to have. */
export function isSymbol(value: Value): boolean {
  return typeof value === "string" && value.startsWith("@@");
}

/** Empty options are left out: had the value been one of them, the program would stop here. */
export function forEachOption(
  machine: Machine,
  choice: Choice,
  run: (option: Value) => Value,
): Value {
  const options = choice.options.filter(
    (option) => !(option instanceof Unready || isNullish(option)),
  );
  if (options.length <= 1) return run(options[0] ?? UNKNOWN);
  return machine.branches.oneOf(
    choice.doubt,
    options.map((option) => () => run(option)),
  );
}

function getFromEach(machine: Machine, choice: Choice, key: string, site: Span): Value {
  return forEachOption(machine, choice, (option) => getMember(machine, option, key, site));
}

function setOnEach(
  machine: Machine,
  choice: Choice,
  key: string,
  value: Value,
  site: Span,
  isUpdate: boolean,
): void {
  forEachOption(
    machine,
    choice,
    (option) => void setMember(machine, option, key, value, site, isUpdate),
  );
}

function getProperty(
  machine: Machine,
  object: ObjectValue,
  key: string,
  site: Span,
  self: Value,
): Value {
  let pending: Cell | undefined;
  let rest: Unknown | undefined;
  for (let link: ObjectValue | undefined = object; link; link = link.prototype) {
    if (link instanceof ExoticValue)
      return pending ? readCell(machine, pending, site) : link.get(machine, key, site);
    const cell = link.find(key);
    if (cell?.value instanceof Accessor) {
      const { getter } = cell.value;
      return getter === undefined ? undefined : call(machine, getter, self, [], site);
    }
    if (cell?.value === PENDING) pending ??= cell;
    else if (cell && cell.value !== ABSENT) return readCell(machine, cell, site);
    rest ??= link.rest;
  }
  if (pending) return readCell(machine, pending, site);
  if (object instanceof ListValue && (key === "length" || isIndex(key))) {
    const { items } = object;
    return doubtOf(items) ?? (key === "length" ? items.values.length : items.values[Number(key)]);
  }
  if (object instanceof Closure && key === "prototype") return createPrototype(object);
  if (key === "__proto__") return object.prototype ?? UNKNOWN;
  return (
    machine.runtime.builtinMember(object, key) ?? rest ?? missProperty(machine, object, key, site)
  );
}

function missProperty(machine: Machine, object: ObjectValue, key: string, site: Span): Value {
  if (object.holder && object.holder.kind !== "prototype" && !object.prototype) {
    return readCell(machine, object.cell(key), site);
  }
  const watched: Cell[] = [];
  for (let link: ObjectValue | undefined = object; link; link = link.prototype) {
    if (link.holder) watched.push(link.cell(key));
  }
  if (object.holder) machine.frame.checked ??= watched[0];
  return watched.length > 0 ? readMissing(machine, watched, site) : undefined;
}

/** Few functions ever need their prototype, so it is made on first use. */
function createPrototype(closure: Closure): ObjectValue {
  const prototype = new ObjectValue(undefined);
  prototype.cell("constructor").value = closure;
  const name = closure.holder?.name;
  if (name) prototype.holder = { name: `${name}.prototype`, kind: "prototype" };
  closure.cell("prototype").value = prototype;
  return prototype;
}

function isIndex(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 48 && first <= 57 && Number.isInteger(Number(key));
}

function setItem(machine: Machine, list: ListValue, key: string, value: Value): void {
  const { values, doubt } = list.items;
  const index = key !== "length" ? Number(key) : typeof value === "number" ? value : NaN;
  if (doubt || !(index <= values.length)) {
    list.replace(
      machine,
      key === "length" || doubt ? values : [...values, value],
      doubt ?? UNKNOWN,
    );
  } else if (key === "length") {
    list.replace(machine, values.slice(0, index));
  } else {
    list.replace(machine, values.toSpliced(index, 1, value));
  }
}
