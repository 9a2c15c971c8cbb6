/**
 * Most edits change little of start-up, and nothing that it finds. So the recorded runs are taken
 * through the edited program, running only the stretches that the edit bears on. If they show the
 * same as before, what the simulation found is kept.
 */
import type { Routine } from "../../../model/code";
import type { Observed } from "../../../model/simulation";
import { areEqual } from "../../collections";
import { type Survey, survey, tryStart } from "../explore/errands";
import { LIMITS } from "../limits";
import type { Footprint } from "../observe/footprint";
import type { Run, StartupModel } from "../startup-model";
import { watched } from "../values/tracking";
import { type Account, accountOf, checkAccount } from "./account";
import type { Exploration } from "./archive";
import { Budget } from "./budget";
import { carryOver } from "./carry-over";
import { demand, type Edit } from "./edit";
import { Ledger, type Turnover } from "./ledger";
import type { Recording, Stretch } from "./recording";
import { Replayer, type ReplayHost, type ReplayOrders, type Replays } from "./replayer";
import { changesSurvey, listTerms, type Terms } from "./terms";

export interface RecordedSimulation<OwnRun extends Run> extends Exploration {
  model: StartupModel<OwnRun>;
  /** The survey comes first. */
  runs: RecordedRun<OwnRun>[];
  /** Of the runs that were too many to keep. */
  others: Footprint;
  /** Made at the first edit. */
  ledger?: Ledger;
}

export interface RecordedRun<OwnRun extends Run> {
  start: string | undefined;
  run: OwnRun;
  recording: Recording;
  steps: number;
  account: Account;
}

/** What a language knows of an edit. `Grounds` is what a replay has learned from the program. */
export interface EditedModel<OwnRun extends Run, Grounds> extends Terms {
  edit: Edit;
  model: StartupModel<OwnRun>;
  /** The files outside which no routine has changed. */
  changedFiles: ReadonlySet<string>;
  /** For a routine of the recorded program. */
  hasChanged(routine: Routine): boolean;
  /** False for the files that the last analysis already had as they are now. */
  isLatest(path: string): boolean;
  /** Takes a recorded run back to its beginning, with the edited program and a new machine. */
  restart(run: OwnRun): ReplayHost<Grounds>;
  stillHold(grounds: Grounds): boolean;
}

/** A recorded run as an edited program goes through it. */
interface ReplayedRun<Grounds> {
  replays: Replays<Grounds>;
  reused: readonly Stretch[];
  /** Of what happened outside the stretches. */
  grounds: Grounds;
  /** From `listTerms`. */
  terms: readonly unknown[];
  turnover: Turnover;
  steps: number;
}

/** What one edit leaves for the next, which repeats only what it bears on. */
export type ReplayedRuns<Grounds> = ReadonlyMap<Recording, ReplayedRun<Grounds>>;

/** Throws `Diverged` where the edit calls for a new simulation. */
export function replay<OwnRun extends Run, Grounds>(
  recorded: RecordedSimulation<OwnRun>,
  edited: EditedModel<OwnRun, Grounds>,
  earlier: ReplayedRuns<Grounds>,
): { observed: Observed; replayed: ReplayedRuns<Grounds> } {
  const { runs, others } = recorded;
  demand(!hasChangedCode(others, edited), "a change of code in a run that was not kept");
  checkWeights(recorded, edited.model);
  const budget = new Budget(runs.reduce((sum, { steps }) => sum + steps, 0));
  const allOrders = runs.map((each) => ordersFor(each, edited, earlier, budget));
  const replayed = new Map<Recording, ReplayedRun<Grounds>>();
  let drift = 0;
  for (const [index, each] of runs.entries()) {
    const { recording, start } = each;
    const orders = allOrders[index] as ReplayOrders<Grounds>;
    const isAffected =
      orders.outdated.size > 0 ||
      hasChangedCode(recording.between, edited) ||
      (start === undefined && changesSurvey(recorded.model, edited));
    if (isAffected) {
      const known = earlier.get(recording);
      const stands = known && isUntouched(known, orders, edited);
      replayed.set(recording, stands ? known : replayRun(recorded, each, edited, orders));
    }
    drift += Math.abs((replayed.get(recording) ?? each).steps - each.steps);
  }
  // A step of the survey counts twice in the allowance for other starts.
  demand(drift === 0 || 2 * drift < recorded.spareSteps, "a change in which starts are tried");
  recorded.ledger ??= new Ledger([
    others,
    ...runs.flatMap(({ recording }) => recording.footprints),
  ]);
  const turnovers = Array.from(replayed.values(), ({ turnover }) => turnover);
  const turnover = {
    left: turnovers.flatMap(({ left }) => left),
    joined: turnovers.flatMap(({ joined }) => joined),
  };
  return {
    observed: carryOver(recorded.observed, recorded.ledger, turnover, edited.edit),
    replayed,
  };
}

function ordersFor<Grounds>(
  { recording }: RecordedRun<Run>,
  edited: Omit<EditedModel<Run, Grounds>, "model" | "restart">,
  earlier: ReplayedRuns<Grounds>,
  budget: Budget,
): ReplayOrders<Grounds> {
  const standing = new Map(
    [...(earlier.get(recording)?.replays ?? [])].filter(([, { grounds }]) =>
      edited.stillHold(grounds),
    ),
  );
  const outdated = new Set<Stretch>();
  const byLatest = new Set<Stretch>();
  for (const path of edited.changedFiles) {
    for (const [routine, stretches] of recording.readersIn(path)) {
      if (!edited.hasChanged(routine)) continue;
      for (const stretch of stretches) outdated.add(stretch);
      if (edited.isLatest(path)) for (const stretch of stretches) byLatest.add(stretch);
    }
  }
  for (const stretch of outdated)
    if (!standing.has(stretch.key)) budget.foresee(stretch.steps, byLatest.has(stretch));
  return { edit: edited.edit, outdated, standing, charge: (steps) => budget.charge(steps) };
}

function hasChangedCode(
  { inspected }: Footprint,
  edited: Pick<EditedModel<Run, unknown>, "hasChanged">,
): boolean {
  for (const routine of inspected) if (edited.hasChanged(routine)) return true;
  return false;
}

function isUntouched<Grounds>(
  { replays, reused, grounds, terms }: ReplayedRun<Grounds>,
  { standing, outdated }: ReplayOrders<Grounds>,
  edited: Pick<EditedModel<Run, Grounds>, "stillHold"> & Terms,
): boolean {
  return (
    standing.size === replays.size &&
    !reused.some((stretch) => outdated.has(stretch)) &&
    edited.stillHold(grounds) &&
    areEqual(terms, listTerms(edited))
  );
}

function replayRun<OwnRun extends Run, Grounds>(
  simulation: RecordedSimulation<OwnRun>,
  recorded: RecordedRun<OwnRun>,
  edited: EditedModel<OwnRun, Grounds>,
  orders: ReplayOrders<Grounds>,
): ReplayedRun<Grounds> {
  const { run, recording, start } = recorded;
  demand(recorded.steps < LIMITS.stepsBeforeThrift, "a run in which stretches share summaries");
  const host = edited.restart(run);
  const replayer = new Replayer(recording, orders, host);
  const { machine } = run;
  const carryOut = (): Account => {
    host.prepare();
    if (start !== undefined) return accountOf(tryStart(run, start), machine);
    const report = survey(run, edited.model);
    checkPlan(simulation, report);
    return accountOf(report, machine);
  };
  try {
    replayer.attach(machine);
    const { account, grounds } = host.withGrounds(() => ({
      account: watched(replayer, carryOut),
      footprint: replayer.between,
    }));
    checkAccount(recorded, account, replayer, edited.edit);
    const { replays, reused } = replayer;
    const turnover = replayer.turnover();
    const terms = listTerms(edited);
    return { replays, reused, grounds, terms, turnover, steps: machine.steps };
  } finally {
    replayer.undoAll();
    host.finish();
  }
}

/** How much a finding counts goes by where the program starts. */
function checkWeights(
  { survey: { candidates }, sightings, model }: RecordedSimulation<Run>,
  edited: StartupModel,
): void {
  const starts = [...candidates, ...sightings.map(({ start }) => start)];
  const isSame =
    starts.every((start) => model.isEntry(start) === edited.isEntry(start)) &&
    sightings.every((each) => model.isOrderLoose?.(each) === edited.isOrderLoose?.(each));
  demand(isSame, "a change in how sure a start is");
}

function checkPlan({ survey: before, sightings }: Exploration, after: Survey): void {
  demand(areEqual(before.candidates, after.candidates), "a change in which starts are tried");
  for (const id of new Set(sightings.flatMap(({ moment }) => moment.unit?.id ?? [])))
    demand(areEqual(before.plan.rivalsOf(id), after.plan.rivalsOf(id)), "a change of a cycle");
}
