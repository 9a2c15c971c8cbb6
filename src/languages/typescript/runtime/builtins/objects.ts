import { call } from "../../../../analysis/simulate/interpret/calls";
import { construct } from "../../../../analysis/simulate/interpret/classes";
import { enumerate } from "../../../../analysis/simulate/interpret/expressions";
import {
  findCell,
  getMember,
  hasMember,
  isPresent,
  keyOf,
  setMember,
  setPrototype,
} from "../../../../analysis/simulate/interpret/members";
import { copyProperties, keysOf } from "../../../../analysis/simulate/interpret/objects";
import { compare } from "../../../../analysis/simulate/interpret/operators";
import type { Machine } from "../../../../analysis/simulate/machine";
import { writeCell } from "../../../../analysis/simulate/observe/storage";
import { fail, plain } from "../../../../analysis/simulate/observe/uses";
import { Accessor, Hole } from "../../../../analysis/simulate/values/cell";
import { doubtOf, ListValue } from "../../../../analysis/simulate/values/lists";
import {
  ExoticValue,
  isNullish,
  Native,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
  type NativeCode,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { spreadOf } from "./functions";
import { inert, native, natives, openObject } from "./natives";

function isPlainObject(value: Value): value is ObjectValue {
  return value instanceof ObjectValue && !(value instanceof ExoticValue);
}

function has(object: Value, key: Value, inherited: boolean): Value {
  const name = keyOf(plain(key));
  return name === undefined ? unknownFrom(key) : hasMember(plain(object), name, inherited);
}

/** `Object.keys` and its kin, which throw on an empty value. */
function listing(pick: (key: Value, read: () => Value) => Value): Native {
  return new Native((machine, _self, [object], site) => {
    if (isNullish(plain(object))) return fail(machine, object, { kind: "instanceof" });
    const keys = keysOf(plain(object));
    const read = (key: Value) => (): Value =>
      typeof key === "string" ? getMember(machine, object, key, site) : UNKNOWN;
    return new ListValue(
      keys.values.map((key) => pick(key, read(key))),
      keys.doubt,
    );
  });
}

export function defineProperty(
  machine: Machine,
  object: Value,
  key: Value,
  descriptor: Value,
  site: Span,
): Value {
  const name = keyOf(plain(key));
  if (!isPlainObject(object)) return object;
  if (name === undefined || !isPlainObject(descriptor)) {
    object.rest ??= UNKNOWN;
    return object;
  }
  const field = (part: string): Value =>
    findCell(descriptor, part) ? getMember(machine, descriptor, part, site) : undefined;
  const cell = object.cell(name);
  if (field("get") !== undefined || field("set") !== undefined) {
    writeCell(machine, cell, UNKNOWN, site);
    machine.memory.write(cell, new Accessor(field("get"), field("set")));
  } else if (findCell(descriptor, "value") || !isPresent(cell)) {
    writeCell(machine, cell, field("value"), site);
  }
  return object;
}

function defineProperties(machine: Machine, object: Value, descriptors: Value, site: Span): Value {
  const keys = keysOf(plain(descriptors), true);
  if (keys.doubt && isPlainObject(object)) object.rest ??= UNKNOWN;
  for (const key of keys.values) {
    if (typeof key === "string")
      defineProperty(machine, object, key, getMember(machine, descriptors, key, site), site);
  }
  return object;
}

const getOwnPropertyDescriptor: NativeCode = (machine, _self, [object, key], site) => {
  const name = keyOf(plain(key));
  const isOwn = has(object, key, false);
  if (name === undefined || !isPlainObject(object) || isOwn !== true)
    return isOwn === false ? undefined : UNKNOWN;
  const descriptor = new ObjectValue(undefined);
  const { value } = object.cell(name);
  const parts =
    value instanceof Accessor
      ? { get: value.getter, set: value.setter }
      : {
          // Compiled barrels look at the descriptor of an export that is still to get its value.
          value: value instanceof Hole ? UNKNOWN : getMember(machine, object, name, site),
          writable: true,
        };
  for (const [part, content] of Object.entries({ ...parts, enumerable: true, configurable: true }))
    descriptor.cell(part).value = content;
  return descriptor;
};

export const assign: NativeCode = (machine, _self, [target, ...sources], site) => {
  for (const source of sources)
    if (isPlainObject(target)) copyProperties(machine, target, plain(source), site);
  return target;
};

const shared = natives({
  defineProperty: (machine, _self, [object, key, descriptor], site) =>
    defineProperty(machine, object, key, descriptor, site),
  getOwnPropertyDescriptor,
  getPrototypeOf: (_machine, _self, [object]) =>
    (isPlainObject(object) && object.prototype) || UNKNOWN,
  setPrototypeOf: (_machine, _self, [object, prototype]) => {
    if (isPlainObject(object)) setPrototype(object, plain(prototype));
    return object;
  },
});

const instanceMethods = {
  hasOwnProperty: native((_machine, self, [key]) => has(self, key, false)),
  toString: inert,
};

export const objectMethods: ReadonlyMap<string, Native> = new Map(Object.entries(instanceMethods));

const same = native((_machine, _self, [object]) => object);
/** Own names include those that are not enumerable, which the simulator does not list. */
const ownKeys = native(
  (_machine, _self, [object]) => new ListValue(keysOf(plain(object)).values, UNKNOWN),
);

export const objectConstructor = native(
  (_machine, _self, [value]) => value ?? new ObjectValue(undefined),
  {
    ...shared,
    prototype: new Native(() => UNKNOWN, instanceMethods),
    keys: listing((key) => key),
    values: listing((_key, read) => read()),
    entries: listing((key, read) => new ListValue([key, read()])),
    freeze: same,
    seal: same,
    preventExtensions: same,
    getOwnPropertyNames: ownKeys,
    ...natives({
      assign,
      defineProperties: (machine, _self, [object, descriptors], site) =>
        defineProperties(machine, object, descriptors, site),
      hasOwn: (_machine, _self, [object, key]) => has(object, key, false),
      is: (machine, _self, [left, right]) => compare(machine, left, right),
      create: (machine, _self, [prototype, descriptors], site) => {
        const object = new ObjectValue(undefined);
        setPrototype(object, plain(prototype));
        return defineProperties(machine, object, descriptors, site);
      },
      fromEntries: (machine, _self, [source], site) => {
        const entries = enumerate(machine, source, site);
        const object = entries.doubt ? openObject(doubtOf(entries)) : new ObjectValue(undefined);
        for (const entry of entries.values) {
          const key = keyOf(plain(getMember(machine, entry, "0", site)));
          if (key === undefined) object.rest = UNKNOWN;
          else setMember(machine, object, key, getMember(machine, entry, "1", site), site);
        }
        return object;
      },
    }),
  },
);

export const reflect = new Native(() => UNKNOWN, {
  ...shared,
  ownKeys,
  // Compiled decorators test for these, and a polyfill's versions would only call the decorators too.
  decorate: undefined,
  ...natives({
    has: (_machine, _self, [object, key]) => has(object, key, true),
    apply: (machine, _self, [target, self, args], site) =>
      call(machine, target, self, spreadOf(args), site),
    construct: (machine, _self, [target, args], site) =>
      construct(machine, target, spreadOf(args), site),
  }),
});
