import { call, Promised } from "../../../../analysis/simulate/interpret/calls";
import { defer } from "../../../../analysis/simulate/interpret/deferred";
import { Thrown } from "../../../../analysis/simulate/interpret/interruptions";
import { findCell } from "../../../../analysis/simulate/interpret/members";
import { toPrimitive, truthOf } from "../../../../analysis/simulate/interpret/operators";
import { plain, probe, use } from "../../../../analysis/simulate/observe/uses";
import {
  Closure,
  INPUT,
  isPrimitive,
  ObjectValue,
  unknownFrom,
  type NativeCode,
  Native,
  SOME_OBJECT,
  UNKNOWN,
  Unknown,
  type Value,
} from "../../../../analysis/simulate/values/values";
import { arrayConstructor } from "./arrays";
import { collectionConstructor } from "./collections";
import { functionConstructor } from "./functions";
import { inert, native, natives, openObject, pure } from "./natives";
import { objectConstructor, reflect } from "./objects";
import { proxyConstructor } from "./proxies";

const later = native((machine, _self, [callback], site) => {
  defer(machine, { callee: callback, args: [] }, site);
  return SOME_OBJECT;
});

const input = native(
  () => INPUT,
  { now: native(() => INPUT) },
  () => openObject(INPUT),
);

const promise = native(
  () => UNKNOWN,
  natives({
    resolve: (_machine, _self, [value]) =>
      value instanceof Promised ? value : new Promised(value),
  }),
  (machine, _self, [executor], site) => {
    const { frame, path, making } = machine;
    try {
      call(machine, executor, undefined, [inert, inert], site);
    } catch (error) {
      // An executor that throws rejects the promise, and the caller carries on.
      if (!(error instanceof Thrown)) throw error;
      Object.assign(machine, { frame, path, making });
    }
    return new Promised(UNKNOWN);
  },
);

const toText: NativeCode = (machine, _self, args, site) => {
  const value = args.length > 0 ? toPrimitive(machine, plain(args[0]), site) : "";
  return isPrimitive(value) ? String(value) : unknownFrom(value);
};

const stringify = native((machine, _self, [value], site) => {
  const toJson = value instanceof ObjectValue ? findCell(value, "toJSON")?.value : undefined;
  if (toJson instanceof Closure) use(machine, call(machine, toJson, value, [""], site));
  return UNKNOWN;
});

const WELL_KNOWN_SYMBOLS = [
  "iterator",
  "asyncIterator",
  "hasInstance",
  "toPrimitive",
  "toStringTag",
  "species",
  "dispose",
  "asyncDispose",
  "metadata",
];

const symbol = native(({ symbols }) => `@@#${symbols.stretch}.${++symbols.count}`, {
  ...Object.fromEntries(WELL_KNOWN_SYMBOLS.map((name) => [name, `@@${name}`])),
  for: native((_machine, _self, [key]) => (typeof key === "string" ? `@@for ${key}` : UNKNOWN)),
});

const math = new Native(() => UNKNOWN, {
  ...Object.fromEntries(
    Object.getOwnPropertyNames(Math).map((name) => {
      const member = Reflect.get(Math, name) as number | (() => number);
      return [name, typeof member === "number" ? member : pure(member)];
    }),
  ),
  random: input,
});

/** Built-ins that neither call nor change what they are given. */
const INERT =
  `Error TypeError RangeError SyntaxError ReferenceError AggregateError RegExp BigInt WeakRef
  FinalizationRegistry ArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array
  Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array Intl URL URLSearchParams TextEncoder TextDecoder
  encodeURIComponent decodeURIComponent structuredClone clearTimeout clearInterval`.split(/\s+/);

export const builtinGlobals: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...INERT.map((name) => [name, inert] as const),
  ...["setTimeout", "setInterval", "setImmediate", "queueMicrotask", "requestAnimationFrame"].map(
    (name) => [name, later] as const,
  ),
  ...Object.entries({
    Object: objectConstructor,
    Array: arrayConstructor,
    Function: functionConstructor,
    Reflect: reflect,
    Map: collectionConstructor(true),
    WeakMap: collectionConstructor(true),
    Set: collectionConstructor(false),
    WeakSet: collectionConstructor(false),
    Promise: promise,
    Proxy: proxyConstructor,
    Symbol: symbol,
    Math: math,
    Date: input,
    String: native(toText, { fromCharCode: pure(String.fromCharCode) }, () => openObject()),
    Boolean: new Native((machine, _self, [value]) => truthOf(probe(machine, value))),
    Number: pure(Number, {
      isInteger: pure(Number.isInteger),
      isFinite: pure(Number.isFinite),
      isNaN: pure(Number.isNaN),
      MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER,
      MAX_VALUE: Number.MAX_VALUE,
      EPSILON: Number.EPSILON,
    }),
    parseInt: pure(parseInt),
    parseFloat: pure(parseFloat),
    isNaN: pure(isNaN),
    isFinite: pure(isFinite),
    NaN,
    Infinity,
    JSON: new Native(() => UNKNOWN, { stringify, parse: native(() => INPUT) }),
    console: new Native(() => UNKNOWN, {
      log: inert,
      info: inert,
      warn: inert,
      error: inert,
      debug: inert,
    }),
    fetch: new Unknown(true, false, "fetch"),
    localStorage: new Unknown(true, false, "localStorage"),
    sessionStorage: new Unknown(true, false, "sessionStorage"),
  }),
]);
