import { walk } from "../walk";
import { staysOnOneThread } from "./one-thread";
import type { Indexes, StaticProfile } from "./profile";
import { findRace } from "./races";

/** One sentence on what happens when several threads ask for a static at once. */
export function describeThreadSafety(profile: StaticProfile, indexes: Indexes): string | undefined {
  const { symbol, timing, wrapper, lazyStores, otherStores, uncached, pattern } = profile;
  if (symbol.isInlined) return undefined;
  if (symbol.isPerThread || wrapper === "thread-local")
    return "Each thread has its own copy, so threads cannot race for it.";
  if (uncached.length > 0)
    return "Nothing is shared between threads, because what the accessor makes is never stored.";
  if (wrapper === "lazy") return describeLazy(profile);
  if (lazyStores.some(({ isAtomic }) => isAtomic)) {
    return "Thread-safe: racing threads may each make an object, but all of them get the one that is stored first.";
  }
  if (lazyStores.length > 0) {
    const race = lazyStores.map((store) => findRace(store, indexes)).find((found) => found);
    if (!race)
      return `Thread-safe: it is checked and made under a lock${pattern === "double-checked" ? ", which later reads skip" : ""}.`;
    if (staysOnOneThread(race.store, indexes))
      return "Not thread-safe, which is harmless while only the main thread uses it.";
    const cause = race.store.state.lock
      ? "the check is not repeated inside the lock"
      : "the check is not locked";
    return `Not thread-safe: ${cause}, so two threads can each make their own.`;
  }
  if (timing === "assigned") {
    if (otherStores.length === 0) return undefined;
    return otherStores.every(({ state, isAtomic }) => state.lock || isAtomic)
      ? "Every write is locked or atomic, but a thread that reads before the first one finds it empty."
      : "Not synchronized: other code sets it, and a thread that reads before then finds it empty.";
  }
  const made =
    "Creation is thread-safe: the runtime runs a type's initializer once while other threads wait.";
  return otherStores.some(({ state, isAtomic }) => !state.lock && !isAtomic)
    ? `${made} Later writes take no lock.`
    : made;
}

function describeLazy({ symbol, eagerStores }: StaticProfile): string {
  const value = symbol.initializer?.value ?? eagerStores[0]?.value;
  let mode = "";
  walk(value?.kind === "create" ? value.args : [], (node) => {
    if (node.kind === "literal" && node.value === false) mode = "None";
    if (node.kind === "library")
      mode = /^LazyThreadSafetyMode\.(\w+)/.exec(node.operation)?.[1] ?? mode;
  });
  if (mode === "None") return "Not thread-safe: this Lazy<T> is told to take no lock.";
  if (mode === "PublicationOnly") {
    return "Thread-safe: racing threads may each run the factory, but all of them get the first result.";
  }
  return "Thread-safe: Lazy<T> runs its factory once while other threads wait.";
}
