import { findLineStarts, lineAt } from "../../analysis/locations";
import { listFixes, resolveFix } from "../../fixes";
import type { FileChange, FixOffer } from "../../model/fixes";
import type { Finding } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";

/** 0-based. Unlike an offset, it means the same after an editor has evened out the line ends. */
interface TextPosition {
  line: number;
  character: number;
}

export interface FileEdits {
  file: string;
  before: string;
  edits: { start: TextPosition; end: TextPosition; text: string }[];
}

export type FixEdits =
  { kind: "edits"; title: string; files: FileEdits[] } | { kind: "refused"; reason: string };

export type FindingOnLine = Pick<Finding, "key" | "rule" | "severity" | "location" | "start">;

interface Resolution {
  edits: Promise<FixEdits>;
  refusal?: string;
}

/** Resolving analyses the edited text, and the editor asks several times before it applies. */
const resolutions = new WeakMap<Snapshot, Map<string, Resolution>>();

export function fixesAt(
  snapshot: Snapshot,
  { file, line }: { file: string; line: number },
): { offers: FixOffer[]; findings: FindingOnLine[] } {
  const offers = listFixes(snapshot, { file, line }).map((offer) => {
    const refusal = resolutions.get(snapshot)?.get(keyOf(offer))?.refusal;
    return refusal === undefined ? offer : { ...offer, refusal };
  });
  const findings = snapshot.analysis.findings
    .filter(({ location }) => location.line === line && location.file === file)
    .map(({ key, rule, severity, location, start }) => ({ key, rule, severity, location, start }));
  return { offers, findings };
}

export function fixEdits(snapshot: Snapshot, offer: FixOffer): Promise<FixEdits> {
  const known = resolutions.get(snapshot) ?? new Map<string, Resolution>();
  resolutions.set(snapshot, known);
  const resolution: Resolution = known.get(keyOf(offer)) ?? {
    edits: resolveFix(snapshot, offer).then((result) => {
      if (result.kind === "edits") {
        return { kind: "edits", title: result.title, files: result.changes.map(toPositions) };
      }
      resolution.refusal = result.reason;
      return result;
    }),
  };
  known.set(keyOf(offer), resolution);
  return resolution.edits;
}

function keyOf({ fix, findingKey, statics }: FixOffer): string {
  return JSON.stringify([fix, findingKey, statics]);
}

function toPositions({ file, before, edits }: FileChange): FileEdits {
  const lineStarts = findLineStarts(before);
  const positionAt = (offset: number): TextPosition => {
    const line = lineAt(lineStarts, offset) - 1;
    return { line, character: offset - (lineStarts[line] ?? 0) };
  };
  return {
    file,
    before,
    edits: edits.map(({ at, end, text }) => ({
      start: positionAt(at),
      end: positionAt(end),
      text,
    })),
  };
}
