import type { Census } from "./census";
import { sourcesOf } from "./locals";
import {
  bareName,
  namesConfiguration,
  namesFactory,
  namesSharedInstance,
  namesTheSharedOne,
} from "./names";
import type { Origin } from "./origins";
import {
  holdsOwnType,
  type Indexes,
  isHandedOut,
  publicNames,
  type StaticProfile,
} from "./profile";
import {
  isContainerClass,
  isPackageFactory,
  isPlatformFunction,
  isValueClass,
} from "./standard-names";

/** A singleton hands out one shared instance. Plain data and one instance among many are not. */
export function isSingleton(profile: StaticProfile, census: Census, indexes: Indexes): boolean {
  const { symbol, timing } = profile;
  if (profile.origins.length === 0 || symbol.isInlined || isKeptToItself(profile)) return false;
  if (symbol.holds === "function") return false;
  if (symbol.home !== "global" && !profile.origins.some(canBeInstance)) return false;
  if (!publicNames(profile).some(namesTheSharedOne) && census.isOneOfSeveral(profile)) return false;
  if (isNamedAsShared(profile))
    return timing !== "eager" || symbol.home !== "module" || !census.sharesFactory(profile);
  if (timing === "eager") return isSoleEagerInstance(profile, census);
  return timing === "lazy" ? isLazyInstance(profile) : isConfiguredInstance(profile, indexes);
}

function isKeptToItself(profile: StaticProfile): boolean {
  if (isHandedOut(profile) || profile.wrapper === "thread-local" || holdsOwnType(profile))
    return false;
  return !profile.accessors.some(
    ({ name }) => profile.symbol.isPerThread || namesSharedInstance(name),
  );
}

function isNamedAsShared(profile: StaticProfile): boolean {
  const isPlainCurrent = profile.timing === "assigned" && !holdsOwnType(profile);
  return !isPlainCurrent && publicNames(profile).some(namesSharedInstance);
}

function canBeInstance({ kind, externalName = "" }: Origin): boolean {
  return (
    kind !== "data" && kind !== "static" && !(kind === "instance" && isValueClass(externalName))
  );
}

function isLazyInstance({ origins, accessors, symbol, wrapper }: StaticProfile): boolean {
  if (symbol.home === "global") {
    // A slot that is filled from another static, as in `globalThis.db = db`, holds that static's object.
    return origins.some((origin) =>
      origin.symbol ? origin.symbol.holds !== "primitive" : canBeInstance(origin),
    );
  }
  return accessors.length > 0 || wrapper !== undefined || origins.some(({ type }) => type);
}

function isConfiguredInstance(profile: StaticProfile, { references }: Indexes): boolean {
  const { symbol, origins, accessors, otherStores } = profile;
  if (holdsOwnType(profile)) return true;
  const isSetUp = otherStores.some(
    ({ routine }) =>
      routine.role === "setter" || namesConfiguration(references.hostOf(routine).name),
  );
  if (!isSetUp) return false;
  if (origins.some(isService)) return true;
  if (origins.some(({ kind }) => kind === "data")) return false;
  const isObject = symbol.declaredType !== undefined || symbol.holds === "object";
  return origins.some(canBeInstance) && (isObject || accessors.length > 0);
}

function isSoleEagerInstance(profile: StaticProfile, census: Census): boolean {
  const { symbol, origins, instanceType, otherStores } = profile;
  const made = origins.filter(({ kind }) => kind !== "static");
  if (made.length === 0 || !made.every(isService)) return false;
  // A getter of another singleton returns a static besides what it makes.
  if (origins.some((origin) => origin.symbol && origin.factory)) return false;
  if (made.some(({ isPolymorphic }) => isPolymorphic) && symbol.owner?.typeParameters.length)
    return true;
  if (census.hasPeer(profile) || census.sharesFactory(profile)) return false;
  // A class's statics are mostly its tools, so one of a library's classes must be named as shared.
  if (!instanceType) return symbol.home !== "type";
  const isNamedAfterClass =
    bareName(symbol.name) === instanceType.name.toLowerCase() ||
    /(?:^|\.)(?:default|exports)$/.test(symbol.name);
  return isNamedAfterClass || otherStores.length > 0 || !census.isMadeElsewhere(profile);
}

/** A new object with behavior, as opposed to a value, a collection or a table of constants. */
function isService({ kind, node, routine, externalName, factory }: Origin): boolean {
  if (kind === "instance")
    return !isValueClass(externalName ?? "") && !isContainerClass(externalName ?? "");
  if (kind === "result") {
    const name = factory?.name ?? externalName ?? "";
    return (
      !isPlatformFunction(externalName ?? "") &&
      (namesFactory(name) || (node.kind === "call" && isPackageFactory(externalName ?? "")))
    );
  }
  if (kind !== "record" || !factory || node.kind !== "object") return false;
  return node.properties.some(({ value }) =>
    sourcesOf(value, routine).some((source) => source.kind === "function"),
  );
}
