import type { Primitive, Span } from "../../../model/code";
import { ARITHMETIC } from "../../arithmetic";
import type { Machine } from "../machine";
import { Unready } from "../observe/unready";
import { fail, plain, probe, use, type ReadyValue } from "../observe/uses";
import { join } from "../values/join";
import {
  Choice,
  Closure,
  ExoticValue,
  isCallable,
  isNullish,
  isPrimitive,
  ObjectValue,
  UNKNOWN,
  Unknown,
  unknownFrom,
  type Value,
} from "../values/values";
import { call } from "./calls";
import { findCell, getMember, hasMember, isSymbol, keyOf } from "./members";

const MAX_STRING_LENGTH = 10_000;

/** True, false, or the unknown that it depends on. */
export function truthOf(value: ReadyValue): boolean | Unknown {
  if (isPrimitive(value)) return Boolean(value);
  if (value instanceof Unknown) return value.isObject || value;
  if (!(value instanceof Choice)) return true;
  return agreed(value, (option) => truthOf(plain(option)));
}

export function emptinessOf(value: ReadyValue): boolean | Unknown {
  if (value instanceof Unknown) return value.isObject ? false : value;
  if (!(value instanceof Choice)) return isNullish(value);
  return agreed(value, (option) => emptinessOf(plain(option)));
}

export function typeNameOf(value: ReadyValue): Value {
  if (isPrimitive(value)) return isSymbol(value) ? "symbol" : typeof value;
  if (value instanceof Unknown) return unknownFrom(value);
  if (!(value instanceof Choice)) return isCallable(value) ? "function" : "object";
  const names = value.options.map((option) => typeNameOf(plain(option)));
  return names.reduce((all, name) => join(all, name, value.doubt));
}

export function applyBinary(
  machine: Machine,
  operator: string,
  left: Value,
  right: Value,
  site: Span,
): Value {
  switch (operator) {
    case "===":
    case "==":
      return compare(machine, left, right, operator === "==");
    case "!==":
    case "!=": {
      const isEqual = compare(machine, left, right, operator === "!=");
      return typeof isEqual === "boolean" ? !isEqual : isEqual;
    }
    case "instanceof":
      return isInstance(machine, probe(machine, left), right, site);
    case "in": {
      if (isNullish(plain(right))) return fail(machine, right, { kind: "instanceof" });
      const key = keyOf(use(machine, left));
      return key === undefined ? unknownFrom(left) : hasMember(plain(right), key, true);
    }
    default: {
      const first = toPrimitive(machine, use(machine, left), site);
      const second = toPrimitive(machine, use(machine, right), site);
      if (!isPrimitive(first) || !isPrimitive(second)) return unknownFrom(first, second);
      return compute(operator, first, second);
    }
  }
}

/** Comparing with null or with an object asks whether it is there; comparing with a value uses it. */
export function compare(
  machine: Machine,
  left: Value,
  right: Value,
  isLoose = false,
): boolean | Unknown {
  return areEqual(settle(machine, left, right), settle(machine, right, left), isLoose);
}

function settle(machine: Machine, value: Value, other: Value): ReadyValue {
  const isUse =
    value instanceof Unready && value.variable && isPrimitive(other) && !isNullish(other);
  return isUse ? use(machine, value) : probe(machine, value);
}

function areEqual(left: ReadyValue, right: ReadyValue, isLoose: boolean): boolean | Unknown {
  if (left instanceof Choice)
    return agreed(left, (option) => areEqual(plain(option), right, isLoose));
  if (right instanceof Choice) return areEqual(right, left, isLoose);
  if (left instanceof Unknown || right instanceof Unknown) {
    const [unknown, other] = left instanceof Unknown ? [left, right] : [right as Unknown, left];
    return unknown.isObject && isNullish(other) ? false : unknownFrom(left, right);
  }
  if (left === right) return true;
  if (!isLoose || typeof left === typeof right) return false;
  if (isNullish(left) || isNullish(right)) return isNullish(left) && isNullish(right);
  return isPrimitive(left) && isPrimitive(right) ? Number(left) === Number(right) : UNKNOWN;
}

function agreed(choice: Choice, decide: (option: Value) => boolean | Unknown): boolean | Unknown {
  const answers = choice.options.map(decide);
  const first = answers[0];
  return typeof first === "boolean" && answers.every((other) => other === first)
    ? first
    : choice.doubt;
}

function isInstance(machine: Machine, value: ReadyValue, type: Value, site: Span): Value {
  if (isNullish(plain(type))) return fail(machine, type, { kind: "instanceof" });
  if (isPrimitive(value)) return false;
  if (!(value instanceof ObjectValue && type instanceof ObjectValue))
    return unknownFrom(value, type);
  if (!(type instanceof Closure)) {
    const check = type instanceof ExoticValue ? type.get(machine, "@@hasInstance", site) : UNKNOWN;
    return isCallable(check) ? call(machine, check, type, [value], site) : UNKNOWN;
  }
  if (findCell(type, "@@hasInstance")) return UNKNOWN;
  const prototype = getMember(machine, type, "prototype", site);
  for (let link = value.prototype; link; link = link.prototype) if (link === prototype) return true;
  return false;
}

export function toPrimitive(machine: Machine, value: ReadyValue, site: Span): Value {
  if (!(value instanceof ObjectValue)) return value;
  const converters = ["valueOf", "toString"].flatMap((key) => findCell(value, key) ?? []);
  // With both, the one that runs depends on whether text or a number is wanted.
  const cell =
    findCell(value, "@@toPrimitive") ?? (converters.length === 1 ? converters[0] : undefined);
  return cell?.value instanceof Closure
    ? use(machine, call(machine, cell.value, value, [UNKNOWN], site))
    : UNKNOWN;
}

function compute(operator: string, left: Primitive, right: Primitive): Value {
  if (operator === "+" && (typeof left === "string" || typeof right === "string")) {
    const text = `${left}${right}`;
    return text.length > MAX_STRING_LENGTH ? UNKNOWN : text;
  }
  const order = ORDERINGS[operator];
  if (order && typeof left === "string" && typeof right === "string") {
    return order(left < right ? -1 : left > right ? 1 : 0, 0);
  }
  return (order ?? ARITHMETIC[operator])?.(Number(left), Number(right)) ?? UNKNOWN;
}

const ORDERINGS: Partial<Record<string, (left: number, right: number) => boolean>> = {
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
};
