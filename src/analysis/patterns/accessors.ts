import type { Expression, Routine } from "../../model/code";
import type { StaticSymbol, TypeSymbol } from "../../model/program";
import type { Use } from "../uses/routine-uses";
import type { Store } from "./flow";
import { isInitializer } from "./flows";
import { isSameOrSubtype } from "./hierarchy";
import { resultsOf, sourcesOf } from "./locals";
import { bareName, namesSharedInstance } from "./names";
import type { Indexes } from "./profile";
import { handsBackFirstInstance } from "./stores";

/** Library operations that give the value behind their first argument. */
const UNWRAPS =
  /^(?:Lazy\.Value|ThreadLocal\.Value|LazyInitializer\.\w+|Interlocked\.CompareExchange)$/;

/** The routines beside a static that hand it out, and those that only pass on to them. */
export function findAccessors(
  symbol: StaticSymbol,
  uses: readonly Use[],
  lazyStores: readonly Store[],
  indexes: Indexes,
): Routine[] {
  const creators = new Set(
    lazyStores.flatMap(({ routine, state }) => [
      routine,
      ...state.checks.map((check) => check.routine),
    ]),
  );
  const candidates = uses.filter(
    ({ routine }) => routine.parameterCount === 0 || creators.has(routine),
  );
  const accessors = neighbours(symbol, candidates, indexes).filter((routine) => {
    const results = resultsOf(routine);
    if (results.length === 0) return false;
    const isStatic = (node: Expression): boolean => givesStatic(node, routine, symbol, indexes);
    if (creators.has(routine))
      return results.some(isStatic) || returnsWhatItStores(routine, lazyStores);
    const isOnlyWayIn = symbol.isPrivate || symbol.owner?.outer !== undefined;
    return results.every(isStatic) && (isOnlyWayIn || isNamedAsAccessor(routine, symbol));
  });
  // The list grows as it is walked, so that a wrapper of a wrapper is found too.
  for (const accessor of accessors) {
    for (const routine of neighbours(symbol, indexes.references.ofRoutine(accessor), indexes)) {
      if (!accessors.includes(routine) && onlyPassesOn(routine, accessor, indexes))
        accessors.push(routine);
    }
  }
  return accessors;
}

/** The routines among `uses` that can be called with no instance and stand beside the static. */
export function neighbours(
  symbol: StaticSymbol,
  uses: readonly Use[],
  { references }: Indexes,
): Routine[] {
  const routines = new Set<Routine>();
  for (const { routine } of uses) {
    const isNear =
      routine.file === symbol.file || isRelated(references.ownerOf(routine), symbol.owner);
    if (isNear || symbol.home === "global") routines.add(routine);
  }
  return [...routines].filter((routine) => {
    if (isInitializer(routine) || references.isCallback(routine)) return false;
    if (routine.owner) return routine.isStatic === true || handsBackFirstInstance(routine);
    return (
      routine.role === "function" ||
      references.holderOf(routine) !== undefined ||
      references.ofRoutine(routine).length > 0
    );
  });
}

/** A function that returns a static which anyone can reach may just be one of its users. */
function isNamedAsAccessor({ name, role }: Routine, symbol: StaticSymbol): boolean {
  const isGetter = role === "getter" || /(?:^|\.)get/i.test(name);
  return isGetter || namesSharedInstance(name) || bareName(name) === bareName(symbol.name);
}

function isRelated(type: TypeSymbol | undefined, owner: TypeSymbol | undefined): boolean {
  return (
    type !== undefined &&
    owner !== undefined &&
    (type === owner.outer || isSameOrSubtype(type, owner))
  );
}

export function givesStatic(
  node: Expression,
  routine: Routine,
  symbol: StaticSymbol,
  indexes: Indexes,
): boolean {
  if (indexes.references.staticAt(node, routine) === symbol) return true;
  const inner = unwrapped(node, symbol);
  return (
    inner !== undefined &&
    sourcesOf(inner, routine).some((source) => givesStatic(source, routine, symbol, indexes))
  );
}

function unwrapped(node: Expression, { initializer }: StaticSymbol): Expression | undefined {
  if (node.kind === "library")
    return node.operation === "as" || UNWRAPS.test(node.operation) ? node.args[0] : undefined;
  if (node.kind !== "member" || node.name !== "value" || initializer?.value.kind !== "new")
    return undefined;
  const { callee } = initializer.value;
  return callee.kind === "name" && callee.name === "Lazy" ? node.object : undefined;
}

/** `const made = new X(); instance = made; return made;` */
function returnsWhatItStores(routine: Routine, stores: readonly Store[]): boolean {
  const results = resultsOf(routine);
  return stores.some(
    (store) =>
      store.routine === routine &&
      sourcesOf(store.value, routine).some((source) => results.includes(source)),
  );
}

function onlyPassesOn(
  routine: Routine,
  accessor: Routine,
  { references, flows }: Indexes,
): boolean {
  if (routine.body.length !== 1 || routine.parameterCount > accessor.parameterCount) return false;
  const isFellowMember = isRelated(references.ownerOf(routine), references.ownerOf(accessor));
  if (!isFellowMember && !flows.isPrivate(accessor)) return false;
  const results = resultsOf(routine);
  return (
    results.length > 0 && results.every((node) => references.calleeOf(node, routine) === accessor)
  );
}
