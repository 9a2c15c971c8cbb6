import type { Cell } from "../../../analysis/simulate/values/cell";
import { epoch, type Tracked, willChange } from "../../../analysis/simulate/values/tracking";

/** The cells of a module's top-level names, each made when it is first used. */
export class Variables implements Tracked {
  readonly madeIn = epoch;
  seenIn = 0;
  private readonly cells = new Map<string, Cell>();

  find(name: string): Cell | undefined {
    return this.cells.get(name);
  }

  add(name: string, cell: Cell): Cell {
    willChange(this, name, this.cells);
    this.cells.set(name, cell);
    return cell;
  }
}
