import { createHash } from "node:crypto";
import type { Finding } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";

/** VS Code shows no more than this many for one file. */
const FINDINGS_PER_FILE = 1000;
/** Findings and trace steps in one answer, unless a single file has more. */
const BATCH_SIZE = 500;

/** For each file with findings, a digest by which the editor can tell whether they have changed. */
export function findingDigests(
  snapshot: Snapshot,
  { includeInfo }: { includeInfo: boolean },
): Map<string, string> {
  const files = [...findingsByFile(snapshot, includeInfo)];
  return new Map(files.map(([file, findings]) => [file, digestOf(findings)]));
}

/** The findings of as many of these files as make one batch, and of the first one in any case. */
export function findingsIn(
  snapshot: Snapshot,
  { files, includeInfo }: { files: string[]; includeInfo: boolean },
): { file: string; digest: string; findings: Finding[] }[] {
  const byFile = findingsByFile(snapshot, includeInfo);
  const batch = [];
  let size = 0;
  for (const file of files) {
    const findings = byFile.get(file) ?? [];
    batch.push({ file, digest: digestOf(findings), findings });
    for (const finding of findings) size += 1 + finding.trace.length;
    if (size >= BATCH_SIZE) break;
  }
  return batch;
}

function findingsByFile(snapshot: Snapshot, includeInfo: boolean): Map<string, Finding[]> {
  const byFile = new Map<string, Finding[]>();
  for (const finding of snapshot.analysis.findings) {
    if (finding.severity === "info" && !includeInfo) continue;
    const findings = byFile.get(finding.location.file) ?? [];
    if (findings.length < FINDINGS_PER_FILE) findings.push(finding);
    byFile.set(finding.location.file, findings);
  }
  return byFile;
}

function digestOf(findings: readonly Finding[]): string {
  return createHash("sha256").update(JSON.stringify(findings)).digest("base64");
}
