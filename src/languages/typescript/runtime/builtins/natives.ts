import type { Machine } from "../../../../analysis/simulate/machine";
import { use } from "../../../../analysis/simulate/observe/uses";
import {
  isPrimitive,
  Native,
  ObjectValue,
  UNKNOWN,
  unknownFrom,
  type NativeCode,
  type Value,
} from "../../../../analysis/simulate/values/values";

/** Built-ins take their arguments as they are: handing one an early read is a use of it. */
export function native(
  code: NativeCode,
  members?: Record<string, Value>,
  construct?: NativeCode,
): Native {
  const using =
    (run: NativeCode): NativeCode =>
    (machine, self, args, site) =>
      run(
        machine,
        self,
        args.map((arg) => use(machine, arg)),
        site,
      );
  return new Native(using(code), members, construct && using(construct));
}

export function natives(table: Record<string, NativeCode>): Record<string, Native> {
  return Object.fromEntries(Object.entries(table).map(([name, code]) => [name, native(code)]));
}

/** A function without effects, which the host computes when all its arguments are known. */
export function pure(
  compute: (...args: never[]) => unknown,
  members?: Record<string, Value>,
): Native {
  return native(
    (_machine: Machine, _self, args) => {
      if (!args.every(isPrimitive)) return unknownFrom(...args);
      const result = (compute as (...given: unknown[]) => unknown)(...args);
      return isPrimitive(result) ? result : UNKNOWN;
    },
    members,
    () => openObject(),
  );
}

/** An object of which nothing is known but that it exists. */
export function openObject(rest = UNKNOWN): ObjectValue {
  return Object.assign(new ObjectValue(undefined), { rest });
}

export const inert = native(
  () => UNKNOWN,
  {},
  () => openObject(),
);
