import type { SingletonPattern } from "../../model/results";
import { hasNode } from "../walk";
import type { Census } from "./census";
import type { Store } from "./flow";
import { isNothing, sourcesOf } from "./locals";
import type { Indexes, StaticProfile } from "./profile";
import { isSingleton } from "./is-singleton";
import { guardsOf } from "./stores";

/** The pattern to show for a static, or null when it is no singleton. */
export function choosePattern(
  profile: StaticProfile,
  census: Census,
  indexes: Indexes,
): SingletonPattern | null {
  if (!isSingleton(profile, census, indexes)) return null;
  const { symbol, timing, wrapper } = profile;
  if (symbol.isPerThread || wrapper === "thread-local") return "per thread";
  if (isGenericBase(profile, census)) return "generic base";
  if (timing === "assigned" || isReplaced(profile, indexes)) return "configured";
  if (wrapper) return "lazy wrapper";
  if (timing === "lazy") return lazyPattern(profile, indexes);
  return symbol.home === "type" ? "eager instance" : "module instance";
}

function isGenericBase({ symbol, origins, wrapper }: StaticProfile, census: Census): boolean {
  const { owner } = symbol;
  if (wrapper === "registry") return true;
  if (!owner) return false;
  const base = wrapper === "holder" ? (owner.outer ?? owner) : owner;
  if (origins.some(({ isPolymorphic }) => isPolymorphic)) {
    if (origins.some(({ type, isPolymorphic }) => type === base && !isPolymorphic)) return false;
    return base.isAbstract || base.typeParameters.length > 0 || census.subtypesOf(base).length > 0;
  }
  return (
    !symbol.declaredType &&
    census.isGivenItsSubtype(base) &&
    origins.every(({ type }) => !type || type === base)
  );
}

/** Code besides its accessor sets or resets it. Clearing a promise that failed is part of making it. */
function isReplaced(
  { otherStores, lazyStores, accessors }: StaticProfile,
  { references }: Indexes,
): boolean {
  const makers = [...accessors, ...lazyStores.map(({ routine }) => references.hostOf(routine))];
  return otherStores.some(
    ({ routine, value }) => !isNothing(value) || !makers.includes(references.hostOf(routine)),
  );
}

function lazyPattern({ symbol, lazyStores }: StaticProfile, indexes: Indexes): SingletonPattern {
  if (lazyStores.some(({ isAtomic }) => isAtomic)) return "compare-exchange";
  const [store] = lazyStores;
  if (!store) return "null check";
  const guards = guardsOf(store, indexes);
  if (indexes.references.program.traits.hasThreads && store.state.lock) {
    const isCheckedTwice =
      guards.some(({ isLocked }) => isLocked) && guards.some(({ isLocked }) => !isLocked);
    return isCheckedTwice ? "double-checked" : "locked";
  }
  if (storesPromise(store, indexes)) return "lazy wrapper";
  return guards.some((guard) => guard.symbol !== symbol) ? "configured" : "null check";
}

function storesPromise(
  { value, routine, pause, symbol }: Store,
  { references, origins }: Indexes,
): boolean {
  if (pause) return false;
  const isAsyncCall = sourcesOf(value, routine).some(
    (source) => references.calleeOf(source, routine)?.isAsync,
  );
  const isAwaited = hasNode(
    routine.body,
    (node) =>
      node.kind === "await" &&
      sourcesOf(node.value, routine).some(
        (source) => references.staticAt(source, routine) === symbol,
      ),
  );
  return (
    isAsyncCall || isAwaited || origins.of(value, routine).some(({ kind }) => kind === "promise")
  );
}
