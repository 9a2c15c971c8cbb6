/**
 * Many modules push onto one registry. A push whose result is dropped learns nothing of the list,
 * so an edit of one of them need not make the others run again.
 */
import type { Machine } from "../../../../analysis/simulate/machine";
import { ListValue, withItems } from "../../../../analysis/simulate/values/lists";
import { epoch } from "../../../../analysis/simulate/values/tracking";
import { ANY_MORE, type NativeCode } from "../../../../analysis/simulate/values/values";
import { walk } from "../../../../analysis/walk";
import type { Routine, Span } from "../../../../model/code";

const droppedIn = new WeakMap<Routine, Set<unknown>>();

export function registering(push: NativeCode): NativeCode {
  return (machine, self, args, site) => {
    const isBlind =
      self instanceof ListValue &&
      self.madeIn !== epoch &&
      args.length > 0 &&
      args.at(-1) !== ANY_MORE &&
      !machine.memory.mayUndoWriteTo(self.contents) &&
      isDroppedPush(machine, site);
    return isBlind ? void self.contents.addItems(args, withItems) : push(machine, self, args, site);
  };
}

/** Other built-ins pass their own call as the site of a callback, whose result they do use. */
function isDroppedPush({ frame: { routine } }: Machine, site: Span): boolean {
  if (!routine) return false;
  let calls = droppedIn.get(routine);
  if (!calls) {
    const found = (calls = new Set());
    walk(routine.body, (node) => {
      if (node.kind !== "evaluate" || node.value.kind !== "call") return;
      const { callee } = node.value;
      if (callee.kind === "member" && callee.name === "push") found.add(node.value);
    });
    droppedIn.set(routine, found);
  }
  return calls.has(site);
}
