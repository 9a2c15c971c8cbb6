import type { Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type { Incident, Observed, Subject } from "../../../model/simulation";
import { addTo } from "../../collections";
import { findCycles } from "../../strongly-connected";
import type { Footprint, Needs } from "../observe/footprint";
import { demand, type Edit } from "./edit";

/** Moves what a simulation found into the edited program. `footprints` are those of all its parts. */
export function carryOver(
  earlier: Observed,
  footprints: readonly Footprint[],
  edit: Edit,
): Observed {
  const ranDuringInit = new Set<Routine>();
  const needs: Needs = new Map();
  const symbol = (old: StaticSymbol): StaticSymbol => edit.static(old);
  for (const footprint of footprints) {
    for (const routine of footprint.ranDuringInit) ranDuringInit.add(edit.routine(routine));
    for (const [old, all] of footprint.needs) {
      const maker = symbol(old);
      // A replay can meet one static under its old and its new symbol.
      for (const needed of all) if (needed.id !== maker.id) addTo(needs, maker, symbol(needed));
    }
  }
  if (earlier.incidents.some(({ kind }) => kind === "early-read"))
    demand(knotsIn(earlier.needs) === knotsIn(needs), "a change in which faults count as one");

  const subject = ({ file, at, end, name, static: old }: Subject): Subject =>
    edit.place({ file, at, end, name, static: old && symbol(old) });
  const incident = (old: Incident): Incident => ({
    ...old,
    ...(old.kind === "stale-capture" && {
      keeper: subject(old.keeper),
      setter: edit.place(old.setter),
    }),
    subject: subject(old.subject),
    place: edit.place(old.place),
    steps: old.steps.map((step) => edit.place(step)),
    initializing: old.initializing.map(symbol),
  });
  return {
    ranDuringInit,
    needs,
    incidents: earlier.incidents.map(incident),
    cycles: earlier.cycles.map(({ members, steps }) => ({
      members,
      steps: steps.map((step) => edit.place(step)),
    })),
    notices: earlier.notices,
  };
}

/** The groups of statics that need each other. */
function knotsIn(needs: Observed["needs"]): string {
  const knots = findCycles(needs.keys(), (symbol) => needs.get(symbol) ?? []);
  return JSON.stringify(
    knots.map((knot) => JSON.stringify(knot.map(({ id }) => id).sort())).sort(),
  );
}
