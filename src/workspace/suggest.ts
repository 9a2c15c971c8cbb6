import { diffChars } from "diff";

/** Says that a name is unknown, with the nearest known name or else all of them. */
export function describeUnknown(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const hint = nearest ? `did you mean "${nearest}"?` : `the choices are ${known.join(", ")}`;
  return `unknown ${kind} ${JSON.stringify(name)}; ${hint}`;
}

export function nearestName(name: string, known: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let maxEditLength = Math.min(8, Math.max(3, Math.floor(name.length / 2)));
  for (const candidate of known) {
    const changes = diffChars(name, candidate, { ignoreCase: true, maxEditLength });
    if (!changes) continue;
    const edits = changes.filter((change) => change.added || change.removed);
    nearest = candidate;
    maxEditLength = edits.reduce((sum, change) => sum + change.count, 0) - 1;
    if (maxEditLength < 0) break;
  }
  return nearest;
}
