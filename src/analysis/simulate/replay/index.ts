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
import { type Replayed, Replayer } from "./replayer";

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

/** What a language knows of an edit. `Grounds` is what a replay has learned from the program. */
export interface EditedModel<OwnRun extends Run, Grounds> {
  edit: Edit;
  /** For a routine of the recorded program. */
  hasChanged(routine: Routine): boolean;
  /** False for the files that the last analysis already had as they are now. */
  isLatest(path: string): boolean;
  /** By how many steps the edit may lengthen a run between its stretches. */
  drift: number;
  /** Makes a recorded run use the edited program while `replay` lasts. */
  within(run: OwnRun, replay: (host: ReplayHost<Grounds>) => void): void;
  stillHold(grounds: Grounds): boolean;
}

export interface ReplayHost<Grounds> {
  /** Each stretch gets its own. */
  newMachine(): Machine;
  /** Of the stretch that has just run. */
  groundsOf(footprint: Footprint): Grounds;
}

/** The replays that edits have called for. A later edit repeats only those that it bears on. */
export type Replays<Grounds> = Map<Stretch, Replayed & { grounds: Grounds }>;

/** Replaying and comparing a stretch costs about this much before its first step. */
const STEPS_PER_STRETCH = 20;
/** Work that is too little to be worth a new simulation, however small the program. */
const TRIFLE = 5_000;
/** Typing on in code that earlier replays ran would repeat them every time, until a new recording is made. */
const SHARE_FOR_EARLIER_EDITS = 0.05;
const SHARE_FOR_ALL_EDITS = 0.5;

/** Throws `Diverged` where the edit calls for a new simulation. */
export function replay<OwnRun extends Run, Grounds>(
  recorded: RecordedSimulation<OwnRun>,
  model: EditedModel<OwnRun, Grounds>,
  earlier: Replays<Grounds>,
): { observed: Observed; replays: Replays<Grounds> } {
  const { runs, others } = recorded;
  const fixed = [others, ...runs.map(({ recording }) => recording.between)];
  demand(
    fixed.every((footprint) => changedIn(footprint, model).length === 0),
    "a change of code that ran outside the recorded stretches",
  );
  const standing: Replays<Grounds> = new Map(
    [...earlier].filter(([, { usage, grounds }]) => usage && model.stillHold(grounds)),
  );
  const affected = findAffected(runs, model, standing);
  const replays: Replays<Grounds> = new Map([...standing].filter(([each]) => affected.has(each)));
  let drift = 0;
  for (const each of runs) {
    const stretches = each.recording.stretches.filter((stretch) => affected.has(stretch));
    if (stretches.length > 0) drift += replayRun(each, stretches, model, replays);
  }
  // A step of the survey counts twice in the allowance for other starts.
  demand(drift === 0 || 2 * drift < recorded.spareSteps, "a change in which starts are tried");
  const footprints = runs.flatMap(({ recording }) =>
    recording.stretches.map((stretch) => (replays.get(stretch) ?? stretch).footprint),
  );
  return { observed: carryOver(recorded.observed, [...fixed, ...footprints], model.edit), replays };
}

function findAffected(
  runs: readonly RecordedRun<Run>[],
  model: Pick<EditedModel<Run, unknown>, "hasChanged" | "isLatest">,
  standing: Replays<unknown>,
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
      if (standing.has(stretch)) continue;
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

function changedIn(
  { inspected }: Footprint,
  model: Pick<EditedModel<Run, unknown>, "hasChanged">,
): Routine[] {
  const changed: Routine[] = [];
  for (const routine of inspected) if (model.hasChanged(routine)) changed.push(routine);
  return changed;
}

/** Gives the number of steps by which the run may have become longer or shorter. */
function replayRun<OwnRun extends Run, Grounds>(
  { run, recording, steps }: RecordedRun<OwnRun>,
  stretches: readonly Stretch[],
  model: EditedModel<OwnRun, Grounds>,
  replays: Replays<Grounds>,
): number {
  const replayer = new Replayer(recording, model.edit);
  let { drift } = model;
  const checkThrift = (): void =>
    demand(steps + drift < LIMITS.stepsBeforeThrift, "a run in which stretches share summaries");
  checkThrift();
  try {
    watched(replayer, () =>
      model.within(run, (host) => {
        for (const stretch of stretches) {
          let known = replays.get(stretch);
          if (!known || !replayer.takeOver(known)) {
            const replayed = replayer.replay(stretch, host.newMachine());
            known = { ...replayed, grounds: host.groundsOf(replayed.footprint) };
            replays.set(stretch, known);
          }
          drift += known.drift;
          checkThrift();
        }
      }),
    );
  } finally {
    replayer.finish();
  }
  return drift;
}
