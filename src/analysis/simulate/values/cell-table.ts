import type { Cell } from "./cell";
import { epoch, type Tracked, watcher } from "./tracking";

/** Cells by key, in the order in which they were added. */
export class CellTable<Key> implements Tracked {
  readonly madeIn = epoch;
  seen = 0;
  private readonly table = new Map<Key, Cell>();

  /** `isUnlisted` promises that `all` is never asked for. */
  constructor(readonly isUnlisted = false) {}

  /** Code that wants one key asks `find`, and so does not depend on the others. */
  get all(): ReadonlyMap<Key, Cell> {
    if (this.madeIn !== epoch) watcher?.list(this);
    return this.table;
  }

  find(key: Key): Cell | undefined {
    if (this.madeIn !== epoch) watcher?.lookUp(this, key);
    return this.table.get(key);
  }

  /** For a key that `find` has just missed. */
  add(key: Key, cell: Cell): Cell {
    if (this.madeIn !== epoch) watcher?.insert(this, key);
    this.table.set(key, cell);
    return cell;
  }

  /** Only outside any stretch, and only for an unlisted table. */
  remove(key: Key): void {
    if (this.madeIn !== epoch) watcher?.insert(this, key);
    this.table.delete(key);
  }
}
