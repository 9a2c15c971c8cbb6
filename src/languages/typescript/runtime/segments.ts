import type { Load, Routine, Statement } from "../../../model/code";

/** Statements of a module's top level that run as one stretch, and the loads just before them. */
export interface Segment {
  loads: Load[];
  statements: Statement[];
}

const known = new WeakMap<Routine, Segment[]>();

/** Only the last can be without statements. */
export function segmentsOf(topLevel: Routine): readonly Segment[] {
  let segments = known.get(topLevel);
  if (segments) return segments;
  let last: Segment = { loads: [], statements: [] };
  known.set(topLevel, (segments = [last]));
  for (const statement of topLevel.body) {
    if (statement.kind !== "load") last.statements.push(statement);
    else if (last.statements.length === 0) last.loads.push(statement);
    else segments.push((last = { loads: [statement], statements: [] }));
  }
  return segments;
}
