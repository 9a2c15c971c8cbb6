import { isSameOrSubtype } from "../analysis/patterns/hierarchy";
import { resultsOf } from "../analysis/patterns/locals";
import { bareName, namesPreset, namesSoleInstance } from "../analysis/patterns/names";
import { placeIn } from "../analysis/patterns/path-state";
import { holdsOwnType, publicNames, type StaticProfile } from "../analysis/patterns/profile";
import { isTestFile } from "../analysis/test-files";
import type { Use } from "../analysis/uses/routine-uses";
import type { Place, StaticSymbol, TypeSymbol } from "../model/program";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

/** A class of which there is meant to be one instance, and the way to get that. */
interface SoleInstance {
  type: TypeSymbol;
  accessor: string;
  declared: Place;
  storage: StaticSymbol | undefined;
  /** The `new`s that do not make that instance. */
  others: readonly Use[];
}

export const singletonBypass: Rule<RuleContext> = {
  id: "singleton-bypass",
  summary: "A class that has a singleton accessor is constructed a second time.",
  check(context) {
    const fromBases = context.perType.map(({ type, name, base }): SoleInstance => {
      return {
        type,
        accessor: name,
        declared: type,
        storage: base?.symbol,
        others: context.references.creationsOf(type),
      };
    });
    return [
      ...fromBases,
      ...context.profiles
        .filter(({ pattern }) => pattern && pattern !== "per thread")
        .flatMap((profile) => soleInstancesOf(profile, context)),
    ].flatMap((sole) => {
      const bypasses = sole.others.filter((use) => isBypass(use, sole, context));
      return isMeantToBeConstructed(sole, bypasses) ? [] : bypasses.map((use) => report(use, sole));
    });
  },
};

function soleInstancesOf(profile: StaticProfile, context: RuleContext): SoleInstance[] {
  const { symbol, instanceType, accessors } = profile;
  if (!instanceType || !promisesOneInstance(profile, instanceType, context)) return [];
  const accessor = accessors.find((routine) => !routine.isPrivate) ?? symbol;
  const isPolymorphic = profile.origins.some((origin) => origin.isPolymorphic);
  const stored = [...profile.eagerStores, ...profile.lazyStores, ...profile.otherStores].flatMap(
    ({ value, routine }) => context.origins.of(value, routine),
  );
  const made = new Set([...profile.origins, ...stored].map(({ node }) => node));
  // Where the factory is out of sight, any function that returns a new object may be it.
  const isFactoryHidden =
    !isPolymorphic &&
    !context.references.creationsOf(instanceType).some(({ node }) => made.has(node));
  const isOther = ({ node, routine }: Use): boolean =>
    !made.has(node) && !(isFactoryHidden && resultsOf(routine).includes(node));
  return [instanceType, ...(isPolymorphic ? context.census.subtypesOf(instanceType) : [])].map(
    (type) => ({
      type,
      accessor:
        type === instanceType ? accessor.name : accessor.name.replace(/^.*(?=\.)/, type.name),
      declared: accessor,
      storage: symbol,
      others: context.references.creationsOf(type).filter(isOther),
    }),
  );
}

/** A ready-made instance beside a class that is meant to be constructed is no such promise. */
function promisesOneInstance(
  profile: StaticProfile,
  type: TypeSymbol,
  { census }: RuleContext,
): boolean {
  const { symbol, timing, accessors, origins } = profile;
  const names = publicNames(profile);
  // A constructor that stores `this` is how such an instance is made.
  if (origins.some(({ kind }) => kind === "self") || census.hasPeer(profile)) return false;
  if (symbol.isPrivate && accessors.length === 0) return false;
  const isNamedSole = names.some(namesSoleInstance);
  if (!holdsOwnType(profile)) {
    const isNamedAfterClass = accessors.some(
      ({ name }) => bareName(name).replace(/instance$/, "") === type.name.toLowerCase(),
    );
    return (
      timing === "lazy" &&
      symbol.file === type.file &&
      (isNamedSole || isNamedAfterClass) &&
      census.hasState(type)
    );
  }
  if (symbol.owner?.outer !== type && symbol.owner !== type) return false;
  if (names.some(namesPreset)) return false;
  if (timing === "eager")
    return isNamedSole && census.hasState(type) && !census.onlyKeepsArguments(type);
  return timing === "lazy" || isNamedSole;
}

/** What several files do is no slip, unless the accessor's name promises a sole instance. */
function isMeantToBeConstructed({ accessor }: SoleInstance, bypasses: readonly Use[]): boolean {
  return (
    !namesSoleInstance(accessor) && new Set(bypasses.map(({ routine }) => routine.file)).size > 2
  );
}

function isBypass(
  { routine, node }: Use,
  { type }: SoleInstance,
  { references }: RuleContext,
): boolean {
  if (isTestFile(routine.file)) return false;
  if (node.kind === "new" && node.callee.kind === "this") return false;
  // The class's own factories and copies are the author's design, and not a caller's slip.
  const owner = references.ownerOf(routine);
  return !owner || !(isSameOrSubtype(owner, type) || owner.outer === type);
}

function report(
  { routine, node }: Use,
  { type, accessor, declared, storage }: SoleInstance,
): Report {
  const place = placeIn(routine, node);
  return {
    severity: "warning",
    subject: { name: type.name, static: storage },
    declaration: type,
    message: `This makes a second ${type.name} beside the one that '${accessor}' hands out. The two share no state, so what is done to one is not seen through the other.`,
    place,
    steps: [
      stepAt(declared, `'${accessor}' hands out the shared ${type.name}`),
      stepAt(place, `Another ${type.name} is made here`),
    ],
  };
}
