import type { Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";

export type Needs = Map<StaticSymbol, Set<StaticSymbol>>;

/** The code that a part of a run depended on, and what it learned of that code. */
export class Footprint {
  /** The routines whose bodies it read. */
  readonly inspected = new Set<Routine>();
  readonly ranDuringInit = new Set<Routine>();
  readonly needs: Needs = new Map();
  /** Tells apart the reliances that it has reported. */
  reliances: Set<string> | undefined = undefined;
}
