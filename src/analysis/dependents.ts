import type { Routine } from "../model/code";
import type { StaticSymbol } from "../model/program";
import type { Dependent } from "../model/results";
import type { Simulation } from "../model/simulation";
import { compareLocations } from "./locations";
import { isInitializer } from "./patterns/flows";
import { placeIn } from "./patterns/path-state";
import type { StaticProfile } from "./patterns/profile";
import type { Users } from "./users";
import type { References } from "./uses/references";
import type { Use } from "./uses/routine-uses";

/** The uses of a static. For a singleton, those of its storage and its accessors as one. */
export function usesOfStatic(profile: StaticProfile, references: References): readonly Use[] {
  const { symbol, pattern, accessors, eagerStores, lazyStores, otherStores } = profile;
  const direct = references.ofStatic(symbol);
  if (!pattern) return throughOwnAccessors(symbol, direct, references);
  const setters = otherStores
    .map(({ routine }) => routine)
    .filter(
      ({ role, name }) => role === "setter" && accessors.some((accessor) => accessor.name === name),
    );
  // A private helper that only makes the instance is as much a part of the accessor as its own body.
  const helpers = lazyStores
    .map(({ routine }) => references.hostOf(routine))
    .filter(
      (routine) =>
        routine.isPrivate &&
        references.ofRoutine(routine).every((use) => accessors.includes(use.routine)),
    );
  const parts = new Set<Routine>([...accessors, ...setters, ...helpers]);
  const as =
    (access: Use["access"]) =>
    (use: Use): Use => ({ ...use, access: use.access === "write" ? "write" : access });
  return [
    ...direct.filter(
      ({ node, routine }) =>
        !eagerStores.some(({ target }) => target === node && isInitializer(routine)),
    ),
    ...accessors.flatMap((routine) => callsOf(routine, references)).map(as("call")),
    ...[...new Set(setters)].flatMap((routine) => references.ofRoutine(routine)).map(as("write")),
  ].filter(({ routine }) => !parts.has(references.hostOf(routine)));
}

/** In `X => field ??= Make()` the property is its own storage, so its users are the accessors' callers. */
function throughOwnAccessors(
  symbol: StaticSymbol,
  direct: readonly Use[],
  references: References,
): readonly Use[] {
  const isOwn = ({ role, name, owner }: Routine): boolean =>
    (role === "getter" || role === "setter") && name === symbol.name && owner === symbol.owner?.id;
  if (!symbol.owner || !direct.some(({ routine }) => isOwn(routine))) return direct;
  const callers = references
    .routinesOf(symbol.owner)
    .filter(isOwn)
    .flatMap((accessor) => {
      const access = accessor.role === "setter" ? "write" : "read";
      return references.ofRoutine(accessor).map((use): Use => ({ ...use, access }));
    });
  return [...direct, ...callers].filter(({ routine }) => !isOwn(references.hostOf(routine)));
}

export function toDependents(
  uses: readonly Use[],
  users: Users,
  { ranDuringInit }: Simulation,
): Dependent[] {
  const dependents = uses.map((use): Dependent => {
    const { routine, node, access, isAfterAwait } = use;
    const isInit = !isAfterAwait && (isInitializer(routine) || ranDuringInit.has(routine));
    const location = users.locate(placeIn(routine, node));
    return { user: users.of(use), location, access, when: isInit ? "init" : "later" };
  });
  if (dependents.length < 2) return dependents;
  dependents.sort((left, right) => compareLocations(left.location, right.location));
  // `X.Instance ??= y` runs the getter and the setter from one place.
  return dependents.filter(({ location }, position) => {
    const next = dependents[position + 1];
    return !next || compareLocations(location, next.location) !== 0;
  });
}

/** A constructor that hands back the first instance is called by every `new` of its class. */
export function callsOf(accessor: Routine, references: References): readonly Use[] {
  const type = accessor.role === "constructor" ? references.ownerOf(accessor) : undefined;
  return type ? references.creationsOf(type) : references.ofRoutine(accessor);
}
