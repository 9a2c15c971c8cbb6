import { findLineStarts, locate } from "../analysis/locations";
import { editedTexts, originalOffset, readSource } from "../languages/editing/edit-set";
import { Refusal, type FixRequest } from "../languages/editing/language-fixes";
import { offsetOf } from "../languages/editing/layout";
import type { FileChange } from "../model/fixes";
import type { Finding, Location } from "../model/results";
import type { Snapshot } from "../model/snapshot";

/** Locations are given in the unedited text. */
export interface Verdict {
  /** The finding that was to be cured, if it is still there. */
  remaining: Finding | undefined;
  introduced: Finding[];
}

/** Analyzes the edited text and compares its findings with today's. */
export async function verify(request: FixRequest, changes: FileChange[]): Promise<Verdict> {
  const { snapshot } = request;
  const [target] = request.findings;
  const edited = await snapshot.withTexts(editedTexts(changes));
  for (const { file } of changes) refuseIfUnreadable(edited, file);

  const verdict: Verdict = { remaining: undefined, introduced: [] };
  const findings = edited.analysis.findings.map((finding) => toOriginal(finding, edited, changes));
  for (const [finding, earlier] of pairUp(findings, snapshot.analysis.findings)) {
    if (earlier && earlier === target) verdict.remaining = finding;
    else if (isWorse(finding, earlier, target)) verdict.introduced.push(finding);
  }
  return verdict;
}

/** Curing an early read can leave an `init-cycle` in its place, and such notes are no faults. */
function isWorse(finding: Finding, earlier?: Finding, target?: Finding): boolean {
  if (finding.severity === "info") return !earlier && finding.rule === target?.rule;
  return earlier?.severity !== "error" && earlier?.severity !== finding.severity;
}

/** A fix renames what keys are made of and moves what places point at, so either may match. */
function pairUp(now: Finding[], before: readonly Finding[]): Map<Finding, Finding | undefined> {
  const pairs = new Map<Finding, Finding | undefined>(now.map((finding) => [finding, undefined]));
  const unpaired = new Set(before);
  const place = ({ rule, location }: Finding): string =>
    `${rule} ${location.file}:${location.line}:${location.column}`;
  for (const identify of [place, (finding: Finding) => finding.key]) {
    const candidates = new Map([...unpaired].map((finding) => [identify(finding), finding]));
    for (const [finding, paired] of pairs) {
      const match = paired ? undefined : candidates.get(identify(finding));
      if (match && unpaired.delete(match)) pairs.set(finding, match);
    }
  }
  return pairs;
}

function toOriginal(finding: Finding, edited: Snapshot, changes: FileChange[]): Finding {
  const restore = (location: Location): Location => {
    const change = changes.find(({ file }) => file === location.file);
    if (!change) return location;
    const at = originalOffset(change, offsetOf(readSource(edited, change.file), location));
    const file = { path: change.file, lineStarts: findLineStarts(change.before) };
    return locate(file, { at, end: at + location.length });
  };
  return {
    ...finding,
    location: restore(finding.location),
    trace: finding.trace.map((step) => ({ ...step, location: restore(step.location) })),
  };
}

/** No finding rests on a file with a syntax error, so its silence would prove nothing. */
function refuseIfUnreadable(edited: Snapshot, file: string): void {
  const facts = edited.programs.map((program) => program.file(file)).find((found) => found);
  if (facts && !facts.syntaxError) return;
  const cause = facts?.syntaxError?.message ?? "it could not be analyzed";
  throw new Refusal(`The result in ${file} cannot be checked: ${cause.replace(/\.$/, "")}.`);
}
