import type { Routine } from "../../../model/code";
import type { Machine } from "../machine";
import { Footprint } from "../observe/footprint";
import { Cell } from "../values/cell";
import { advanceEpoch, type Tracked, type Watcher } from "../values/tracking";
import { Comparison, copyOf, type Leftovers } from "./comparison";
import { demand, Diverged, type Edit } from "./edit";
import { History } from "./history";
import type { Recording, Stretch } from "./recording";

/**
 * Runs stretches of one recorded run with the edited code, each on the heap as it was in its time.
 * The recording is left as it was, so it serves any number of edits.
 */
export class Replayer implements Watcher, Leftovers {
  readonly stale = new Set<Tracked>();
  readonly staleCaptures = new Set<Tracked>();
  /** What is put into the recorded heap for the time of these replays. */
  readonly overlay = new History();
  private changes = this.overlay;

  constructor(
    private readonly recording: Recording,
    private readonly edit: Edit,
  ) {
    advanceEpoch();
  }

  /** Stretches must come in their order. Throws unless all later ones would go as they did. */
  replay(stretch: Stretch, machine: Machine): Footprint {
    const { history } = this.recording;
    const footprint = new Footprint();
    const { unit, startUnit, path, firstStep: steps } = stretch;
    const symbols = { stretch: stretch.symbols, count: 0 };
    Object.assign(machine, { unit, startUnit, path, steps, symbols });
    machine.recorder.footprint = footprint;
    machine.recorder.earlyReads = stretch.earlyReads.slice(0, stretch.earlyReadCount);
    history.moveTo(stretch.from);

    const changes = (this.changes = new History());
    const epoch = advanceEpoch();
    let outcomes: [Tracked, Tracked][];
    try {
      stretch.run(machine);
      const changed = new Set([
        ...history.nodesBetween(stretch.from, stretch.to),
        ...changes.nodesBetween(0, changes.length),
      ]);
      outcomes = Array.from(changed, (node) => [node, copyOf(node)]);
    } finally {
      changes.moveTo(0);
      this.changes = this.overlay;
    }
    history.moveTo(stretch.to);
    const comparison = new Comparison(this.recording, stretch, epoch, this.edit, this);
    comparison.run(outcomes, footprint.outputs);
    return footprint;
  }

  finish(): void {
    this.overlay.moveTo(0);
  }

  see(node: Tracked): void {
    demand(!this.stale.has(node), "a use of something that an earlier replay made anew");
  }

  miss(): void {}

  willChange(node: Tracked, target: object, key: unknown): void {
    const isReplaced = node instanceof Cell && key === "stored" && this.staleCaptures.has(node);
    demand(!isReplaced, "a change of something that an earlier replay copied");
    this.changes.add(node, target, key);
  }

  willFill(node: Tracked): void {
    this.see(node);
  }

  current(routine: Routine): Routine {
    return this.edit.routine(routine);
  }

  willSteer(): void {
    throw new Diverged("a change in the order of start-up");
  }
}
