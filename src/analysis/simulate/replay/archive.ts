import type { Observed } from "../../../model/simulation";
import { addTo } from "../../collections";
import { Footprint } from "../observe/footprint";
import type { Run, StartupModel } from "../startup-model";
import { watched } from "../values/tracking";
import type { RecordedSimulation } from ".";
import { Recording } from "./recording";

/** Makes each run of a simulation, and has `use` carry it out. */
export type Runner<OwnRun extends Run> = (use: (run: OwnRun) => void) => OwnRun;

/** A kept run holds on to its heap, so the runs after the survey are kept only up to this much work. */
const STEPS_KEPT = 1_200_000;
/** A stretch takes as much memory as this many steps. */
const STEPS_PER_STRETCH = 8;

/** Records the runs of one simulation. */
export class Archive<OwnRun extends Run> {
  private readonly runs: RecordedSimulation<OwnRun>["runs"] = [];
  private readonly others = new Footprint();
  private room = STEPS_KEPT;

  constructor(private readonly model: StartupModel<OwnRun>) {}

  readonly runner: Runner<OwnRun> = (use) => {
    const recording = this.room >= 0 ? new Recording() : undefined;
    const run = watched(recording, () => {
      const opened = this.model.open();
      if (recording) recording.attach(opened.machine);
      else opened.machine.recorder.footprint = this.others;
      use(opened);
      return opened;
    });
    // Outputs serve only to compare a replay with.
    (recording?.between ?? this.others).outputs.length = 0;
    if (recording) this.keep(run, recording);
    return run;
  };

  close(observed: Observed, spareSteps: number): RecordedSimulation<OwnRun> {
    return { observed, spareSteps, runs: this.runs, others: this.others };
  }

  private keep(run: OwnRun, recording: Recording): void {
    const { steps } = run.machine;
    if (this.runs.length > 0) this.room -= steps + STEPS_PER_STRETCH * recording.stretches.length;
    this.runs.push({ run, recording, steps });
    // Nearly any edit would touch a run that is not kept, so the survey alone is then as good as all.
    if (this.room < 0) for (const dropped of this.runs.splice(1)) this.absorb(dropped.recording);
  }

  private absorb({ between, stretches }: Recording): void {
    const { others } = this;
    for (const footprint of [between, ...stretches.map((stretch) => stretch.footprint)]) {
      for (const routine of footprint.inspected) others.inspected.add(routine);
      for (const routine of footprint.ranDuringInit) others.ranDuringInit.add(routine);
      for (const [maker, needs] of footprint.needs)
        for (const needed of needs) addTo(others.needs, maker, needed);
    }
  }
}
