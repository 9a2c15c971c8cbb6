/** Node's EventEmitter, which many singletons extend, and whose listeners run inside `emit`. */
import { call } from "../../../../analysis/simulate/interpret/calls";
import { escape } from "../../../../analysis/simulate/interpret/summaries";
import { ABSENT } from "../../../../analysis/simulate/values/cell";
import { forEachItem, ListValue } from "../../../../analysis/simulate/values/lists";
import {
  ExoticValue,
  Native,
  ObjectValue,
  UNKNOWN,
  type NativeCode,
  type Value,
} from "../../../../analysis/simulate/values/values";
import { natives } from "./natives";

/** Listeners are kept like private fields, which no code lists. */
const LISTENERS = "#listeners of ";

function findListeners(emitter: Value, event: Value): ListValue | undefined {
  if (!(emitter instanceof ObjectValue) || emitter instanceof ExoticValue) return undefined;
  if (typeof event !== "string") return undefined;
  const cell = emitter.cell(LISTENERS + event);
  return cell.value instanceof ListValue ? cell.value : (cell.value = new ListValue([]));
}

const on: NativeCode = (machine, self, [event, listener]) => {
  const listeners = findListeners(self, event);
  // A listener that may not have been added, or may be removed, is no evidence of anything.
  if (listeners && machine.branches.depth === (machine.unit?.doubtOnEntry ?? 0))
    listeners.replace(machine, [...listeners.items.values, listener]);
  else escape(machine, listener);
  return self;
};

const off: NativeCode = (_machine, self) => {
  for (const [key, cell] of (self instanceof ObjectValue && self.cells) || [])
    if (key.startsWith(LISTENERS)) cell.value = ABSENT;
  return self;
};

const prototype = new Native(
  () => UNKNOWN,
  natives({
    on,
    addListener: on,
    off,
    removeListener: off,
    removeAllListeners: off,
    emit: (machine, self, [event, ...args], site) => {
      const listeners = findListeners(self, event);
      if (listeners)
        forEachItem(
          machine,
          listeners.items,
          (listener) => void call(machine, listener, self, args, site),
        );
      return UNKNOWN;
    },
  }),
);

const members: Record<string, Value> = { prototype };
export const eventEmitter = new Native(
  () => UNKNOWN,
  members,
  () => new ObjectValue(prototype),
);
members.EventEmitter = members.default = eventEmitter;
