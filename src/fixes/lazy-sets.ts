import { compareLocations } from "../analysis/locations";
import type { Finding, Location, StaticInfo } from "../model/results";
import type { Snapshot } from "../model/snapshot";

/**
 * The sets of statics whose laziness may cure a finding, best first. Either the static that is read
 * gets made on demand, or the reader waits until it is used.
 */
export function findLazySets(snapshot: Snapshot, finding: Finding): string[][] {
  const eagerWithId = (id: string): StaticInfo | undefined => {
    const info = snapshot.statics.get(id);
    return info?.timing === "eager" ? info : undefined;
  };
  const reader = finding.initializing.map(eagerWithId).find((info) => info);
  const subject = eagerWithId(finding.subjectId ?? "");
  const sets: StaticInfo[][] = [];
  if (reader) {
    // Only a late set-up call makes initializers in other files too early.
    const candidates =
      finding.rule === "read-before-configure"
        ? snapshot.analysis.statics
        : snapshot.statics.declaredIn(reader.location.file);
    const early = candidates.filter(
      (info) => info.timing === "eager" && isTooEarly(info, finding, reader, subject),
    );
    sets.push(withEarlyReaders(reader, early));
  }
  if (subject && subject !== reader && finding.rule === "read-before-init") {
    sets.push(withLateNeeds(subject, reader, eagerWithId));
  }
  if (subject && sets.length === 0 && finding.rule !== "read-before-configure")
    sets.push([subject]);
  return sets.map((set) => set.map((info) => info.id));
}

/** Whether its initializer would still run before the finding's subject is ready. */
function isTooEarly(
  { location }: StaticInfo,
  finding: Finding,
  reader: StaticInfo,
  subject: StaticInfo | undefined,
): boolean {
  const { file } = reader.location;
  // Everything that the start imports has loaded by the time that it configures anything.
  if (location.file !== file) return !isInStart(location, finding);
  return subject?.location.file !== file || compareLocations(location, subject.location) < 0;
}

function isInStart({ file }: Location, { start, trace }: Finding): boolean {
  return file === start || file === trace[0]?.location.file;
}

/** An eager static that needs the reader would set it off just as early. */
function withEarlyReaders(reader: StaticInfo, early: readonly StaticInfo[]): StaticInfo[] {
  const set = new Set([reader]);
  for (const member of set) {
    for (const info of early) if (info.needs.includes(member.id)) set.add(info);
  }
  return [...set];
}

/** Made on demand, the subject would find its own needs no more ready than it was itself. */
function withLateNeeds(
  subject: StaticInfo,
  reader: StaticInfo | undefined,
  eagerWithId: (id: string) => StaticInfo | undefined,
): StaticInfo[] {
  const { file } = subject.location;
  const isLate = ({ location }: StaticInfo): boolean =>
    location.file === file &&
    reader !== undefined &&
    (reader.location.file !== file || compareLocations(location, reader.location) > 0);
  const set = new Set([subject]);
  for (const member of set) {
    for (const id of member.needs) {
      const need = eagerWithId(id);
      if (need && isLate(need)) set.add(need);
    }
  }
  return [...set];
}
