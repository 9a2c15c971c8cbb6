import type { Observed, Simulation } from "../../model/simulation";
import { keepLatest } from "../keep-latest";
import { findInitCycles } from "./explore/init-cycles";
import { mergeSightings, type Sighting } from "./explore/sightings";
import { recordTimeline } from "./explore/timeline";
import { LIMITS } from "./limits";
import type { Recorder } from "./observe/recorder";
import type { RecordedSimulation } from "./replay";
import { Archive, type Runner } from "./replay/archive";
import type { Run, StartupModel } from "./startup-model";

/** A run costs this much before its first step, so that many tiny runs are bounded too. */
const STEPS_PER_RUN = 200;

export function simulate<OwnRun extends Run>(
  model: StartupModel<OwnRun>,
  observed = observe(model, plainRunner(model)).observed,
): Simulation {
  return {
    ...observed,
    starts: () => model.starts(),
    timeline: (start) => recordTimeline(model, start),
  };
}

/** Observes a program so that `replay` can tell what an edit of it changes. */
export function record<OwnRun extends Run>(
  model: StartupModel<OwnRun>,
): RecordedSimulation<OwnRun> {
  const archive = new Archive(model);
  const { observed, spareSteps } = observe(model, archive.runner);
  return archive.close(observed, spareSteps);
}

function plainRunner<OwnRun extends Run>(model: StartupModel<OwnRun>): Runner<OwnRun> {
  return (use) => {
    const run = model.open();
    use(run);
    return run;
  };
}

/**
 * Initializes the whole program once, then tries the starts that could go differently, each in a
 * fresh run.
 */
function observe<OwnRun extends Run>(
  model: StartupModel<OwnRun>,
  carryOut: Runner<OwnRun>,
): { observed: Observed; spareSteps: number } {
  const settled: Sighting[] = [];
  const suspected = new Map<string, Sighting[]>();
  const survey = carryOut((run) => runSurvey(model, keepLatest(run), settled, suspected));
  const { recorder } = survey.machine;
  // What is added to the survey's records from here on is no part of its run.
  recorder.footprint = undefined;
  const plan = model.plan(survey);
  const [first] = model.surveyOrder;
  const candidates = [...new Set([...suspected.keys(), ...plan.starts])].filter(
    (start) => start !== first,
  );
  candidates.sort((left, right) => Number(model.isEntry(right)) - Number(model.isEntry(left)));

  let allowance = LIMITS.stepsForOtherStarts + 2 * survey.machine.steps;
  const untried: string[] = [];
  for (const start of candidates) {
    if (allowance < 0) {
      untried.push(start);
      settled.push(...(suspected.get(start) ?? []));
      continue;
    }
    const run = carryOut((opened) => opened.enter(start));
    allowance -= run.machine.steps + STEPS_PER_RUN;
    settled.push(...takeSightings(run, start));
    absorb(recorder, run.machine.recorder);
  }
  if (untried.length > 0) noteUntried(model, recorder, untried);

  const incidents = mergeSightings(settled, model, plan, recorder.needs);
  const observed = {
    ranDuringInit: recorder.ranDuringInit,
    needs: recorder.needs,
    incidents,
    cycles: findInitCycles(recorder, settled),
    notices: recorder.notices,
  };
  return { observed, spareSteps: allowance };
}

/** A fault seen after other starts have run is only a suspect: they may have left state behind. */
function runSurvey(
  model: StartupModel,
  survey: Run,
  settled: Sighting[],
  suspected: Map<string, Sighting[]>,
): void {
  model.surveyOrder.forEach((start, index) => {
    survey.enter(start);
    const sightings = takeSightings(survey, start);
    const faults = sightings.filter(
      ({ happening }) => index > 0 && happening.kind !== "io" && happening.kind !== "throw",
    );
    const suspects = faults.filter(({ happening }) => !model.isHalfTyped?.(happening.subject.file));
    if (suspects.length > 0) suspected.set(start, suspects);
    settled.push(...sightings.filter((sighting) => !faults.includes(sighting)));
  });
  survey.callAccessors((start, accessor) => {
    const reentries = takeSightings(survey, start).filter(
      ({ happening }) => happening.kind === "reentry",
    );
    settled.push(...reentries.map((sighting) => ({ ...sighting, accessor })));
  });
}

function takeSightings({ machine }: Run, start: string): Sighting[] {
  return machine.recorder.takeObservations().map((observation) => ({ ...observation, start }));
}

function absorb(into: Recorder, from: Recorder): void {
  for (const routine of from.ranDuringInit) into.ranDuringInit.add(routine);
  for (const [maker, needs] of from.needs) for (const needed of needs) into.need(maker, needed);
}

function noteUntried(model: StartupModel, recorder: Recorder, untried: string[]): void {
  const file = model.starts().find(({ id }) => id === untried[0])?.location.file ?? "";
  const others = untried.length > 1 ? ` or from ${untried.length - 1} other places` : "";
  recorder.notice(
    file,
    `The limit on simulation work was reached before starting from here${others} was tried.`,
  );
}
