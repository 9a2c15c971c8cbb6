import type { StaticInfo } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";
import { Refusal } from "./language-fixes";

/** What the analysis found out about a static: its timing, needs and dependents. */
export function infoOf(snapshot: Snapshot, { id, name }: { id: string; name: string }): StaticInfo {
  const info = snapshot.statics.get(id);
  if (!info) throw new Refusal(`'${name}' is no longer there.`);
  return info;
}
