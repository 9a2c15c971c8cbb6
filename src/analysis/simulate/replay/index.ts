/**
 * Most edits change nothing that the rest of start-up looks at. So only the stretches that ran the
 * edited code run again, and if they leave the same behind, what the simulation found is kept.
 */
import type { Routine } from "../../../model/code";
import type { Observed } from "../../../model/simulation";
import { LIMITS } from "../limits";
import type { Machine } from "../machine";
import type { Footprint } from "../observe/footprint";
import type { Run } from "../startup-model";
import { watched } from "../values/tracking";
import { carryOver } from "./carry-over";
import { demand, type Edit } from "./edit";
import type { Recording, Stretch } from "./recording";
import { Replayer } from "./replayer";

export interface RecordedSimulation<OwnRun extends Run> {
  observed: Observed;
  runs: RecordedRun<OwnRun>[];
  /** Of the runs that were too many to keep. */
  others: Footprint;
  /** How many more steps the runs could have taken before a start was left untried. */
  spareSteps: number;
}

interface RecordedRun<OwnRun extends Run> {
  run: OwnRun;
  recording: Recording;
  steps: number;
}

/** What a language knows of an edit. */
export interface EditedModel<OwnRun extends Run> {
  edit: Edit;
  /** For a routine of the recorded program. */
  hasChanged(routine: Routine): boolean;
  /** False for the files that the last analysis already had as they are now. */
  isLatest(path: string): boolean;
  /** Makes a recorded run use the edited program while `replay` lasts, with a machine to each stretch. */
  within(run: OwnRun, replay: (newMachine: () => Machine) => void): void;
}

/** Replaying and comparing a stretch costs about this much before its first step. */
const STEPS_PER_STRETCH = 20;
/** Work that is too little to be worth a new simulation, however small the program. */
const TRIFLE = 5_000;
/** Every edit replays those before it too, until a new recording is made. */
const SHARE_FOR_EARLIER_EDITS = 0.05;
const SHARE_FOR_ALL_EDITS = 0.5;

/** Throws `Diverged` where the edit calls for a new simulation. */
export function replay<OwnRun extends Run>(
  recorded: RecordedSimulation<OwnRun>,
  model: EditedModel<OwnRun>,
): Observed {
  const { runs, others } = recorded;
  const fixed = [others, ...runs.map(({ recording }) => recording.between)];
  demand(
    fixed.every((footprint) => changedIn(footprint, model).length === 0),
    "a change of code that ran outside the recorded stretches",
  );
  const affected = findAffected(runs, model);
  const replayed = new Map<Stretch, Footprint>();
  let drift = 0;
  for (const each of runs) {
    const stretches = each.recording.stretches.filter((stretch) => affected.has(stretch));
    if (stretches.length > 0) drift += replayRun(each, stretches, model, replayed);
  }
  // A step of the survey counts twice in the allowance for other starts.
  demand(drift === 0 || 2 * drift < recorded.spareSteps, "a change in which starts are tried");
  const footprints = runs.flatMap(({ recording }) =>
    recording.stretches.map((stretch) => replayed.get(stretch) ?? stretch.footprint),
  );
  return carryOver(recorded.observed, [...fixed, ...footprints], model.edit);
}

function findAffected<OwnRun extends Run>(
  runs: readonly RecordedRun<OwnRun>[],
  model: EditedModel<OwnRun>,
): Set<Stretch> {
  const affected = new Set<Stretch>();
  const cost = { simulation: 0, allEdits: 0, earlierEdits: 0 };
  for (const { recording, steps } of runs) {
    cost.simulation += steps;
    for (const stretch of recording.stretches) {
      const changed = changedIn(stretch.footprint, model);
      if (changed.length === 0) continue;
      demand(stretch.isReplayable, "a change of code that steers start-up");
      affected.add(stretch);
      cost.allEdits += stretch.steps + STEPS_PER_STRETCH;
      if (!changed.some(({ file }) => model.isLatest(file)))
        cost.earlierEdits += stretch.steps + STEPS_PER_STRETCH;
    }
  }
  const allowed = (share: number): number => TRIFLE + share * cost.simulation;
  demand(cost.allEdits <= allowed(SHARE_FOR_ALL_EDITS), "a change of code that runs everywhere");
  demand(cost.earlierEdits <= allowed(SHARE_FOR_EARLIER_EDITS), "too many edits to repeat");
  return affected;
}

function changedIn<OwnRun extends Run>(
  { inspected }: Footprint,
  model: EditedModel<OwnRun>,
): Routine[] {
  const changed: Routine[] = [];
  for (const routine of inspected) if (model.hasChanged(routine)) changed.push(routine);
  return changed;
}

/** Gives the number of steps by which the run may have become longer or shorter. */
function replayRun<OwnRun extends Run>(
  { run, recording, steps }: RecordedRun<OwnRun>,
  stretches: readonly Stretch[],
  model: EditedModel<OwnRun>,
  replayed: Map<Stretch, Footprint>,
): number {
  const replayer = new Replayer(recording, model.edit);
  let drift = 0;
  const checkThrift = (): void =>
    demand(steps + drift < LIMITS.stepsBeforeThrift, "a run in which stretches share summaries");
  checkThrift();
  try {
    watched(replayer, () =>
      model.within(run, (newMachine) => {
        for (const stretch of stretches) {
          const machine = newMachine();
          replayed.set(stretch, replayer.replay(stretch, machine));
          drift += Math.abs(machine.steps - stretch.firstStep - stretch.steps);
          checkThrift();
        }
      }),
    );
  } finally {
    replayer.finish();
  }
  return drift;
}
