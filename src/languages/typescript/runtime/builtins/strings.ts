import { call } from "../../../../analysis/simulate/interpret/calls";
import { isSymbol } from "../../../../analysis/simulate/interpret/members";
import type { Machine } from "../../../../analysis/simulate/machine";
import { use } from "../../../../analysis/simulate/observe/uses";
import { ListValue } from "../../../../analysis/simulate/values/lists";
import {
  ANY_MORE,
  isCallable,
  isPrimitive,
  UNKNOWN,
  unknownFrom,
  type Native,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { native } from "./natives";
import { Pattern } from "./patterns";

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
] as const;
const MAX_REPLACED_LENGTH = 200;

const methods = new Map<string, Native>([
  ...COMPUTED.map((name) => [name, computed(name)] as const),
  ["replace", replacing("replace")],
  ["replaceAll", replacing("replaceAll")],
]);

export function stringMember(text: string, key: string): Value | undefined {
  if (isSymbol(text)) return UNKNOWN;
  if (key === "length") return text.length;
  return /^\d+$/.test(key) ? text[Number(key)] : methods.get(key);
}

function computed(name: (typeof COMPUTED)[number]): Native {
  return native((_machine, self, args) => {
    if (typeof self !== "string" || !args.every(isPrimitive)) {
      const unknown = unknownFrom(self, ...args);
      return name === "split" ? new ListValue([], unknown) : unknown;
    }
    const result = (self[name] as (...given: unknown[]) => string | number | boolean | string[])(
      ...args,
    );
    return Array.isArray(result) ? new ListValue(result) : result;
  });
}

function replacing(name: "replace" | "replaceAll"): Native {
  return native((machine, self, [sought, replacement], site) => {
    const isShort = typeof self === "string" && self.length <= MAX_REPLACED_LENGTH;
    const search = isShort && sought instanceof Pattern ? sought.safeFor(self) : sought;
    const isValid =
      typeof search === "string" ||
      (search instanceof RegExp && (search.global || name === "replace"));
    if (isShort && isValid) {
      if (isCallable(replacement))
        return replaceByCalls(
          machine,
          (replacer) => self[name](search, replacer),
          replacement,
          site,
        );
      if (typeof replacement === "string" && replacement.length <= MAX_REPLACED_LENGTH)
        return self[name](search, replacement);
    } else if (isCallable(replacement)) {
      machine.branches.maybe(UNKNOWN, () =>
        call(machine, replacement, undefined, [ANY_MORE], site),
      );
    }
    return unknownFrom(self, sought, replacement);
  });
}

function replaceByCalls(
  machine: Machine,
  replace: (replacer: (...found: unknown[]) => string) => string,
  callback: Value,
  site: Span,
): Value {
  const parts: Value[] = [];
  const text = replace((...found) => {
    const args = found.map((part) => (isPrimitive(part) ? part : UNKNOWN));
    const part = use(machine, call(machine, callback, undefined, args, site));
    parts.push(part);
    return isPrimitive(part) ? String(part) : "";
  });
  return parts.every(isPrimitive) ? text : UNKNOWN;
}
