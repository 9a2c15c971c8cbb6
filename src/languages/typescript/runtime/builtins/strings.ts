import { call } from "../../../../analysis/simulate/interpret/calls";
import { isSymbol } from "../../../../analysis/simulate/interpret/members";
import { ListValue } from "../../../../analysis/simulate/values/lists";
import {
  isCallable,
  isPrimitive,
  UNKNOWN,
  unknownFrom,
  type Native,
  type Value,
} from "../../../../analysis/simulate/values/values";
import { native } from "./natives";

// Methods whose result can be far longer than their input are left unknown.
const COMPUTED = [
  "at",
  "charAt",
  "charCodeAt",
  "codePointAt",
  "endsWith",
  "includes",
  "indexOf",
  "lastIndexOf",
  "replace",
  "slice",
  "split",
  "startsWith",
  "substring",
  "toLowerCase",
  "toString",
  "toUpperCase",
  "trim",
  "trimEnd",
  "trimStart",
  "replaceAll",
] as const;

const methods = new Map<string, Native>(COMPUTED.map((name) => [name, stringMethod(name)]));

export function stringMember(text: string, key: string): Value | undefined {
  if (isSymbol(text)) return UNKNOWN;
  if (key === "length") return text.length;
  return /^\d+$/.test(key) ? text[Number(key)] : methods.get(key);
}

function stringMethod(name: (typeof COMPUTED)[number]): Native {
  return native((machine, self, args, site) => {
    const [, replacer] = args;
    if (isCallable(replacer)) {
      machine.branches.maybe(UNKNOWN, () =>
        call(machine, replacer, undefined, [UNKNOWN, UNKNOWN], site),
      );
    }
    if (typeof self !== "string" || !args.every(isPrimitive) || name === "replaceAll") {
      return name === "split"
        ? new ListValue([], unknownFrom(self, ...args))
        : unknownFrom(self, ...args);
    }
    const result = (
      self[name] as (...given: unknown[]) => string | number | boolean | string[]
    ).apply(self, args);
    return Array.isArray(result) ? new ListValue(result) : result;
  });
}
