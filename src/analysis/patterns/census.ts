import type { Routine } from "../../model/code";
import type { TypeSymbol } from "../../model/program";
import { appendTo } from "../collections";
import { isTestFile } from "../test-files";
import type { References } from "../uses/references";
import type { Use } from "../uses/routine-uses";
import { walk } from "../walk";
import { lineageOf } from "./hierarchy";
import type { Origin } from "./origins";
import type { StaticProfile } from "./profile";

/** Counts across the whole program, which tell the one instance from one of many. */
export class Census {
  private readonly holders = new Map<TypeSymbol | Routine | string, StaticProfile[]>();
  private readonly subtypes = new Map<TypeSymbol, TypeSymbol[]>();

  constructor(
    profiles: readonly StaticProfile[],
    private readonly references: References,
  ) {
    for (const profile of profiles) {
      const [origin] = profile.origins;
      const maker = profile.instanceType ?? (origin && makerOf(origin));
      if (maker) appendTo(this.holders, maker, profile);
    }
    for (const type of references.program.types) {
      if (type.base)
        for (const base of lineageOf(type).slice(1)) appendTo(this.subtypes, base, type);
    }
  }

  /** The other statics that hold an object of the same class, or from the same function. */
  peersOf(profile: StaticProfile): StaticProfile[] {
    const [origin] = profile.origins;
    const maker = profile.instanceType ?? (origin && makerOf(origin));
    const all = (maker && this.holders.get(maker)) || [];
    // A handful is enough to tell, and thousands of statics can share one factory.
    return all
      .slice(0, 50)
      .filter((other) => other !== profile && countsBeside(other.symbol.file, profile));
  }

  /** Where product code makes further objects of the kind that a static holds. */
  otherCreations(profile: StaticProfile): Use[] {
    const { instanceType, origins } = profile;
    const others = instanceType ? this.references.creationsOf(instanceType) : [];
    return others.filter(
      (use) =>
        countsBeside(use.routine.file, profile) && !origins.some(({ node }) => node === use.node),
    );
  }

  /** The factory that made a static's value is also called for other purposes. */
  sharesFactory(profile: StaticProfile): boolean {
    const [origin] = profile.origins;
    if (!origin?.factory) return false;
    return [origin.factory, origin.routine].some((factory) => {
      let count = 0;
      const counts = ({ routine }: Use): boolean =>
        countsBeside(routine.file, profile) && ++count > 1;
      return this.references.ofRoutine(factory).some(counts);
    });
  }

  subtypesOf(type: TypeSymbol): readonly TypeSymbol[] {
    return this.subtypes.get(type) ?? [];
  }

  /** Its objects keep something in fields, so that two of them can disagree. */
  hasState(type: TypeSymbol): boolean {
    let hasState = false;
    for (const { id, file } of lineageOf(type)) {
      for (const routine of this.references.program.file(file)?.routines ?? []) {
        if (routine.owner !== id || routine.isStatic) continue;
        walk(routine.body, (node) => {
          hasState ||=
            node.kind === "assign" &&
            node.target.kind === "member" &&
            node.target.object.kind === "this";
        });
      }
    }
    return hasState;
  }
}

function makerOf({ factory, externalName }: Origin): Routine | string | undefined {
  return factory ?? externalName;
}

/** Tests make objects of their own freely. */
function countsBeside(file: string, { symbol }: StaticProfile): boolean {
  return !isTestFile(file) || isTestFile(symbol.file);
}
