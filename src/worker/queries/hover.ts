import { compareLocations } from "../../analysis/locations";
import type { FixOffer } from "../../model/fixes";
import type { Dependent, Finding, Location, StaticInfo } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";
import type { Sample } from "../protocol";
import { sample } from "../summarize";
import { fixesAt } from "./fixes";
import { mentionAt, overviewOf, type Position, type StaticOverview } from "./statics";

const LISTED_NAMES = 5;
const LISTED_FINDINGS = 3;

export interface NamedPlace {
  name: string;
  location: Location;
}

export interface HoverDetails extends StaticOverview {
  /** The name under the pointer. */
  mention: Location;
  explanation: string[];
  threadSafety?: string;
  needs: Sample<NamedPlace>;
  neededDuringInit: Sample<NamedPlace>;
  neededLater: Sample<NamedPlace>;
  findings: Sample<Pick<Finding, "rule" | "severity" | "location">>;
  fixes: FixOffer[];
}

export function hoverAt(snapshot: Snapshot, position: Position): HoverDetails | undefined {
  const mention = mentionAt(snapshot, position);
  if (!mention) return undefined;
  const { info } = mention;
  const needs = info.needs
    .flatMap((id) => snapshot.statics.get(id) ?? [])
    .sort((left, right) => compareLocations(left.location, right.location))
    .map(({ name, location }) => ({ name, location }));
  const findings = snapshot.analysis.findings
    .filter((each) => each.severity !== "info")
    .filter((each) => each.subjectId === info.id || each.initializing.at(-1) === info.id);
  return {
    ...overviewOf(info),
    mention: mention.location,
    explanation: info.explanation,
    threadSafety: info.threadSafety,
    needs: sample(needs, LISTED_NAMES),
    neededDuringInit: usersOf(info, "init"),
    neededLater: usersOf(info, "later"),
    findings: sample(
      findings.map(({ rule, severity, location }) => ({ rule, severity, location })),
      LISTED_FINDINGS,
    ),
    fixes: fixesFor(snapshot, info, findings.slice(0, LISTED_FINDINGS)),
  };
}

/** Each user once, at its first use. */
function usersOf(info: StaticInfo, when: Dependent["when"]): Sample<NamedPlace> {
  const users = new Map<string, NamedPlace>();
  for (const { user, location } of info.dependents.filter((each) => each.when === when)) {
    if (!users.has(user.id)) users.set(user.id, { name: user.name, location });
  }
  return sample([...users.values()], LISTED_NAMES);
}

/** What cures the static's findings or, when nothing does, its refactorings. */
function fixesFor(snapshot: Snapshot, info: StaticInfo, findings: Finding[]): FixOffer[] {
  const usableAt = (location: Location): FixOffer[] =>
    fixesAt(snapshot, location).offers.filter((offer) => offer.refusal === undefined);
  const cures = findings.flatMap(({ key, location }) =>
    usableAt(location).filter((offer) => offer.findingKey === key),
  );
  if (cures.length > 0) return [...new Map(cures.map((offer) => [offer.title, offer])).values()];
  if (info.isPlainConstant) return [];
  return usableAt(info.location).filter(
    (offer) => offer.findingKey === undefined && offer.statics.includes(info.id),
  );
}
