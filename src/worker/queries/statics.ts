import type { Location, SingletonPattern, StaticInfo, Timing } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";

export type Position = Omit<Location, "length">;

export interface StaticOverview {
  id: string;
  name: string;
  location: Location;
  timing: Timing;
  singleton: SingletonPattern | null;
  isPlainConstant: boolean;
  dependents: number;
  duringInit: number;
}

export function lensesIn(
  snapshot: Snapshot,
  { file, plainConstants }: { file: string; plainConstants: boolean },
): StaticOverview[] {
  return snapshot.statics
    .declaredIn(file)
    .filter((each) => plainConstants || each.singleton !== null || !each.isPlainConstant)
    .map(overviewOf);
}

/** The static that is declared or used at a position. */
export function staticAt(snapshot: Snapshot, position: Position): StaticOverview | undefined {
  const mention = mentionAt(snapshot, position);
  return mention && overviewOf(mention.info);
}

export function dependentsOf(
  snapshot: Snapshot,
  { staticId }: { staticId: string },
): { location: Location; dependents: Location[] } | undefined {
  const info = snapshot.statics.get(staticId);
  return (
    info && { location: info.location, dependents: info.dependents.map((each) => each.location) }
  );
}

/** Declarations come first: an accessor's name belongs to its singleton, whatever else is there. */
export function mentionAt(
  snapshot: Snapshot,
  position: Position,
): { info: StaticInfo; location: Location } | undefined {
  const statics = snapshot.statics.mentionedOn(position.file, position.line);
  const isHere = ({ location }: { location: Location }): boolean => covers(location, position);
  for (const info of statics) {
    const declaration = isHere(info) ? info : info.accessors.find(isHere);
    if (declaration) return { info, location: declaration.location };
  }
  for (const info of statics) {
    const dependent = info.dependents.find(isHere);
    if (dependent) return { info, location: dependent.location };
  }
  return undefined;
}

export function overviewOf(info: StaticInfo): StaticOverview {
  const { id, name, location, timing, singleton, isPlainConstant, dependents } = info;
  return {
    id,
    name,
    location,
    timing,
    singleton,
    isPlainConstant,
    dependents: dependents.length,
    duringInit: dependents.filter((each) => each.when === "init").length,
  };
}

function covers(location: Location, { file, line, column }: Position): boolean {
  return (
    location.line === line &&
    location.column <= column &&
    column <= location.column + location.length &&
    location.file === file
  );
}
