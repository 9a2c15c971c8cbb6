import { call } from "../../../../analysis/simulate/interpret/calls";
import { drain, Generator } from "../../../../analysis/simulate/interpret/generators";
import { findCell } from "../../../../analysis/simulate/interpret/members";
import type { Machine } from "../../../../analysis/simulate/machine";
import { Items } from "../../../../analysis/simulate/values/cell";
import { ListValue, unknownItems } from "../../../../analysis/simulate/values/lists";
import {
  Closure,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { Collection } from "./collections";
import { native, openObject } from "./natives";

export function iterate(machine: Machine, source: Value, site: Span, wanted: number): Items {
  if (typeof source === "string") return new Items([...source]);
  if (!(source instanceof ObjectValue)) return unknownItems(unknownFrom(source));
  const iterator = callOwn(machine, source, "@@iterator", site) ?? source;
  if (iterator instanceof ListValue) return iterator.items;
  if (iterator instanceof Collection) return iterator.list();
  // A generator cannot be resumed here, so only its first stretch is followed.
  if (iterator instanceof Generator && !iterator.hasStarted)
    return drain(machine, iterator, site, wanted);
  if (iterator instanceof ObjectValue) callOwn(machine, iterator, "next", site);
  return unknownItems(UNKNOWN);
}

export const generatorNext = native((machine, self, _args, site) => {
  const { values, doubt } = iterate(machine, self, site, 1);
  const result = openObject();
  if (doubt) return result;
  result.cell("value").value = values[0];
  result.cell("done").value = false;
  return result;
});

function callOwn(machine: Machine, object: ObjectValue, key: string, site: Span): Value {
  const method = findCell(object, key)?.value;
  return method instanceof Closure ? call(machine, method, object, [], site) : undefined;
}
