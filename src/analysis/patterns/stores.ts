import type { Routine } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import { appendTo } from "../collections";
import { countsBeside } from "../test-files";
import type { Use } from "../uses/routine-uses";
import type { Store } from "./flow";
import { isInitializer } from "./flows";
import { isNothing, isParameter, outlineOf, sourcesOf } from "./locals";
import { namesConfiguration } from "./names";
import { type Check, placeIn, UNGUARDED } from "./path-state";
import type { Indexes, StaticProfile } from "./profile";

type SortedStores = Pick<StaticProfile, "eagerStores" | "lazyStores" | "otherStores">;

export function sortStores(
  symbol: StaticSymbol,
  uses: readonly Use[],
  indexes: Indexes,
): SortedStores {
  const sorted: SortedStores = { eagerStores: [], lazyStores: [], otherStores: [] };
  const writes = new Map<Routine, Use[]>();
  for (const use of uses) if (use.access === "write") appendTo(writes, use.routine, use);
  for (const [routine, own] of writes) {
    if (isEager(symbol, routine, indexes)) {
      sorted.eagerStores.push(
        ...(plainStores(symbol, own) ?? indexes.flows.storesIn(routine, symbol)),
      );
      continue;
    }
    for (const store of indexes.flows.storesIn(routine, symbol)) {
      (isLazy(store, indexes) ? sorted.lazyStores : sorted.otherStores).push(store);
    }
  }
  return sorted;
}

/** The checks that let a store through only the first time: of its static, or of a run-once flag. */
export function guardsOf(store: Store, indexes: Indexes): Check[] {
  const own = store.state.checks.filter(({ symbol }) => symbol === store.symbol);
  return own.length > 0 ? own : store.state.checks.filter((check) => isRunOnceFlag(check, indexes));
}

export function startsEmpty({ initializer }: StaticSymbol): boolean {
  return !initializer || isNothing(initializer.value);
}

export function givesValue({ value }: Store): boolean {
  return !isNothing(value);
}

function isRunOnceFlag(check: Check, { flows, references }: Indexes): boolean {
  if (check.symbol.holds === "object") return false;
  return references
    .ofStatic(check.symbol)
    .filter(({ access }) => access === "write")
    .flatMap(({ routine }) => flows.storesIn(routine, check.symbol))
    .some(
      ({ value, state }) =>
        value.kind === "literal" &&
        value.value === true &&
        state.checks.some(({ place }) => place === check.place),
    );
}

/** What guards an eager store does not matter, and tracing each module's top level on each edit is slow. */
function plainStores(symbol: StaticSymbol, writes: readonly Use[]): Store[] | undefined {
  const stores: Store[] = [];
  for (const { node, routine, value } of writes) {
    if (!value) return undefined;
    const place = placeIn(routine, node);
    stores.push({
      symbol,
      routine,
      place,
      target: node,
      value,
      state: UNGUARDED,
      pause: undefined,
      isAtomic: false,
    });
  }
  return stores;
}

function isEager(symbol: StaticSymbol, routine: Routine, { flows }: Indexes): boolean {
  if (symbol.home === "global") return false;
  const isAtHome =
    routine.file === symbol.file || (routine.owner && routine.owner === symbol.owner?.id);
  return Boolean(isAtHome) && flows.runsOnlyInInitializer(routine);
}

function isLazy(store: Store, indexes: Indexes): boolean {
  const { symbol, routine, value } = store;
  if (isNothing(value) || isConfiguration(store, indexes)) return false;
  // A test that fills in a missing service does not make the product create it on demand.
  if (!countsBeside(routine.file, symbol)) return false;
  // A counter or a switch that happens to be tested before it is set is not being created.
  const start = symbol.initializer?.value;
  if (start && !isNothing(start) && start.kind !== "name") return false;
  if (value.kind === "literal") return false;
  if (store.isAtomic) return true;
  if (isInitializer(routine) && symbol.home === "global" && isRestored(store, indexes)) return true;
  return guardsOf(store, indexes).length > 0;
}

/** `const db = globalThis.db ?? connect(); globalThis.db = db;` */
function isRestored({ symbol, value, routine }: Store, { references }: Indexes): boolean {
  const copy = references.staticAt(value, routine)?.initializer;
  if (!copy) return false;
  return sourcesOf(copy.value, copy.routine).some(
    (source) => references.staticAt(source, copy.routine) === symbol,
  );
}

/** The caller supplies the value, as with `init(options)`, a setter or Unity's `Awake`. */
function isConfiguration({ routine, value, symbol }: Store, { references }: Indexes): boolean {
  const sources = sourcesOf(value, routine);
  if (sources.some(({ kind }) => kind === "this")) return !handsBackFirstInstance(routine);
  const isArgument =
    !references.isCallback(routine) && sources.every((source) => isParameter(source, routine));
  if (routine.role === "setter" || isArgument) return true;
  const host = references.hostOf(routine);
  if (host.parameterCount === 0 || !namesConfiguration(host.name) || host.isPrivate) return false;
  // With no other way to reach the value, a function that also returns it is its accessor.
  const isReadElsewhere = references
    .ofStatic(symbol)
    .some((use) => references.hostOf(use.routine) !== host);
  return isReadElsewhere || !symbol.isPrivate;
}

/** A constructor that returns an object makes `new` give that object. */
export function handsBackFirstInstance(routine: Routine): boolean {
  return routine.role === "constructor" && outlineOf(routine).returned.length > 0;
}
