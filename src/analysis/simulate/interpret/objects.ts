import type { Span } from "../../../model/code";
import type { Machine } from "../machine";
import type { ReadyValue } from "../observe/uses";
import {
  Choice,
  Closure,
  ExoticValue,
  isPrimitive,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
} from "../values/values";
import { Items } from "../values/cell";
import { ListValue, unknownItems } from "../values/lists";
import { getMember, isPresent, isSymbol, setMember } from "./members";

/** The own enumerable keys. */
export function keysOf(object: ReadyValue, withSymbols = false): Items {
  if (isPrimitive(object))
    return typeof object === "string" ? unknownItems(UNKNOWN) : new Items([]);
  if (!(object instanceof ObjectValue)) return unknownItems(unknownFrom(object));
  if (object instanceof ExoticValue) return object.keys();
  if (object instanceof ListValue) {
    return new Items(
      object.items.values.map((_, index) => String(index)),
      object.items.doubt,
    );
  }
  const keys: string[] = [];
  for (const [key, cell] of object.cells ?? []) {
    if (!isPresent(cell) || key.startsWith("#") || (!withSymbols && isSymbol(key))) continue;
    // What a class body defines with method syntax is not enumerable.
    const isMethod =
      cell.value instanceof Closure &&
      cell.value.home === object &&
      object.holder?.kind !== "object";
    if (
      key === "prototype" ||
      key === "__esModule" ||
      (key === "constructor" && cell.value instanceof Closure)
    )
      continue;
    if (!isMethod || !object.holder || object.holder.kind === "exports") keys.push(key);
  }
  return new Items(keys, object.rest);
}

/** Object spread and `Object.assign`. */
export function copyProperties(
  machine: Machine,
  target: ObjectValue,
  source: ReadyValue,
  site: Span,
): void {
  const keys = keysOf(source, true);
  if (keys.doubt) {
    const doubt = unknownFrom(source instanceof ObjectValue ? source.rest : source);
    target.rest ??= doubt;
    // Any setting may have been overridden.
    for (const [key, cell] of target.cells ?? []) {
      if (isPrimitive(cell.value) || cell.value instanceof Choice)
        setMember(machine, target, key, doubt, site);
    }
  }
  for (const key of keys.values) {
    if (typeof key === "string")
      setMember(machine, target, key, getMember(machine, source, key, site), site);
  }
}
