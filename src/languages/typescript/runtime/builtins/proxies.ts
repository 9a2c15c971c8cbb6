import { call } from "../../../../analysis/simulate/interpret/calls";
import { findCell, getMember } from "../../../../analysis/simulate/interpret/members";
import { escape } from "../../../../analysis/simulate/interpret/summaries";
import type { Machine } from "../../../../analysis/simulate/machine";
import {
  ExoticValue,
  isCallable,
  ObjectValue,
  SOME_OBJECT,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { native } from "./natives";

/** Only the `get` trap is followed: it is how a lazy stand-in reaches the real thing. */
class ProxyValue extends ExoticValue {
  constructor(
    private readonly target: Value,
    private readonly handler: ObjectValue,
  ) {
    super(undefined);
  }

  get(machine: Machine, key: string, site: Span): Value {
    const { target, handler } = this;
    const trap = getMember(machine, handler, "get", site);
    return call(machine, trap, handler, [target, key.startsWith("@@") ? UNKNOWN : key, this], site);
  }
}

export const proxyConstructor = native(
  () => UNKNOWN,
  {},
  (machine, _self, [target, handler]) => {
    escape(machine, target);
    const isFollowed =
      handler instanceof ObjectValue && findCell(handler, "get") && !isCallable(target);
    return isFollowed ? new ProxyValue(target, handler) : SOME_OBJECT;
  },
);
