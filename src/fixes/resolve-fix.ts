import { Refusal, type Editor, type FixRequest } from "../languages/editing/language-fixes";
import type { FixOffer, FixResult } from "../model/fixes";
import type { Finding } from "../model/results";
import type { Snapshot } from "../model/snapshot";
import { describeFix } from "./describe-fix";
import { fixesByLanguage } from "./languages";
import { findLazySets } from "./lazy-sets";
import { makeRequest } from "./requests";
import { verify, type Verdict } from "./verify";

/** Each attempt analyses the workspace once. */
const MAX_ATTEMPTS = 12;

/** Computes an offer's edits, and gives them only if the edited text analyses as it should. */
export async function resolveFix(snapshot: Snapshot, offer: FixOffer): Promise<FixResult> {
  const finding = snapshot.analysis.findings.find(({ key }) => key === offer.findingKey);
  const request = makeRequest(snapshot, offer.fix, offer.statics, finding);
  if (!request || (offer.findingKey !== undefined && !finding)) {
    return { kind: "refused", reason: "The code has changed since this fix was offered." };
  }
  return search(request, await fixesByLanguage[request.program.language].loadEditor());
}

/** Curing one early read can uncover the next, so a failed attempt may lead to a wider one. */
async function search(first: FixRequest, edit: Editor): Promise<FixResult> {
  const requests = [first];
  let attempts = 0;
  let reason: string | undefined;
  for (const request of requests) {
    try {
      const { title, refusal } = describeFix(request);
      if (refusal !== undefined) throw new Refusal(refusal);
      for (const changes of edit(request)) {
        if (attempts++ >= MAX_ATTEMPTS) break;
        const verdict = await verify(request, changes);
        const obstacle = verdict.remaining ?? verdict.introduced[0];
        if (!obstacle) return { kind: "edits", title, changes };
        reason ??= explain(obstacle, obstacle === verdict.remaining);
        if (requests.at(-1) === request) requests.push(...widen(request, verdict));
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // What stops a wider attempt says more than the finding that called for it.
      reason =
        request === first ? (reason ?? error.message) : `More has to change. ${error.message}`;
    }
  }
  return { kind: "refused", reason: reason ?? "There is no safe way to make this change." };
}

function widen(request: FixRequest, { remaining, introduced }: Verdict): FixRequest[] {
  const { snapshot, fix } = request;
  const [target] = request.findings;
  if (!target) return [];
  const obstacles = [...(remaining ? [remaining] : []), ...introduced].filter(
    ({ rule }) => rule === target.rule,
  );
  const uncovered = obstacles.filter(({ key }) => !request.findings.some((old) => old.key === key));
  const findings = [...request.findings, ...uncovered];
  if (fix !== "lazy-getter") return uncovered.length > 0 ? [{ ...request, findings }] : [];

  const ids = request.statics.map((symbol) => symbol.id);
  const isNew = (id: string): boolean => !ids.includes(id);
  const more = obstacles.flatMap(
    (obstacle) => findLazySets(snapshot, obstacle).find((set) => set.some(isNew)) ?? [],
  );
  const wider = more.length > 0 && makeRequest(snapshot, fix, [...new Set([...ids, ...more])]);
  return wider ? [{ ...wider, findings }] : [];
}

function explain({ rule, location, message }: Finding, isRemaining: boolean): string {
  const outcome = isRemaining ? "would remain" : "would appear";
  return `A ${rule} finding ${outcome} at ${location.file}:${location.line}: ${message}`;
}
