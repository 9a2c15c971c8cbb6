import type { Program } from "../../model/program";
import { References } from "../uses/references";
import { Census } from "./census";
import { choosePattern } from "./choose-pattern";
import { Flows } from "./flows";
import { type KeptProfiles, profileAll } from "./kept-profiles";
import { Origins } from "./origins";
import { findPerTypeInstances, type PerTypeInstance } from "./per-type-instances";
import type { Indexes, StaticProfile } from "./profile";

export interface Patterns extends Indexes {
  profiles: StaticProfile[];
  census: Census;
  perType: PerTypeInstance[];
  kept: KeptProfiles;
}

/**
 * Works out the timing, accessors and singleton pattern of every static. `earlier` is for the
 * program that this one was linked after.
 */
export function findPatterns(program: Program, earlier?: Patterns): Patterns {
  const references = new References(program, earlier?.references.index);
  const indexes = {
    references,
    flows: new Flows(references, earlier?.flows),
    origins: new Origins(references),
  };
  const { profiles, kept } = profileAll(indexes, earlier?.kept);
  const census = new Census(profiles, references);
  const chosen = profiles.map((profile) => {
    const pattern = choosePattern(profile, census, indexes);
    // Other programs share the profile, and there it may be no singleton.
    return pattern ? { ...profile, pattern } : profile;
  });
  const patterns = { ...indexes, profiles: chosen, census, kept };
  return { ...patterns, perType: findPerTypeInstances(patterns) };
}
