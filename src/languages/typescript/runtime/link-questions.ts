import { addTo, innerMap } from "../../../analysis/collections";
import type { Expression, Routine } from "../../../model/code";
import type { LinkedModule } from "../../../model/modules";

/** Undefined stands for the loader itself. */
export type Askers = Set<Routine | undefined>;

/**
 * What a simulation asked the link step, where the answer rests on more than the asking file.
 * `LinkChanges` asks each of them again for a recording, and `ReplayGrounds` for a replay.
 */
export class LinkQuestions {
  /** For each name that was looked for, the routines that were running. */
  readonly exports = new Map<LinkedModule, Map<string, Askers>>();
  /** The same for the modules whose exports were listed. */
  readonly listed = new Map<LinkedModule, Askers>();
  /** The assigned properties that might be statics, each with the routine that it is in. */
  readonly properties = new Map<Expression, Routine>();
  /** The files of which it mattered whether they have a syntax error. */
  readonly wholeness = new Set<string>();
  /** The files whose routines were all searched. */
  readonly searched = new Set<string>();

  noteExport(module: LinkedModule, name: string, asker: Routine | undefined): void {
    addTo(innerMap(this.exports, module), name, asker);
  }
}
