import type { Routine, Span } from "../../../model/code";
import type { Subject } from "../../../model/simulation";
import { walk } from "../../walk";
import type { Frame } from "../interpret/frame";
import type { Machine } from "../machine";
import { Hole } from "../values/cell";
import { isNullish } from "../values/values";
import { momentOf } from "./moment";
import type { Path } from "./path";
import { nameOf } from "./storage";

/**
 * True, and recorded, when the running function has found its store empty and is about to make the
 * very call that an outer run of it, which found the same store empty, is still waiting for.
 */
export function isReentry(machine: Machine, site: Span): boolean {
  const { frame } = machine;
  const { checked, routine } = frame;
  if (!checked || !routine || machine.branches.depth > frame.doubtOnEntry) return false;
  if (!(checked.value instanceof Hole || isNullish(checked.value))) return false;
  const loop: Frame[] = [frame];
  for (let outer = frame.caller; outer; outer = outer.caller) {
    if (outer.routine === routine && outer.checked === checked && outer.callSite === site) {
      if (!machine.accessors.has(routine) && !looksLikeAccessor(routine)) return false;
      const declared = checked.variable ?? routine;
      const name = nameOf(checked) || routine.name;
      const subject = { file: declared.file, at: declared.at, end: declared.end, name };
      recordReentry(
        machine,
        { ...subject, static: checked.variable?.static },
        [...loop, outer],
        site,
      );
      return true;
    }
    loop.push(outer);
  }
  return false;
}

/** `loop` holds the frames from one entry to the other, innermost first. */
export function recordReentry(
  machine: Machine,
  subject: Subject,
  loop: Frame[],
  site: Span,
  error?: string,
): void {
  let moment = momentOf(machine, site);
  let call: Path | undefined = machine.path;
  while (call?.verb === "initializes") call = call.outer;
  // The place to show is the call that came back to the accessor, not the inside of the accessor.
  if (call && loop.slice(1).some(({ routine }) => routine === machine.frame.routine)) {
    const place = { file: call.file, at: call.span.at, end: call.span.end };
    moment = { ...moment, place, path: call.outer, actor: call.actor };
  }
  const members = loop.map(({ routine }) => `${routine?.file}#${routine?.index}`);
  const identity = [...new Set(members)].sort().join();
  machine.recorder.observe({ happening: { kind: "reentry", subject, error }, moment, identity });
}

function looksLikeAccessor(routine: Routine): boolean {
  let stores = false;
  let returns = false;
  walk(routine.body, (node) => {
    if (node.kind === "assign") stores ||= node.target.kind !== "local" || node.target.up > 0;
    if (node.kind === "return") returns ||= node.value !== undefined;
  });
  return routine.parameterCount === 0 && stores && returns;
}
