import { call } from "../../../../analysis/simulate/interpret/calls";
import { construct } from "../../../../analysis/simulate/interpret/classes";
import { ListValue } from "../../../../analysis/simulate/values/lists";
import {
  ANY_MORE,
  isNullish,
  MadeNative,
  Native,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";

/** The arguments that a list stands for. */
export function spreadOf(list: Value): Value[] {
  if (isNullish(list)) return [];
  return list instanceof ListValue && !list.items.doubt ? [...list.items.values] : [ANY_MORE];
}

// These pass their arguments on untouched, so an early read can still be probed by the callee.
const methods: Record<string, Native> = {
  call: new Native((machine, target, [self, ...args], site) =>
    call(machine, target, self, args, site),
  ),
  apply: new Native((machine, target, [self, args], site) =>
    call(machine, target, self, spreadOf(args), site),
  ),
  bind: new Native(
    (_machine, target, [self, ...bound]) =>
      new MadeNative(
        "bind",
        [target, self, ...bound],
        (machine, [callee, receiver, ...first], args, site) =>
          call(machine, callee, receiver, [...first, ...args], site),
        (machine, [callee, , ...first], args, site) =>
          construct(machine, callee, [...first, ...args], site),
      ),
  ),
};

export const functionMethods: ReadonlyMap<string, Native> = new Map(Object.entries(methods));

export const functionConstructor = new Native(() => UNKNOWN, {
  prototype: new Native(() => undefined, methods),
});
