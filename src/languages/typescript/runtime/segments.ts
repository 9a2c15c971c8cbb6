import type { Routine, Statement } from "../../../model/code";

const known = new WeakMap<Routine, Statement[][]>();

/** The runs of statements between a module's loads. Each is one stretch. */
export function segmentsOf(topLevel: Routine): readonly Statement[][] {
  let segments = known.get(topLevel);
  if (segments) return segments;
  let last: Statement[] = [];
  known.set(topLevel, (segments = [last]));
  for (const statement of topLevel.body) {
    if (statement.kind !== "load") last.push(statement);
    else if (last.length > 0) segments.push((last = []));
  }
  return segments;
}
