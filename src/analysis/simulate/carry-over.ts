/**
 * Most typing is inside functions that start-up never runs. Such an edit only moves what the last
 * simulation found, so that is kept instead of simulating again.
 */
import type { Routine } from "../../model/code";
import type { Place, StaticSymbol } from "../../model/program";
import type { Incident, Observed, Subject } from "../../model/simulation";
import type { Moves } from "./moves";

/** Undefined when something that was observed has no place in the edited program. */
export function carryOver(
  earlier: Observed,
  moves: Moves,
  findStatic: (id: string) => StaticSymbol | undefined,
): Observed | undefined {
  let isLost = false;
  const found = <Thing>(thing: Thing | undefined, old: Thing): Thing => {
    isLost ||= thing === undefined;
    return thing ?? old;
  };
  const symbol = (old: StaticSymbol): StaticSymbol => found(findStatic(old.id), old);
  const routines = (old: ReadonlySet<Routine>): Set<Routine> =>
    new Set(Array.from(old, (routine) => found(moves.ofRoutine(routine), routine)));
  const place = <Placed extends Place>(old: Placed): Placed => ({
    ...old,
    ...found(moves.ofPlace(old), old),
  });
  const subject = ({ file, at, end, name, static: old }: Subject): Subject =>
    place({ file, at, end, name, static: old && symbol(old) });
  const incident = (old: Incident): Incident => ({
    ...old,
    ...(old.kind === "stale-capture" && { keeper: subject(old.keeper), setter: place(old.setter) }),
    subject: subject(old.subject),
    place: place(old.place),
    steps: old.steps.map(place),
    initializing: old.initializing.map(symbol),
  });
  const carried: Observed = {
    inspected: routines(earlier.inspected),
    ranDuringInit: routines(earlier.ranDuringInit),
    needs: new Map(
      [...earlier.needs].map(([maker, needs]) => [symbol(maker), new Set([...needs].map(symbol))]),
    ),
    incidents: earlier.incidents.map(incident),
    cycles: earlier.cycles.map(({ members, steps }) => ({ members, steps: steps.map(place) })),
    notices: earlier.notices,
  };
  return isLost ? undefined : carried;
}
