import type { Analysis, StaticInfo } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";
import { Refusal } from "./language-fixes";

const indexes = new WeakMap<Analysis, Map<string, StaticInfo>>();

export function staticsById({ analysis }: Snapshot): ReadonlyMap<string, StaticInfo> {
  let index = indexes.get(analysis);
  if (!index) indexes.set(analysis, (index = new Map(analysis.statics.map((s) => [s.id, s]))));
  return index;
}

/** What the analysis found out about a static: its timing, needs and dependents. */
export function infoOf(snapshot: Snapshot, { id, name }: { id: string; name: string }): StaticInfo {
  const info = staticsById(snapshot).get(id);
  if (!info) throw new Refusal(`'${name}' is no longer there.`);
  return info;
}
