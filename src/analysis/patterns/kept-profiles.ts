import type { Program, StaticSymbol } from "../../model/program";
import { areEqual } from "../collections";
import type { Basis } from "../uses/basis";
import type { FactoryCall, Origin } from "./origins";
import type { Indexes, StaticProfile } from "./profile";
import { profileStatic } from "./profile-static";

interface KeptProfile {
  /** Its pattern is null. */
  profile: StaticProfile;
  basis: Basis;
  calls: readonly FactoryCall[];
}

/** In the order of their statics. */
export type KeptProfiles = readonly KeptProfile[];

const NO_CALLS: readonly FactoryCall[] = [];

/** Profiles each static, or takes over its earlier profile if nothing that it rests on has changed. */
export function profileAll(
  indexes: Indexes,
  earlier: KeptProfiles | undefined,
): { profiles: StaticProfile[]; kept: KeptProfiles } {
  const { references } = indexes;
  const kept: KeptProfile[] = [];
  const takeEarlier = inTurn(earlier ?? [], references.program);
  const profiles = references.program.statics.map((symbol) => {
    const old = takeEarlier(symbol);
    if (old && references.stillHolds(old.basis) && givesSameResults(old.calls, indexes)) {
      kept.push(old);
      return old.profile;
    }
    return profileAnew(symbol, indexes, kept);
  });
  return { profiles, kept };
}

/** Adds to `kept` what a later program can use. */
function profileAnew(symbol: StaticSymbol, indexes: Indexes, kept: KeptProfile[]): StaticProfile {
  const { references, origins, flows } = indexes;
  const { requests } = flows;
  const calls: FactoryCall[] = (origins.log = []);
  const [profile, basis] = references.withBasis(() => profileStatic(symbol, indexes));
  origins.log = undefined;
  // What flows know of callers is worked out once and shared, so it is in no profile's basis.
  if (basis && flows.requests === requests) {
    kept.push({ profile, basis, calls: calls.length > 0 ? calls.slice() : NO_CALLS });
  }
  return profile;
}

/** Shared statics keep their order, so finding the entry of each takes no map. */
function inTurn(
  earlier: KeptProfiles,
  { trace }: Program,
): (symbol: StaticSymbol) => KeptProfile | undefined {
  let position = 0;
  return (symbol) => {
    for (let next = earlier[position]; next; next = earlier[++position]) {
      if (next.profile.symbol === symbol) return earlier[position++];
      if (trace?.isShared(next.profile.symbol)) break;
    }
    return undefined;
  };
}

/** What a factory gives depends on who asked first, so each such question is asked again in its turn. */
function givesSameResults(calls: readonly FactoryCall[], { origins }: Indexes): boolean {
  return calls.every(({ factory, depth, results }) =>
    areEqual(origins.ofResult(factory, depth), results, isSameOrigin),
  );
}

/** The other fields follow from the node, or from the question. */
function isSameOrigin(now: Origin, before: Origin): boolean {
  return (
    now.node === before.node &&
    now.kind === before.kind &&
    now.externalName === before.externalName &&
    now.type === before.type &&
    now.symbol === before.symbol
  );
}
