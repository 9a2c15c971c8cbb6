import type { FixRequest } from "../languages/editing/language-fixes";
import type { FixId } from "../model/fixes";
import type { Finding } from "../model/results";
import type { Snapshot } from "../model/snapshot";

/** Undefined when the snapshot no longer holds what the fix is about. */
export function makeRequest(
  snapshot: Snapshot,
  fix: FixId,
  staticIds: readonly string[],
  finding?: Finding,
): FixRequest | undefined {
  for (const program of snapshot.programs) {
    if (finding && !program.file(finding.location.file)) continue;
    const statics = program.statics.filter((symbol) => staticIds.includes(symbol.id));
    if (statics.length < staticIds.length) continue;
    return { fix, snapshot, program, statics, findings: finding ? [finding] : [] };
  }
  return undefined;
}
