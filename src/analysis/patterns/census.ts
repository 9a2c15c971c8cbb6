import type { Assign, CodeNode, Member, Routine } from "../../model/code";
import type { TypeSymbol } from "../../model/program";
import { appendTo } from "../collections";
import { countsBeside } from "../test-files";
import type { References } from "../uses/references";
import type { Use } from "../uses/routine-uses";
import { hasNode, walk } from "../walk";
import { lineageOf } from "./hierarchy";
import { isParameter, sourcesOf } from "./locals";
import { holdsOwnType, isHandedOut, type StaticProfile } from "./profile";

/** The class of an object, or else the function that it comes from; a name when not in the sources. */
type Maker = TypeSymbol | Routine | string;

/** Counts across the whole program, which tell the one instance from one of many. */
export class Census {
  private readonly holders = new Map<Maker, StaticProfile[]>();
  /** The statics through which each class hands out objects of itself or its subclasses. */
  private readonly ownInstances = new Map<TypeSymbol | undefined, StaticProfile[]>();
  private subtypes: Map<TypeSymbol, TypeSymbol[]> | undefined = undefined;
  private readonly basesOfOwnTypeArguments = new Set<TypeSymbol>();

  constructor(
    profiles: readonly StaticProfile[],
    private readonly references: References,
  ) {
    for (const profile of profiles) {
      const maker = makerOf(profile);
      if (maker) appendTo(this.holders, maker, profile);
      if (offersOwnInstance(profile)) appendTo(this.ownInstances, profile.symbol.owner, profile);
    }
    for (const type of references.program.types) {
      if (type.isOwnTypeArgument)
        for (const base of lineageOf(type).slice(1)) this.basesOfOwnTypeArguments.add(base);
    }
  }

  /** Another static holds an object of the same class, or from the same function. */
  hasPeer(
    profile: StaticProfile,
    isWanted: (peer: StaticProfile) => boolean = () => true,
  ): boolean {
    const maker = makerOf(profile);
    const all = (maker && this.holders.get(maker)) || [];
    // A handful is enough to tell, and thousands of statics can share one factory.
    return all
      .slice(0, 50)
      .some(
        (other) =>
          other.symbol !== profile.symbol &&
          isWanted(other) &&
          countsBeside(other.symbol.file, profile.symbol),
      );
  }

  /** Its class or module has other statics of the same kind, as `Color.Red` has `Color.Blue`. */
  isOneOfSeveral(profile: StaticProfile): boolean {
    const { symbol, origins } = profile;
    const isOwnType = holdsOwnType(profile);
    if (isOwnType && (this.ownInstances.get(symbol.owner)?.length ?? 0) > 1) return true;
    // One function, such as a container's `Resolve<T>()`, may give objects of many types.
    const isSibling = ({ symbol: other }: StaticProfile): boolean =>
      (symbol.owner ? other.owner === symbol.owner : other.file === symbol.file) &&
      (isOwnType || other.declaredType === symbol.declaredType);
    const isComparable =
      isOwnType || profile.timing === "assigned" || origins[0]?.kind === "instance";
    return isComparable && this.hasPeer(profile, isSibling);
  }

  /** Product code makes further objects of the class that a static holds. */
  isMadeElsewhere(profile: StaticProfile): boolean {
    const { instanceType, origins } = profile;
    const others = instanceType ? this.references.creationsOf(instanceType) : [];
    return others.some(
      (use) =>
        countsBeside(use.routine.file, profile.symbol) &&
        !origins.some(({ node }) => node === use.node),
    );
  }

  /** The factory that made a static's value is also called for other purposes. */
  sharesFactory(profile: StaticProfile): boolean {
    const [origin] = profile.origins;
    if (!origin?.factory) return false;
    return [origin.factory, origin.routine].some((factory) => {
      let count = 0;
      const counts = ({ routine }: Use): boolean =>
        countsBeside(routine.file, profile.symbol) && ++count > 1;
      return this.references.ofRoutine(factory).some(counts);
    });
  }

  subtypesOf(type: TypeSymbol): readonly TypeSymbol[] {
    if (!this.subtypes) {
      this.subtypes = new Map();
      for (const each of this.references.program.types)
        for (const base of lineageOf(each).slice(1)) appendTo(this.subtypes, base, each);
    }
    return this.subtypes.get(type) ?? [];
  }

  /** Some class derives from it as in `X : Base<X>`. */
  isGivenItsSubtype(base: TypeSymbol): boolean {
    return this.basesOfOwnTypeArguments.has(base);
  }

  /** Its fields only ever hold what its constructors are given, so its objects are values. */
  onlyKeepsArguments(type: TypeSymbol): boolean {
    const declared = new Set<string>();
    const given = new Set<string>();
    let hasOwnState = false;
    for (const routine of lineageOf(type).flatMap((each) => this.references.routinesOf(each))) {
      walk(routine.isStatic ? [] : routine.body, (node) => {
        if (!setsOwnField(node)) return;
        const sources = sourcesOf(node.value, routine);
        if (routine.role === "instance-initializer") declared.add(node.target.name);
        else if (
          routine.role === "constructor" &&
          sources.some((each) => isParameter(each, routine))
        )
          given.add(node.target.name);
        else hasOwnState = true;
      });
    }
    return !hasOwnState && [...declared].every((name) => given.has(name));
  }

  /** Its objects keep something in fields, so that two of them can disagree. */
  hasState(type: TypeSymbol): boolean {
    return lineageOf(type).some((each) =>
      this.references
        .routinesOf(each)
        .some(({ isStatic, body }) => !isStatic && hasNode(body, setsOwnField)),
    );
  }
}

function offersOwnInstance(profile: StaticProfile): boolean {
  const isMade = profile.timing !== "assigned" && profile.instanceType !== undefined;
  return isMade && holdsOwnType(profile) && isHandedOut(profile);
}

function setsOwnField(node: CodeNode): node is Assign & { target: Member } {
  return (
    node.kind === "assign" && node.target.kind === "member" && node.target.object.kind === "this"
  );
}

function makerOf({ instanceType, origins: [origin] }: StaticProfile): Maker | undefined {
  return instanceType ?? origin?.factory ?? origin?.externalName;
}
