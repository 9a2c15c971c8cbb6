import type { Routine } from "../../../model/code";
import { appendTo, innerMap } from "../../collections";
import { Frame } from "../interpret/frame";
import type { Machine } from "../machine";
import type { Path } from "../observe/path";
import type { Cell } from "../values/cell";
import { epoch } from "../values/tracking";
import { type Execution, StretchWatcher } from "./stretch-watcher";

/** One stretch of a recorded run. */
export interface Stretch extends Execution {
  key: unknown;
  path: Path | undefined;
  symbols: number;
  firstStep: number;
}

/** Records a run, so that after an edit it can be repeated without running most of its code. */
export class Recording extends StretchWatcher {
  /** By key, in the order in which they ran. */
  readonly stretches = new Map<unknown, Stretch>();
  /** Whatever was made in a later epoch is no part of it. */
  lastEpoch = Infinity;
  private readers: Map<string, Map<Routine, Stretch[]>> | undefined = undefined;
  private addedCells: Map<object, Map<unknown, Cell>> | undefined = undefined;

  runStretch(machine: Machine, key: unknown, run: () => void): void {
    const { path, symbols, steps: firstStep } = machine;
    const execution = this.execute(machine, run);
    this.stretches.set(key, { ...execution, key, path, symbols: symbols.stretch, firstStep });
    this.footprints.push(execution.footprint);
    execution.trace.emit(machine);
  }

  /** Makes it ready for replays. */
  close(): void {
    this.undoAll();
    this.lastEpoch = epoch;
  }

  current(routine: Routine): Routine {
    return routine;
  }

  isMovedTo(): boolean {
    return false;
  }

  /** The routines of a file whose bodies were read, each with the stretches that read it. */
  readersIn(path: string): Iterable<[Routine, readonly Stretch[]]> {
    if (!this.readers) {
      this.readers = new Map();
      for (const stretch of this.stretches.values())
        for (const routine of stretch.footprint.inspected)
          appendTo(innerMap(this.readers, routine.file), routine, stretch);
    }
    return this.readers.get(path) ?? [];
  }

  /** The cell that some stretch has added to an older table. Such a key keeps its cell for good. */
  cellAddedTo(owner: object, key: unknown): Cell | undefined {
    if (!this.addedCells) {
      const all = (this.addedCells = new Map<object, Map<unknown, Cell>>());
      for (const { trace } of this.stretches.values()) {
        trace.entriesWritten.forEach((node, added, cell) => {
          if (!(node instanceof Frame)) innerMap(all, node).set(added, cell as Cell);
        });
      }
    }
    return this.addedCells.get(owner)?.get(key);
  }
}
