/** Work that the entry point leaves for later, such as an async `main` that configures things. */
import type { Span } from "../../../model/code";
import type { Place } from "../../../model/program";
import type { Machine } from "../machine";
import { Closure, type Value } from "../values/values";
import { call, type CallOptions, invoke } from "./calls";
import type { Frame } from "./frame";

interface LaterCall {
  callee: Value;
  self?: Value;
  args: Value[];
  options?: CallOptions | undefined;
}

export interface Deferred extends LaterCall {
  frame: Frame;
  place: Place;
}

export function defer(machine: Machine, later: LaterCall, site: Span): void {
  const { unit, startUnit, frame } = machine;
  if (!unit || unit !== startUnit) return;
  machine.emit(enqueue, { ...later, frame, place: machine.place(site) });
}

function enqueue(machine: Machine, deferred: Deferred): void {
  machine.deferred.push(deferred);
}

export function runDeferred(machine: Machine, deferred: Deferred): void {
  const { callee, self, args, options, frame, place } = deferred;
  machine.runInitializer(frame, () => {
    machine.waitsThrough = machine.isAdrift = true;
    if (callee instanceof Closure) invoke(machine, callee, self, args, place, options);
    else call(machine, callee, self, args, place);
  });
}
