/** Turns what the runs saw into incidents, one for each fault. */
import type { StaticSymbol } from "../../../model/program";
import type { Incident, Subject } from "../../../model/simulation";
import { appendTo } from "../../collections";
import { cycleOfEach, findCycles } from "../../strongly-connected";
import { isTestFile } from "../../test-files";
import type { Needs } from "../observe/footprint";
import { staticsOf, stepsOf } from "../observe/path";
import type { Observation } from "../observe/recorder";
import type { Plan, StartupModel } from "../startup-model";

export interface Sighting extends Observation {
  start: string;
  /** The accessor whose call showed it, where start-up itself does not call that. */
  accessor?: string;
}

/** With this many different starts, the fault is the reading file's place in its cycle. */
const CROWD = 3;

export function mergeSightings(
  sightings: readonly Sighting[],
  model: StartupModel,
  plan: Plan,
  needs: Needs,
): Incident[] {
  const credible = withoutAftermath(sightings.filter(isCredible), model);
  if (credible.length === 0) return [];
  const knots = cycleOfEach(findCycles(needs.keys(), (symbol) => needs.get(symbol) ?? []));
  const faults = new Map<string, Sighting[]>();
  for (const sighting of credible) {
    const identity = `${sighting.happening.kind} ${identityOf(sighting, knots)}`;
    appendTo(faults, identity, sighting);
  }
  const incidents = [...faults.values()].map((seen) =>
    strongest(seen.map((one) => toIncident(one, seen, model, plan))),
  );
  return withoutCrowds(withoutRepeats(incidents));
}

/** A path through gaps in the simulation may not exist at all. */
export function isCredible({ moment, within, happening }: Observation): boolean {
  if (moment.isAdrift) return false;
  const blindness = moment.blindness - (within?.blindOnEntry ?? 0);
  return blindness <= (happening.kind === "early-read" || happening.kind === "reentry" ? 1 : 2);
}

/**
 * A real process stops at its first crash. From an entry point, later faults are kept, since they
 * are next once that one is mended; a start that is only a possibility gets to show one crash.
 */
function withoutAftermath(sightings: readonly Sighting[], model: StartupModel): Sighting[] {
  const crashed = new Set<string>();
  return sightings.filter((sighting) => {
    const { happening, moment, within, start } = sighting;
    if (happening.kind !== "early-read") return true;
    const isCrossing = within !== moment.unit;
    const repeats = [`${start} ${subjectKey(happening.subject)}`];
    if (isCrossing)
      repeats.push(model.isEntry(start) ? `${start} ${moment.unit?.id} ${within?.id}` : start);
    if (repeats.some((key) => crashed.has(key))) return false;
    if (happening.error && !isConditional(sighting)) for (const key of repeats) crashed.add(key);
    return true;
  });
}

/** Statics that need each other fail at a different read in each order, but are one fault. */
function identityOf(sighting: Sighting, knots: Map<StaticSymbol, StaticSymbol[]>): string {
  const { happening, moment, identity, within } = sighting;
  if (identity !== undefined) return identity;
  const knot = happening.subject.static && knots.get(happening.subject.static);
  const reader = moment.making?.variable.static;
  const isMutual =
    happening.kind === "early-read" &&
    within !== moment.unit &&
    knot &&
    reader &&
    knots.get(reader) === knot &&
    !isFurtherDown(sighting);
  if (isMutual) return knot[0]?.id ?? "";
  return `${moment.place.file}:${moment.place.at} ${happening.subject.name}`;
}

/** The read skips ahead of the static that its unit is making, rather than coming back to that one. */
function isFurtherDown({ happening, moment, within }: Sighting): boolean {
  let making = moment.making;
  while (making && making.variable.unit !== within) making = making.outer;
  return making !== undefined && making.variable.static !== happening.subject.static;
}

function toIncident(
  sighting: Sighting,
  seen: readonly Sighting[],
  model: StartupModel,
  plan: Plan,
): Incident {
  const { happening, moment, start } = sighting;
  return {
    ...happening,
    place: moment.place,
    actor: moment.actor,
    steps: stepsOf(moment.path),
    initializing: staticsOf(moment.making),
    start,
    order: model.conditionOf?.(sighting) ?? orderOf(sighting, seen, model, plan),
    condition: conditionOf(sighting),
  };
}

function orderOf(
  sighting: Sighting,
  seen: readonly Sighting[],
  model: StartupModel,
  plan: Plan,
): string | undefined {
  const { moment, within, start, happening } = sighting;
  if (sighting.accessor !== undefined) return `${sighting.accessor} is first used`;
  const isReached = model.isEntry(start) && (moment.doubt === 0 || isConditional(sighting));
  const isTestsOrder = isReached && model.file(start) && passesUnnoticedInTest(sighting);
  if (isReached && !isTestsOrder && !model.isOrderLoose?.(sighting)) return undefined;
  if (!moment.unit || (within === moment.unit && happening.kind !== "stale-capture"))
    return undefined;
  const rivals = plan.rivalsOf(moment.unit.id);
  // A start that only might fail is no proof that every order does.
  const asSure = isConditional(sighting) ? seen : seen.filter((other) => !isConditional(other));
  if (rivals.every((rival) => asSure.some((other) => other.start === rival))) return undefined;
  return model.describeStart(model.isEntry(start) && !isTestsOrder && within ? within.id : start);
}

/** A test that imports one part of a cycle, and does not fail, says nothing of how the product starts. */
function passesUnnoticedInTest({ happening, moment, start }: Sighting): boolean {
  const isSilent = happening.kind === "early-read" && happening.error === undefined;
  return isSilent && isTestFile(start) && !isTestFile(moment.place.file);
}

function isConditional(observation: Observation): boolean {
  return conditionOf(observation) !== undefined;
}

function conditionOf({ moment, within, isUseInDoubt, condition }: Observation): string | undefined {
  if (condition) return condition;
  const entered = within ?? moment.unit;
  if (moment.doubt > (entered?.doubtOnEntry ?? 0)) return "this branch runs";
  return isUseInDoubt ? "the code that uses it runs" : undefined;
}

/** The surest account of a fault; among equals the first, since entry points run first. */
function strongest(incidents: Incident[]): Incident {
  return incidents.reduce((best, incident) =>
    weaknessOf(incident) < weaknessOf(best) ? incident : best,
  );
}

function weaknessOf({ order, condition }: Incident): number {
  return (order === undefined ? 0 : 1) + (condition === undefined ? 0 : 2);
}

/** Thirty subclasses that each fail when their base is loaded first are one thing to mend. */
function withoutRepeats(incidents: Incident[]): Incident[] {
  const crashed = new Set<string>();
  const reported = new Set<string>();
  const placeOf = ({ place }: Incident): string => `${place.file}:${place.at}`;
  const earlyReads = new Set(incidents.filter(({ kind }) => kind === "early-read").map(placeOf));
  return incidents
    .sort(
      (left, right) =>
        weaknessOf(left) - weaknessOf(right) || Number(crashes(right)) - Number(crashes(left)),
    )
    .filter((incident) => {
      const place = placeOf(incident);
      // Whatever keeps the result of an early read also keeps a stale copy.
      if (incident.kind === "stale-capture") return !earlyReads.has(place);
      if (incident.kind !== "early-read") return true;
      const subject = subjectKey(incident.subject);
      // However often one initializer reads a value too early, one move mends it.
      const pair = `${subject} ${incident.initializing.at(-1)?.id ?? place}`;
      if (reported.has(place) || reported.has(pair)) return false;
      if (incident.order !== undefined && crashed.has(subject)) return false;
      reported.add(place).add(pair);
      if (incident.error) crashed.add(subject);
      return true;
    });
}

/** A file that gathers its parts, each of which leads back to it, fails once for each part. */
function withoutCrowds(incidents: Incident[]): Incident[] {
  const needingStart = new Map<string, Incident[]>();
  for (const incident of incidents) {
    if (incident.order !== undefined && crashes(incident))
      appendTo(needingStart, incident.place.file, incident);
  }
  const dropped = new Set<Incident>();
  for (const crowd of needingStart.values()) {
    if (new Set(crowd.map(({ order }) => order)).size < CROWD) continue;
    const [first, ...others] = crowd.sort((left, right) => left.place.at - right.place.at);
    if (first) first.alike = others.length;
    for (const other of others) dropped.add(other);
  }
  return incidents.filter((incident) => !dropped.has(incident));
}

function crashes(incident: Incident): boolean {
  return incident.kind === "early-read" && incident.error !== undefined;
}

function subjectKey({ file, name }: Subject): string {
  return `${file}#${name}`;
}
