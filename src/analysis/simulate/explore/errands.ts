/** The two things that a run is made for: the survey of the whole program, and one further start. */
import type { Plan, Run, StartupModel } from "../startup-model";
import type { Sighting } from "./sightings";

export interface Report {
  settled: Sighting[];
  /** By start. These count only where a run from that start cannot be afforded. */
  suspected?: Map<string, Sighting[]>;
}

export interface Survey extends Required<Report> {
  plan: Plan;
  /** The starts to try, entry points first. */
  candidates: string[];
}

/** A fault seen after other starts have run is only a suspect: they may have left state behind. */
export function survey<OwnRun extends Run>(run: OwnRun, model: StartupModel<OwnRun>): Survey {
  const settled: Sighting[] = [];
  const suspected = new Map<string, Sighting[]>();
  model.surveyOrder.forEach((start, index) => {
    run.enter(start);
    const sightings = takeSightings(run, start);
    if (sightings.length === 0) return;
    const faults = sightings.filter(
      ({ happening }) => index > 0 && happening.kind !== "io" && happening.kind !== "throw",
    );
    const suspects = faults.filter(({ happening }) => !model.isHalfTyped?.(happening.subject.file));
    if (suspects.length > 0) suspected.set(start, suspects);
    settled.push(...sightings.filter((sighting) => !faults.includes(sighting)));
  });
  run.callAccessors((start, accessor) => {
    const reentries = takeSightings(run, start).filter(
      ({ happening }) => happening.kind === "reentry",
    );
    settled.push(...reentries.map((sighting) => ({ ...sighting, accessor })));
  });
  const plan = model.plan(run);
  const [first] = model.surveyOrder;
  const candidates = [...new Set([...suspected.keys(), ...plan.starts])].filter(
    (start) => start !== first,
  );
  candidates.sort((left, right) => Number(model.isEntry(right)) - Number(model.isEntry(left)));
  return { settled, suspected, plan, candidates };
}

export function tryStart(run: Run, start: string): Report {
  run.enter(start);
  return { settled: takeSightings(run, start) };
}

function takeSightings({ machine }: Run, start: string): Sighting[] {
  return machine.recorder.takeObservations().map((observation) => ({ ...observation, start }));
}
