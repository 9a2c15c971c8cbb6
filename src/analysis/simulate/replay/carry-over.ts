import type { Incident, Observed, Subject } from "../../../model/simulation";
import { demand, type Edit } from "./edit";
import type { Ledger, Turnover } from "./ledger";

/** Moves what a simulation found into the edited program. */
export function carryOver(
  earlier: Observed,
  ledger: Ledger,
  turnover: Turnover,
  edit: Edit,
): Observed {
  if (earlier.incidents.some(({ kind }) => kind === "early-read"))
    demand(ledger.keepsKnots(turnover), "a change in which faults count as one");

  const subject = ({ file, at, end, name, static: old }: Subject): Subject =>
    edit.place({ file, at, end, name, static: old && edit.static(old) });
  const incident = (old: Incident): Incident => ({
    ...old,
    ...(old.kind === "stale-capture" && {
      keeper: subject(old.keeper),
      setter: edit.place(old.setter),
    }),
    subject: subject(old.subject),
    place: edit.place(old.place),
    steps: old.steps.map((step) => edit.place(step)),
    initializing: old.initializing.map((symbol) => edit.static(symbol)),
  });
  return {
    ranDuringInit: ledger.ranAfter(turnover, edit),
    needs: ledger.needsAfter(turnover, edit),
    incidents: earlier.incidents.map(incident),
    cycles: earlier.cycles.map(({ members, steps }) => ({
      members,
      steps: steps.map((step) => edit.place(step)),
    })),
    notices: earlier.notices,
  };
}
