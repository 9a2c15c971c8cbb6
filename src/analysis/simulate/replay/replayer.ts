import type { Routine, Span } from "../../../model/code";
import type { Machine } from "../machine";
import type { Footprint } from "../observe/footprint";
import type { Moment } from "../observe/moment";
import type { Path } from "../observe/path";
import { Unready } from "../observe/unready";
import { type Effect, epoch, watched } from "../values/tracking";
import { demand, type Edit } from "./edit";
import { Graft } from "./graft";
import type { Turnover } from "./ledger";
import type { Recording, Stretch } from "./recording";
import { contextOf, type Execution, StretchWatcher } from "./stretch-watcher";

/** The stretches of one run that edits have made run again, by key. */
export type Replays<Grounds> = ReadonlyMap<unknown, Execution & { grounds: Grounds }>;

/** A language's side of a run that is being replayed. */
export interface ReplayHost<Grounds> {
  /** Changes what the heap holds before any code has run. */
  prepare(): void;
  /** Gives the run its recorded program back. */
  finish(): void;
  /** Runs a part of the run, and tells what that has learned from the program. */
  withGrounds<Part extends { footprint: Footprint }>(run: () => Part): Part & { grounds: Grounds };
}

export interface ReplayOrders<Grounds> {
  edit: Edit;
  /** The recorded stretches whose code has changed. */
  outdated: ReadonlySet<Stretch>;
  /** Those from earlier edits whose grounds still hold. */
  standing: Replays<Grounds>;
  /** Throws once replays have cost too much. */
  charge(steps: number): void;
}

/**
 * Takes a recorded run through the edited program. A stretch runs only if its code has changed, or
 * if it would find something else in the heap. For the others, their traces are repeated.
 */
export class Replayer<Grounds> extends StretchWatcher {
  readonly replays = new Map<unknown, Execution & { grounds: Grounds }>();
  /** The recorded stretches that have stood in for their code. */
  readonly reused: Stretch[] = [];
  /** The recorded stretches in the order in which they now come, each with the way to it. */
  readonly visits = new Map<Stretch, Path | undefined>();
  /** Of the early reads that were reported outside any stretch, and so are made anew each time. */
  readonly momentsBetween = new Set<Moment>();

  constructor(
    private readonly recording: Recording,
    private readonly orders: ReplayOrders<Grounds>,
    private readonly host: ReplayHost<Grounds>,
  ) {
    super(recording.history);
  }

  runStretch(machine: Machine, key: unknown, run: () => void): void {
    const recorded = this.recording.stretches.get(key);
    if (recorded) this.visits.set(recorded, machine.path);
    const firstStep = machine.steps;
    const execution =
      this.findReusable(machine, key, recorded) ?? this.replay(machine, key, run, recorded);
    machine.steps = firstStep + execution.steps;
    demand(!machine.isThrifty, "a run in which stretches share summaries");
    execution.trace.repeat(this.history);
    execution.trace.emit(machine);
    this.footprints.push(execution.footprint);
  }

  turnover(): Turnover {
    const left = new Set(this.recording.footprints);
    const joined = this.footprints.filter((footprint) => !left.delete(footprint));
    return { left: [...left], joined };
  }

  current(routine: Routine): Routine {
    return this.orders.edit.routine(routine);
  }

  isMovedTo(routine: Routine, before: Span, after: Span): boolean {
    const { edit } = this.orders;
    return edit.successorOf(routine) !== routine && edit.isMovedTo(routine.file, before, after);
  }

  override holdBack<Value>(effect: Effect<Value>, value: Value): boolean {
    const isHeld = super.holdBack(effect, value);
    if (!isHeld && value instanceof Unready && value.madeIn === epoch)
      this.momentsBetween.add(value.moment);
    return isHeld;
  }

  private findReusable(machine: Machine, key: unknown, recorded?: Stretch): Execution | undefined {
    const context = contextOf(machine);
    if (recorded && !this.orders.outdated.has(recorded) && holds(recorded, context)) {
      this.reused.push(recorded);
      return recorded;
    }
    const earlier = this.orders.standing.get(key);
    if (!earlier || !holds(earlier, context)) return undefined;
    this.replays.set(key, earlier);
    return earlier;
  }

  /** Leaves the heap as it was. */
  private replay(machine: Machine, key: unknown, run: () => void, recorded?: Stretch): Execution {
    const { path } = machine;
    const { position } = this.history;
    const expected = recorded?.steps ?? 0;
    this.orders.charge(expected);
    // With the recorded path, moments have twins. Where a finding shows one, `visits` is checked.
    if (recorded) machine.path = recorded.path;
    machine.symbols = { stretch: recorded?.symbols ?? -epoch, count: 0 };
    const replay = this.host.withGrounds(() => this.execute(machine, run));
    machine.path = path;
    if (replay.steps > 2 * expected) this.orders.charge(replay.steps - expected);
    watched(undefined, () => {
      this.history.undoTo(position);
      new Graft(this.recording, recorded, replay, this.orders.edit).run();
    });
    this.replays.set(key, replay);
    return replay;
  }
}

function holds(execution: Execution, context: string): boolean {
  return execution.context === context && execution.trace.holds();
}
