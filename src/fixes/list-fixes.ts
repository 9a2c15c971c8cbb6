import type { FixRequest } from "../languages/editing/language-fixes";
import type { FixId, FixOffer } from "../model/fixes";
import type { Finding, RuleId } from "../model/results";
import type { Snapshot } from "../model/snapshot";
import { describeFix } from "./describe-fix";
import { findLazySets } from "./lazy-sets";
import { makeRequest } from "./requests";

/** Best first. */
const FIXES_BY_RULE: Partial<Record<RuleId, FixId[]>> = {
  "read-before-init": ["reorder", "lazy-getter"],
  "read-before-configure": ["lazy-getter"],
  "racy-lazy-init": ["safe-lazy"],
  "thread-static-initializer": ["safe-lazy"],
  "uncached-instance": ["store-instance"],
  "singleton-bypass": ["use-instance"],
  "init-cycle": ["lazy-getter"],
  "fragile-init": ["lazy-getter"],
};

/** The fixes for a line's findings, best first, then the refactorings for its eager statics. */
export function listFixes(snapshot: Snapshot, at: { file: string; line: number }): FixOffer[] {
  const isHere = ({ location }: Pick<Finding, "location">): boolean =>
    location.line === at.line && location.file === at.file;
  const { findings } = snapshot.analysis;
  const refactorings = snapshot.statics
    .declaredIn(at.file)
    .filter((info) => info.timing === "eager" && isHere(info))
    .flatMap((info) => makeRequest(snapshot, "lazy-getter", [info.id]) ?? []);
  return [
    ...findings.filter(isHere).flatMap((finding) => listFixesForFinding(snapshot, finding)),
    ...refactorings.map((request) => ({ ...toOffer(request), isPreferred: false })),
  ];
}

export function listFixesForFinding(snapshot: Snapshot, finding: Finding): FixOffer[] {
  const subject = finding.subjectId === undefined ? [] : [finding.subjectId];
  const offers = (FIXES_BY_RULE[finding.rule] ?? []).flatMap((fix) =>
    (fix === "lazy-getter" ? findLazySets(snapshot, finding) : [subject])
      .flatMap((ids) => makeRequest(snapshot, fix, ids, finding) ?? [])
      .map(toOffer),
  );
  const rank = (offer: FixOffer): number => (offer.isPreferred ? 0 : offer.refusal ? 2 : 1);
  return offers
    .sort((left, right) => rank(left) - rank(right))
    .map((offer, index) => ({ ...offer, isPreferred: offer.isPreferred && index === 0 }));
}

function toOffer(request: FixRequest): FixOffer {
  const { title, hasCaveats, refusal } = describeFix(request);
  const [finding] = request.findings;
  return {
    fix: request.fix,
    title,
    ...(finding && { findingKey: finding.key }),
    statics: request.statics.map((symbol) => symbol.id),
    isPreferred: !hasCaveats && refusal === undefined,
    ...(refusal !== undefined && { refusal }),
  };
}
