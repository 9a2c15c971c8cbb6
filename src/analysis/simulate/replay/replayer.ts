import type { Routine } from "../../../model/code";
import { addTo } from "../../collections";
import type { Machine } from "../machine";
import { Footprint } from "../observe/footprint";
import { Cell } from "../values/cell";
import { advanceEpoch, type Tracked, type Watcher } from "../values/tracking";
import { Comparison, copyOf, type Table } from "./comparison";
import { demand, Diverged, type Edit } from "./edit";
import { History } from "./history";
import { Leftovers, Usage } from "./leftovers";
import type { Recording, Stretch } from "./recording";

/** What a replay of one stretch has shown. */
export interface Replayed {
  footprint: Footprint;
  /** The number of steps by which the stretch has become longer or shorter. */
  drift: number;
  leftovers: Leftovers;
  /** Undefined where it used a function that an edit has added, which each replayer makes anew. */
  usage: Usage | undefined;
}

/**
 * Runs stretches of one recorded run with the edited code, each on the heap as it was in its time.
 * The recording is left as it was, so it serves any number of edits. Stretches must come in order.
 */
export class Replayer implements Watcher {
  /** Of all stretches so far. */
  private readonly leftovers = new Leftovers();
  /** What is put into the recorded heap for the time of these replays. */
  private readonly overlay = new History();
  private changes = this.overlay;
  private usage: Usage | undefined = undefined;
  /** Lasts until the first replay, and so marks the functions that edits have added. */
  private readonly hoistingEpoch = advanceEpoch();

  constructor(
    private readonly recording: Recording,
    private readonly edit: Edit,
  ) {}

  /** Throws unless all later stretches would go as they did. */
  replay(stretch: Stretch, machine: Machine): Replayed {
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
    this.usage = new Usage();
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
    const comparison = new Comparison(this.recording, stretch, epoch, this.edit);
    // They would keep the replay's heap alive.
    const leftovers = comparison.run(outcomes, footprint.outputs.splice(0));
    const drift = Math.abs(machine.steps - steps - stretch.steps);
    const { usage } = this;
    this.usage = undefined;
    this.leave(leftovers);
    return { footprint, drift, leftovers, usage };
  }

  /** Lets a replay after an earlier edit stand, unless it used what the stretches before it now leave. */
  takeOver({ usage, leftovers }: Replayed): boolean {
    if (!usage || usage.meets(this.leftovers)) return false;
    if (!leftovers.unfilled.every(({ fill }) => fill)) return false;
    this.leave(leftovers);
    return true;
  }

  finish(): void {
    this.overlay.moveTo(0);
  }

  see(node: Tracked): void {
    demand(!this.leftovers.stale.has(node), "a use of something that an earlier replay made anew");
    if (node.madeIn === this.hoistingEpoch) this.usage = undefined;
    if (node.madeIn < this.hoistingEpoch) this.usage?.seen.add(node);
  }

  miss(key: unknown): void {
    this.usage?.missed.add(key);
  }

  willChange(node: Tracked, target: object, key: unknown): void {
    if (node instanceof Cell && key === "stored") {
      const isCopied = this.leftovers.staleCaptures.has(node);
      demand(!isCopied, "a change of something that an earlier replay copied");
      this.usage?.replaced.add(node);
    }
    if (this.usage && target !== node) addTo(this.usage.made, node, key);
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

  private leave({ stale, staleCaptures, gaps }: Leftovers): void {
    const all = this.leftovers;
    for (const node of stale) all.stale.add(node);
    for (const node of staleCaptures) all.staleCaptures.add(node);
    for (const gap of gaps) {
      all.gaps.push(gap);
      // The cell goes into the recorded heap only so that a later replay that looks for it stops.
      const cell = new Cell(0);
      const owner = gap.owner as unknown as Record<string, Table | undefined>;
      const table = (owner[gap.field] ??= new Map<unknown, Cell>());
      this.overlay.add(gap.owner, table, gap.key);
      if (table instanceof Map) table.set(gap.key, cell);
      else table[gap.key as number] = cell;
      all.stale.add(cell);
    }
  }
}
