import type { Simulation } from "../../model/simulation";
import { keepLatest } from "../keep-latest";
import { survey, tryStart } from "./explore/errands";
import { findInitCycles } from "./explore/init-cycles";
import { mergeSightings } from "./explore/sightings";
import { recordTimeline } from "./explore/timeline";
import { LIMITS } from "./limits";
import type { Recorder } from "./observe/recorder";
import type { RecordedSimulation } from "./replay";
import { Archive, type Exploration, type Runner } from "./replay/archive";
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
  return archive.close(observe(model, archive.runner));
}

function plainRunner<OwnRun extends Run>(model: StartupModel<OwnRun>): Runner<OwnRun> {
  return (_start, errand) => {
    const run = model.open();
    return { run, report: errand(run) };
  };
}

/**
 * Initializes the whole program once, then tries the starts that could go differently, each in a
 * fresh run.
 */
function observe<OwnRun extends Run>(
  model: StartupModel<OwnRun>,
  carryOut: Runner<OwnRun>,
): Exploration {
  const first = carryOut(undefined, (run) => survey(keepLatest(run), model));
  const { recorder, steps } = first.run.machine;
  // What is added to the survey's records from here on is no part of its run.
  recorder.footprint = undefined;
  const { settled, suspected, plan, candidates } = first.report;

  let allowance = LIMITS.stepsForOtherStarts + 2 * steps;
  const untried: string[] = [];
  for (const start of candidates) {
    if (allowance < 0) {
      untried.push(start);
      settled.push(...(suspected.get(start) ?? []));
      continue;
    }
    const { run, report } = carryOut(start, (opened) => tryStart(opened, start));
    allowance -= run.machine.steps + STEPS_PER_RUN;
    settled.push(...report.settled);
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
  return { observed, spareSteps: allowance, survey: first.report, sightings: settled };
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
