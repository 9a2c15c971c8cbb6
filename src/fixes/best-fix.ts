import type { FixId, FixOffer, FixResult } from "../model/fixes";
import type { Finding, Location } from "../model/results";
import type { Snapshot } from "../model/snapshot";
import { listFixes, listFixesForFinding } from "./list-fixes";
import { resolveFix } from "./resolve-fix";

type Line = Pick<Location, "file" | "line">;

/** The first fix for a line that can be made, or the reasons why none can. */
export async function resolveBestFix(
  snapshot: Snapshot,
  at: Line,
  only?: FixId,
): Promise<FixResult> {
  const faults = findFaults(snapshot, at);
  const isWanted = (offer: FixOffer): boolean => only === undefined || offer.fix === only;
  const cures = faults.flatMap((fault) => listFixesForFinding(snapshot, fault)).filter(isWanted);
  // A refactoring that leaves the line's fault in place must not pass for its fix.
  const isAboutFault = cures.length > 0 || (faults.length > 0 && only === undefined);
  const offers = isAboutFault ? cures : listFixes(snapshot, at).filter(isWanted);

  const reasons = new Map<string, string>();
  for (const offer of offers) {
    const result = await resolveFix(snapshot, offer);
    if (result.kind === "edits") return result;
    reasons.set(result.reason, `${offer.title}: ${result.reason}`);
  }
  const reason = [...reasons.values()].join("\n") || explainNoOffer(snapshot, at, faults, only);
  return { kind: "refused", reason };
}

/** A line that is only a step of a trace stands for that finding, unless it has a use of its own. */
function findFaults(snapshot: Snapshot, at: Line): Finding[] {
  const faults = snapshot.analysis.findings.filter(({ severity }) => severity !== "info");
  const here = faults.filter((fault) => isAt(fault, at));
  if (here.length > 0 || listFixes(snapshot, at).length > 0) return here;
  return faults.filter(({ trace }) => trace.some((step) => isAt(step, at)));
}

function explainNoOffer(snapshot: Snapshot, at: Line, faults: Finding[], only?: FixId): string {
  const place = `${at.file}:${at.line}`;
  const finding = faults[0] ?? snapshot.analysis.findings.find((each) => isAt(each, at));
  if (finding) {
    const subject =
      only === undefined ? "There is no automatic fix for" : `${only} does not apply to`;
    return `${subject} the ${finding.rule} finding at ${place}.`;
  }
  const info = snapshot.statics.declaredIn(at.file).find((each) => isAt(each, at));
  if (!info) return `There is no finding and no static's name at ${place}.`;
  if (info.timing === "eager") return `${only ?? "A fix"} needs a finding, and ${place} has none.`;
  return info.timing === "lazy"
    ? `'${info.name}' is already lazy.`
    : `'${info.name}' is set by other code, so it has no initializer to defer.`;
}

function isAt({ location }: { location: Location }, at: Line): boolean {
  return location.file === at.file && location.line === at.line;
}
