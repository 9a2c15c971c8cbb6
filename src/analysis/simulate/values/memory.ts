import type { Cell, Stored } from "./cell";
import { advanceTime } from "./tracking";

export interface Region {
  firstEntry: number;
  outerFloor: number;
}

/** What a region left in the older cells that it wrote. */
export type Writes = ReadonlyMap<Cell, Stored>;

const NO_WRITES: Writes = new Map();

/** Writes cells, and within a region remembers what older cells held, so that it can be undone. */
export class Memory {
  private readonly journal: { cell: Cell; before: Stored }[] = [];
  /** Cells born before this time are older than the innermost region. */
  private floor = 0;

  mayUndoWriteTo(cell: Cell): boolean {
    return cell.born < this.floor;
  }

  write(cell: Cell, value: Stored): void {
    if (this.mayUndoWriteTo(cell)) this.journal.push({ cell, before: cell.value });
    cell.value = value;
  }

  open(): Region {
    const region = { firstEntry: this.journal.length, outerFloor: this.floor };
    this.floor = advanceTime();
    return region;
  }

  /** Ends a region, restores the cells that it wrote, and returns what it had left in them. */
  undo(region: Region): Writes {
    this.floor = region.outerFloor;
    if (this.journal.length === region.firstEntry) return NO_WRITES;
    const written = new Map<Cell, Stored>();
    for (const { cell, before } of this.journal.splice(region.firstEntry).reverse()) {
      if (!written.has(cell)) written.set(cell, cell.value);
      cell.value = before;
    }
    return written;
  }

  /** Ends a region with its writes in force, and returns the cells written. */
  keep(region: Region): Cell[] {
    const written = this.undo(region);
    for (const [cell, value] of written) this.write(cell, value);
    return [...written.keys()];
  }

  /** Runs something that happens once, whichever branch asks for it first, and is never undone. */
  permanently<Result>(run: () => Result): Result {
    const { floor } = this;
    this.floor = 0;
    try {
      return run();
    } finally {
      this.floor = floor;
    }
  }
}
