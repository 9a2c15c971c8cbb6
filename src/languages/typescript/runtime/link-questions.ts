import type { Expression, Routine } from "../../../model/code";
import type { LinkedModule } from "../../../model/modules";

/**
 * What a simulation asked the link step, where the answer rests on more than the asking file.
 * `LinkChanges` asks each of them again for a recording, and `ReplayGrounds` for a replay.
 */
export class LinkQuestions {
  readonly exports = new Map<LinkedModule, Set<string>>();
  /** The modules whose exports were listed. */
  readonly listed = new Set<LinkedModule>();
  /** The assigned properties that might be statics, each with the routine that it is in. */
  readonly properties = new Map<Expression, Routine>();
  /** The files of which it mattered whether they have a syntax error. */
  readonly wholeness = new Set<string>();
  /** The files whose routines were all searched. */
  readonly searched = new Set<string>();
}
