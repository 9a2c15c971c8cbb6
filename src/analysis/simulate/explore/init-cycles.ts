import type { InitCycle } from "../../../model/simulation";
import { compareText } from "../../locations";
import { findCycles } from "../../strongly-connected";
import type { Recorder, Reliance } from "../observe/recorder";
import { isCredible, type Sighting } from "./sightings";

/** Cycles of initializers in which no read comes too early; the others have a finding of their own. */
export function findInitCycles(
  { reliances }: Recorder,
  sightings: readonly Sighting[],
): InitCycle[] {
  const faulty = new Set(
    sightings
      .filter((sighting) => sighting.happening.kind === "early-read" && isCredible(sighting))
      .map(({ within }) => within?.id),
  );
  return findCycles(reliances.keys(), (unit) => reliances.get(unit)?.keys() ?? [])
    .filter((cycle) => !cycle.some((unit) => faulty.has(unit)))
    .map((cycle) => {
      const round = shortestRound(cycle.sort(compareText), reliances);
      return {
        members: round.map(({ user }) => user),
        steps: round.map(({ place, user, provider, what }) => ({
          ...place,
          message: `${user} uses ${what === provider ? what : `${what} from ${provider}`} while it initializes`,
        })),
      };
    });
}

function shortestRound(cycle: string[], reliances: Recorder["reliances"]): Reliance[] {
  const [first] = cycle;
  const members = new Set(cycle);
  const routes = new Map<string | undefined, Reliance[]>([[first, []]]);
  for (const [unit, route] of routes) {
    for (const [next, reliance] of reliances.get(unit ?? "") ?? []) {
      if (next === first) return [...route, reliance];
      if (members.has(next) && !routes.has(next)) routes.set(next, [...route, reliance]);
    }
  }
  return [];
}
