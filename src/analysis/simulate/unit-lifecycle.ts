/** What every start-up model does when a module or type begins or is met again. */
import type { Place } from "../../model/program";
import type { Machine } from "./machine";
import { depthOfUnits } from "./observe/storage";
import { type Unit, updateUnit } from "./observe/units";

/** The machine's path must already lead to the unit. */
export function beginUnit(machine: Machine, unit: Unit, place: Place): void {
  const { depth, blindDepth } = machine.branches;
  updateUnit(unit, { state: "running", doubtOnEntry: depth, blindOnEntry: blindDepth });
  machine.unit = unit;
  machine.recorder.milestones?.push({
    kind: "begin",
    depth: depthOfUnits(machine),
    name: unit.name,
    message: `${unit.name} starts to initialize`,
    place,
    time: ++machine.steps,
  });
}

export function noteUnitInProgress(machine: Machine, unit: Unit, place: Place): void {
  const { milestones } = machine.recorder;
  const last = milestones?.at(-1);
  if (!milestones || unit === machine.unit || (last?.kind === "cycle" && last.name === unit.name))
    return;
  milestones.push({
    kind: "cycle",
    depth: depthOfUnits(machine) + 1,
    name: unit.name,
    message: `${unit.name} is still initializing, so it is used as it stands`,
    place,
    time: ++machine.steps,
  });
}
