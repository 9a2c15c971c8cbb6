import type { Span } from "../../../model/code";
import type { Machine } from "../machine";
import { momentOf } from "./moment";
import { eagerOf } from "./path";

/** Records a wait, I/O or a `throw` that an eager initializer can reach. */
export function noteHazard(
  machine: Machine,
  kind: "wait" | "io" | "throw",
  operation: string,
  site: Span,
): void {
  const { unit, making, branches } = machine;
  if (!unit || machine.isAdrift || (machine.handlers > 0 && kind !== "wait")) return;
  // Library code is full of argument checks that only a gap in the simulation makes reachable.
  if (kind === "throw" && branches.blindDepth > unit.blindOnEntry) return;
  const subject = eagerOf(making);
  if (subject?.unit !== unit) return;
  const moment = momentOf(machine, site);
  // The lock is the type's, so all its statics that come to one wait are one fault.
  const identity =
    kind === "wait"
      ? `${unit.id} ${moment.place.file}:${site.at}`
      : `${subject.file}#${subject.name}`;
  machine.recorder.observe({
    happening: { kind, subject, operation },
    moment,
    identity,
    within: unit,
  });
}
