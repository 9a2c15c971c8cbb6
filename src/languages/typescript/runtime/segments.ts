import type { Routine, Statement } from "../../../model/code";

const known = new WeakMap<Routine, Statement[][]>();

/** The statements of a module's top level before, between and after its `load` statements. */
export function segmentsOf(topLevel: Routine): readonly (readonly Statement[])[] {
  let segments = known.get(topLevel);
  if (segments) return segments;
  known.set(topLevel, (segments = [[]]));
  for (const statement of topLevel.body) {
    if (statement.kind === "load") segments.push([]);
    else segments.at(-1)?.push(statement);
  }
  return segments;
}
