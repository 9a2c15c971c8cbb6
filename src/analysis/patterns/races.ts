import type { Place } from "../../model/program";
import type { Use } from "../uses/routine-uses";
import type { Store } from "./flow";
import { lastName, sourcesOf } from "./locals";
import type { Check } from "./path-state";
import type { Indexes } from "./profile";
import { guardsOf } from "./stores";

/** Two callers can both pass `check` before either has made `store`. */
export interface Race {
  check: Check;
  store: Store;
  /** The `await` that lets the second caller in; absent when it is another thread. */
  pause: Place | undefined;
}

export function findRace(store: Store, indexes: Indexes): Race | undefined {
  const guards = guardsOf(store, indexes);
  const check = guards.at(-1);
  if (!check || store.isAtomic || guards.some(({ isLocked }) => isLocked)) return undefined;
  const { hasThreads } = indexes.references.program.traits;
  if (check.pause && !isMemoised(store, indexes)) return { check, store, pause: check.pause };
  if (!hasThreads || store.symbol.isPerThread) return undefined;
  return looksAgainUnderLock(store, indexes) ? undefined : { check, store, pause: undefined };
}

/** It checks a second static inside the lock, or builds on what it reads there, as copy-on-write does. */
function looksAgainUnderLock(
  { symbol, routine, place, state }: Store,
  { references }: Indexes,
): boolean {
  const { lock, checks } = state;
  if (!lock) return false;
  const isLockedRead = ({ routine: user, access, node }: Use): boolean =>
    user === routine && access === "read" && lock.at < node.at && node.at < place.at;
  return checks.some(({ isLocked }) => isLocked) || references.ofStatic(symbol).some(isLockedRead);
}

/** A second caller waits for the first one's work, or gets the very same value. */
function isMemoised(store: Store, indexes: Indexes): boolean {
  const { value, routine, state, symbol } = store;
  if (state.checks.some((check) => isClaimed(check, indexes))) return true;
  const isShared = indexes.origins
    .of(value, routine)
    .some((origin) => origin.symbol && origin.symbol !== symbol);
  const isModule = (node: Store["value"]): boolean =>
    sourcesOf(node, routine).every(
      (source) =>
        source.kind === "require" ||
        (source.kind === "call" && lastName(source.callee) === "import") ||
        (source.kind === "member" && isModule(source.object)),
    );
  return isShared || (sourcesOf(value, routine).length > 0 && isModule(value));
}

/** Before it awaits, the first caller sets a static that later callers look at. */
function isClaimed(check: Check, { flows, references }: Indexes): boolean {
  return [...flows.of(check.routine).stores.values()]
    .flat()
    .some(
      ({ symbol, state }) =>
        state.checks.some(({ place, pause }) => place === check.place && !pause) &&
        references
          .ofStatic(symbol)
          .some(
            ({ routine, access, node }) =>
              routine === check.routine && (access !== "write" || node.at === check.place.at),
          ),
    );
}
