/** Packages and host objects: code that the analysis cannot see. */
import { defer } from "../../../../analysis/simulate/interpret/deferred";
import { escape } from "../../../../analysis/simulate/interpret/summaries";
import type { Machine } from "../../../../analysis/simulate/machine";
import { noteHazard } from "../../../../analysis/simulate/observe/hazards";
import { use } from "../../../../analysis/simulate/observe/uses";
import {
  ANY_MORE,
  Closure,
  INPUT,
  Unknown,
  unknownFrom,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { arrayMethods } from "./arrays";
import { compilerHelpers } from "./compiler-helpers";
import { eventEmitter } from "./events";

const IO_MODULES = /^(?:node:)?(fs|fs\/promises|child_process|net|http|https|dgram|dns)$/;
/** Creating these touches nothing until they are used. */
const NOT_IO = /\.(?:createServer|Agent|Server|Socket|isIP\w*|constants)\b/;
/** Methods that keep their callback for later, on whatever object. */
const SUBSCRIBES =
  /^(?:then|catch|finally|on|once|addListener|addEventListener|subscribe|listen|nextTick)$/;
/** Methods that run their callback at once, if the object is a list and not empty. */
const ITERATES = /^(?:forEach|map|flatMap|filter|find|findIndex|some|every|reduce|reduceRight)$/;

export function externalModule(specifier: string): Value {
  if (specifier === "tslib") return compilerHelpers;
  if (specifier === "events" || specifier === "node:events") return eventEmitter;
  const name = IO_MODULES.exec(specifier)?.[1];
  return name ? new Unknown(true, false, name) : INPUT;
}

export function callExternal(
  machine: Machine,
  callee: Value,
  name: string | undefined,
  args: Value[],
  site: Span,
): Value {
  const origin = callee instanceof Unknown ? callee.origin : undefined;
  if (origin && !NOT_IO.test(origin)) noteHazard(machine, "io", origin, site);
  const result = unknownFrom(callee);
  if (name && args[0] instanceof Closure && ITERATES.test(name)) {
    return arrayMethods.get(name)?.call(machine, result, args, site);
  }
  for (const arg of args) {
    if (arg instanceof Closure && !arg.classParts)
      defer(machine, { callee: arg, args: [ANY_MORE] }, site);
    if (name && SUBSCRIBES.test(name)) use(machine, arg);
    else escape(machine, arg);
  }
  return result;
}
