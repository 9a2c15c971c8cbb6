import type { Routine } from "../../../model/code";
import type { Machine } from "../machine";
import { Footprint } from "../observe/footprint";
import type { Path } from "../observe/path";
import type { Unit } from "../observe/units";
import type { Unready } from "../observe/unready";
import { advanceEpoch, epoch, type Tracked, type Watcher } from "../values/tracking";
import { History } from "./history";

/** One stretch of a recorded run: what it started from, and what it did. */
export interface Stretch {
  run: (machine: Machine) => void;
  epoch: number;
  unit: Unit | undefined;
  startUnit: Unit | undefined;
  path: Path | undefined;
  symbols: number;
  firstStep: number;
  /** It could see the first `earlyReadCount` of these. */
  earlyReads: readonly Unready[];
  earlyReadCount: number;
  /** Its changes lie between these positions of the history. */
  from: number;
  to: number;
  steps: number;
  footprint: Footprint;
  isReplayable: boolean;
}

/** Watches a run, so that any of its stretches can later be run again on the heap of its time. */
export class Recording implements Watcher {
  readonly history = new History();
  readonly stretches: Stretch[] = [];
  /** Of all that happens outside the stretches, which is never replayed. */
  readonly between = new Footprint();
  /** For each key, the last epoch in which some older object was asked for it in vain. */
  readonly lastMissed = new Map<unknown, number>();
  private running: Stretch | undefined = undefined;

  attach(machine: Machine): void {
    machine.recording = this;
    machine.recorder.footprint = this.between;
  }

  open(machine: Machine, run: Stretch["run"]): void {
    const { unit, startUnit, path, recorder, steps, symbols } = machine;
    this.running = {
      run,
      epoch: advanceEpoch(),
      unit,
      startUnit,
      path,
      symbols: symbols.stretch,
      firstStep: steps,
      earlyReads: recorder.earlyReads,
      earlyReadCount: recorder.earlyReads.length,
      from: this.history.length,
      to: 0,
      steps: 0,
      footprint: (recorder.footprint = new Footprint()),
      isReplayable: true,
    };
  }

  close(machine: Machine): void {
    const stretch = this.running;
    if (!stretch) return;
    stretch.to = this.history.length;
    stretch.steps = machine.steps - stretch.firstStep;
    this.stretches.push(stretch);
    this.running = undefined;
    machine.recorder.footprint = this.between;
    advanceEpoch();
  }

  see(node: Tracked): void {
    if (node.seenIn < epoch) node.seenIn = epoch;
  }

  miss(key: unknown): void {
    this.lastMissed.set(key, epoch);
  }

  willChange(node: Tracked, target: object, key: unknown): void {
    this.history.add(node, target, key);
  }

  willFill(): void {}

  current(routine: Routine): Routine {
    return routine;
  }

  willSteer(): void {
    if (this.running) this.running.isReplayable = false;
  }
}
