import type { Observed } from "../../../model/simulation";
import { addTo } from "../../collections";
import type { Report, Survey } from "../explore/errands";
import type { Sighting } from "../explore/sightings";
import { Footprint } from "../observe/footprint";
import type { Run, StartupModel } from "../startup-model";
import { watched } from "../values/tracking";
import type { RecordedRun, RecordedSimulation } from ".";
import { accountOf } from "./account";
import { History } from "./history";
import { Recording } from "./recording";

/** Makes each run of a simulation, and has `errand` carry it out. The survey has no `start`. */
export type Runner<OwnRun extends Run> = <Result extends Report>(
  start: string | undefined,
  errand: (run: OwnRun) => Result,
) => { run: OwnRun; report: Result };

/** What a simulation has found, and how. */
export interface Exploration {
  observed: Observed;
  survey: Survey;
  /** Of all runs. */
  sightings: readonly Sighting[];
  /** How many more steps the runs could have taken before a start was left untried. */
  spareSteps: number;
}

/** A kept run holds on to its heap, so the runs after the survey are kept only up to this much work. */
const STEPS_KEPT = 1_200_000;
/** A stretch takes as much memory as this many steps. */
const STEPS_PER_STRETCH = 8;

/** Records the runs of one simulation. */
export class Archive<OwnRun extends Run> {
  private readonly runs: RecordedRun<OwnRun>[] = [];
  private readonly others = new Footprint();
  private room = STEPS_KEPT;

  constructor(private readonly model: StartupModel<OwnRun>) {}

  readonly runner: Runner<OwnRun> = (start, errand) => {
    const recording = this.room >= 0 ? new Recording(new History()) : undefined;
    const run = this.model.open();
    const { machine } = run;
    if (recording) recording.attach(machine);
    else machine.recorder.footprint = this.others;
    const report = watched(recording, () => errand(run));
    if (recording)
      this.keep({
        start,
        run,
        recording,
        steps: machine.steps,
        account: accountOf(report, machine),
      });
    return { run, report };
  };

  close(exploration: Exploration): RecordedSimulation<OwnRun> {
    for (const { recording } of this.runs) recording.close();
    return { ...exploration, model: this.model, runs: this.runs, others: this.others };
  }

  private keep(recorded: RecordedRun<OwnRun>): void {
    const { steps, recording } = recorded;
    if (this.runs.length > 0) this.room -= steps + STEPS_PER_STRETCH * recording.stretches.size;
    this.runs.push(recorded);
    // Nearly any edit would touch a run that is not kept, so the survey alone is then as good as all.
    if (this.room < 0) for (const dropped of this.runs.splice(1)) this.absorb(dropped.recording);
  }

  private absorb({ footprints }: Recording): void {
    const { others } = this;
    for (const footprint of footprints) {
      for (const routine of footprint.inspected) others.inspected.add(routine);
      for (const routine of footprint.ranDuringInit) others.ranDuringInit.add(routine);
      for (const [maker, needs] of footprint.needs)
        for (const needed of needs) addTo(others.needs, maker, needed);
    }
  }
}
