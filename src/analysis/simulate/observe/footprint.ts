import type { Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";

export type Needs = Map<StaticSymbol, Set<StaticSymbol>>;

/** What a part of a run depended on, and what it gave other than by changing the heap. */
export class Footprint {
  /** The routines whose bodies it read. */
  readonly inspected = new Set<Routine>();
  readonly ranDuringInit = new Set<Routine>();
  readonly needs: Needs = new Map();
  /** Its observations, the calls that it left for later and the like, in order. */
  readonly outputs: unknown[] = [];
  /** Tells apart the reliances that are among the outputs. */
  reliances: Set<string> | undefined = undefined;
}
