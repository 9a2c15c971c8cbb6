import type { Finding, Start } from "../../model/results";

const RELATED_LIMIT = 5;

/** The starts worth comparing for a finding: its own, those on its trace, then an entry point. */
export function findRelatedStarts(finding: Finding, starts: readonly Start[]): Start[] {
  const own = starts.find((start) => start.id === finding.start);
  if (!own) return [];
  const places = [finding.subjectLocation, finding.location];
  places.push(...finding.trace.map((step) => step.location).reverse());
  const peers = starts.filter((start) => start.kind === own.kind);
  const onTrace = places.flatMap((place) =>
    peers.filter((start) => start.location.file === place?.file),
  );
  const related = new Set([own, ...onTrace, ...peers.filter((start) => start.isEntry).slice(0, 1)]);
  return [...related].slice(0, RELATED_LIMIT);
}
